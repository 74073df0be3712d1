// LZ4 by lz4js, for where WebAssembly is not available.

import { allocateBytes, UnityError } from "@unity-asset-kit/core";
import { loadLz4js } from "#lz4js";

const MIN_MATCH = 4;
/** No match may start within this many bytes of a block's end. */
const END_MARGIN = 12;
/** This value of a length nibble means that more length bytes follow. */
const EXTENDED = 15;
const HASH_COUNT = 1 << 16;

/** A sequence's offset in the block, its offset in the decoded bytes, and its match's offset in the decoded bytes. */
interface Sequence {
  at: number;
  decodedAt: number;
  matchAt: number;
}

export function decodeLz4Portably(block: Uint8Array, size: number): Uint8Array {
  checkSequences(block, size);
  const output = allocateBytes(size);
  loadLz4js().decompressBlock(block, output, 0, block.length, 0);
  return output;
}

/** lz4js checks nothing, so the block is walked first. Gives the last sequence that has a match. */
function checkSequences(block: Uint8Array, size: number): Sequence {
  const end = block.length;
  const last: Sequence = { at: 0, decodedAt: 0, matchAt: 0 };
  let at = 0;
  let decoded = 0;
  while (at < end) {
    const start = at;
    const token = block[at++];
    let literals = token >> 4;
    if (literals === EXTENDED) {
      do literals += at < end ? block[at] : 0;
      while (at++ < end && block[at - 1] === 255);
    }
    at += literals;
    decoded += literals;
    if (at >= end) break;
    if (at + 2 > end) throw corruptLz4("it ends inside a sequence");
    const distance = block[at] | (block[at + 1] << 8);
    if (distance === 0 || distance > decoded) throw corruptLz4(`the match at byte ${at} points outside the data`);
    at += 2;
    let length = token & 15;
    if (length === EXTENDED) {
      do length += at < end ? block[at] : 0;
      while (at++ < end && block[at - 1] === 255);
    }
    last.at = start;
    last.decodedAt = decoded - literals;
    last.matchAt = decoded;
    decoded += length + MIN_MATCH;
  }
  if (at > end) throw corruptLz4("it ends inside a sequence");
  if (decoded !== size) throw corruptLz4(`it holds ${decoded} bytes, not ${size}`);
  return last;
}

export function corruptLz4(reason: string): UnityError {
  return new UnityError("CORRUPT", `the LZ4 data is corrupt: ${reason}`);
}

/** A block that liblz4, and so Unity, accepts. It may be longer than `data`. */
export function encodeLz4Portably(data: Uint8Array): Uint8Array {
  const lz4 = loadLz4js();
  const block = allocateBytes(lz4.compressBound(data.length));
  const length = lz4.compressBlock(data, block, 0, data.length, new Uint32Array(HASH_COUNT));
  if (length === 0) return endWithLiterals(block, 0, data);
  // lz4js lets its last match start too late. The match before that one is at least four bytes earlier, so it is valid.
  const last = checkSequences(block.subarray(0, length), data.length);
  if (last.matchAt <= data.length - END_MARGIN) return block.slice(0, length);
  return endWithLiterals(block, last.at, data.subarray(last.decodedAt));
}

function endWithLiterals(block: Uint8Array, start: number, literals: Uint8Array): Uint8Array {
  let at = start;
  block[at++] = Math.min(literals.length, EXTENDED) << 4;
  for (let rest = literals.length - EXTENDED; rest >= 0; rest -= 255) block[at++] = Math.min(rest, 255);
  block.set(literals, at);
  return block.slice(0, at + literals.length);
}
