import { ByteWriter } from "@unity-asset-kit/core";

export const FIRST_PAGE: number = 2;
export const LAST_PAGE: number = 4;
export const CHECKSUM_OFFSET: number = 22;
export const PAGE_HEADER_SIZE: number = 27;
export const SEGMENT_SIZE: number = 255;
/** Players seek by pages, so they are kept short. */
const PAGE_SIZE = 4096;
/** The largest packet that fits on one page. This writer does not continue packets across pages. */
export const LARGEST_PACKET: number = 255 * SEGMENT_SIZE - 1;

// Unlike zip's CRC-32, Ogg's takes the highest bit first.
const CHECKSUMS = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

export interface OggPacket {
  data: Uint8Array;
  /** The number of samples that are complete after this packet. */
  granule: number;
  /** Whether the packet must be the first on its page. */
  startsPage?: boolean;
}

function segmentsOf({ data }: OggPacket): number {
  return Math.floor(data.length / SEGMENT_SIZE) + 1;
}

function paginate(packets: readonly OggPacket[]): OggPacket[][] {
  const pages: OggPacket[][] = [];
  let size = PAGE_SIZE;
  let segments = 0;
  for (const packet of packets) {
    if (packet.startsPage || size >= PAGE_SIZE || segments + segmentsOf(packet) > 255) {
      pages.push([]);
      size = segments = 0;
    }
    pages[pages.length - 1].push(packet);
    size += packet.data.length;
    segments += segmentsOf(packet);
  }
  return pages;
}

/** The checksum's own four bytes count as zeros. */
export function pageChecksum(page: Uint8Array): number {
  let crc = 0;
  for (let at = 0; at < page.length; at++) {
    const byte = at >= CHECKSUM_OFFSET && at < CHECKSUM_OFFSET + 4 ? 0 : page[at];
    crc = (crc << 8) ^ CHECKSUMS[(crc >>> 24) ^ byte];
  }
  return crc;
}

/** One logical stream (RFC 3533). */
export function writeOgg(packets: readonly OggPacket[]): Uint8Array {
  const pages = paginate(packets);
  const sizes = pages.map((page) =>
    page.reduce((sum, packet) => sum + segmentsOf(packet) + packet.data.length, PAGE_HEADER_SIZE),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const writer = new ByteWriter(true, total);
  for (const [number, page] of pages.entries()) {
    writer.string("OggS").u8(0);
    writer.u8((number === 0 ? FIRST_PAGE : 0) | (number === pages.length - 1 ? LAST_PAGE : 0));
    writer.size64(page[page.length - 1].granule);
    writer.u32(1).u32(number).u32(0);
    writer.u8(page.reduce((sum, packet) => sum + segmentsOf(packet), 0));
    for (const { data } of page) {
      for (let left = data.length; left >= 0; left -= SEGMENT_SIZE) writer.u8(Math.min(left, SEGMENT_SIZE));
    }
    for (const { data } of page) writer.bytes(data);
  }
  const file = writer.toBytes();
  let start = 0;
  for (const size of sizes) {
    const crc = pageChecksum(file.subarray(start, start + size));
    for (let i = 0; i < 4; i++) file[start + CHECKSUM_OFFSET + i] = crc >> (i * 8);
    start += size;
  }
  return file;
}
