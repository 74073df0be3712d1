// Finds the file that a pointer leads into. Binary files name it by a row of their externals, and YAML files by GUID.

import { isPointer, isYamlPointer, type Reference, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { isBuiltInFile, isPlayerMainFile } from "../file-names";
import type { LoadedFile } from "../files/loaded-file";
import { BinaryFile } from "../objects/binary-file";
import { hostOf } from "../objects/file-host";
import { namesAsset } from "../projects/projects";

export type Pointer = Reference["pointer"];

/** The file that a pointer leads into. An `asset` has no stored objects. */
export interface Place {
  kind: "file" | "asset" | "builtin" | "absent";
  /** As `Link.file` gives it. */
  path: string;
  file?: LoadedFile;
}

/** Files that are installed with the editor. Until Unity 2019.2 the UI's scripts were in one of them. */
const EDITOR_FILES: ReadonlyMap<string, string> = new Map([
  ["0000000000000000d000000000000000", "Library/unity editor resources"],
  ["0000000000000000e000000000000000", "Library/unity default resources"],
  ["0000000000000000f000000000000000", "Resources/unity_builtin_extra"],
  ["f5f67c52d1564df4a8936ccd202a3bd8", "UnityEngine.UI.dll"],
  ["f70555f144d8491a825f0804e09c671c", "UnityEngine.UI.dll"],
]);

export function isAnyPointer(value: unknown): value is Pointer {
  return isPointer(value) || isYamlPointer(value);
}

export function pathIdOf(pointer: Pointer): bigint {
  const id = "m_PathID" in pointer ? pointer.m_PathID : pointer.fileID;
  return typeof id === "bigint" ? id : BigInt(id);
}

export function locate({ file }: UnityObject, pointer: Pointer): Place {
  if (file instanceof BinaryFile && "m_FileID" in pointer) return byFileId(file, pointer.m_FileID);
  const guid = ("guid" in pointer && pointer.guid?.toLowerCase()) || "";
  if (!/^0*$/.test(guid)) return byGuid(file, guid);
  return { kind: "file", path: linkPathOf(file), file: loaded(file) };
}

const linkPaths = new WeakMap<UnityFile, string>();

/** Scripts and media have only asset paths, so in a project all files go by those. */
export function linkPathOf(file: UnityFile): string {
  const path = linkPaths.get(file) ?? loaded(file)?.assetPath ?? file.path;
  linkPaths.set(file, path);
  return path;
}

/**
 * The path of the unit that a file is shipped in: its asset bundle, or else the file itself. A player's `data.unity3d`
 * does not count as an asset bundle.
 */
export function shippedPathOf(file: UnityFile): string {
  const bundle = loaded(file)?.node.parent;
  const isAssetBundle = bundle?.isBundle && !bundle.members.some(({ name }) => isPlayerMainFile(name));
  return isAssetBundle ? bundle.path : linkPathOf(file);
}

function byFileId(from: BinaryFile, fileId: number): Place {
  if (fileId === 0) return placeOf(from);
  const external = from.tables.externals[fileId - 1];
  if (!external) return { kind: "absent", path: `file id ${fileId}` };
  if (from.links.assetAt(fileId) || (from.isEditorFile && external.path === "" && namesAsset(external.guid)))
    return byGuid(from, external.guid);
  const file = from.links.target(fileId);
  const builtIn = EDITOR_FILES.get(external.guid) ?? (isBuiltInFile(external.path) ? external.path : undefined);
  // A player ships the built-in resources that it uses, so pointers to those can be followed.
  if (builtIn) return { kind: "builtin", path: file ? linkPathOf(file) : builtIn, file };
  return file ? placeOf(file) : { kind: "absent", path: external.path || external.guid };
}

function byGuid(from: UnityFile, guid: string): Place {
  const node = loaded(from)?.node;
  const asset = node && hostOf(from)?.projects.find(node, guid);
  if (asset) return asset.file ? placeOf(asset.file) : { kind: "asset", path: asset.path };
  const builtIn = EDITOR_FILES.get(guid);
  return { kind: builtIn || !namesAsset(guid) ? "builtin" : "absent", path: builtIn ?? guid };
}

function placeOf(file: LoadedFile): Place {
  return { kind: "file", path: linkPathOf(file), file };
}

function loaded(file: UnityFile): LoadedFile | undefined {
  return hostOf(file)?.files.byPath(file.path);
}
