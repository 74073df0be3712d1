import { baseName } from "@unity-asset-kit/core";

export function normalPath(path: string): string {
  return path.replaceAll("\\", "/").normalize().toLowerCase();
}

const BUILT_IN = /^unity[ _](default[ _]resources|builtin[ _]extra)$/;

/** The name by which a reference finds its file. Unity ignores folders and letter case. */
export function referenceName(path: string): string {
  const name = baseName(path).toLowerCase();
  return BUILT_IN.test(name) ? name.replaceAll(" ", "_") : name;
}

/** The engine's own two files, which bundles refer to but never hold. */
export function isBuiltInFile(path: string): boolean {
  return BUILT_IN.test(baseName(path).toLowerCase());
}

export function isDefaultResources(path: string): boolean {
  return referenceName(path) === "unity_default_resources";
}

/** The file with a player's settings, which no asset bundle has. */
export function isPlayerMainFile(name: string): boolean {
  return /^(globalgamemanagers|mainData)$/i.test(name);
}

/** A file of streamed pixels, vertices or sound. It has no header, so only its name identifies it. */
export function isResourceName(name: string): boolean {
  return /\.(ress|resource|resg)$/i.test(name);
}

export function isAssemblyName(name: string): boolean {
  return /\.dll$/i.test(name) && !isIl2cppBinaryName(name);
}

export function isMetadataName(name: string): boolean {
  return baseName(name).toLowerCase() === "global-metadata.dat";
}

/** The compiled code of an IL2CPP game, on any platform. */
export function isIl2cppBinaryName(name: string): boolean {
  return /^(GameAssembly\.(dll|so|dylib)|libil2cpp\.so|UnityFramework)$/i.test(baseName(name)) || isWebCodeName(name);
}

/** A WebGL game's WebAssembly module, or the memory file of an asm.js one. */
export function isWebCodeName(name: string): boolean {
  return /\.(wasm(\.code)?|asm\.memory|mem)(\.gz|\.br|\.unityweb|gz)?$/i.test(name);
}

export function isWebDataName(name: string): boolean {
  return /\.data(\.gz|\.br|\.unityweb|gz)?$/i.test(name);
}

/** Until Unity 2019, "Name Files As Hashes" leaves nothing in a name that tells data from code. */
export function isHashedWebName(name: string): boolean {
  return /^[0-9a-f]{32}\.unityweb$/i.test(baseName(name));
}

export function isAndroidPackageName(name: string): boolean {
  return /\.(apk|obb)$/i.test(name);
}

/** The files that the `assemblies` option takes from a folder. */
export function mayHoldScriptCode(name: string): boolean {
  return [isAssemblyName, isMetadataName, isIl2cppBinaryName, isWebDataName, isHashedWebName].some((is) => is(name));
}

/** Whether the extension is one of Unity's. If such a file is not recognised, it is probably damaged or encrypted. */
export function claimsToBeUnity(name: string): boolean {
  return /\.(assets|assetbundle|bundle|unity3d|ab|unitypackage)$/i.test(name);
}

/** The files without an extension that a player loads from its data folder, and a bundle in its download cache. */
export function isPlayerDataPath(path: string): boolean {
  return /(^|\/)(globalgamemanagers|mainData|__data)$|Data\/level\d+$/.test(path);
}

/**
 * Whether only the editor writes project files of this name. `ProjectSettings` is left out, because some of it is JSON.
 */
export function claimsToBeAsset(path: string): boolean {
  return !path.startsWith("ProjectSettings/") && /\.(unity|prefab|asset|mat|anim|controller)$/i.test(path);
}
