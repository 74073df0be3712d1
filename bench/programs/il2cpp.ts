// Opens a game's IL2CPP metadata and binary from disk, and derives the layout of one script.
import { fstatSync, openSync, readSync } from "node:fs";
import { type CodeFile, ScriptLayouts } from "@unity-asset-kit/assemblies";
import { type ByteSource, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";

function openFile(path: string): ByteSource {
  const handle = openSync(path, "r");
  return {
    length: fstatSync(handle).size,
    read(offset: number, length: number): Uint8Array {
      const bytes = new Uint8Array(length);
      readSync(handle, bytes, 0, length, offset);
      return bytes;
    },
  };
}

const [metadata, binary] = process.argv.slice(2).map((name): CodeFile => ({ name, open: () => openFile(name) }));
const il2cpp = { metadata, binaries: [binary] };
const layouts = new ScriptLayouts([], { limits: DEFAULT_LIMITS, onWarning: console.error, il2cpp });
const version = parseUnityVersion("2022.3.6f1");
const tree = version && layouts.reference({ class: "TextMeshProUGUI", ns: "TMPro", asm: "Unity.TextMeshPro" }, version);
if (!tree?.children.some(({ name }) => name === "m_text")) throw new Error("TextMeshProUGUI was not derived");
