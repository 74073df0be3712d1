// Chooses how a block's bits are divided between the size of its grid, the steps of its weights and its colours.

import { blockMode } from "../../../decode/kernels/astc/block-mode";
import { bitsOf, radixOf } from "../../../decode/kernels/astc/integer-sequence";
import { colourRange, SMALLEST_COLOUR_RANGE } from "../../../decode/kernels/astc/quantization";
import { Line, squaredLength } from "../line/line";
import { planeEnd } from "../line/texels";
import { addProduct, scale, sums } from "../line/vectors";
import { addLosses, size } from "./grid";

/** How a block uses lines: one, two for different channels, or two for different texels. */
export const ONE_LINE: i32 = 0;
export const TWO_PLANES: i32 = 1;
export const TWO_PARTITIONS: i32 = 2;

@unmanaged
export class Choice {
  /** The block's first 11 bits. */
  mode: u16;
  width: u8;
  height: u8;
  weightRange: u8;
  colourRange: u8;
  /** The mean squared error that rounding gives a channel. */
  colourNoise: f32;
}

/** Rounding counts this much against the loss of a coarse grid, since fitting mends some of it. Found by trial. */
const ROUNDING_SHARE: f32 = 0.3;

const CHOICE_BYTES: i32 = 16;
const MOST_CHOICES: i32 = 512;
/** A list for each use of lines and each count of values that a line's ends take, made when it is first needed. */
const LISTS: usize = memory.data(12 * 512 * 16, 16);
const LENGTHS: usize = memory.data(12 * 4, 4);
const CANDIDATES: usize = memory.data(2048 * 16, 16);
/** The squared error that each grid width gives, and from byte 64 each height. */
const LOSSES: usize = memory.data(128, 16);

/** The squared error that each weight range gives. */
const NOISES: usize = memory.data(48, 16);
/** The steps from 0 to 1 in each weight range. */
const STEPS: usize = memory.data<f32>([1, 2, 3, 4, 5, 7, 9, 11, 15, 19, 23, 31], 16);

/** The two choices that promise the least error, and the errors that they promise. */
export let best: Choice = changetype<Choice>(0);
export let runnerUp: Choice = changetype<Choice>(0);
export let bestEstimate: f32 = 0;
export let runnerUpEstimate: f32 = 0;

export function levelsOf(range: i32): i32 {
  return radixOf(range) << bitsOf(range);
}

export function forgetChoices(): void {
  memory.fill(LENGTHS, 0, 48);
}

function roundingNoise(range: i32): f32 {
  const step = f32(255) / f32(levelsOf(range) - 1);
  return (step * step) / 12;
}

function isNoWorse(a: Choice, b: Choice): bool {
  return a.width >= b.width && a.height >= b.height && a.weightRange >= b.weightRange && a.colourRange >= b.colourRange;
}

/** Lists the legal modes, without those for which another is at least as good in every respect. */
function buildList(lines: i32, values: i32, list: usize): i32 {
  let end = CANDIDATES;
  for (let bits = 0; bits < 2048; bits++) {
    const mode = blockMode(bits);
    if (i32(mode.planes) !== (lines === TWO_PLANES ? 2 : 1) || i32(max(mode.gridWidth, mode.gridHeight)) > size)
      continue;
    const room = 128 - i32(mode.weightBits) - (lines === ONE_LINE ? 17 : lines === TWO_PLANES ? 19 : 29);
    const range = colourRange(lines === TWO_PARTITIONS ? values * 2 : values, room);
    if (range < SMALLEST_COLOUR_RANGE) continue;
    const choice = changetype<Choice>(end);
    end += CHOICE_BYTES;
    choice.mode = u16(bits);
    choice.width = mode.gridWidth;
    choice.height = mode.gridHeight;
    choice.weightRange = mode.range;
    choice.colourRange = u8(range);
    choice.colourNoise = roundingNoise(range) * ROUNDING_SHARE;
  }
  let length = 0;
  for (let at = CANDIDATES; at < end && length < MOST_CHOICES; at += CHOICE_BYTES) {
    const choice = changetype<Choice>(at);
    let isBeaten = false;
    for (let other = CANDIDATES; other < end && !isBeaten; other += CHOICE_BYTES) {
      const rival = changetype<Choice>(other);
      isBeaten = isNoWorse(rival, choice) && (other < at || !isNoWorse(choice, rival));
    }
    if (!isBeaten) v128.store(list + length++ * CHOICE_BYTES, v128.load(at));
  }
  return length;
}

