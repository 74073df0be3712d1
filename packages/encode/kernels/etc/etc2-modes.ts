// ETC2's modes. Each is marked by the first channel whose differential base would overflow: T red, H green, planar blue.

import {
  blockError,
  clamp,
  colourOf,
  dot,
  mainAxis,
  meanOf,
  quantize,
  setPalette,
  times,
  weightOf,
} from "../block/colours";
import { bestError, indexBits, join, keep } from "./best-block";

export const DISTANCES: usize = memory.data<u8>([3, 6, 11, 16, 23, 32, 41, 64]);
const DIFFERENTIAL: u32 = 2;

/** Sets the four spare bits of the byte at `shift` so that its base and difference overflow. */
function overflow(word: u32, shift: u32): u32 {
  const byte = word >> shift;
  return word | ((((byte >> 3) & 3) + (byte & 3) >= 4 ? 0xe0 : 0x04) << shift);
}

/** Sets the spare top bit of the byte at `shift` so that its base and difference do not overflow. */
function noOverflow(word: u32, shift: u32): u32 {
  return word | (((word >> shift) & 4) << (shift + 5));
}

function widenPlanar(colour: v128): v128 {
  return i32x4.shr_u(i32x4.mul(colour, i32x4(260, 129, 260, 0)), 6);
}

function packPlanar(colour: v128): u32 {
  return (i32x4.extract_lane(colour, 0) << 13) | (i32x4.extract_lane(colour, 1) << 6) | i32x4.extract_lane(colour, 2);
}

/** A gradient, fitted by least squares. */
export function tryPlanar(): void {
  let mean = f32x4.splat(0);
  let across = mean;
  let down = mean;
  for (let pixel = 0; pixel < 16; pixel++) {
    const colour = colourOf(pixel);
    mean = f32x4.add(mean, times(colour, 1.0 / 16));
    across = f32x4.add(across, times(colour, (f32(pixel & 3) - 1.5) / 20));
    down = f32x4.add(down, times(colour, (f32(pixel >> 2) - 1.5) / 20));
  }
  const corner = f32x4.sub(mean, times(f32x4.add(across, down), 1.5));
  const highest = i32x4(63, 127, 63, 0);
  const origin = quantize(corner, highest);
  const right = quantize(f32x4.add(corner, times(across, 4)), highest);
  const bottom = quantize(f32x4.add(corner, times(down, 4)), highest);

  const start = widenPlanar(origin);
  let error: f32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const x = i32x4.mul(i32x4.sub(widenPlanar(right), start), i32x4.splat(pixel & 3));
    const y = i32x4.mul(i32x4.sub(widenPlanar(bottom), start), i32x4.splat(pixel >> 2));
    const colour = i32x4.add(start, i32x4.shr_s(i32x4.add(i32x4.add(x, y), i32x4.splat(2)), 2));
    const miss = f32x4.sub(f32x4.convert_i32x4_s(clamp(colour, i32x4.splat(0), i32x4.splat(255))), colourOf(pixel));
    error += dot(miss, miss) * weightOf(pixel);
  }
  if (error < bestError) keep(planarBits(packPlanar(origin), packPlanar(right), packPlanar(bottom)), error);
}

/** The block of a gradient. Each colour has 6, 7 and 6 bits. */
export function planarBits(origin: u32, right: u32, bottom: u32): u64 {
  let word = ((origin >> 12) << 24) | (((origin >> 5) & 127) << 16) | ((origin & 24) << 8) | ((origin & 7) << 7);
  word |= ((right >> 14) << 2) | DIFFERENTIAL | ((right >> 13) & 1);
  word = overflow(noOverflow(noOverflow(word, 24), 16), 8);
  return (u64(word) << 32) | u64((right << 19) | bottom);
}

function widen4(colour: v128, distance: i32): v128 {
  return i32x4.add(i32x4.mul(colour, i32x4.splat(17)), i32x4.splat(distance));
}

/** One colour alone, and three around another. */
function tryT(alone: v128, centre: v128, index: u32): void {
  const distance = i32(load<u8>(DISTANCES + index));
  setPalette(0, widen4(alone, 0));
  setPalette(1, widen4(centre, distance));
  setPalette(2, widen4(centre, 0));
  setPalette(3, widen4(centre, -distance));
  const error = blockError();
  if (error < bestError) keep(headerOfT(join(alone, 4), join(centre, 4), index) | indexBits(0xffff, 0), error);
}

/** A block in the T mode, without its indices. Each colour has 4 bits a channel. */
export function headerOfT(alone: u32, centre: u32, index: u32): u64 {
  const word = ((alone >> 10) << 27) | ((alone & 0x3ff) << 16) | (centre << 4) | ((index & 6) << 1) | (index & 1);
  return u64(overflow(word | DIFFERENTIAL, 24)) << 32;
}

/** Two colours around each of two. Their order is the lowest bit of the distance's index. */
function tryH(first: v128, second: v128, index: u32): void {
  const a = join(first, 4);
  const b = join(second, 4);
  if (u32(a >= b) !== (index & 1)) return;
  const distance = i32(load<u8>(DISTANCES + index));
  setPalette(0, widen4(first, distance));
  setPalette(1, widen4(first, -distance));
  setPalette(2, widen4(second, distance));
  setPalette(3, widen4(second, -distance));
  const error = blockError();
  if (error < bestError) keep(headerOfH(a, b, index) | indexBits(0xffff, 0), error);
}

/** A block in the H mode, without its indices. */
export function headerOfH(a: u32, b: u32, index: u32): u64 {
  const word = ((a >> 5) << 24) | ((a & 24) << 16) | ((a & 7) << 15) | (b << 3) | (index & 4) | ((index >> 1) & 1);
  return u64(overflow(noOverflow(word | DIFFERENTIAL, 24), 16)) << 32;
}

/** A bit for each pixel on the far side of the plane through `point`. */
function beyond(point: v128, normal: v128): u32 {
  let pixels: u32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) pixels |= u32(dot(f32x4.sub(colourOf(pixel), point), normal) > 0) << pixel;
  return pixels;
}

/** For a sharp edge between two hues, which no split into halves follows. */
export function tryTwoColours(): void {
  const mean = meanOf(0xffff);
  let group = beyond(mean, mainAxis(mean));
  const near = meanOf(group ^ 0xffff);
  const far = meanOf(group);
  group = beyond(times(f32x4.add(near, far), 0.5), f32x4.sub(far, near));
  const a = quantize(meanOf(group), i32x4(15, 15, 15, 0));
  const b = quantize(meanOf(group ^ 0xffff), i32x4(15, 15, 15, 0));
  for (let index: u32 = 0; index < 8; index++) {
    tryT(a, b, index);
    tryT(b, a, index);
    tryH(a, b, index);
    tryH(b, a, index);
  }
}
