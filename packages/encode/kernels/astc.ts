// Encodes LDR ASTC with square blocks, after the Khronos Data Format Specification. A block gets one line, two planes
// or two partitions. The export is an `EncodeStrip`: see src/texture/strips.ts.

import { buildBlockModes } from "../../decode/kernels/astc/block-mode";
import { fillPattern, PATTERN, PATTERN_PITCH } from "../../decode/kernels/astc/partitions";
import { buildQuantizationTables } from "../../decode/kernels/astc/quantization";
import { buildGridPositions } from "../../decode/kernels/astc/weights";
import { attempt, bestBlock, leastError, startBlock } from "./astc/attempt";
import { buildGrids, size } from "./astc/grid";
import { forgetChoices, ONE_LINE, TWO_PARTITIONS, TWO_PLANES } from "./astc/modes";
import { buildPackingTables, packColour } from "./astc/pack";
import { buildNearestTables } from "./astc/values";
import { cutBlock, isOneColour, SOURCE } from "./block/strip";
import { findEnds, variances } from "./line/line";
import {
  bestPattern,
  FIRST,
  fitWhole,
  nextPattern,
  PATTERN_BYTES,
  rankPatterns,
  SECOND,
  splitChannels,
  splitTexels,
  WHOLE,
} from "./line/split";
import { loadTexels } from "./line/texels";
import { dot, sum, toIntegers } from "./line/vectors";

/** The distinct patterns of two partitions, and the seed of each. */
const PATTERNS: usize = memory.data(1024 * 24, 8);
const SEEDS: usize = memory.data(1024 * 2, 2);
let patternCount: i32 = 0;

buildQuantizationTables();
buildBlockModes();
buildGridPositions();
buildNearestTables();
buildPackingTables();

function isKnown(pattern: usize): bool {
  for (let other = PATTERNS; other < pattern; other += PATTERN_BYTES) {
    if (load<u64>(other) === load<u64>(pattern) && memory.compare(other, pattern, PATTERN_BYTES) === 0) return true;
  }
  return false;
}

function buildPatterns(): void {
  patternCount = 0;
  for (let seed = 0; seed < 1024; seed++) {
    const pattern = PATTERNS + patternCount * PATTERN_BYTES;
    memory.fill(pattern, 0, PATTERN_BYTES);
    fillPattern(seed, 2, size, size);
    let seconds = 0;
    for (let texel = 0; texel < size * size; texel++) {
      const partition = i32(load<u8>(PATTERN + (texel / size) * PATTERN_PITCH + (texel % size)));
      store<u8>(pattern + (texel >> 3), i32(load<u8>(pattern + (texel >> 3))) | (partition << (texel & 7)));
      seconds += partition;
    }
    if (seconds > 0 && seconds < size * size && !isKnown(pattern)) store<u16>(SEEDS + patternCount++ * 2, seed);
  }
}

function startWithMean(): void {
  const rounded = f32x4.nearest(WHOLE.mean);
  const miss = f32x4.sub(rounded, WHOLE.mean);
  const words = i16x8.narrow_i32x4_u(toIntegers(rounded), rounded);
  const colour = i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0);
  startBlock(packColour(colour), sum(variances(WHOLE)) + dot(miss, miss) * WHOLE.total);
}

function attemptSplit(lines: i32, detail: i32, goodEnough: f32): void {
  if (FIRST.residual + SECOND.residual >= leastError * 0.8) return;
  findEnds(FIRST);
  findEnds(SECOND);
  attempt(lines, detail, FIRST, SECOND, goodEnough);
}

function attemptPattern(index: i32, goodEnough: f32): void {
  splitTexels(PATTERNS + index * PATTERN_BYTES);
  attemptSplit(TWO_PARTITIONS, load<u16>(SEEDS + index * 2), goodEnough);
}

function encodeBlock(): v128 {
  const texels = size * size;
  // The squared error at which the search ends: about 50 dB for the smallest blocks, and 45 dB for the largest.
  const goodEnough = f32(texels * size) * 0.625;
  loadTexels(texels);
  fitWhole();
  startWithMean();
  attempt(ONE_LINE, 0, WHOLE, WHOLE, goodEnough);
  // A second plane can only reduce the error that lies off the line.
  if (leastError > goodEnough && WHOLE.residual > leastError * 0.2) {
    attemptSplit(TWO_PLANES, splitChannels(), goodEnough);
  }
  if (leastError > goodEnough * 2) {
    rankPatterns(PATTERNS, patternCount, texels, leastError > goodEnough * 8 ? 8 : 1);
    attemptPattern(bestPattern, goodEnough);
    if (leastError > goodEnough * 8 && nextPattern >= 0) attemptPattern(nextPattern, goodEnough);
  }
  return bestBlock;
}

export function astc(pixels: usize, weights: usize, width: i32, height: i32, target: usize, blockSize: i32): void {
  if (blockSize !== size) {
    buildGrids(blockSize);
    buildPatterns();
    forgetChoices();
  }
  for (let left = 0; left < width; left += size, target += 16) {
    cutBlock(pixels, weights, width, height, left, size);
    v128.store(target, isOneColour(size * size) ? packColour(load<u32>(SOURCE)) : encodeBlock());
  }
}
