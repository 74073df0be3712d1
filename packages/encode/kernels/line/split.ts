// A block that one line does not suit gets two: either one channel has its own, or the texels are divided by one of
// the format's patterns.

import {
  along,
  findAxis,
  findEnds,
  greatestLane,
  Line,
  measure,
  onlyChannel,
  timesCovariance,
  variances,
} from "./line";
import { IMPORTANCE, isGrey, PLANE, planeEnd } from "./texels";
import { dot, scale, sum } from "./vectors";

/** The line through all texels and channels, and the two of a split. */
export const WHOLE: Line = changetype<Line>(memory.data(offsetof<Line>(), 16));
export const FIRST: Line = changetype<Line>(memory.data(offsetof<Line>(), 16));
export const SECOND: Line = changetype<Line>(memory.data(offsetof<Line>(), 16));

/** A pattern is a bit for each texel, set for those of the second line, in three words. */
export const PATTERN_BYTES: i32 = 24;

const SHARES: usize = memory.data(2 * 640, 16);
const WANTED: usize = memory.data(24, 8);

/** Scores, best first, with the pattern's index in their lowest 10 bits. */
const CLOSEST: usize = memory.data(64, 4);

/** The indices of the two most promising patterns. `nextPattern` is -1 if only one was found. */
export let bestPattern: i32 = 0;
export let nextPattern: i32 = 0;

export function fitWhole(): void {
  measure(WHOLE, IMPORTANCE);
  findAxis(WHOLE, i32x4.splat(-1));
  findEnds(WHOLE);
}

/** Gives `SECOND` the channel that follows the others least, and returns it. The ends are not yet found. */
export function splitChannels(): i32 {
  memory.copy(changetype<usize>(FIRST), changetype<usize>(WHOLE), offsetof<Line>());
  memory.copy(changetype<usize>(SECOND), changetype<usize>(WHOLE), offsetof<Line>());
  const varying = i32x4.bitmask(f32x4.gt(variances(WHOLE), f32x4.splat(0.01)));
  let best = 3;
  let least = f32.MAX_VALUE;
  for (let channel = 3; channel >= 0 && !isGrey; channel--) {
    if (!((varying >> channel) & 1)) continue;
    findAxis(FIRST, v128.not(onlyChannel(channel)));
    if (FIRST.residual >= least) continue;
    least = FIRST.residual;
    best = channel;
  }
  findAxis(FIRST, v128.not(onlyChannel(best)));
  findAxis(SECOND, onlyChannel(best));
  return best;
}

/** Divides the texels between `FIRST` and `SECOND`. The ends are not yet found. */
export function splitTexels(pattern: usize): void {
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const bits = i32(load<u8>(pattern + (at >> 5))) >> i32((at >> 2) & 4);
    const isFirst = i32x4.eq(v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8)), i32x4.splat(0));
    v128.store(SHARES + at, v128.and(v128.load(IMPORTANCE + at), isFirst));
    v128.store(SHARES + at, v128.andnot(v128.load(IMPORTANCE + at), isFirst), PLANE);
  }
  measure(FIRST, SHARES);
  measure(SECOND, SHARES + PLANE);
  findAxis(FIRST, i32x4.splat(-1));
  findAxis(SECOND, i32x4.splat(-1));
}

/** Lists the `wanted` patterns that come closest to cutting the texels at `origin`, across `direction`. */
function findClosest(origin: v128, direction: v128, patterns: usize, count: i32, texels: i32, wanted: i32): void {
  v128.store(WANTED, i32x4.splat(0));
  store<u64>(WANTED, 0, 16);
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const isTexel = f32x4.gt(v128.load(IMPORTANCE + at), f32x4.splat(0));
    const bits = i32x4.bitmask(v128.and(inline.always(along(origin, direction, at)), isTexel));
    const word = WANTED + (at >> 8) * 8;
    store<u64>(word, load<u64>(word) | (u64(bits) << u64(at >> 2)));
  }
  const first = load<u64>(WANTED);
  // A pattern that differs in nearly every texel fits as well as one that matches, since the lines can be swapped.
  memory.fill(CLOSEST, 0, wanted * 4);
  let bar = 0;
  for (let index = 0; index < count; index++, patterns += PATTERN_BYTES) {
    let differing = popcnt(load<u64>(patterns) ^ first);
    if (texels > 64) {
      differing += popcnt(load<u64>(patterns, 8) ^ load<u64>(WANTED, 8));
      differing += popcnt(load<u64>(patterns, 16) ^ load<u64>(WANTED, 16));
    }
    const score = (abs(2 * i32(differing) - texels) << 10) | index;
    if (score <= bar) continue;
    let place = CLOSEST + (wanted - 1) * 4;
    for (; place > CLOSEST && load<i32>(place - 4) < score; place -= 4) store<i32>(place, load<i32>(place - 4));
    store<i32>(place, score);
    bar = load<i32>(CLOSEST + (wanted - 1) * 4);
  }
}

/** The direction in which the texels stray most from the whole line, roughly. */
function crossAxis(): v128 {
  const axis = WHOLE.axis;
  const spreads = variances(WHOLE);
  const onAxis = sum(spreads) - WHOLE.residual;
  const start = v128.and(f32x4.splat(1), greatestLane(f32x4.sub(spreads, scale(f32x4.mul(axis, axis), onAxis))));
  const row = timesCovariance(WHOLE, start);
  return f32x4.sub(row, scale(axis, dot(row, axis)));
}

/** How well the split is likely to do: what lies off the lines, and a share of what lies along them. */
function splitCost(pattern: usize): f32 {
  splitTexels(pattern);
  return FIRST.residual + SECOND.residual + 0.02 * sum(f32x4.add(variances(FIRST), variances(SECOND)));
}

/**
 * Sets `bestPattern` and `nextPattern`. The texels are cut near each end of the whole line, through its middle and
 * along it, and the `perCut` patterns that come closest to each cut are measured.
 */
export function rankPatterns(patterns: usize, count: i32, texels: i32, perCut: i32): void {
  let least = f32.MAX_VALUE;
  let nextLeast = f32.MAX_VALUE;
  bestPattern = -1;
  nextPattern = -1;
  for (let cut = 0; cut < 4; cut++) {
    const end = cut === 1 ? WHOLE.low : WHOLE.high;
    const origin = cut === 1 || cut === 2 ? f32x4.add(scale(end, 0.6), scale(WHOLE.mean, 0.4)) : WHOLE.mean;
    findClosest(origin, cut === 3 ? crossAxis() : WHOLE.axis, patterns, count, texels, perCut);
    for (let rank = 0; rank < perCut; rank++) {
      const index = load<i32>(CLOSEST + rank * 4) & 1023;
      if (index === bestPattern || index === nextPattern) continue;
      const cost = splitCost(patterns + index * PATTERN_BYTES);
      if (cost >= nextLeast) continue;
      const isBest = cost < least;
      nextPattern = isBest ? bestPattern : index;
      nextLeast = isBest ? least : cost;
      if (!isBest) continue;
      bestPattern = index;
      least = cost;
    }
  }
}
