import { allocateBytes, type ByteSource } from "./byte-source";

/** A larger buffer is not worth holding on to. */
const LARGEST_KEPT = 32 << 20;

/** A reusable buffer for bytes that are needed only briefly. Allocating new memory costs more than copying into old. */
export class Scratch {
  private free: Uint8Array | undefined;

  /** Calls `use` with a range, which it must not keep. A nested call is allowed, and gets a buffer of its own. */
  withRange<Result>(source: ByteSource, offset: number, length: number, use: (bytes: Uint8Array) => Result): Result {
    if (!source.readUsing || length > LARGEST_KEPT) return use(source.read(offset, length));
    let buffer = this.free;
    this.free = undefined;
    try {
      return use(
        source.readUsing(offset, length, () => {
          if (!buffer || buffer.length < length) buffer = allocateBytes(Math.min(2 * length, LARGEST_KEPT));
          return buffer.subarray(0, length);
        }),
      );
    } finally {
      this.free = buffer;
    }
  }

  clear(): void {
    this.free = undefined;
  }
}
