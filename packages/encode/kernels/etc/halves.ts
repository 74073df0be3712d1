// ETC1's modes: each half of the block has a base colour, and a table of steps in brightness.

import {
  clamp,
  dot,
  halfError,
  MOVE_COUNT,
  meanOf,
  moved,
  planeOf,
  quantize,
  setPalette,
  sum,
  times,
} from "../block/colours";
import { bestError, indexBits, join, keep } from "./best-block";

export const STEPS: usize = memory.data<u8>([2, 8, 5, 17, 9, 29, 13, 42, 18, 60, 24, 80, 33, 106, 47, 183]);
/** The halves are left, right, top and bottom. */
const PIXELS: usize = memory.data<u16>([0x3333, 0xcccc, 0x00ff, 0xff00]);
const SQUARES: usize = memory.data<u8>([0, 2, 1, 3, 0, 1, 2, 3]);
/** For each half and table, the base colour that would be best if any could be stored. */
const IDEALS: usize = memory.data(4 * 8 * 16, 16);

let holes: u32 = 0;
/** The result of `fit`: a base colour with its table in the last lane. */
let fitted: v128 = i32x4(0, 0, 0, 0);
let fittedError: f32 = 0;

function smallStep(table: i32): i32 {
  return holes ? 0 : i32(load<u8>(STEPS + table * 2));
}

function largeStep(table: i32): i32 {
  return i32(load<u8>(STEPS + table * 2, 1));
}

function useBase(choice: v128, bits: i32): void {
  const table = i32x4.extract_lane(choice, 3);
  const base = v128.or(i32x4.shl(choice, 8 - bits), i32x4.shr_u(choice, 2 * bits - 8));
  const small = i32x4.splat(smallStep(table));
  const large = i32x4.splat(largeStep(table));
  setPalette(0, i32x4.add(base, small));
  setPalette(1, i32x4.add(base, large));
  setPalette(2, i32x4.sub(base, small));
  setPalette(3, i32x4.sub(base, large));
}

function brightness(square: i32, mean: v128): v128 {
  const total = f32x4.add(f32x4.add(planeOf(square, 0), planeOf(square, 1)), planeOf(square, 2));
  return times(f32x4.sub(total, f32x4.splat(sum(mean))), 1.0 / 3);
}

function nearestSteps(offsets: v128, small: f32, large: f32): v128 {
  const isLarge = f32x4.gt(f32x4.abs(offsets), f32x4.splat((small + large) / 2));
  const sizes = v128.bitselect(f32x4.splat(large), f32x4.splat(small), isLarge);
  return v128.bitselect(offsets, sizes, i32x4.splat(i32.MIN_VALUE));
}

/** The mean colour, less the mean of the steps that the pixels will take. */
function findIdeals(half: i32): void {
  const mean = meanOf(load<u16>(PIXELS + half * 2));
  const first = i32(load<u8>(SQUARES + half * 2));
  const second = i32(load<u8>(SQUARES + half * 2, 1));
  const a = brightness(first, mean);
  const b = brightness(second, mean);
  const weight = sum(f32x4.add(planeOf(first, 3), planeOf(second, 3))) + 1e-6;
  for (let table = 0; table < 8; table++) {
    const small = f32(smallStep(table));
    const large = f32(largeStep(table));
    let shift = f32x4.splat(0);
    for (let round = 0; round < 2; round++) {
      const ofFirst = dot(nearestSteps(f32x4.add(a, shift), small, large), planeOf(first, 3));
      const ofSecond = dot(nearestSteps(f32x4.add(b, shift), small, large), planeOf(second, 3));
      shift = f32x4.splat((ofFirst + ofSecond) / weight);
    }
    v128.store(IDEALS + (half * 8 + table) * 16, f32x4.sub(mean, shift));
  }
}

function tryBase(half: i32, choice: v128, bits: i32): void {
  inline.always(useBase(choice, bits));
  const error = halfError(load<u8>(SQUARES + half * 2), load<u8>(SQUARES + half * 2, 1));
  if (error >= fittedError) return;
  fittedError = error;
  fitted = choice;
}

/** Finds a base of `bits` bits a channel between the two bounds. */
function fit(half: i32, bits: i32, lowest: v128, highest: v128): void {
  const most = i32x4.splat((1 << bits) - 1);
  lowest = i32x4.replace_lane(i32x4.max_s(lowest, i32x4.splat(0)), 3, 0);
  highest = i32x4.replace_lane(i32x4.min_s(highest, most), 3, 7);
  fittedError = f32.MAX_VALUE;
  for (let table = 0; table < 8; table++) {
    const base = clamp(quantize(v128.load(IDEALS + (half * 8 + table) * 16), most), lowest, highest);
    tryBase(half, i32x4.replace_lane(base, 3, table), bits);
  }
  for (let round = 0; round < 3 && fittedError > 0; round++) {
    const before = fittedError;
    for (let move = 0; move < MOVE_COUNT; move++) tryBase(half, clamp(moved(fitted, move), lowest, highest), bits);
    if (fittedError === before) break;
  }
}

function offer(half: i32, a: v128, b: v128, bits: i32, error: f32): void {
  if (error >= bestError) return;
  // With holes, the bit that marks a differential block marks an opaque one.
  const flags =
    (i32x4.extract_lane(a, 3) << 5) | (i32x4.extract_lane(b, 3) << 2) | (bits === 5 && !holes ? 2 : 0) | (half >> 1);
  const second = bits === 5 ? v128.and(i32x4.sub(b, a), i32x4.splat(7)) : b;
  let block = u64((join(v128.or(i32x4.shl(a, 8 - bits), second), 8) << 8) | flags) << 32;
  useBase(a, bits);
  block |= indexBits(load<u16>(PIXELS + half * 2), holes);
  useBase(b, bits);
  keep(block | indexBits(load<u16>(PIXELS + half * 2, 2), holes), error);
}

function tryPair(half: i32, bits: i32): void {
  fit(half, bits, i32x4.splat(0), i32x4.splat(31));
  const a = fitted;
  const errorA = fittedError;
  if (errorA >= bestError) return;
  fit(half + 1, bits, i32x4.splat(0), i32x4.splat(31));
  const b = fitted;
  const errorB = fittedError;
  // A second base of 5 bits is stored as its difference from the first, from -4 to 3.
  const difference = i32x4.replace_lane(i32x4.sub(b, a), 3, 0);
  if (bits === 4 || !v128.any_true(i32x4.gt_u(i32x4.add(difference, i32x4.splat(4)), i32x4.splat(7)))) {
    offer(half, a, b, bits, errorA + errorB);
  } else if (errorA + errorB < bestError) {
    fit(half + 1, bits, i32x4.sub(a, i32x4.splat(4)), i32x4.add(a, i32x4.splat(3)));
    offer(half, a, fitted, bits, errorA + fittedError);
    fit(half, bits, i32x4.sub(b, i32x4.splat(3)), i32x4.add(b, i32x4.splat(4)));
    offer(half, fitted, b, bits, fittedError + errorB);
  }
}

/** ETC2_RGBA1 lacks the mode with two bases of 4 bits. */
export function tryHalves(blockHoles: u32, hasIndividualMode: bool): void {
  holes = blockHoles;
  for (let half = 0; half < 4 && bestError > 0; half += 2) {
    findIdeals(half);
    findIdeals(half + 1);
    tryPair(half, 5);
    if (hasIndividualMode) tryPair(half, 4);
  }
}
