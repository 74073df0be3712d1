import { crc32 } from "#crc32";
import { type ByteSource, chunksOf } from "./byte-source";

/** In reads of a bundle's block size, which need no joining. */
export function crc32Of(source: ByteSource): number {
  let crc = 0;
  for (const chunk of chunksOf(source, 1 << 17)) crc = crc32(chunk, crc);
  return crc;
}
