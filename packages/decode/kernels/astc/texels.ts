// Blends each texel's endpoints by its weights.

import { HDR_WITH_LDR_ALPHA, isHdrMode } from "./hdr-endpoints";
import { PATTERN, PATTERN_PITCH } from "./partitions";
import { WEIGHTS } from "./weights";

/** The decoded header of a block. The block's weights and partition pattern are in `WEIGHTS` and `PATTERN`. */
@unmanaged
export class Block {
  width: i32;
  height: i32;
  partitions: i32;
  planes: i32;
  weightPitch: i32;
  /** A byte for each of R, G, B and A: the plane that it takes its weight from. */
  channelPlanes: i32;
  /** Four bits for each partition. */
  endpointModes: i32;
}

/** A pair of endpoints for each partition. */
export const ENDPOINTS: usize = memory.data(4 * 16, 16);

/** Blends two texels in 16-bit lanes. The result equals the top bytes of blending the endpoints widened to 16 bits. */
function blend(first: v128, second: v128, weights: v128, half: v128): v128 {
  const sum = i16x8.add(i16x8.shl(first, 6), i16x8.mul(i16x8.sub(second, first), weights));
  return i16x8.shr_u(i16x8.add(sum, i16x8.shr_u(i16x8.add(sum, half), 8)), 6);
}

/** Writes bytes from LDR endpoints, four texels at a time. The last four of a row may overlap the previous four. */
export function writeLdrTexels(block: Block, target: usize, stride: isize): void {
  const width = block.width;
  const height = block.height;
  const planes = block.planes;
  const weightPitch = block.weightPitch;
  const isPartitioned = block.partitions > 1;
  const pairs01 = i8x16.narrow_i16x8_u(v128.load(ENDPOINTS), v128.load(ENDPOINTS, 16));
  const pairs23 = i8x16.narrow_i16x8_u(v128.load(ENDPOINTS, 32), v128.load(ENDPOINTS, 48));
  const firsts = i32x4.shuffle(pairs01, pairs23, 0, 2, 4, 6);
  const seconds = i32x4.shuffle(pairs01, pairs23, 1, 3, 5, 7);
  const onlyFirst = i16x8.extend_low_i8x16_u(i32x4.shuffle(firsts, firsts, 0, 0, 0, 0));
  const onlySecond = i16x8.extend_low_i8x16_u(i32x4.shuffle(seconds, seconds, 0, 0, 0, 0));
  const texelOfLane = i8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
  const channelOfLane = i32x4.splat(0x03020100);
  const weightOfLane = i8x16.add(i32x4.shl(texelOfLane, planes - 1), i32x4.splat(block.channelPlanes));
  const half = i16x8.splat(32);
  for (let column = 0; column < width; column += 4) {
    const x = min(column, width - 4);
    let weightRow = WEIGHTS + x * planes;
    let row = target + x * 4;
    for (let y = 0; y < height; y++) {
      const weights = i8x16.swizzle(v128.load64_zero(weightRow), weightOfLane);
      let left = i16x8.extend_low_i8x16_u(weights);
      let right = i16x8.extend_high_i8x16_u(weights);
      if (isPartitioned) {
        const partitions = i8x16.swizzle(v128.load32_zero(PATTERN + y * PATTERN_PITCH + x), texelOfLane);
        const pick = v128.or(i32x4.shl(partitions, 2), channelOfLane);
        const first = i8x16.swizzle(firsts, pick);
        const second = i8x16.swizzle(seconds, pick);
        left = inline.always(blend(i16x8.extend_low_i8x16_u(first), i16x8.extend_low_i8x16_u(second), left, half));
        right = inline.always(blend(i16x8.extend_high_i8x16_u(first), i16x8.extend_high_i8x16_u(second), right, half));
      } else {
        left = inline.always(blend(onlyFirst, onlySecond, left, half));
        right = inline.always(blend(onlyFirst, onlySecond, right, half));
      }
      v128.store(row, i8x16.narrow_i16x8_u(left, right));
      weightRow += weightPitch;
      row += stride;
    }
  }
}

