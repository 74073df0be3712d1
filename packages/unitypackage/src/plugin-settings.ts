// Chooses the platforms of a plug-in. With none set, Unity would leave it out of builds or put it into the wrong ones.

import { type Fields, hasSignature } from "@unity-asset-kit/core";

/** A platform's group and name, as a `.meta` file spells them, and the plug-in's settings there. */
type Platform = [group: string, name: string, settings?: Fields];

const ANY: Platform = ["Any", ""];
const ANDROID: Platform = ["Android", "Android"];
const IOS: Platform = ["iPhone", "iOS"];
const WEBGL: Platform = ["WebGL", "WebGL"];
const STORE: Platform = ["Windows Store Apps", "WindowsStoreApps"];
const EDITOR: Platform = ["Editor", "Editor", { DefaultValueInitialized: "true" }];

const BY_EXTENSION: Readonly<Record<string, Platform>> = {
  aar: ANDROID,
  jar: ANDROID,
  jslib: WEBGL,
  jspre: WEBGL,
  winmd: STORE,
};
const BY_FOLDER: readonly [RegExp, Platform][] = [
  [/\/android\//i, ANDROID],
  [/\/ios\//i, IOS],
  [/\/tvos\//i, ["tvOS", "tvOS"]],
  [/\/webgl\//i, WEBGL],
  [/\/wsa\//i, STORE],
];
/** Unity's names of processors, by the machine number in an ELF or PE header. */
const ELF_CPUS: Readonly<Record<number, string>> = { 3: "X86", 40: "ARMv7", 62: "X86_64", 183: "ARM64" };
const PE_CPUS: Readonly<Record<number, string>> = { 332: "x86", 34404: "x86_64", 43620: "ARM64" };

/** The fields of a PluginImporter. The platforms follow from the file's extension, header and folder. */
export function pluginSettings(path: string, extension: string, data: Uint8Array): Fields {
  const enabled = platformsOf(path, extension, data);
  const disabled = [ANY, EDITOR].filter(([group]) => enabled.every(([other]) => other !== group));
  const platformData = [...enabled, ...disabled]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map((platform) => ({
      first: { [platform[0]]: platform[1] },
      second: { enabled: Number(enabled.includes(platform)), settings: platform[2] ?? {} },
    }));
  return {
    serializedVersion: 2,
    iconMap: {},
    executionOrder: {},
    defineConstraints: [],
    isPreloaded: 0,
    isOverridable: 0,
    isExplicitlyReferenced: 0,
    validateReferences: 1,
    platformData,
  };
}

function platformsOf(path: string, extension: string, data: Uint8Array): Platform[] {
  if (BY_EXTENSION[extension]) return [BY_EXTENSION[extension]];
  const folder = BY_FOLDER.find(([pattern]) => pattern.test(path))?.[1];
  const isForEditor = /\/editor\//i.test(path);
  const desktop = (name: string, OS: string, CPU: string): Platform[] => {
    const editor: Platform = ["Editor", "Editor", { CPU, DefaultValueInitialized: "true", OS }];
    return isForEditor ? [editor] : [editor, ["Standalone", name, { CPU }]];
  };
  if (extension === "so") {
    const CPU = hasSignature(data, "\x7fELF") ? ELF_CPUS[u16(data, 18)] : undefined;
    const isAndroid = folder === ANDROID || (CPU !== undefined && CPU !== "X86_64");
    return isAndroid ? [["Android", "Android", CPU ? { CPU } : {}]] : desktop("Linux64", "Linux", "x86_64");
  }
  if (extension === "a") return [folder ?? IOS];
  if (folder && !isForEditor) return [folder];
  if (extension === "dylib") return desktop("OSXUniversal", "OSX", "AnyCPU");
  const cpu = nativeWindowsCpu(data);
  if (cpu) return desktop(cpu === "x86" ? "Win" : "Win64", "Windows", cpu);
  return [isForEditor ? EDITOR : ANY];
}

/** Gives `undefined` for a .NET assembly, which is a PE file whose 15th data directory is in use. */
function nativeWindowsCpu(data: Uint8Array): string | undefined {
  const header = u16(data, 60) + 0x10000 * u16(data, 62);
  if (!hasSignature(data, "MZ") || !hasSignature(data, "PE\0\0", header)) return undefined;
  const is64Bit = u16(data, header + 24) === 0x20b;
  const runtimeSize = u16(data, header + 24 + (is64Bit ? 112 : 96) + 14 * 8 + 4);
  return runtimeSize === 0 ? PE_CPUS[u16(data, header + 4)] : undefined;
}

const u16 = (data: Uint8Array, at: number): number => (data[at] ?? 0) | ((data[at + 1] ?? 0) << 8);
