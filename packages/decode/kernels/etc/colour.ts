// The colour block of ETC2, after the Khronos Data Format Specification. Colours are RGBA in one little-endian word.

const MODIFIERS: usize = memory.data<u8>([2, 8, 5, 17, 9, 29, 13, 42, 18, 60, 24, 80, 33, 106, 47, 183]);
const DISTANCES: usize = memory.data<u8>([3, 6, 11, 16, 23, 32, 41, 64]);
const GREY: u32 = 0x010101;
const OPAQUE: u32 = 0xff000000;

/** `base` plus the small and the large modifier, then minus each. */
function subblockPalette(base: u32, table: u32, hasHoles: bool): v128 {
  const small = hasHoles ? 0 : u32(load<u8>(MODIFIERS + table * 2));
  const large = u32(load<u8>(MODIFIERS + table * 2, 1));
  const modifiers = i64x2.splat(((u64(large) << 32) | small) * GREY);
  const bases = i32x4.splat(base | OPAQUE);
  return i64x2.shuffle(i8x16.add_sat_u(bases, modifiers), i8x16.sub_sat_u(bases, modifiers), 0, 2);
}

function widen5(channels: u32): u32 {
  return (channels << 3) | ((channels >> 2) & (7 * GREY));
}

/** Makes an opaque colour from the low four bits of each argument. */
function widen4(red: u32, green: u32, blue: u32): u32 {
  return (((red & 15) | ((green & 15) << 8) | ((blue & 15) << 16)) * 17) | OPAQUE;
}

function tPalette(bits: u32): v128 {
  const first = widen4(((bits >> 25) & 12) | ((bits >> 24) & 3), bits >> 20, bits >> 16);
  const second = widen4(bits >> 12, bits >> 8, bits >> 4);
  const distance = u32(load<u8>(DISTANCES + (((bits >> 1) & 6) | (bits & 1)))) * GREY;
  const raised = i8x16.add_sat_u(i32x4(first, second, second, second), i32x4(0, distance, 0, 0));
  return i8x16.sub_sat_u(raised, i32x4(0, 0, 0, distance));
}

function hPalette(bits: u32): v128 {
  const first = widen4(bits >> 27, ((bits >> 23) & 14) | ((bits >> 20) & 1), ((bits >> 16) & 8) | ((bits >> 15) & 7));
  const second = widen4(bits >> 11, bits >> 7, bits >> 3);
  // The order of the two colours is the lowest bit of the distance's index.
  const index = (bits & 4) | ((bits & 1) << 1) | u32(bswap(first) >= bswap(second));
  const distance = u32(load<u8>(DISTANCES + index)) * GREY;
  const raised = i8x16.add_sat_u(i32x4(first, first, second, second), i32x4(distance, 0, distance, 0));
  return i8x16.sub_sat_u(raised, i32x4(0, distance, 0, distance));
}

/** Widens channels of 6, 7 and 6 bits to bytes, and returns two copies of the colour in 16-bit lanes. */
function planarColour(red: u64, green: u64, blue: u64): v128 {
  const r = ((red & 63) * 65) >> 4;
  const g = ((green & 127) * 129) >> 6;
  const b = ((blue & 63) * 65) >> 4;
  return i64x2.splat(r | (g << 16) | (b << 32) | (u64(255) << 48));
}

function storePlanar(block: usize, target: usize, stride: isize): void {
  const bits = bswap(load<u64>(block));
  const originGreen = ((bits >> 50) & 64) | ((bits >> 49) & 63);
  const originBlue = ((bits >> 43) & 32) | ((bits >> 40) & 24) | ((bits >> 39) & 7);
  const origin = planarColour(bits >> 57, originGreen, originBlue);
  const across = i16x8.sub(planarColour(((bits >> 33) & 62) | ((bits >> 32) & 1), bits >> 25, bits >> 19), origin);
  const down = i16x8.sub(planarColour(bits >> 13, bits >> 6, bits), origin);
  let left = i16x8.add(i16x8.add(i16x8.shl(origin, 2), i16x8.splat(2)), v128.and(across, i64x2(0, -1)));
  for (let y = 0; y < 4; y++, target += stride) {
    const right = i16x8.add(left, i16x8.shl(across, 1));
    v128.store(target, i8x16.narrow_i16x8_u(i16x8.shr_s(left, 2), i16x8.shr_s(right, 2)));
    left = i16x8.add(left, down);
  }
}

/** `columns` has each column's indices; the row's high bit is at the top of a lane, and its low bit at bit 15. */
function pixelRow(columns: v128, first: v128, second: v128, inFirst: v128): v128 {
  const high = v128.and(i32x4.shr_s(columns, 31), i8x16.splat(8));
  const low = v128.and(i32x4.shr_s(i32x4.shl(columns, 16), 31), i8x16.splat(4));
  const pick = v128.or(v128.or(high, low), i32x4.splat(0x03020100));
  return v128.bitselect(i8x16.swizzle(first, pick), i8x16.swizzle(second, pick), inFirst);
}

/** With `isPunchThrough`, the bit that otherwise marks a differential block marks an opaque one. */
export function storeColours(block: usize, target: usize, stride: isize, isPunchThrough: bool): void {
  const word = load<u32>(block);
  const flag = (word & 0x02000000) !== 0;
  const hasHoles = isPunchThrough && !flag;
  let firstBase = ((word >> 4) & (15 * GREY)) * 17;
  let secondBase = (word & (15 * GREY)) * 17;
  let overflow: u32 = 0;
  if (flag || isPunchThrough) {
    const base = (word >> 3) & (31 * GREY);
    // Each byte is 32 plus the base plus its signed delta, and so has bit 5 set unless that sum is out of range.
    const sum = base + ((word & (7 * GREY)) ^ (4 * GREY)) + 28 * GREY;
    overflow = ~sum & (32 * GREY);
    firstBase = widen5(base);
    secondBase = widen5(sum & (31 * GREY));
  }

  // An overflow of red chooses the T mode, else one of green the H mode, else one of blue the planar mode.
  let first: v128;
  let second: v128;
  if (overflow === 0) {
    first = inline.always(subblockPalette(firstBase, word >> 29, hasHoles));
    second = inline.always(subblockPalette(secondBase, (word >> 26) & 7, hasHoles));
  } else if (overflow & 0xffff) {
    first = overflow & 0xff ? tPalette(bswap(word)) : hPalette(bswap(word));
    second = first;
  } else {
    storePlanar(block, target, stride);
    return;
  }
  if (hasHoles) {
    first = i32x4.replace_lane(first, 2, 0);
    second = i32x4.replace_lane(second, 2, 0);
  }

  const isFlipped = i32x4.splat(-((word >> 24) & 1));
  const leftHalf = i64x2(-1, 0);
  const top = v128.or(leftHalf, isFlipped);
  const bottom = v128.andnot(leftHalf, isFlipped);
  const columns = i16x8.mul(i32x4.splat(bswap(load<u32>(block, 4))), i16x8(4096, 4096, 256, 256, 16, 16, 1, 1));
  v128.store(target, inline.always(pixelRow(i32x4.shl(columns, 3), first, second, top)));
  v128.store(target + stride, inline.always(pixelRow(i32x4.shl(columns, 2), first, second, top)));
  v128.store(target + stride * 2, inline.always(pixelRow(i32x4.shl(columns, 1), first, second, bottom)));
  v128.store(target + stride * 3, inline.always(pixelRow(columns, first, second, bottom)));
}
