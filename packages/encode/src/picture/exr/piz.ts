// PIZ numbers the 16-bit words that occur in a block, takes a wavelet of those numbers, and stores it in Huffman codes.

import { allocateBytes } from "@unity-asset-kit/core";
import { type Channel, damagedExr } from "./header";

const WORDS = 1 << 16;
const LONGEST_CODE = 58;
/** In the table of code lengths, these values stand for runs of unused symbols. */
const [FIRST_SHORT_GAP, LONG_GAP] = [59, 63];
const HUFFMAN_HEADER_BYTES = 20;

const damaged = (): Error => damagedExr("a block of PIZ data cannot be read");

/** Gives `size` bytes: each of the block's `rows`, with one channel after another. */
export function decodePiz(block: Uint8Array, size: number, rows: number, channels: readonly Channel[]): Uint8Array {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  if (block.length < 4) throw damaged();
  const [first, last] = [view.getUint16(0, true), view.getUint16(2, true)];
  const bitmap = block.subarray(4, 4 + Math.max(0, last - first + 1));
  const start = 8 + bitmap.length;
  if (last >= WORDS / 8 || start + HUFFMAN_HEADER_BYTES > block.length) throw damaged();
  // The word 0 always counts as used.
  const used = [0];
  for (let bit = first === 0 ? 1 : 0; bit < bitmap.length * 8; bit++) {
    if ((bitmap[bit >> 3] >> (bit & 7)) & 1) used.push(first * 8 + bit);
  }
  const words = decodeHuffman(block.subarray(start), size / 2);

  const out = allocateBytes(size);
  const width = size / rows / channels.reduce((sum, { bytes }) => sum + bytes, 0);
  let [from, column] = [0, 0];
  for (const { bytes } of channels) {
    // The two halves of a 32-bit sample each have a wavelet of their own.
    const step = bytes / 2;
    for (let part = 0; part < step; part++) {
      undoWavelet(words.subarray(from + part), width, rows, step, used.length > 1 << 14);
    }
    for (let y = 0; y < rows; y++) {
      for (let x = 0, to = (y * size) / rows + column; x < width * step; x++) {
        const word = used[words[from++]];
        if (word === undefined) throw damaged();
        out[to++] = word;
        out[to++] = word >> 8;
      }
    }
    column += width * bytes;
  }
  return out;
}

function decodeHuffman(bytes: Uint8Array, count: number): Uint16Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The highest symbol is no word: it repeats the word before it.
  const [lowest, repeat] = [view.getUint32(0, true), view.getUint32(4, true)];
  if (lowest > repeat || repeat > WORDS) throw damaged();
  let position = HUFFMAN_HEADER_BYTES * 8;
  const read = (width: number): number => {
    if (position + width > bytes.length * 8) throw damaged();
    let value = 0;
    for (const end = position + width; position < end; position++) {
      value = value * 2 + ((bytes[position >>> 3] >> (~position & 7)) & 1);
    }
    return value;
  };

  const byLength = Array.from({ length: LONGEST_CODE + 1 }, (): number[] => []);
  for (let symbol = lowest; symbol <= repeat; ) {
    const length = read(6);
    if (length === LONG_GAP) symbol += read(8) + 6;
    else if (length >= FIRST_SHORT_GAP) symbol += length - FIRST_SHORT_GAP + 2;
    else byLength[length].push(symbol++);
  }
  position = Math.ceil(position / 8) * 8;
  // The longest codes start at 0, and each shorter length goes on above their prefixes.
  const firstCodes = new Int32Array(LONGEST_CODE + 1);
  for (let length = LONGEST_CODE; length > 1; length--) {
    firstCodes[length - 1] = (firstCodes[length] + byLength[length].length) >> 1;
  }

  const words = new Uint16Array(allocateBytes(count * 2).buffer);
  for (let at = 0; at < count; ) {
    let [code, length] = [read(1), 1];
    for (; code < firstCodes[length]; length++) code = code * 2 + read(1);
    const symbol = byLength[length][code - firstCodes[length]];
    if (symbol === undefined) throw damaged();
    if (symbol === repeat) {
      const end = at + read(8);
      if (at === 0 || end > count) throw damaged();
      words.fill(words[at - 1], at, end);
      at = end;
    } else words[at++] = symbol;
  }
  return words;
}

/** Samples lie `step` words apart. With `wraps`, the numbers were too large for signed sums, and went round 2^16. */
function undoWavelet(words: Uint16Array, width: number, height: number, step: number, wraps: boolean): void {
  /** Turns a mean and a difference back into the two values. */
  const split = (a: number, b: number): void => {
    const difference = wraps ? words[b] : (words[b] << 16) >> 16;
    words[b] = words[a] - (difference >> 1);
    words[a] = words[b] + difference - (wraps ? WORDS / 2 : 0);
  };
  for (let span = 1 << (31 - Math.clz32(Math.min(width, height))); span > 1; span >>= 1) {
    const half = span / 2;
    const [right, down] = [half * step, half * width * step];
    for (let y = 0; y + half <= height; y += span) {
      for (let x = 0; x + half <= width; x += span) {
        const at = (y * width + x) * step;
        // A square at the edge may lack its right or its lower half.
        const [hasRight, hasLower] = [x + span <= width, y + span <= height];
        if (hasLower) split(at, at + down);
        if (hasLower && hasRight) split(at + right, at + right + down);
        if (hasRight) split(at, at + right);
        if (hasLower && hasRight) split(at + down, at + down + right);
      }
    }
  }
}
