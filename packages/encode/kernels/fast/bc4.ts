// One channel of a group of blocks, as BC4 and the alpha of BC3 store it: eight steps from the most to the least.

import { divide, PIXELS, PIXELS_END, storeWords } from "./group";

/** The 12 bits of a row. `perUnit` and `rounding` are in 4096ths of a step. */
function rowIndices(row: usize, low: v128, perUnit: v128, rounding: v128): v128 {
  const seven = i16x8.splat(7);
  let indices = i16x8.splat(0);
  for (let at = row + 3 * 64; at >= row; at -= 64) {
    const step = i16x8.shr_u(i16x8.add_sat_s(i16x8.mul(i16x8.sub(v128.load(at), low), perUnit), rounding), 12);
    // From the least up, the steps have the indices 1, 7, 6, 5, 4, 3, 2 and 0.
    const index = v128.and(i16x8.neg(step), seven);
    const isEnd = i16x8.lt_s(index, i16x8.splat(2));
    indices = v128.or(i16x8.shl(indices, 3), v128.xor(index, i16x8.shr_u(isEnd, 15)));
  }
  return indices;
}

export function storeGroupChannel(to: usize, channel: i32): void {
  const first = PIXELS + channel * 16;
  let low = v128.load(first);
  let high = low;
  for (let at = first + 64; at < PIXELS_END; at += 64) {
    low = i16x8.min_s(low, v128.load(at));
    high = i16x8.max_s(high, v128.load(at));
  }
  const ends = v128.or(high, i16x8.shl(low, 8));
  const range = i16x8.sub(high, low);
  if (!v128.any_true(range)) {
    // All the indices are 1, as they would be below.
    storeWords(to, ends, i16x8.splat(i16(0x9249)), i16x8.splat(0x4924), i16x8.splat(0x2492));
    return;
  }
  const perUnit = divide(7 * 4096, range);
  // Decoders round the inner steps down, by 3/7 on average. The least value must still get the first step.
  const bias = i16x8.min_s(i16x8.q15mulr_sat_s(perUnit, i16x8.splat(14043)), i16x8.splat(2047));
  const rounding = i16x8.add(bias, i16x8.splat(2048));
  const a = inline.always(rowIndices(first, low, perUnit, rounding));
  const b = inline.always(rowIndices(first + 256, low, perUnit, rounding));
  const c = inline.always(rowIndices(first + 512, low, perUnit, rounding));
  const d = inline.always(rowIndices(first + 768, low, perUnit, rounding));
  storeWords(
    to,
    ends,
    v128.or(a, i16x8.shl(b, 12)),
    v128.or(i16x8.shr_u(b, 4), i16x8.shl(c, 8)),
    v128.or(i16x8.shr_u(c, 8), i16x8.shl(d, 4)),
  );
}
