import {
  type ByteSource,
  checkRange,
  isRange,
  mergePieces,
  type Piece,
  shiftPieces,
  UnityError,
} from "@unity-asset-kit/core";
import type { Archive } from "./archive";
import { type ArchiveEdits, BUNDLE_COMPRESSIONS, type RewriteOptions } from "./archive-edits";
import { type Bundle, isBundle } from "./bundle/bundle";
import { editedContent } from "./bundle/content";
import { rewriteLegacy } from "./bundle/rewrite-legacy";
import { rewriteUnityFs } from "./bundle/rewrite-unityfs";
import { type PackageArchive, rewritePackage } from "./tar/package-archive";
import { rewriteWebFile, type WebFile } from "./webfile/webfile";
import { rewriteWrapper, type Wrapper } from "./wrapper";
import { rewriteZip } from "./zip/rewrite-zip";
import type { Zip } from "./zip/zip";

/**
 * Applies `edits` to an archive that was opened from `file`. The result is a list of pieces, whose ranges refer to
 * `file`, so the file must stay open while they are used. For a nested archive, pass the result on as the changed
 * content of a member of the outer archive.
 */
export async function rewriteArchive(
  archive: Archive,
  file: ByteSource,
  edits: ArchiveEdits,
  options: RewriteOptions = {},
): Promise<Piece[]> {
  const { compression } = options;
  if (compression !== undefined && !BUNDLE_COMPRESSIONS.includes(compression)) {
    throw invalid(`compression must be one of ${BUNDLE_COMPRESSIONS.join(", ")}, not "${compression}"`);
  }
  checkEdits(archive, edits);
  const edited = edits.changed?.size || edits.added?.length || edits.removed?.length;
  if (!edited && !(compression && isBundle(archive))) return [{ offset: 0, length: file.length }];
  const { length } = (archive as Bundle | WebFile | Zip | Wrapper | PackageArchive).stored;
  const start = isBundle(archive) ? archive.prefix.length : file.length - length;
  return mergePieces([
    { offset: 0, length: start },
    ...shiftPieces(await rewriteStored(archive, edits, options), start),
    { offset: start + length, length: file.length - start - length },
  ]);
}

function rewriteStored(archive: Archive, edits: ArchiveEdits, options: RewriteOptions): Piece[] | Promise<Piece[]> {
  if (isBundle(archive)) {
    const { layout } = archive;
    const content = editedContent(archive, edits);
    return layout.type === "legacy"
      ? rewriteLegacy(archive, layout, content, options)
      : rewriteUnityFs(archive, layout, content, options);
  }
  if (archive.kind === "WebFile") return rewriteWebFile(archive as WebFile, edits);
  if (archive.kind === "zip") return rewriteZip(archive as Zip, edits, options);
  if (archive.kind === "unitypackage") return rewritePackage(archive as PackageArchive, edits);
  return rewriteWrapper(archive as Wrapper, edits, options);
}

function checkEdits({ members }: Archive, { changed = new Map(), added = [], removed = [] }: ArchiveEdits): void {
  const left = new Set(members);
  for (const member of [...removed, ...changed.keys()]) {
    if (!left.delete(member)) throw invalid(`"${member.name}" is not a member of this archive, or is edited twice`);
  }
  for (const [member, pieces] of changed) {
    for (const piece of pieces) if (isRange(piece)) checkRange(member.size, piece.offset, piece.length);
  }
  const names = new Set([...left, ...changed.keys()].map((member) => member.name));
  for (const { name, pieces } of added) {
    if (names.has(name)) throw invalid(`the archive already has a member "${name}"`);
    if (name.includes("\0")) throw invalid("a member's name must not contain a NUL character");
    if (pieces.some(isRange)) throw invalid(`the new member "${name}" has no original to take a range of`);
    names.add(name);
  }
}

function invalid(message: string): UnityError {
  return new UnityError("INVALID_ARGUMENT", message);
}
