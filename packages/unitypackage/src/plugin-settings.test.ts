import type { Fields } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { pluginSettings } from "./plugin-settings";

function elf(machine: number) {
  const file = Buffer.alloc(64);
  file.write("\x7fELF");
  file.writeUint16LE(machine, 18);
  return file;
}

function pe(machine: number, isManaged: boolean) {
  const file = Buffer.alloc(400);
  file.write("MZ");
  file.writeUint32LE(64, 60);
  file.write("PE", 64);
  file.writeUint16LE(machine, 68);
  file.writeUint16LE(machine === 0x14c ? 0x10b : 0x20b, 88);
  if (isManaged) file.writeUint32LE(72, 300);
  return file;
}

test.each<[string, string, Uint8Array?]>([
  ["Assets/Ads.aar", "Android"],
  ["Assets/Web.jslib", "WebGL"],
  ["Assets/libx.a", "iOS"],
  ["Assets/Plugins/WebGL/libx.a", "WebGL"],
  ["Assets/libx.so", "Android ARM64", elf(183)],
  ["Assets/Plugins/Android/libx.so", "Android X86_64", elf(62)],
  ["Assets/libx.so", "Editor x86_64, Linux64 x86_64", elf(62)],
  ["Assets/x.dll", "Editor x86_64, Win64 x86_64", pe(0x8664, false)],
  ["Assets/x.dll", "Editor x86, Win x86", pe(0x14c, false)],
  ["Assets/x.dll", "Any", pe(0x14c, true)],
  ["Assets/Editor/x.dll", "Editor", pe(0x14c, true)],
])("%s is for %s", (path, expected, data = new Uint8Array(1)) => {
  const enabled = pluginSettings(path, path.split(".")[1], data)
    .platformData.filter(({ second }: Fields) => second.enabled)
    .map(({ first, second }: Fields) => `${Object.values(first)[0] || "Any"} ${second.settings.CPU ?? ""}`.trim());
  expect(enabled.join(", ")).toBe(expected);
});
