// The best colour block found so far, as the big-endian number that the Khronos Data Format Specification describes.

import { findIndices, indexOf } from "../block/colours";

export let bestBits: u64 = 0;
export let bestError: f32 = 0;

export function keep(bits: u64, error: f32): void {
  bestBits = bits;
  bestError = error;
}

/** The indices, from the present palette, of the pixels whose bits are set. They are stored column by column. */
export function indexBits(pixels: u32, holes: u32): u64 {
  findIndices();
  let bits: u32 = 0;
  for (; pixels; pixels &= pixels - 1) {
    const pixel = i32(ctz(pixels));
    const index: u32 = (holes >> pixel) & 1 ? 2 : indexOf(pixel);
    bits |= ((index & 1) | ((index & 2) << 15)) << ((pixel & 3) * 4 + (pixel >> 2));
  }
  return u64(bits);
}

/** Red, green and blue, each `step` bits above the next. */
export function join(colour: v128, step: i32): u32 {
  return (
    (((i32x4.extract_lane(colour, 0) << step) | i32x4.extract_lane(colour, 1)) << step) | i32x4.extract_lane(colour, 2)
  );
}
