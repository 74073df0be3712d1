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

function usePattern(pattern: usize): f32 {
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
  return FIRST.residual + SECOND.residual;
}

/** The pattern that comes closest to cutting the texels at `origin`, across `direction`. */
function closestPattern(origin: v128, direction: v128, patterns: usize, count: i32, texels: i32): i32 {
  v128.store(WANTED, i32x4.splat(0));
  store<u64>(WANTED, 0, 16);
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const isTexel = f32x4.gt(v128.load(IMPORTANCE + at), f32x4.splat(0));
    const bits = i32x4.bitmask(v128.and(inline.always(along(origin, direction, at)), isTexel));
    const word = WANTED + (at >> 8) * 8;
    store<u64>(word, load<u64>(word) | (u64(bits) << u64(at >> 2)));
  }
  const first = load<u64>(WANTED);
  // The most lopsided count of differing texels wins, since the two lines can change places.
  let best = 0;
  for (let index = 0; index < count; index++, patterns += PATTERN_BYTES) {
    let differing = popcnt(load<u64>(patterns) ^ first);
    if (texels > 64) {
      differing += popcnt(load<u64>(patterns, 8) ^ load<u64>(WANTED, 8));
      differing += popcnt(load<u64>(patterns, 16) ^ load<u64>(WANTED, 16));
    }
    best = max(best, (abs(2 * i32(differing) - texels) << 10) | index);
  }
  return best & 1023;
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
  const residual = usePattern(pattern);
  return residual + 0.015 * sum(f32x4.add(variances(FIRST), variances(SECOND)));
}

/**
 * Divides the texels between `FIRST` and `SECOND`, and returns the pattern's index. The ends are not yet found. Cuts
 * near each end of the whole line, through its middle and along it are tried.
 */
export function splitTexels(patterns: usize, count: i32, texels: i32): i32 {
  let best = -1;
  let last = -1;
  let least = f32.MAX_VALUE;
  for (let cut = 0; cut < 4; cut++) {
    const end = cut === 1 ? WHOLE.low : WHOLE.high;
    const origin = cut === 1 || cut === 2 ? f32x4.add(scale(end, 0.7), scale(WHOLE.mean, 0.3)) : WHOLE.mean;
    const index = closestPattern(origin, cut === 3 ? crossAxis() : WHOLE.axis, patterns, count, texels);
    if (index === best || index === last) continue;
    last = index;
    const cost = splitCost(patterns + index * PATTERN_BYTES);
    if (cost >= least) continue;
    least = cost;
    best = index;
  }
  if (best !== last) usePattern(patterns + best * PATTERN_BYTES);
  return best;
}
