import { alignUp, crc32Of, isRange, joinPieces, type Piece, sameBytes, UnityError } from "@unity-asset-kit/core";
import type { RewriteOptions } from "../archive-edits";
import type { Bundle, BundleHeader, LegacyLayout } from "./bundle";
import type { BundleContent } from "./content";
import { LEGACY_ALIGNMENT, legacyDirectorySize } from "./read-legacy";
import { legacyPayload, writeLegacyHeader } from "./write-legacy";

/** Ranges of the result refer to `bundle.stored`. */
export function rewriteLegacy(
  bundle: Bundle,
  layout: LegacyLayout,
  content: BundleContent,
  { compression, onProgress }: RewriteOptions,
): Piece[] {
  const { dataStart, stored } = bundle;
  const header = convertedHeader(bundle.header, compression);
  const same =
    header.signature === bundle.header.signature && isUnchanged(bundle, content.pieces) && bundle.isPlainBlock(0);
  const data = joinPieces(content.pieces, bundle.data);
  const payload: Piece = same
    ? { offset: dataStart, length: stored.length - dataStart }
    : legacyPayload(header, data, onProgress);
  const size = dataStart + payload.length;
  const resized = payload.length !== stored.length - dataStart || data.length !== bundle.data.length;
  const levels = layout.levels.map((level, index) => {
    if (same) return level;
    const end = index === layout.levels.length - 1 ? data.length : movedEnd(bundle, content, level.size);
    // Where a level ends within an LZMA stream is unknown, so each level is said to need the whole stream.
    return { size: end, storedSize: header.signature === "UnityWeb" ? payload.length : end };
  });
  const directorySize = legacyDirectorySize(content.entries);
  const fields = writeLegacyHeader(
    header,
    {
      ...layout,
      levels,
      crc: same || layout.crc === undefined ? layout.crc : crc32Of(data),
      minimumStreamedBytes: resized ? size : layout.minimumStreamedBytes,
      declaredSize: resized ? size : layout.declaredSize,
      directorySize:
        directorySize === legacyDirectorySize(bundle.entries)
          ? layout.directorySize
          : alignUp(directorySize, LEGACY_ALIGNMENT),
    },
    dataStart,
  );
  onProgress?.(data.length, data.length);
  return [fields, { offset: fields.length, length: dataStart - fields.length }, payload];
}

function convertedHeader(header: BundleHeader, compression: RewriteOptions["compression"]): BundleHeader {
  if (compression === undefined) return header;
  if (compression !== "lz4") return { ...header, signature: compression === "lzma" ? "UnityWeb" : "UnityRaw" };
  const advice = 'Set compression (--compression) to "none" or "lzma", or leave it out';
  throw new UnityError("UNSUPPORTED", `${header.signature} format ${header.format} is older than LZ4. ${advice}`);
}

/** The directory is always a new piece, so its bytes have to be compared with the old ones. */
function isUnchanged({ data }: Bundle, [directory, ...rest]: readonly Piece[]): boolean {
  const size = directory.length;
  if (!(directory instanceof Uint8Array) || size > data.length || !sameBytes(directory, data.read(0, size)))
    return false;
  if (rest.length === 0) return size === data.length;
  return rest.length === 1 && isRange(rest[0]) && rest[0].offset === size && size + rest[0].length === data.length;
}

/** A level ends after the last of the members that it held. */
function movedEnd(bundle: Bundle, { entries }: BundleContent, end: number): number {
  const held = new Set(bundle.entries.filter(({ offset, size }) => offset + size <= end).map(({ name }) => name));
  return entries.reduce((last, { name, offset, size }) => (held.has(name) ? Math.max(last, offset + size) : last), 0);
}
