// The fast encoders work on a group of eight blocks side by side. Each lane of a vector belongs to one block, so one
// instruction does the same step for all of them.

import { cutBlock } from "../block/strip";

const GROUP_WIDTH: i32 = 32;
/** For each of the 16 pixels, bottom row first: red, green, blue and alpha, each as eight lanes of 16 bits. */
export const PIXELS: usize = memory.data(16 * 64, 16);
export const PIXELS_END: usize = PIXELS + 16 * 64;
/** The encoded group. Each block has 16 bytes here, even if it needs only 8. */
export const BLOCKS: usize = memory.data(8 * 16, 16);
const PADDED_ROW: usize = memory.data(GROUP_WIDTH * 4, 16);

let stripPixels: usize = 0;
let stripWidth: i32 = 0;
let stripHeight: i32 = 0;
let groupLeft: i32 = 0;

/** Puts one block of the group into `SOURCE`, for the code that encodes single blocks. */
export function cutLane(lane: i32): void {
  cutBlock(stripPixels, 0, stripWidth, stripHeight, groupLeft + lane * 4, 4);
}

function zipLow16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function zipHigh16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function zipLow32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}

function zipHigh32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
}

/** Two pixels of a block, with their bytes taking turns with those of the same pixels of the next block. */
function zipBlocks(from: usize): v128 {
  const a = v128.load64_zero(from);
  return v128.shuffle<u8>(a, v128.load64_zero(from, 16), 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function storePixel(to: usize, firstFour: v128, lastFour: v128): void {
  const redAndGreen = zipLow32(firstFour, lastFour);
  const blueAndAlpha = zipHigh32(firstFour, lastFour);
  v128.store(to, i16x8.extend_low_i8x16_u(redAndGreen));
  v128.store(to, i16x8.extend_high_i8x16_u(redAndGreen), 16);
  v128.store(to, i16x8.extend_low_i8x16_u(blueAndAlpha), 32);
  v128.store(to, i16x8.extend_high_i8x16_u(blueAndAlpha), 48);
}

function loadTwoPixels(from: usize, to: usize): void {
  const a = inline.always(zipBlocks(from));
  const b = inline.always(zipBlocks(from + 32));
  const c = inline.always(zipBlocks(from + 64));
  const d = inline.always(zipBlocks(from + 96));
  inline.always(storePixel(to, zipLow16(a, b), zipLow16(c, d)));
  inline.always(storePixel(to + 64, zipHigh16(a, b), zipHigh16(c, d)));
}

/** A group that reaches past an edge repeats that edge. */
function loadGroup(pixels: usize, width: i32, height: i32, left: i32): void {
  for (let y = 0; y < 4; y++) {
    let row = pixels + (max(height - 1 - y, 0) * width + left) * 4;
    if (left + GROUP_WIDTH > width) {
      for (let x = 0; x < GROUP_WIDTH; x++)
        store<u32>(PADDED_ROW + x * 4, load<u32>(row + min(x, width - left - 1) * 4));
      row = PADDED_ROW;
    }
    inline.always(loadTwoPixels(row, PIXELS + y * 256));
    inline.always(loadTwoPixels(row + 8, PIXELS + y * 256 + 128));
  }
}

function repeatsLastGroup(pixels: usize, width: i32, height: i32, left: i32): bool {
  if (left === 0 || left + GROUP_WIDTH > width) return false;
  for (let y = 0; y < height; y++) {
    const last = pixels + (y * width + left - GROUP_WIDTH) * 4;
    let changes = i32x4.splat(0);
    for (let at = last; at < last + GROUP_WIDTH * 4; at += 16) {
      changes = v128.or(changes, v128.xor(v128.load(at), v128.load(at, GROUP_WIDTH * 4)));
    }
    if (v128.any_true(changes)) return false;
  }
  return true;
}

/** Encodes a strip. `encode` makes `BLOCKS` from `PIXELS`. */
export function encodeGroups(
  pixels: usize,
  width: i32,
  height: i32,
  target: usize,
  blockBytes: i32,
  encode: () => void,
): void {
  stripPixels = pixels;
  stripWidth = width;
  stripHeight = height;
  for (let left = 0; left < width; left += GROUP_WIDTH) {
    // Much of an atlas is empty.
    if (!repeatsLastGroup(pixels, width, height, left)) {
      groupLeft = left;
      loadGroup(pixels, width, height, left);
      encode();
    }
    const end = BLOCKS + min((width - left + 3) >> 2, 8) * 16;
    for (let block = BLOCKS; block < end; block += 16, target += blockBytes) {
      if (blockBytes === 8) store<u64>(target, load<u64>(block));
      else v128.store(target, v128.load(block));
    }
  }
}

function storeTwo(to: usize, blocks: v128): void {
  v128.store64_lane(to, blocks, 0);
  v128.store64_lane(to + 16, blocks, 1);
}

/** Stores four words of 16 bits for each block. `to` is the place of the first block's. */
export function storeWords(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  storeTwo(to, zipLow32(zipLow16(a, b), zipLow16(c, d)));
  storeTwo(to + 32, zipHigh32(zipLow16(a, b), zipLow16(c, d)));
  storeTwo(to + 64, zipLow32(zipHigh16(a, b), zipHigh16(c, d)));
  storeTwo(to + 96, zipHigh32(zipHigh16(a, b), zipHigh16(c, d)));
}

function divideFour(dividend: f32, divisors: v128): v128 {
  const quotients = f32x4.div(f32x4.splat(dividend), f32x4.convert_i32x4_s(divisors));
  // Adding 2^23 leaves the rounded integer in a float's low bits, which is quicker than a conversion.
  return v128.and(f32x4.add(quotients, f32x4.splat(8388608)), i32x4.splat(0x7fffff));
}

/** The rounded quotients, of at most 32767. A divisor of 0 counts as 1. */
export function divide(dividend: f32, divisors: v128): v128 {
  divisors = i16x8.max_s(divisors, i16x8.splat(1));
  const low = inline.always(divideFour(dividend, i32x4.extend_low_i16x8_u(divisors)));
  return i16x8.narrow_i32x4_s(low, inline.always(divideFour(dividend, i32x4.extend_high_i16x8_u(divisors))));
}
