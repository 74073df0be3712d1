import { mayBePackage } from "@unity-asset-kit/binary";
import { hasSignature, LFS_POINTER, toHex, UnityError } from "@unity-asset-kit/core";
import { isResourceName } from "../file-names";
import { isMetaName } from "../project-paths";
import type { LoadedNode } from "./file-node";

const LARGEST_LFS_POINTER = 1024;
const ADVICE =
  "If the game encrypts its files, decrypt them first. If it prefixes them, give the length of the prefix as offset (--offset)";

const KNOWN_KINDS: readonly (readonly [signature: string, kind: string])[] = [
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["MZ", "a Windows program or library"],
  ["\x7fELF", "a Linux or Android program or library"],
  ["\0asm", "WebAssembly code"],
  ["FSB5", "an FMOD sound bank"],
  ["7z\xbc\xaf", "a 7-Zip archive, which must be unpacked first"],
  ["Rar!", "a RAR archive, which must be unpacked first"],
  ["<!DOCTYPE", "a web page, perhaps from a download that failed"],
  ["<!doctype", "a web page, perhaps from a download that failed"],
  ["<html", "a web page, perhaps from a download that failed"],
  ["ManifestFileVersion", "the text manifest of a bundle. The bundle is the file without .manifest"],
];

/** The error for a file that is not Unity's. It says what the file is instead, if that is known. */
export function foreignFileError(node: LoadedNode): UnityError {
  return new UnityError("NOT_UNITY", `${node.path}: ${describe(node)}`);
}

/** Git LFS leaves a small text in place of a large file that it has not downloaded. */
export function isLfsPointer(node: LoadedNode): boolean {
  if (node.kind !== "data" || node.isNew || node.member.size > LARGEST_LFS_POINTER || node.parent?.isBundle)
    return false;
  return hasSignature(node.member.open().read(0, node.member.size), LFS_POINTER);
}

function describe(node: LoadedNode): string {
  if (node.size === 0) return "the file is empty";
  if (node.kind !== "data") return `this ${node.kind} file holds no Unity file`;
  if (isLfsPointer(node)) return "it is a Git LFS pointer, not the file itself. Run `git lfs pull`";
  if (isResourceName(node.name)) return "it is streamed data with no objects. Load the .assets file that uses it";
  if (isMetaName(node.name))
    return "a .meta file has no objects. Load its asset or its project, or read it with parseYaml";
  const head = node.open().read(0, Math.min(32, node.size));
  if (mayBePackage(node.open())) return "it is a tar archive, but not a .unitypackage. Unpack it first";
  const known = KNOWN_KINDS.find(([signature]) => hasSignature(head, signature));
  if (known) return `it is not a Unity file but ${known[1]}`;
  return `it is not a Unity file (it starts with the bytes ${toHex(head.subarray(0, 8))}). ${ADVICE}`;
}
