// Encodes the block with one line, two planes or two partitions, and keeps the result if it is the best so far.

import { BlockMode } from "../../../decode/kernels/astc/block-mode";
import { GRID, infill, WEIGHTS } from "../../../decode/kernels/astc/weights";
import { errorOf, Line, project, solveEnds, squaredLength } from "../line/line";
import { isGrey, isOpaque, PLANE, planeEnd } from "../line/texels";
import { addProduct, scale } from "../line/vectors";
import { shrink, size } from "./grid";
import {
  addPlane,
  addRounding,
  best,
  bestEstimate,
  Choice,
  ONE_LINE,
  rankChoices,
  runnerUp,
  runnerUpEstimate,
  startEstimates,
  TWO_PARTITIONS,
  TWO_PLANES,
} from "./modes";
import { COLOUR_CODES, packBlock, WEIGHT_CODES } from "./pack";
import { DIRECT, GREY, roundEnds, roundWeights, SCALED, scalingError, valueCount, WITH_ALPHA } from "./values";

/** For each of two planes, the positions that the texels want, and those that a decoder will give them. */
const WANTED: usize = memory.data(2 * 640, 16);
const DECODED: usize = memory.data(2 * 640, 16);
const SHRUNK: usize = memory.data(68 * 4, 16);
const ONE_PLANE: BlockMode = changetype<BlockMode>(memory.data(8, 8));

export let leastError: f32 = 0;
export let bestBlock: v128 = i32x4.splat(0);

// What is being tried. With one line, `first` and `second` are the same.
let lines: i32 = 0;
let detail: i32 = 0;
let first: Line = changetype<Line>(0);
let second: Line = changetype<Line>(0);

/** Starts a block with the one colour that suits it best, as something to beat. */
export function startBlock(block: v128, error: f32): void {
  bestBlock = block;
  leastError = error;
}

function projectLines(): void {
  project(first, WANTED);
  if (lines !== ONE_LINE) project(second, lines === TWO_PLANES ? WANTED + PLANE : WANTED);
}

/**
 * Partitions share a grid, and the positions on a short line matter less than those on a long one. So the shorter
 * line's positions give way to those in `DECODED`, or to the middle if there are none yet.
 */
function yieldShorterLine(hasDecoded: bool): void {
  const firstLength = squaredLength(first) + 0.01;
  const secondLength = squaredLength(second) + 0.01;
  const shorter = firstLength < secondLength ? first : second;
  const share = f32x4.splat(1 - min(firstLength, secondLength) / max(firstLength, secondLength));
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const wanted = v128.load(WANTED + at);
    const pull = f32x4.sub(hasDecoded ? v128.load(DECODED + at) : f32x4.splat(0.5), wanted);
    const isOwn = f32x4.gt(v128.load(shorter.importance + at), f32x4.splat(0));
    v128.store(WANTED + at, addProduct(wanted, pull, v128.and(share, isOwn)));
  }
}

function isFull(choice: Choice): bool {
  return i32(choice.width) === size && i32(choice.height) === size;
}

/** Turns a plane of `WANTED` into stored weights, and those into a plane of `DECODED`. */
function storePlane(choice: Choice, plane: i32): void {
  let positions = WANTED + plane * PLANE;
  if (!isFull(choice)) {
    shrink(positions, choice.width, choice.height, SHRUNK);
    positions = SHRUNK;
  }
  const count = i32(choice.width) * choice.height;
  roundWeights(positions, count, choice.weightRange, WEIGHT_CODES + plane, lines === TWO_PLANES ? 2 : 1, GRID);
  let weights = GRID;
  let pitch = size;
  if (!isFull(choice)) {
    ONE_PLANE.planes = 1;
    ONE_PLANE.gridWidth = choice.width;
    ONE_PLANE.gridHeight = choice.height;
    weights = WEIGHTS;
    pitch = (size + 7) & ~7;
    infill(ONE_PLANE, size, size, pitch);
  }
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x += 4) {
      const four = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(weights + y * pitch + x)));
      v128.store(DECODED + plane * PLANE + (y * size + x) * 4, scale(four, 1.0 / 64));
    }
  }
}