export function startEstimates(): void {
  for (let at: usize = 0; at < 128; at += 16) v128.store(LOSSES + at, f32x4.splat(0));
  for (let at: usize = 0; at < 48; at += 16) v128.store(NOISES + at, f32x4.splat(0));
}

/** Counts the error of a plane of positions on each grid. `factor` is the squared error of a position that is 1 off. */
export function addPlane(positions: usize, factor: f32): void {
  addLosses(positions, factor, LOSSES, LOSSES + 64);
}

function addMiss(total: v128, position: v128, importance: v128, steps: f32): v128 {
  const exact = scale(position, steps);
  const miss = f32x4.sub(exact, f32x4.nearest(exact));
  return addProduct(total, f32x4.mul(miss, miss), importance);
}

/**
 * Counts the error of rounding a line's positions to each weight range. It is measured for the four coarsest ranges,
 * since the texels of drawn art gather at a line's ends and lose little by them.
 */
export function addRounding(line: Line, positions: usize): void {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const position = v128.load(positions + at);
    const importance = v128.load(line.importance + at);
    a = addMiss(a, position, importance, 1);
    b = addMiss(b, position, importance, 2);
    c = addMiss(c, position, importance, 3);
    d = addMiss(d, position, importance, 4);
  }
  // Misses in steps, for which an even spread of positions gives a twelfth a texel.
  let misses = sums(a, b, c, d);
  const even = f32x4.splat(line.total / 12);
  const length = f32x4.splat(squaredLength(line) * ROUNDING_SHARE);
  for (let at: usize = 0; at < 48; at += 16) {
    const steps = v128.load(STEPS + at);
    const perStep = f32x4.div(length, f32x4.mul(steps, steps));
    v128.store(NOISES + at, addProduct(v128.load(NOISES + at), misses, perStep));
    // The finer a range, the closer its misses come to those of an even spread.
    misses = addProduct(scale(even, 0.2), f32x4.shuffle(misses, misses, 3, 3, 3, 3), f32x4.splat(0.8));
  }
}

/** Ranks the modes for ends of `values` values. `samples` counts the channels of all texels that the ends decide. */
export function rankChoices(lines: i32, values: i32, samples: f32): void {
  const index = lines * 4 + (values >> 1) - 1;
  const list = LISTS + index * MOST_CHOICES * CHOICE_BYTES;
  if (!load<i32>(LENGTHS + index * 4)) store<i32>(LENGTHS + index * 4, buildList(lines, values, list));
  const end = list + load<i32>(LENGTHS + index * 4) * CHOICE_BYTES;
  bestEstimate = f32.MAX_VALUE;
  runnerUpEstimate = f32.MAX_VALUE;
  for (let at = list; at < end; at += CHOICE_BYTES) {
    const choice = changetype<Choice>(at);
    const lost = load<f32>(LOSSES + usize(choice.width) * 4) + load<f32>(LOSSES + usize(choice.height) * 4, 64);
    const estimate = lost + load<f32>(NOISES + usize(choice.weightRange) * 4) + samples * choice.colourNoise;
    if (estimate >= runnerUpEstimate) continue;
    const isBest = estimate < bestEstimate;
    runnerUp = isBest ? best : choice;
    runnerUpEstimate = isBest ? bestEstimate : estimate;
    if (!isBest) continue;
    best = choice;
    bestEstimate = estimate;
  }
}
