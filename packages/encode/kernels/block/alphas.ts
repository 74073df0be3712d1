// The alpha of the block that is being encoded, and a palette of eight values to try on it.

export const ALPHAS: usize = memory.data(16, 16);
export const ALPHA_PALETTE: usize = memory.data(16, 16);

export let leastAlpha: i32 = 0;
export let mostAlpha: i32 = 0;

export function loadAlphas(source: usize): void {
  leastAlpha = 255;
  mostAlpha = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const alpha = i32(load<u8>(source + pixel * 4, 3));
    store<u8>(ALPHAS + pixel, alpha);
    leastAlpha = min(leastAlpha, alpha);
    mostAlpha = max(mostAlpha, alpha);
  }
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

export function nearestAlpha(pixel: i32): u64 {
  const alpha = i32(load<u8>(ALPHAS + pixel));
  let best = i32.MAX_VALUE;
  for (let index = 0; index < 8; index++) {
    best = min(best, (abs(alpha - i32(load<u8>(ALPHA_PALETTE + index))) << 3) | index);
  }
  return u64(best & 7);
}
