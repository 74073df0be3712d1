import { readFileSync } from "node:fs";
import { bufferSource, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { builtinLayout, jsonRegistryPieces, readTpk } from "@unity-asset-kit/layouts";
import { ScriptLayouts } from "../../../packages/assemblies/src";
import { buildFile, pointer, SAMPLE_VERSION } from "../../samples/build-file";
import { type TpkNode, tpkBlob, wrapTpk } from "../../samples/build-tpk";
import { scriptPath } from "../../samples/scripts/compile";
import { attempt, type Seed, type Target } from "../target";
import { useEnvironment } from "./use-environment";

const TEXT_ASSET = 49;
const MONO_BEHAVIOUR = 114;
const version = parseUnityVersion(SAMPLE_VERSION);
const stripped = buildFile([{ type: "TextAsset", value: { m_Name: "a", m_Script: "b" } }], { hasTypeTrees: false });

const NODES: TpkNode[] = [
  { type: "int", name: "size", byteSize: 4 },
  { type: "char", name: "data", byteSize: 1 },
  { type: "Array", name: "Array", typeFlags: 1, metaFlags: 0x4000, children: [0, 1] },
  { type: "string", name: "m_Name", children: [2] },
  { type: "string", name: "m_Script", children: [2] },
  { type: "TextAsset", name: "Base", children: [3, 4] },
];

function tpks(): Seed[] {
  const changes = [
    { from: "5.0.0f1", editor: 5, release: 5 },
    { from: SAMPLE_VERSION, release: 5 },
    { from: "6000.0.0f1" },
  ];
  const bytes = tpkBlob(NODES, { [TEXT_ASSET]: changes });
  const collection = Buffer.concat([
    Buffer.of(1, 0, 0, 0, 1, 97, 0),
    new Uint8Array(Uint32Array.of(bytes.length).buffer),
    bytes,
  ]);
  return [
    ...(["none", "lz4", "lzma", "brotli"] as const).map((compression) => wrapTpk(bytes, compression)),
    ...(["none", "lz4"] as const).map((compression) => ({
      bytes,
      wrap: (blob: Uint8Array) => wrapTpk(blob, compression),
    })),
    wrapTpk(collection, "none", 1),
  ];
}

function useTpk(input: Uint8Array): Promise<void> {
  const tpk = readTpk(input);
  for (const classId of tpk.classIds) {
    for (const version of tpk.layoutVersions(classId)) attempt(() => tpk.layout(classId, version, true));
  }
  return useEnvironment(stripped, { typeTrees: input });
}

function jsonRegistries(): Seed[] {
  const entry = { classId: TEXT_ASSET, tree: builtinLayout(TEXT_ASSET, version), format: 22, platform: 19 };
  const entries = [entry, { ...entry, unityVersion: "2022.*" }, { ...entry, scriptId: "ab".repeat(16) }];
  return entries.map((one) => Buffer.from([...jsonRegistryPieces([one])].join("")));
}

const SCRIPTS = "Access Nested Skipped Values Lists Engine References Buffers Tree Chain Posed".split(" ");
const game = (name: string) => ({ class: name, ns: "Game", asm: "Game" });
const scripted = buildFile(
  [
    { type: "MonoBehaviour", scriptIndex: 0, value: { m_Script: pointer(2) } },
    { type: "MonoScript", value: { m_ClassName: "Lists", m_Namespace: "Game", m_AssemblyName: "Game.dll" } },
  ],
  { hasTypeTrees: false, scripts: [{ fileId: 0, pathId: 2n }] },
);

function useAssembly(data: Uint8Array): Promise<void> {
  const files = [{ name: "Game.dll", open: () => bufferSource(data) }];
  const layouts = new ScriptLayouts(files, { limits: DEFAULT_LIMITS, onWarning() {} });
  const base = builtinLayout(MONO_BEHAVIOUR, version);
  for (const name of SCRIPTS) attempt(() => layouts.monoBehaviour(game(name), version, base));
  for (const name of ["Circle", "Box`1[[Game.Point, Game]]"]) attempt(() => layouts.reference(game(name), version));
  return useEnvironment(scripted, { assemblies: { name: "Game.dll", data } });
}

/** The whole file, and its metadata alone, which stays in its place. */
function assemblies(): Seed[] {
  const dll = readFileSync(scriptPath("Game.dll"));
  const start = dll.indexOf("BSJB");
  const wrap = (metadata: Uint8Array) => Buffer.concat([dll.subarray(0, start), metadata], dll.length);
  return [dll, { bytes: dll.subarray(start, dll.indexOf("_CorDllMain")), wrap }];
}

export const JSON_WORDS = [
  "{",
  "}",
  "[",
  "]",
  ",",
  '"',
  "null",
  "true",
  "[]",
  "{}",
  '"__proto__"',
  '{"toString":0}',
  "\\u0000",
];

export const LAYOUT_SOURCE_TARGETS: Target[] = [
  { name: "tpk", seeds: tpks, run: useTpk },
  {
    name: "json-registry",
    seeds: jsonRegistries,
    words: JSON_WORDS,
    run: (input) => useEnvironment(stripped, { typeTrees: input }),
  },
  { name: "assembly", seeds: assemblies, run: useAssembly },
];
