// Fits a line to the precision that a BC7 mode gives its ends and positions.

import { errorOf, Line, project, solveEnds } from "../line/line";
import { clamp, dot, scale, toIntegers } from "../line/vectors";

/** Whether the ends have a lowest bit that all their channels share: none, one for both ends, or one for each. */
export const NO_LOW_BIT: i32 = 0;
export const SHARED_LOW_BIT: i32 = 1;
export const OWN_LOW_BITS: i32 = 2;

/** A fit is the two stored ends, with their low bits, as four integers each; then 16 indices, as integers. */
export const FIT_BYTES: i32 = 96;
export const INDICES_AT: usize = 32;

const POSITIONS: usize = memory.data(64, 16);
const INDICES: usize = memory.data(64, 16);

/** `lowBit` is -1 where the end has none. */
function quantize(colour: v128, bits: i32, lowBit: i32): v128 {
  const exact = scale(colour, f32((1 << bits) - 1) / 255);
  if (lowBit < 0) return toIntegers(exact);
  const upper = clamp(scale(f32x4.sub(exact, f32x4.splat(f32(lowBit))), 0.5), f32((1 << (bits - 1)) - 1));
  return v128.or(i32x4.shl(toIntegers(upper), 1), i32x4.splat(lowBit));
}

function widen(stored: v128, bits: i32): v128 {
  return f32x4.convert_i32x4_s(v128.or(i32x4.shl(stored, 8 - bits), i32x4.shr_u(stored, 2 * bits - 8)));
}

/** How much better an end does with a low bit of 1 than of 0. Clear and opaque must stay exact. */
function gainOfOne(colour: v128, channels: v128, bits: i32): f32 {
  if (i32x4.extract_lane(channels, 3)) {
    const alpha = f32x4.extract_lane(colour, 3);
    if (alpha > 254.5 || alpha < 0.5) return alpha - 128;
  }
  const even = v128.and(f32x4.sub(widen(quantize(colour, bits, 0), bits), colour), channels);
  const odd = v128.and(f32x4.sub(widen(quantize(colour, bits, 1), bits), colour), channels);
  return dot(even, even) - dot(odd, odd);
}

/** Gives each texel the nearest index, and that index's position. */
function snap(line: Line, indexBits: i32): void {
  project(line, POSITIONS);
  const steps = f32((1 << indexBits) - 1);
  for (let at: usize = 0; at < 64; at += 16) {
    const index = f32x4.nearest(scale(v128.load(POSITIONS + at), steps));
    v128.store(INDICES + at, toIntegers(index));
    v128.store(POSITIONS + at, scale(f32x4.nearest(scale(index, 64 / steps)), 1.0 / 64));
  }
}

/** Writes a fit to `out`, and gives its squared error. `bits` includes a low bit. The line keeps its ends. */
export function fitLine(line: Line, bits: i32, lowBits: i32, indexBits: i32, out: usize): f32 {
  const firstLow = line.low;
  const firstHigh = line.high;
  let least = f32.MAX_VALUE;
  snap(line, indexBits);
  for (let pass = 0; pass < 2 && least > line.residual * 1.1 + line.total; pass++) {
    solveEnds(line, POSITIONS);
    let lowBit = -1;
    let highBit = -1;
    if (lowBits !== NO_LOW_BIT) {
      const lowGain = gainOfOne(line.low, line.channels, bits);
      const highGain = gainOfOne(line.high, line.channels, bits);
      lowBit = i32((lowBits === SHARED_LOW_BIT ? lowGain + highGain : lowGain) > 0);
      highBit = lowBits === SHARED_LOW_BIT ? lowBit : i32(highGain > 0);
    }
    const low = quantize(line.low, bits, lowBit);
    const high = quantize(line.high, bits, highBit);
    line.low = widen(low, bits);
    line.high = widen(high, bits);
    snap(line, indexBits);
    const error = errorOf(line, POSITIONS);
    if (error >= least) break;
    least = error;
    v128.store(out, low);
    v128.store(out, high, 16);
    for (let at: usize = 0; at < 64; at += 16) v128.store(out + at, v128.load(INDICES + at), INDICES_AT);
  }
  line.low = firstLow;
  line.high = firstHigh;
  return least;
}
