import {
  ByteReader,
  hasSignature,
  isWholeOriginal,
  joinPieces,
  lengthOfPieces,
  type Piece,
  UnityError,
} from "@unity-asset-kit/core";
import { type AddedMember, type ArchiveEdits, contentsByMember, type RewriteOptions } from "../archive-edits";
import { type ZipEntry, ZipMethod } from "./read-directory";
import {
  alignLocalHeader,
  blankEntry,
  extraOfLocalHeader,
  localHeader,
  statedAlignment,
  writeZipDirectory,
} from "./write-records";
import { packMember } from "./write-zip";
import { bodyOffset, type Zip } from "./zip";

/** Android maps stored members into memory: native libraries by pages, the others by words. */
const WORD = 4;
const PAGES = [16384, 4096];
/** An APK's signing block comes just before the directory, and ends with its size (u64) and this text. */
const SIGNING_MAGIC = "APK Sig Block 42";
const SIGNING_FOOTER_SIZE = 24;
const NEEDS_SIGNATURE = /^(AndroidManifest\.xml|META-INF\/[^/]+\.SF)$/i;

/** Ranges of the result refer to `zip.stored`. */
export function rewriteZip(zip: Zip, edits: ArchiveEdits, { onNotice }: RewriteOptions): Piece[] {
  const { stored, directory } = zip;
  const { added = [] } = edits;
  const { changed, removed } = contentsByMember(zip.members, edits, (member) => member.entry);
  for (const [entry, content] of changed) {
    if (!removed.has(entry) && isWholeOriginal(content, entry.size)) changed.delete(entry);
  }
  if (changed.size + added.length === 0) return [{ offset: 0, length: stored.length }];

  const members = new Map(zip.members.map((member) => [member.entry, member]));
  const inOrder = directory.entries.toSorted((a, b) => a.headerOffset - b.headerOffset);
  const membersEnd = signingBlockStart(zip) ?? directory.offset;
  const pieces: Piece[] = [];
  let offset = 0;
  const put = (...parts: Piece[]): void => {
    pieces.push(...parts);
    offset += lengthOfPieces(parts);
  };
  put({ offset: 0, length: inOrder[0]?.headerOffset ?? membersEnd });

  const placed = new Map<ZipEntry, ZipEntry>();
  inOrder.forEach((old, index) => {
    if (removed.has(old)) return;
    const start = bodyOffset(stored, old);
    const end = inOrder[index + 1]?.headerOffset ?? membersEnd;
    if (start + old.compressedSize > end)
      throw new UnityError("CORRUPT", `the zip member "${old.name}" overlaps another`);
    const header = stored.read(old.headerOffset, start - old.headerOffset);
    const alignment = alignmentOf(old, header, start);
    const [content, member] = [changed.get(old), members.get(old)];
    if (content && member) {
      const data = joinPieces(content, member.open());
      const { entry, body } = packMember(old, data, old.method === ZipMethod.stored, offset);
      placed.set(old, entry);
      put(alignLocalHeader(localHeader(entry, extraOfLocalHeader(header)), offset, alignment), body);
      return;
    }
    placed.set(old, { ...old, headerOffset: offset });
    const aligned = alignLocalHeader(header, offset, alignment);
    // Copy up to the next header, so that a data descriptor is included.
    if (aligned === header) put({ offset: old.headerOffset, length: end - old.headerOffset });
    else put(aligned, { offset: start, length: end - start });
  });

  const entries = directory.entries.flatMap((entry) => placed.get(entry) ?? []);
  for (const member of added) {
    const isStored = member.stored ?? isStoredLikeNamesake(zip, member);
    const data = joinPieces(member.pieces);
    const { entry, body } = packMember(blankEntry(member.name), data, isStored, offset);
    entries.push(entry);
    put(alignLocalHeader(localHeader(entry), offset, isStored ? WORD : 1), body);
  }
  if (membersEnd < directory.offset || entries.some(({ name }) => NEEDS_SIGNATURE.test(name))) {
    onNotice?.(
      "the archive's signature is no longer valid. Before you install it, sign it again (with apksigner, for an APK)",
    );
  }
  return [...pieces, writeZipDirectory(entries, offset, directory.comment)];
}

/** Finds an APK's signing block. It is left out of the new file, because it signs the old bytes. */
function signingBlockStart({ stored, directory: { offset } }: Zip): number | undefined {
  if (offset < SIGNING_FOOTER_SIZE) return undefined;
  const footer = new ByteReader(stored.read(offset - SIGNING_FOOTER_SIZE, SIGNING_FOOTER_SIZE), true);
  if (!hasSignature(footer.data, SIGNING_MAGIC, 8)) return undefined;
  // The size leaves out its own copy at the block's start.
  const start = offset - Number(footer.u64()) - 8;
  return start >= 0 ? start : undefined;
}

function alignmentOf(entry: ZipEntry, header: Uint8Array, start: number): number {
  if (entry.method !== ZipMethod.stored) return 1;
  const candidates = [statedAlignment(header), ...(entry.name.endsWith(".so") ? PAGES : []), WORD];
  return candidates.find((alignment) => alignment && start % alignment === 0) ?? 1;
}

/** A new part of a split file is packed like the other parts. Any other member is stored, so a player can stream it. */
function isStoredLikeNamesake({ members }: Zip, { name }: AddedMember): boolean {
  const stem = (text: string): string => text.replace(/\d{1,9}$/, "");
  const namesake = members.findLast((member) => stem(member.name) === stem(name));
  return !namesake || namesake.entry.method === ZipMethod.stored;
}
