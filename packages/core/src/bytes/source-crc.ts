import { crc32 } from "#crc32";
import { type ByteSource, chunksOf } from "./byte-source";

/** The CRC-32 of a whole source. The chunks have the size of a bundle's blocks, so that blocks need not be joined. */
export function crc32Of(source: ByteSource): number {
  let crc = 0;
  for (const chunk of chunksOf(source, 1 << 17)) crc = crc32(chunk, crc);
  return crc;
}
