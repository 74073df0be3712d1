// Steps that several formats of 4×4 blocks have in common.

/** For each byte of four 2-bit indices, the swizzle that picks those four colours from a palette. */
const PICK_COLOURS = memory.data(256 * 16, 16);
for (let i: usize = 0; i < 256 * 4; i++) {
  store<u32>(PICK_COLOURS + i * 4, <u32>(((i >> 2) >> ((i & 3) * 2)) & 3) * 0x04040404 + 0x03020100);
}

export function colourRow(colours: v128, indices: usize): v128 {
  return i8x16.swizzle(colours, v128.load(PICK_COLOURS + ((<usize>load<u8>(indices)) << 4)));
}

/** The 16 values of a block of two endpoints and 3-bit indices. A `bias` of 128 moves signed values to 0..255. */
export function channel(block: usize, bias: u8 = 0): v128 {
  const first = load<u8>(block) ^ bias;
  const second = load<u8>(block, 1) ^ bias;
  const a = i16x8.splat(first);
  const b = i16x8.splat(second);
  let values: v128;
  if (first > second) {
    const sum = i16x8.add(i16x8.mul(a, i16x8(7, 0, 6, 5, 4, 3, 2, 1)), i16x8.mul(b, i16x8(0, 7, 1, 2, 3, 4, 5, 6)));
    values = i16x8.q15mulr_sat_s(i16x8.sub(sum, i16x8.splat(3)), i16x8.splat(4681));
  } else {
    const sum = i16x8.add(i16x8.mul(a, i16x8(5, 0, 4, 3, 2, 1, 0, 0)), i16x8.mul(b, i16x8(0, 5, 1, 2, 3, 4, 0, 0)));
    values = i16x8.q15mulr_sat_s(i16x8.add(sum, i16x8(-2, -2, -2, -2, -2, -2, 0, 1275)), i16x8.splat(6554));
  }
  // Each lane takes the two bytes that hold its index, and a multiplication shifts the index to the top bits.
  const bits = v128.load64_zero(block);
  const toTop = i16x8(8192, 1024, 128, 4096, 512, 64, 2048, 256);
  const low = i16x8.mul(i8x16.swizzle(bits, i8x16(2, 3, 2, 3, 2, 3, 3, 4, 3, 4, 3, 4, 4, 5, 4, 5)), toTop);
  const high = i16x8.mul(i8x16.swizzle(bits, i8x16(5, 6, 5, 6, 5, 6, 6, 7, 6, 7, 6, 7, 7, 8, 7, 8)), toTop);
  const indices = i8x16.narrow_i16x8_u(i16x8.shr_u(low, 13), i16x8.shr_u(high, 13));
  return i8x16.swizzle(i8x16.narrow_i16x8_u(values, values), indices);
}

/** Puts four of the 16 values, starting at `first`, into the top bytes of four pixels. */
export function topBytes(values: v128, first: u32): v128 {
  const picks = i32x4(0x00808080, 0x01808080, 0x02808080, 0x03808080);
  return i8x16.swizzle(values, i32x4.add(picks, i32x4.splat(first << 24)));
}

export function storeRedGreen(red: v128, green: v128, target: usize, stride: isize): void {
  const opaque = i32x4.splat(0xff000000);
  const low = i8x16.shuffle(red, green, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const high = i8x16.shuffle(red, green, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  v128.store(target, v128.or(i32x4.extend_low_i16x8_u(low), opaque));
  v128.store(target + stride, v128.or(i32x4.extend_high_i16x8_u(low), opaque));
  v128.store(target + stride * 2, v128.or(i32x4.extend_low_i16x8_u(high), opaque));
  v128.store(target + stride * 3, v128.or(i32x4.extend_high_i16x8_u(high), opaque));
}
