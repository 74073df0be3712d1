import { type ByteSource, crc32, crc32Of, Kernel } from "@unity-asset-kit/core";
import checksumWasm from "./checksum-kernel.generated";

const SUMS_BYTES = 64;
const PART_BYTES = 512 * 1024;
/** Below this size a plain CRC is just as fast. */
const LARGE_BYTES = 16 * 1024;

const kernel: Kernel<{ addToSums(sums: number, at: number, bytes: number): void }> = new Kernel(
  "comparing objects",
  checksumWasm,
);

/**
 * A checksum that is several times as fast as a CRC. It detects ordinary changes, not deliberate collisions. Manifests
 * store digests of it, so a different algorithm would make `resume` export everything again.
 */
export function checksumOf(source: ByteSource): number {
  if (source.length < LARGE_BYTES || !kernel.available) return crc32Of(source);
  const { exports, memory, start } = kernel.borrow(PART_BYTES + 2 * SUMS_BYTES);
  const at = start + SUMS_BYTES;
  memory.fill(1, start, at);
  for (let offset = 0; offset < source.length; offset += PART_BYTES) {
    const room = memory.subarray(at, at + Math.min(PART_BYTES, source.length - offset));
    const part = source.readUsing?.(offset, room.length, () => room) ?? source.read(offset, room.length);
    if (part !== room) room.set(part);
    exports.addToSums(start, at, room.length);
  }
  // The length counts too, since the padding hides zeros at the end.
  return crc32(memory.subarray(start, at), source.length >>> 0);
}
