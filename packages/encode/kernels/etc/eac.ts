// ETC2's block of alpha: a base, and a table of steps with a multiplier.

import {
  ALPHA_PALETTE,
  alphaError,
  leastAlpha,
  loadAlphas,
  mostAlpha,
  nearestAlphas,
  packIndices,
} from "../block/alphas";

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

let best: i32 = 0;
let least: i32 = 0;

/** Tries the base that centres the steps on the block's range, and `reach` more on each side of it. */
function tryBases(table: i32, multiplier: i32, reach: i32): void {
  const centre = (mostAlpha + leastAlpha + multiplier) >> 1;
  for (let shift = -reach; shift <= reach; shift++) {
    const base = min(max(centre + shift * ((multiplier + 1) >> 1), 0), 255);
    const header = (base << 8) | (multiplier << 4) | table;
    inline.always(useHeader(header));
    const error = inline.always(alphaError());
    if (error >= least) continue;
    least = error;
    best = header;
  }
}

function spanOf(table: i32): i32 {
  return -2 * i32(load<i16>(STEPS + table * 8, 6)) - 1;
}

function searchTable(table: i32, reach: i32): void {
  const fitting = (mostAlpha - leastAlpha) / spanOf(table);
  for (let multiplier = max(min(fitting, 14), 1); multiplier <= min(fitting + 2, 15); multiplier++) {
    tryBases(table, multiplier, reach);
  }
}

/** With `isFast`, each table is tried once, and only the best one is searched. */
export function storeAlphas(source: usize, target: usize, isFast: bool): void {
  loadAlphas(source);
  best = (mostAlpha << 8) | FLAT;
  useHeader(best);
  least = alphaError();
  for (let table = 0; table < 16 && least > 0; table++) {
    const span = spanOf(table);
    if (isFast) tryBases(table, min(max((mostAlpha - leastAlpha + (span >> 1)) / span, 1), 15), 0);
    else searchTable(table, 2);
  }
  if (isFast && least > 0) searchTable(best & 15, 1);
  useHeader(best);
  // The indices are stored by columns, with the first one highest.
  const indices = i8x16.swizzle(nearestAlphas(), i8x16(15, 11, 7, 3, 14, 10, 6, 2, 13, 9, 5, 1, 12, 8, 4, 0));
  store<u64>(target, bswap((u64(best) << 48) | packIndices(indices)));
}
