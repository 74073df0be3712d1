// LZ4's raw block format: sequences of a token, literals, a two-byte distance and a match length.

import { Kernel } from "@unity-asset-kit/core";
import wasm from "../lz4-kernel.generated";
import { corruptLz4, decodeLz4Portably, encodeLz4Portably } from "./lz4-portable";

interface Lz4Exports {
  decode(at: number, end: number, output: number, outputEnd: number): number;
  encode(at: number, end: number, output: number, guide: number, guideEnd: number, shift: number): number;
}

/** An earlier encoding of much the same data. Its matches are quicker to take than to find, and are often better. */
export interface Lz4Guide {
  /** The earlier LZ4 block, of up to a megabyte. */
  block: Uint8Array;
  /** Where its content starts in the data. This is negative if the data lacks its first bytes. */
  shift: number;
}

const kernel = new Kernel<Lz4Exports>("LZ4", wasm);
/** The kernel's wide copies run over the end of each buffer. */
const SPARE = 64;
/** A block and its content must fit in the kernel's memory together. */
const MOST_BYTES = 2 ** 29;
/** The reasons for the kernel's error codes -1, -2 and -3. */
const FAULTS: readonly string[] = [
  "it ends inside a sequence",
  "a match points outside the data",
  "it holds more bytes than its stated size",
];

export function decodeLz4(block: Uint8Array, size: number): Uint8Array {
  return borrowDecodedLz4(block, size).slice();
}

/** Allocates nothing: the result is valid only until the next use of LZ4. */
export function borrowDecodedLz4(block: Uint8Array, size: number): Uint8Array {
  if (!Number.isInteger(size) || size < 0 || size > block.length * 255) {
    throw corruptLz4(`${block.length} bytes cannot hold ${size}`);
  }
  if (!kernel.available || Math.max(size, block.length) > MOST_BYTES) return decodeLz4Portably(block, size);
  const { exports, memory, start } = kernel.borrow(block.length + size + 2 * SPARE);
  const output = start + block.length + SPARE;
  memory.set(block, start);
  const count = exports.decode(start, start + block.length, output, output + size);
  if (count !== size) throw corruptLz4(count < 0 ? FAULTS[-1 - count] : `it holds ${count} bytes, not ${size}`);
  return memory.subarray(output, output + size);
}

/** A block that liblz4, and so Unity, accepts. It may be longer than `data`. */
export function encodeLz4(data: Uint8Array): Uint8Array {
  return encodeGuidedLz4(data, undefined);
}

export function encodeGuidedLz4(data: Uint8Array, guide: Lz4Guide | undefined): Uint8Array {
  if (!kernel.available || data.length > MOST_BYTES) return encodeLz4Portably(data);
  const longest = data.length + Math.ceil(data.length / 255) + 16;
  const guideLength = guide?.block.length ?? 0;
  const { exports, memory, start } = kernel.borrow(data.length + guideLength + longest + 2 * SPARE);
  const end = start + data.length;
  const output = end + guideLength + SPARE;
  memory.set(data, start);
  if (guide) memory.set(guide.block, end);
  return memory.slice(output, exports.encode(start, end, output, end, end + guideLength, guide?.shift ?? 0));
}
