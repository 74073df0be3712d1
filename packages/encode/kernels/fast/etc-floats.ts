// ETC's errors need more than 16 bits, so its fast encoder takes four blocks of a group at a time, as floats.

import { PIXELS } from "./group";

/** For each pixel: red, green, blue and their sum. */
export const FLOATS: usize = memory.data(16 * 64, 16);

function loadFour(at: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_u(at));
}

export function loadFloats(firstLane: i32): void {
  for (let at: usize = 0; at < 16 * 64; at += 64) {
    const from = PIXELS + at + firstLane * 2;
    const red = loadFour(from);
    const green = loadFour(from + 16);
    const blue = loadFour(from + 32);
    v128.store(at, red, FLOATS);
    v128.store(at, green, FLOATS + 16);
    v128.store(at, blue, FLOATS + 32);
    v128.store(at, f32x4.add(f32x4.add(red, green), blue), FLOATS + 48);
  }
}

export function square(lanes: v128): v128 {
  return f32x4.mul(lanes, lanes);
}

export function clampToByte(lanes: v128): v128 {
  return f32x4.pmin(f32x4.pmax(lanes, f32x4.splat(0)), f32x4.splat(255));
}

/** From floats of 0 to 255, to integers of `bits` bits. */
export function narrow(lanes: v128, bits: i32): v128 {
  const scaled = f32x4.mul(lanes, f32x4.splat(f32((1 << bits) - 1) / 255));
  // Adding 2^23 leaves the rounded integer in a float's low bits.
  return v128.and(f32x4.add(scaled, f32x4.splat(8388608)), i32x4.splat(255));
}

/** The floats that a decoder makes of integers of `bits` bits. */
export function widen(lanes: v128, bits: i32): v128 {
  return f32x4.convert_i32x4_s(v128.or(i32x4.shl(lanes, 8 - bits), i32x4.shr_u(lanes, 2 * bits - 8)));
}
