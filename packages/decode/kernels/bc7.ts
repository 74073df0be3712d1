// BC7. The export is a `BlockRow`: see src/texture/block-decoder.ts.
import { bitsAt, subsetsOf, weightsAt } from "./bptc/partitions";

/** The first endpoint of each subset as RGBA. The second endpoints follow at offset 16. */
const ENDPOINTS = memory.data(32, 16);

/**
 * Reads a field of `bits` bits, appends its P-bit if `lowBits` is 1, and widens it to a byte by repeating the top bits.
 */
function widen(block: usize, at: u32, bits: u32, lowBits: u32, low: u32): u32 {
  const value = ((bitsAt(block, at, bits) << lowBits) | low) << (8 - bits - lowBits);
  return value | (value >> (bits + lowBits));
}

function blend(first: v128, second: v128, weights: v128): v128 {
  const rest = i8x16.sub(i8x16.splat(64), weights);
  const half = i16x8.splat(32);
  const low = i16x8.add(i16x8.extmul_low_i8x16_u(first, rest), i16x8.extmul_low_i8x16_u(second, weights));
  const high = i16x8.add(i16x8.extmul_high_i8x16_u(first, rest), i16x8.extmul_high_i8x16_u(second, weights));
  return i8x16.narrow_i16x8_u(i16x8.shr_u(i16x8.add(low, half), 6), i16x8.shr_u(i16x8.add(high, half), 6));
}

/**
 * This is inlined once for each mode, so that the sizes are constants. `lowBits` is the number of P-bits in a subset.
 */
function decodeMode(
  block: usize,
  target: usize,
  stride: isize,
  mode: u32,
  subsets: u32,
  partitionBits: u32,
  colourBits: u32,
  alphaBits: u32,
  lowBits: u32,
  indexBits: u32,
  secondIndexBits: u32,
): void {
  const partition = bitsAt(block, mode + 1, partitionBits);
  const rotation = secondIndexBits ? bitsAt(block, mode + 1, 2) : 0;
  const colours = mode + 1 + partitionBits + (mode === 4 ? 3 : mode === 5 ? 2 : 0);
  const ends = subsets * 2;
  const alphas = colours + 3 * ends * colourBits;
  const lows = alphas + ends * alphaBits;
  const indices = lows + subsets * lowBits;

  const hasLow = <u32>(lowBits > 0);
  for (let end: u32 = 0; end < ends; end++) {
    const low = bitsAt(block, lows + (lowBits === 2 ? end : end >> 1), hasLow);
    const red = inline.always(widen(block, colours + end * colourBits, colourBits, hasLow, low));
    const green = inline.always(widen(block, colours + (ends + end) * colourBits, colourBits, hasLow, low));
    const blue = inline.always(widen(block, colours + (2 * ends + end) * colourBits, colourBits, hasLow, low));
    const alpha = alphaBits ? inline.always(widen(block, alphas + end * alphaBits, alphaBits, hasLow, low)) : 255;
    store<u32>(ENDPOINTS + (end & 1) * 16 + (end >> 1) * 4, red | (green << 8) | (blue << 16) | (alpha << 24));
  }

  const firstWeights = inline.always(weightsAt(block, indices, indexBits, subsets, partition));
  let colourWeights = firstWeights;
  let alphaWeights = firstWeights;
  if (secondIndexBits) {
    const second = inline.always(weightsAt(block, indices + 16 * indexBits - 1, secondIndexBits, 1, 0));
    if (mode === 4 && bitsAt(block, 7, 1)) colourWeights = second;
    else alphaWeights = second;
  }

  // Rotations 1, 2 and 3 swap alpha with red, green and blue.
  const swap: u32 =
    rotation === 1 ? 0x00020103 : rotation === 2 ? 0x01020300 : rotation === 3 ? 0x02030100 : 0x03020100;
  const channels = i32x4.splat(swap);
  const isAlpha = i8x16.eq(channels, i8x16.splat(3));
  const offsets = i16x8.shl(inline.always(subsetsOf(subsets, partition)), 2);
  let pixels = i32x4(0, 0x01010101, 0x02020202, 0x03030303);
  for (let y = 0; y < 4; y++, target += stride) {
    const picks = i8x16.add(i8x16.swizzle(offsets, pixels), channels);
    const weights = v128.bitselect(i8x16.swizzle(alphaWeights, pixels), i8x16.swizzle(colourWeights, pixels), isAlpha);
    const first = i8x16.swizzle(v128.load(ENDPOINTS), picks);
    v128.store(target, inline.always(blend(first, i8x16.swizzle(v128.load(ENDPOINTS, 16), picks), weights)));
    pixels = i8x16.add(pixels, i8x16.splat(4));
  }
}

export function bc7(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    const mode = ctz(<u32>load<u8>(source));
    if (mode === 6) inline.always(decodeMode(source, target, stride, 6, 1, 0, 7, 7, 2, 4, 0));
    else if (mode === 0) inline.always(decodeMode(source, target, stride, 0, 3, 4, 4, 0, 2, 3, 0));
    else if (mode === 1) inline.always(decodeMode(source, target, stride, 1, 2, 6, 6, 0, 1, 3, 0));
    else if (mode === 2) inline.always(decodeMode(source, target, stride, 2, 3, 6, 5, 0, 0, 2, 0));
    else if (mode === 3) inline.always(decodeMode(source, target, stride, 3, 2, 6, 7, 0, 2, 2, 0));
    else if (mode === 4) inline.always(decodeMode(source, target, stride, 4, 1, 0, 5, 6, 0, 2, 3));
    else if (mode === 5) inline.always(decodeMode(source, target, stride, 5, 1, 0, 7, 8, 0, 2, 2));
    else if (mode === 7) inline.always(decodeMode(source, target, stride, 7, 2, 6, 5, 5, 2, 2, 0));
    // A block without a mode is transparent black.
    else for (let y = 0; y < 4; y++) v128.store(target + y * stride, i32x4.splat(0));
  }
}
