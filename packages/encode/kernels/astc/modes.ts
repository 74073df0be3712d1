// Chooses how a block's bits are divided between the size of its grid, the steps of its weights and its colours.

import { blockMode } from "../../../decode/kernels/astc/block-mode";
import { bitsOf, radixOf } from "../../../decode/kernels/astc/integer-sequence";
import { colourRange, SMALLEST_COLOUR_RANGE } from "../../../decode/kernels/astc/quantization";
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
  /** The mean squared error that rounding gives a position from 0 to 1, and a channel. */
  weightNoise: f32;
  colourNoise: f32;
}

const CHOICE_BYTES: i32 = 16;
const MOST_CHOICES: i32 = 512;
/** A list for each use of lines and each count of values that a line's ends take, made when it is first needed. */
const LISTS: usize = memory.data(12 * 512 * 16, 16);
const LENGTHS: usize = memory.data(12 * 4, 4);
const CANDIDATES: usize = memory.data(2048 * 16, 16);
/** The squared error that each grid width gives, and from byte 64 each height. */
const LOSSES: usize = memory.data(128, 16);

/** The squared error of positions that are all wrong by 1. */
let leverage: f32 = 0;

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

function roundingNoise(span: f32, range: i32): f32 {
  const step = span / f32(levelsOf(range) - 1);
  return (step * step) / 12;
}

function isNoWorse(a: Choice, b: Choice): bool {
  return a.width >= b.width && a.height >= b.height && a.weightRange >= b.weightRange && a.colourRange >= b.colourRange;
}

/** Lists the legal modes, but for those that another one matches in every respect. */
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
    // Stretching averages the errors of neighbouring weights, and so does blending those of the two ends.
    const smoothing = f32(i32(mode.gridWidth) < size ? 0.75 : 1) * f32(i32(mode.gridHeight) < size ? 0.75 : 1);
    choice.weightNoise = roundingNoise(1, mode.range) * smoothing * 0.7;
    choice.colourNoise = roundingNoise(255, range) * 0.6;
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
  leverage = 0;
}

/** Counts a plane of positions. `planeLeverage` is its share of `leverage`, and `factor` that of one texel. */
export function addPlane(positions: usize, factor: f32, planeLeverage: f32): void {
  addLosses(positions, factor, LOSSES, LOSSES + 64);
  leverage += planeLeverage;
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
    const estimate = lost + leverage * choice.weightNoise + samples * choice.colourNoise;
    if (estimate >= runnerUpEstimate) continue;
    const isBest = estimate < bestEstimate;
    runnerUp = isBest ? best : choice;
    runnerUpEstimate = isBest ? bestEstimate : estimate;
    if (!isBest) continue;
    best = choice;
    bestEstimate = estimate;
  }
}