/** Fits the ends to `DECODED`, rounds them, and gives the squared error. */
function storeEnds(endpointMode: i32, range: i32): f32 {
  solveEnds(first, DECODED);
  if (lines === TWO_PLANES) {
    solveEnds(second, DECODED + PLANE);
    const low = v128.bitselect(first.low, second.low, first.channels);
    roundEnds(first, low, v128.bitselect(first.high, second.high, first.channels), endpointMode, range, COLOUR_CODES);
    second.low = first.low;
    second.high = first.high;
    return errorOf(first, DECODED) + errorOf(second, DECODED + PLANE);
  }
  roundEnds(first, first.low, first.high, endpointMode, range, COLOUR_CODES);
  if (lines === ONE_LINE) return errorOf(first, DECODED);
  solveEnds(second, DECODED);
  roundEnds(second, second.low, second.high, endpointMode, range, COLOUR_CODES + valueCount(endpointMode));
  return errorOf(first, DECODED) + errorOf(second, DECODED);
}

/** Fits weights and ends to each other in turn, for as long as that pays. The lines keep their ends. */
function tryChoice(choice: Choice, endpointMode: i32, goodEnough: f32): void {
  const firstLow = first.low;
  const firstHigh = first.high;
  const secondLow = second.low;
  const secondHigh = second.high;
  let previous = f32.MAX_VALUE;
  for (let pass = 0; pass < 3; pass++) {
    projectLines();
    if (lines === TWO_PARTITIONS && !isFull(choice)) {
      if (pass === 0) {
        yieldShorterLine(false);
        storePlane(choice, 0);
        projectLines();
      }
      yieldShorterLine(true);
    }
    storePlane(choice, 0);
    if (lines === TWO_PLANES) storePlane(choice, 1);
    const error = storeEnds(endpointMode, choice.colourRange);
    if (error < leastError) {
      leastError = error;
      bestBlock = packBlock(choice, lines, detail, endpointMode);
    }
    if (error <= goodEnough || error > leastError * 1.3 || error > previous * 0.93) break;
    previous = error;
  }
  first.low = firstLow;
  first.high = firstHigh;
  second.low = secondLow;
  second.high = secondHigh;
}

function estimatePlanes(): void {
  const texels = f32(size * size);
  startEstimates();
  projectLines();
  addRounding(first, WANTED);
  if (lines !== ONE_LINE) addRounding(second, lines === TWO_PLANES ? WANTED + PLANE : WANTED);
  if (lines === TWO_PARTITIONS) {
    yieldShorterLine(false);
    const longest = max(squaredLength(first), squaredLength(second));
    addPlane(WANTED, (longest * (first.total + second.total)) / texels);
    return;
  }
  addPlane(WANTED, (squaredLength(first) * first.total) / texels);
  if (lines === TWO_PLANES) addPlane(WANTED + PLANE, (squaredLength(second) * second.total) / texels);
}

/** The lines must have their ends. `linesDetail` is the seed of the partitions, or the channel of the second plane. */
export function attempt(use: i32, linesDetail: i32, firstLine: Line, secondLine: Line, goodEnough: f32): void {
  lines = use;
  detail = linesDetail;
  first = firstLine;
  second = secondLine;
  estimatePlanes();
  const isSplit = lines === TWO_PARTITIONS;
  const samples = (first.total + (isSplit ? second.total : 0)) * (isOpaque ? 3 : 3.5);
  let floor = first.residual + (lines === ONE_LINE ? 0 : second.residual);
  let endpointMode = (isGrey ? GREY : DIRECT) + (isOpaque ? 0 : WITH_ALPHA);
  rankChoices(lines, valueCount(endpointMode), samples);
  let choice = best;
  let estimate = bestEstimate;
  let other = runnerUp;
  let otherEstimate = runnerUpEstimate;
  if (!isGrey && (lines !== TWO_PLANES || detail === 3)) {
    // Ends of one hue take two values fewer, which leaves more bits for the rest.
    const penalty = scalingError(first) + (isSplit ? scalingError(second) : 0);
    if (penalty < estimate * 0.5) {
      rankChoices(lines, valueCount(endpointMode) - 2, samples);
      if (bestEstimate + penalty < estimate) {
        endpointMode += SCALED - DIRECT;
        floor += penalty;
        choice = best;
        estimate = bestEstimate;
        other = runnerUp;
        otherEstimate = runnerUpEstimate;
      }
    }
  }
  if (floor + estimate * 0.6 < leastError) tryChoice(choice, endpointMode, goodEnough);
  if (leastError > goodEnough && floor + otherEstimate * 0.8 < leastError) tryChoice(other, endpointMode, goodEnough);
}
