// ETC2's block of alpha: a base, and a table of steps with a multiplier.

import { ALPHA_PALETTE, alphaError, leastAlpha, loadAlphas, mostAlpha, nearestAlpha } from "../block/alphas";

// The four negative steps of each table. The positive ones are their complements.
// biome-ignore format: four tables a line
const STEPS: usize = memory.data<i16>([
  -3, -6, -9, -15,   -3, -7, -10, -13,   -2, -5, -8, -13,   -2, -4, -6, -13,
  -3, -6, -8, -12,   -3, -7, -9, -11,    -4, -7, -8, -11,   -3, -5, -8, -11,
  -2, -6, -8, -10,   -2, -5, -8, -10,    -2, -4, -8, -10,   -2, -5, -7, -10,
  -3, -4, -7, -10,   -1, -2, -3, -10,    -4, -6, -8, -9,    -3, -5, -7, -9,
]);
/** A multiplier of 1 with the table that has a step of 0. */
const FLAT: i32 = 0x1d;

/** `header` is the block's first 16 bits: base, multiplier, table. */
function useHeader(header: i32): void {
  const steps = v128.xor(v128.load64_splat(STEPS + (header & 15) * 8), i64x2(0, -1));
  const values = i16x8.add(i16x8.splat(i16(header >> 8)), i16x8.mul(steps, i16x8.splat(i16((header >> 4) & 15))));
  v128.store(ALPHA_PALETTE, i8x16.narrow_i16x8_u(values, values));
}

export function storeAlphas(source: usize, target: usize): void {
  loadAlphas(source);
  let best = (mostAlpha << 8) | FLAT;
  useHeader(best);
  let least = alphaError();
  for (let table = 0; table < 16 && least > 0; table++) {
    const span = -2 * i32(load<i16>(STEPS + table * 8, 6)) - 1;
    const fitting = (mostAlpha - leastAlpha) / span;
    for (let multiplier = max(min(fitting, 14), 1); multiplier <= min(fitting + 2, 15); multiplier++) {
      const centre = (mostAlpha + leastAlpha + multiplier) >> 1;
      for (let shift = -2; shift <= 2; shift++) {
        const base = min(max(centre + shift * ((multiplier + 1) >> 1), 0), 255);
        const header = (base << 8) | (multiplier << 4) | table;
        useHeader(header);
        const error = alphaError();
        if (error >= least) continue;
        least = error;
        best = header;
      }
    }
  }
  useHeader(best);
  let bits = u64(best) << 48;
  for (let pixel = 0; pixel < 16; pixel++)
    bits |= nearestAlpha(pixel) << u64(45 - 3 * ((pixel & 3) * 4 + (pixel >> 2)));
  store<u64>(target, bswap(bits));
}
