// The alpha of the block that is being encoded, and a palette of eight values to try on it.

export const ALPHAS: usize = memory.data(16, 16);
export const ALPHA_PALETTE: usize = memory.data(16, 16);

export let leastAlpha: i32 = 0;
export let mostAlpha: i32 = 0;

function alphasOfRow(row: usize): v128 {
  return i32x4.shr_u(v128.load(row), 24);
}

function leastByte(bytes: v128): i32 {
  bytes = i8x16.min_u(bytes, v128.shuffle<u64>(bytes, bytes, 1, 0));
  bytes = i8x16.min_u(bytes, i64x2.shr_u(bytes, 32));
  bytes = i8x16.min_u(bytes, i64x2.shr_u(bytes, 16));
  return i8x16.extract_lane_u(i8x16.min_u(bytes, i64x2.shr_u(bytes, 8)), 0);
}

export function loadAlphas(source: usize): void {
  const lower = i16x8.narrow_i32x4_u(alphasOfRow(source), alphasOfRow(source + 16));
  const alphas = i8x16.narrow_i16x8_u(lower, i16x8.narrow_i32x4_u(alphasOfRow(source + 32), alphasOfRow(source + 48)));
  v128.store(ALPHAS, alphas);
  leastAlpha = inline.always(leastByte(alphas));
  mostAlpha = 255 - inline.always(leastByte(v128.not(alphas)));
}

/** The squared error. A miss of clear or opaque counts as twice its size, since it shows as a haze. */
export function alphaError(): i32 {
  const alphas = v128.load(ALPHAS);
  let misses = i8x16.splat(-1);
  for (let index = 0; index < 8; index++) {
    const value = v128.load8_splat(ALPHA_PALETTE + index);
    misses = i8x16.min_u(misses, v128.or(i8x16.sub_sat_u(alphas, value), i8x16.sub_sat_u(value, alphas)));
  }
  const isExtreme = v128.or(i8x16.eq(alphas, i8x16.splat(0)), i8x16.eq(alphas, i8x16.splat(-1)));
  misses = i8x16.add_sat_u(misses, v128.and(misses, isExtreme));
  const low = i16x8.extend_low_i8x16_u(misses);
  const high = i16x8.extend_high_i8x16_u(misses);
  const sums = i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high));
  const pairs = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** For each pixel, the index of its nearest value in the palette. Of equal ones, the first. */
export function nearestAlphas(): v128 {
  const alphas = v128.load(ALPHAS);
  let misses = i8x16.splat(-1);
  let nearest = i8x16.splat(0);
  for (let index = 7; index >= 0; index--) {
    const value = v128.load8_splat(ALPHA_PALETTE + index);
    const miss = v128.or(i8x16.sub_sat_u(alphas, value), i8x16.sub_sat_u(value, alphas));
    misses = i8x16.min_u(misses, miss);
    nearest = v128.bitselect(i8x16.splat(i8(index)), nearest, i8x16.eq(misses, miss));
  }
  return nearest;
}

/** Three bits of each byte, with those of the first byte lowest. */
export function packIndices(bytes: v128): u64 {
  const twos = v128.and(v128.or(bytes, i16x8.shr_u(bytes, 5)), i16x8.splat(0x3f));
  const fours = v128.and(v128.or(twos, i32x4.shr_u(twos, 10)), i32x4.splat(0xfff));
  const eights = v128.and(v128.or(fours, i64x2.shr_u(fours, 20)), i64x2.splat(0xffffff));
  return i64x2.extract_lane(eights, 0) | (i64x2.extract_lane(eights, 1) << 24);
}
