// The block that BC7 or ASTC is encoding, as planes of floats, so that each vector holds four texels.

import { SOURCE, USUAL_WEIGHT } from "../block/strip";
import { alpha, blue, green, red, scale } from "./vectors";

/** The room for a float for each texel of the largest block, and for vectors that run past the last. */
export const PLANE: usize = 160 * 4;
/** Red, green, blue and alpha. */
export const TEXELS: usize = memory.data(4 * 640, 16);
/** How much each texel's error counts: 1 as a rule, and 0 in the lanes after the last texel. */
export const IMPORTANCE: usize = memory.data(640, 16);

/** The bytes of a plane that are in use. */
export let planeEnd: usize = 0;
export let isOpaque: bool = false;
export let isGrey: bool = false;

export function loadTexels(count: i32): void {
  planeEnd = (count * 4 + 15) & ~15;
  const byte = i32x4.splat(255);
  let common = i32x4.splat(-1);
  let tints = i32x4.splat(0);
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const isTexel = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - i32(at >> 2)));
    const pixels = v128.bitselect(v128.load(SOURCE + at), v128.load32_splat(SOURCE), isTexel);
    common = v128.and(common, pixels);
    tints = v128.or(tints, v128.xor(pixels, i32x4.shr_u(pixels, 8)));
    v128.store(TEXELS + at, f32x4.convert_i32x4_s(v128.and(pixels, byte)));
    v128.store(TEXELS + at, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), byte)), PLANE);
    v128.store(TEXELS + at, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 16), byte)), 2 * PLANE);
    v128.store(TEXELS + at, f32x4.convert_i32x4_s(i32x4.shr_u(pixels, 24)), 3 * PLANE);
    // Alpha is fitted together with colour, so even a texel whose colour is unseen keeps the usual weight.
    const given = i32x4.extend_low_i16x8_u(v128.load8x8_u(SOURCE + count * 4 + (at >> 2)));
    const weights = f32x4.convert_i32x4_s(v128.and(i32x4.max_s(given, i32x4.splat(USUAL_WEIGHT)), isTexel));
    v128.store(IMPORTANCE + at, scale(weights, 1 / f32(USUAL_WEIGHT)));
  }
  isOpaque = i32x4.all_true(i32x4.eq(i32x4.shr_u(common, 24), byte));
  isGrey = !v128.any_true(v128.and(tints, i32x4.splat(0xffff)));
}

/** One channel of the four texels at byte `at` of the planes, less that channel of `origin`. */
export function redFrom(origin: v128, at: usize): v128 {
  return f32x4.sub(v128.load(TEXELS + at), red(origin));
}

export function greenFrom(origin: v128, at: usize): v128 {
  return f32x4.sub(v128.load(TEXELS + at, PLANE), green(origin));
}

export function blueFrom(origin: v128, at: usize): v128 {
  return f32x4.sub(v128.load(TEXELS + at, 2 * PLANE), blue(origin));
}

export function alphaFrom(origin: v128, at: usize): v128 {
  return f32x4.sub(v128.load(TEXELS + at, 3 * PLANE), alpha(origin));
}