function halvesToFloats(halves: v128): v128 {
  const magnitude = i32x4.shl(v128.and(halves, i32x4.splat(0x7fff)), 13);
  const sign = i32x4.shl(i32x4.shr_u(halves, 15), 31);
  // Times 2^112, the difference between the two exponent biases.
  return v128.or(f32x4.mul(magnitude, i32x4.splat(0x77800000)), sign);
}

/** The specification's piecewise linear function, which brings the mantissa close to an exponential. */
function logarithmsToHalves(colour: v128): v128 {
  const m = v128.and(colour, i32x4.splat(0x7ff));
  const low = i32x4.add(i32x4.shl(m, 1), m);
  const middle = i32x4.sub(i32x4.shl(m, 2), i32x4.splat(512));
  const high = i32x4.sub(i32x4.add(i32x4.shl(m, 2), m), i32x4.splat(2048));
  const mantissa = i32x4.shr_u(i32x4.max_s(low, i32x4.max_s(middle, high)), 3);
  return i32x4.min_s(i32x4.add(i32x4.shl(i32x4.shr_u(colour, 11), 10), mantissa), i32x4.splat(0x7bff));
}

/** Four floats, or four bytes in the first lane. `colour` holds halves where `isHalf` is set, else UNORM16 values. */
export function toPixel(colour: v128, isHalf: v128, asFloats: bool): v128 {
  const hdr = halvesToFloats(colour);
  if (asFloats) {
    // 65535 becomes exactly 1. Other values are truncated to the precision of a half float.
    const rounded = i32x4.sub(colour, i32x4.eq(colour, i32x4.splat(0xffff)));
    const ldr = f32x4.mul(f32x4.convert_i32x4_s(rounded), f32x4.splat(1.0 / 65536));
    return v128.bitselect(hdr, v128.and(ldr, i32x4.splat(~0x1fff)), isHalf);
  }
  const scaled = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(hdr, f32x4.splat(255))));
  const channels = v128.bitselect(scaled, i32x4.shr_u(colour, 8), isHalf);
  const words = i16x8.narrow_i32x4_s(channels, channels);
  return i8x16.narrow_i16x8_u(words, words);
}

/** The general case, a texel at a time: any endpoints, to bytes or floats. */
export function writeTexels(block: Block, target: usize, stride: isize, asFloats: bool): void {
  const planeOfChannel = v128.or(i32x4.splat(0x80808000), widenBytes(block.channelPlanes));
  for (let y = 0; y < block.height; y++) {
    for (let x = 0; x < block.width; x++) {
      const partition = block.partitions > 1 ? i32(load<u8>(PATTERN + y * PATTERN_PITCH + x)) : 0;
      const mode = (block.endpointModes >> (partition * 4)) & 15;
      const isHdr = i16x8.splat(-i16(isHdrMode(mode)));
      const isHalf = mode === HDR_WITH_LDR_ALPHA ? i32x4(-1, -1, -1, 0) : isHdr;
      const pair = v128.load(ENDPOINTS + partition * 16);
      const bytes = i8x16.narrow_i16x8_u(pair, pair);
      const unorm = i8x16.shuffle(bytes, bytes, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7);
      const wide = v128.bitselect(i16x8.shl(pair, 4), unorm, i16x8.narrow_i32x4_s(isHalf, isHalf));
      const first = i32x4.extend_low_i16x8_u(wide);
      const rise = i32x4.sub(i32x4.extend_high_i16x8_u(wide), first);
      const weights = i8x16.swizzle(
        v128.load32_zero(WEIGHTS + y * block.weightPitch + x * block.planes),
        planeOfChannel,
      );
      const colour = i32x4.add(first, i32x4.shr_s(i32x4.add(i32x4.mul(rise, weights), i32x4.splat(32)), 6));
      const pixel = inline.always(
        toPixel(v128.bitselect(logarithmsToHalves(colour), colour, isHalf), isHalf, asFloats),
      );
      if (asFloats) v128.store(target + y * stride + x * 16, pixel);
      else v128.store32_lane(target + y * stride + x * 4, pixel, 0);
    }
  }
}

function widenBytes(bytes: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(bytes)));
}
