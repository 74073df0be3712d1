import { concatBytes, hasSignature } from "@unity-asset-kit/core";
import { CHECKSUM_OFFSET, FIRST_PAGE, LAST_PAGE, PAGE_HEADER_SIZE, pageChecksum, SEGMENT_SIZE } from "./ogg-writer";

const CUT_SHORT = "is cut short";

/** The first logical stream of an Ogg file (RFC 3533). */
export interface OggStream {
  /** The last packet that ends on a page has that page's granule. */
  packets: { data: Uint8Array; granule?: number }[];
  /** Describes the first damage that was found. The text completes the sentence "the Ogg file ...". */
  damage?: string;
}

/** Reads as many packets as possible. The caller decides whether damage is an error. */
export function readOgg(bytes: Uint8Array): OggStream {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stream: OggStream = { packets: [] };
  let pieces: Uint8Array[] = [];
  let serial: number | undefined;
  let nextNumber: number | undefined;
  let hasEnded = false;
  for (let start = 0; start < bytes.length; ) {
    // Some programs put tags before or after the pages. If this skips a damaged page, the page numbers reveal it.
    if (bytes[start] !== 0x4f || !hasSignature(bytes, "OggS", start)) {
      start++;
      continue;
    }
    const bodyStart = start + PAGE_HEADER_SIZE + (bytes[start + PAGE_HEADER_SIZE - 1] ?? 0);
    const sizes = bytes.subarray(start + PAGE_HEADER_SIZE, bodyStart);
    const end = sizes.reduce((sum, size) => sum + size, bodyStart);
    if (end > bytes.length) {
      stream.damage ??= CUT_SHORT;
      break;
    }
    const page = start;
    start = end;
    const flags = bytes[page + 5];
    serial ??= view.getUint32(page + 14, true);
    if (serial !== view.getUint32(page + 14, true) || (hasEnded && flags & FIRST_PAGE)) {
      stream.damage ??= "holds more than one stream";
      if (hasEnded) break;
      continue;
    }
    const number = view.getUint32(page + 18, true);
    if (number !== (nextNumber ?? number)) {
      stream.damage ??= `lacks page ${nextNumber}`;
      pieces = [];
    }
    nextNumber = number + 1;
    if (pageChecksum(bytes.subarray(page, end)) !== view.getInt32(page + CHECKSUM_OFFSET, true)) {
      stream.damage ??= `has a wrong checksum on page ${number}`;
    }
    hasEnded = (flags & LAST_PAGE) !== 0;

    const countBefore = stream.packets.length;
    let [from, to] = [bodyStart, bodyStart];
    for (const size of sizes) {
      to += size;
      if (size === SEGMENT_SIZE) continue;
      const last = bytes.subarray(from, to);
      stream.packets.push({ data: pieces.length > 0 ? concatBytes([...pieces, last]) : last });
      [pieces, from] = [[], to];
    }
    if (from < to) pieces.push(bytes.subarray(from, to));
    const granule = Number(view.getBigInt64(page + 6, true));
    if (stream.packets.length > countBefore && granule >= 0)
      stream.packets[stream.packets.length - 1].granule = granule;
  }
  if (!hasEnded) stream.damage ??= CUT_SHORT;
  return stream;
}
