// Rounds weights and the ends of lines to the integers that a block stores.

import { RANGE_COUNT } from "../../../decode/kernels/astc/integer-sequence";
import { ldrEndpoints } from "../../../decode/kernels/astc/ldr-endpoints";
import {
  colourValues,
  SMALLEST_COLOUR_RANGE,
  WEIGHT_RANGE_COUNT,
  weightValues,
} from "../../../decode/kernels/astc/quantization";
import { Line } from "../line/line";
import { blue, clamp, dot, scale, toIntegers } from "../line/vectors";
import { levelsOf } from "./modes";

/** The endpoint modes in use. Adding `WITH_ALPHA` gives each one's form with alpha. */
export const GREY: i32 = 0;
export const SCALED: i32 = 6;
export const DIRECT: i32 = 8;
export const WITH_ALPHA: i32 = 4;

// For each range, the integer that is nearest to each value, in steps of a half.
const NEAREST_COLOURS: usize = memory.data(21 * 512);
const NEAREST_WEIGHTS: usize = memory.data(12 * 256);
const WANTED: usize = memory.data(32, 16);
const ROUNDED: usize = memory.data(16, 16);
const TRIAL: usize = memory.data(8, 8);

function buildNearest(values: usize, levels: i32, most: i32, table: usize): void {
  for (let half = 0; half <= most * 2; half++) {
    let least = i32.MAX_VALUE;
    for (let code = 0; code < levels; code++) {
      least = min(least, (abs(i32(load<u8>(values + code)) * 4 - half * 2 - 1) << 8) | code);
    }
    store<u8>(table + half, least);
  }
}

export function buildNearestTables(): void {
  for (let range = 0; range < RANGE_COUNT; range++) {
    const levels = levelsOf(range);
    if (range < WEIGHT_RANGE_COUNT) buildNearest(weightValues(range), levels, 64, NEAREST_WEIGHTS + range * 256);
    if (range >= SMALLEST_COLOUR_RANGE) buildNearest(colourValues(range), levels, 255, NEAREST_COLOURS + range * 512);
  }
}

export function valueCount(endpointMode: i32): i32 {
  return ((endpointMode >> 2) + 1) * 2;
}

/** The places in a table of halves of four values from 0 to `most`. */
function toHalves(values: v128, most: f32): v128 {
  return toIntegers(clamp(f32x4.sub(scale(values, 2), f32x4.splat(0.499)), most * 2));
}

/** Rounds `count` positions. Their integers go to every `step`th byte of `codes`, and their weights to `weights`. */
export function roundWeights(positions: usize, count: i32, range: i32, codes: usize, step: i32, weights: usize): void {
  const nearest = NEAREST_WEIGHTS + range * 256;
  const values = weightValues(range);
  for (let at = 0; at < count; at += 4) {
    v128.store(WANTED, toHalves(scale(v128.load(positions + at * 4), 64), 64));
    for (let lane = 0; lane < 4; lane++, codes += step) {
      const code = load<u8>(nearest + load<u32>(WANTED + lane * 4));
      store<u8>(codes, code);
      store<u8>(weights + at + lane, load<u8>(values + code));
    }
  }
}

/** Rounds eight values into `codes`, and gives the pair of ends that a decoder makes of them. */
function roundValues(first: v128, second: v128, endpointMode: i32, range: i32, codes: usize): v128 {
  v128.store(WANTED, toHalves(first, 255));
  v128.store(WANTED, toHalves(second, 255), 16);
  let values: u64 = 0;
  for (let index = 0; index < 8; index++) {
    const code = load<u8>(NEAREST_COLOURS + range * 512 + load<u32>(WANTED + index * 4));
    store<u8>(codes + index, code);
    values |= u64(load<u8>(colourValues(range) + code)) << u64(index * 8);
  }
  store<u64>(ROUNDED, values);
  return ldrEndpoints(endpointMode, ROUNDED);
}

function roundPair(a: v128, b: v128, endpointMode: i32, range: i32, codes: usize): v128 {
  return roundValues(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7), endpointMode, range, codes);
}

function lowOf(pair: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(pair));
}

function highOf(pair: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(pair));
}

function missOf(pair: v128, low: v128, high: v128): f32 {
  const first = f32x4.sub(lowOf(pair), low);
  const second = f32x4.sub(highOf(pair), high);
  return dot(first, f32x4.add(first, second)) + dot(second, second);
}

/** What must be stored for the decoder's blue contraction to give `colour`. */
function expand(colour: v128): v128 {
  return f32x4.add(colour, v128.and(f32x4.sub(colour, blue(colour)), i32x4(-1, -1, 0, 0)));
}

/** Ends that are stored brighter one first are contracted towards blue, which makes greyish colours more exact. */
function roundDirect(low: v128, high: v128, endpointMode: i32, range: i32, codes: usize): v128 {
  let pair = roundPair(low, high, endpointMode, range, codes);
  let least = missOf(pair, low, high);
  for (let trial = 0; trial < 4 && least > 2; trial++) {
    // Rounding can make ends of like brightness change places, so later trials push them apart.
    if (trial > 0 && least < f32(200000) / f32(levelsOf(range) * levelsOf(range))) break;
    const push = scale(f32x4(1, 1, 1, 0), f32(trial * trial * 48) / f32(levelsOf(range)));
    const other =
      trial === 0
        ? roundPair(expand(high), expand(low), endpointMode, range, TRIAL)
        : roundPair(f32x4.sub(low, push), f32x4.add(high, push), endpointMode, range, TRIAL);
    const miss = missOf(other, low, high);
    if (miss >= least) continue;
    least = miss;
    pair = other;
    store<u64>(codes, load<u64>(TRIAL));
  }
  return pair;
}

/** The direction from black that suits both ends, of length 1 and without alpha. */
function hueOf(low: v128, high: v128): v128 {
  const both = v128.and(f32x4.add(f32x4.add(low, high), f32x4.splat(0.01)), i32x4(-1, -1, -1, 0));
  return scale(both, 1 / sqrt(dot(both, both)));
}

/** The squared error that the line's texels gain if its low end must be a darker shade of its high one. */
export function scalingError(line: Line): f32 {
  const hue = hueOf(line.low, line.high);
  const off = v128.and(f32x4.sub(line.low, scale(hue, dot(line.low, hue))), i32x4(-1, -1, -1, 0));
  return dot(off, off) * line.total * 0.4;
}

/** Writes the integers of two ends to `codes`, which has room for eight, and gives the line the ends that they mean. */
export function roundEnds(line: Line, low: v128, high: v128, endpointMode: i32, range: i32, codes: usize): void {
  const alphas = f32x4.shuffle(low, high, 3, 7, 3, 7);
  let pair: v128;
  if (endpointMode === GREY || endpointMode === GREY + WITH_ALPHA) {
    pair = roundValues(f32x4.shuffle(low, high, 0, 4, 3, 7), alphas, endpointMode, range, codes);
  } else if (endpointMode === SCALED || endpointMode === SCALED + WITH_ALPHA) {
    const hue = hueOf(low, high);
    const brightness = max<f32>(dot(high, hue), 0.01);
    const first = f32x4.replace_lane(scale(hue, brightness), 3, (256 * dot(low, hue)) / brightness);
    pair = roundValues(first, alphas, endpointMode, range, codes);
  } else pair = roundDirect(low, high, endpointMode, range, codes);
  line.low = lowOf(pair);
  line.high = highOf(pair);
}
