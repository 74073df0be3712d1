// Encodes BC7 with the modes that have one or two lines. The export is an `EncodeStrip`: see src/texture/strips.ts.

import { TWO_SUBSETS } from "../../decode/kernels/bptc/partitions";
import { FIT_BYTES, fitLine, NO_LOW_BIT, OWN_LOW_BITS, SHARED_LOW_BIT } from "./bc7/fit";
import { FITS, packChannels, packColour, packSubsets } from "./bc7/pack";
import { cutBlock, isOneColour, SOURCE } from "./block/strip";
import { findEnds, squaredLength } from "./line/line";
import {
  bestPattern,
  FIRST,
  fitWhole,
  PATTERN_BYTES,
  rankPatterns,
  SECOND,
  splitChannels,
  splitTexels,
  WHOLE,
} from "./line/split";
import { isOpaque, loadTexels } from "./line/texels";

/** The squared error of a block at which the search ends: about 50 dB. */
const GOOD_ENOUGH: f32 = 40;

const PATTERNS: usize = memory.data(64 * 24, 8);
for (let index = 0; index < 64; index++) {
  store<u16>(PATTERNS + index * PATTERN_BYTES, load<u16>(TWO_SUBSETS + index * 2));
}

let leastError: f32 = 0;

/** Fits both lines, and tells whether they beat the best block so far. */
function improves(firstBits: i32, secondBits: i32, lowBits: i32, firstIndexBits: i32, secondIndexBits: i32): bool {
  let error = fitLine(FIRST, firstBits, lowBits, firstIndexBits, FITS);
  if (error + SECOND.residual >= leastError) return false;
  error += fitLine(SECOND, secondBits, lowBits, secondIndexBits, FITS + FIT_BYTES);
  if (error >= leastError) return false;
  leastError = error;
  return true;
}

function tryChannelApart(target: usize): void {
  const apart = splitChannels();
  if (FIRST.residual >= leastError * 0.8) return;
  findEnds(FIRST);
  findEnds(SECOND);
  if (improves(7, 8, NO_LOW_BIT, 2, 2)) v128.store(target, packChannels(5, apart, 2, 2));
  if (leastError <= GOOD_ENOUGH * 2) return;
  const firstBits = squaredLength(FIRST) > squaredLength(SECOND) ? 3 : 2;
  if (improves(5, 6, NO_LOW_BIT, firstBits, 5 - firstBits)) {
    v128.store(target, packChannels(4, apart, firstBits, 5 - firstBits));
  }
}

function trySubsets(target: usize): void {
  rankPatterns(PATTERNS, 64, 16, leastError > GOOD_ENOUGH * 8 ? 2 : 1);
  const partition = bestPattern;
  splitTexels(PATTERNS + partition * PATTERN_BYTES);
  if (FIRST.residual + SECOND.residual >= leastError * 0.9) return;
  findEnds(FIRST);
  findEnds(SECOND);
  if (!isOpaque) {
    if (improves(6, 6, OWN_LOW_BITS, 2, 2)) v128.store(target, packSubsets(7, partition, 6, OWN_LOW_BITS, 2));
    return;
  }
  FIRST.channels = i32x4(-1, -1, -1, 0);
  SECOND.channels = FIRST.channels;
  // Short lines gain more from exact ends, and long ones from finer steps.
  if (squaredLength(FIRST) + squaredLength(SECOND) < 400) {
    if (improves(8, 8, OWN_LOW_BITS, 2, 2)) v128.store(target, packSubsets(3, partition, 8, OWN_LOW_BITS, 2));
  } else if (improves(7, 7, SHARED_LOW_BIT, 3, 3)) v128.store(target, packSubsets(1, partition, 7, SHARED_LOW_BIT, 3));
}

function encodeBlock(target: usize): void {
  loadTexels(16);
  fitWhole();
  leastError = fitLine(WHOLE, 8, OWN_LOW_BITS, 4, FITS);
  v128.store(target, packSubsets(6, -1, 8, OWN_LOW_BITS, 4));
  if (leastError > GOOD_ENOUGH) tryChannelApart(target);
  if (leastError > GOOD_ENOUGH) trySubsets(target);
}

export function bc7(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  for (let left = 0; left < width; left += 4, target += 16) {
    cutBlock(pixels, weights, width, height, left, 4);
    if (isOneColour(16)) v128.store(target, packColour(load<u32>(SOURCE)));
    else encodeBlock(target);
  }
}
