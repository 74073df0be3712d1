// BC1 to BC5. Each export is a `BlockRow`: see src/texture/block-decoder.ts.

import { channel, colourRow, storeRedGreen, topBytes } from "./shared/four-by-four";

/** The four colours of a block. Only BC1 has the mode with three colours and transparent black. */
function palette(block: usize, isBc1: bool, alpha: u32): v128 {
  const ends = load<u32>(block);
  const packed = i8x16.swizzle(i32x4.splat(ends), i8x16(0, 1, 0, 1, 0, 1, -1, -1, 2, 3, 2, 3, 2, 3, -1, -1));
  const fields = v128.and(
    i16x8.mul(packed, i16x8(1, 32, 2048, 0, 1, 32, 2048, 0)),
    i16x8(-2048, -1024, -2048, 0, -2048, -1024, -2048, 0),
  );
  // Repeats the top bits below: 5 bits times 33 / 4, and 6 bits times 65 / 16.
  const scale = i16x8(528, 520, 528, 0, 528, 520, 528, 0);
  const top = i16x8.shr_u(fields, 10);
  const colours = i16x8.shr_u(i16x8.mul(top, scale), 7);
  const swapped = v128.shuffle<u64>(colours, colours, 1, 0);
  const sum = i16x8.add(colours, swapped);
  if (isBc1 && (ends & 0xffff) <= ends >> 16) {
    const three = v128.or(i8x16.narrow_i16x8_u(colours, i16x8.shr_u(sum, 1)), i32x4.splat(alpha));
    return v128.and(three, i32x4(-1, -1, -1, 0));
  }
  // This multiplication rounds to nearest, so 1 is subtracted first to make the division by 3 round down.
  const thirds = i16x8.q15mulr_sat_s(i16x8.sub(i16x8.add(sum, colours), i16x8.splat(1)), i16x8.splat(10923));
  return v128.or(i8x16.narrow_i16x8_u(colours, thirds), i32x4.splat(alpha));
}

function storeWithAlpha(block: usize, alpha: v128, target: usize, stride: isize): void {
  const colours = inline.always(palette(block + 8, false, 0));
  v128.store(target, v128.or(colourRow(colours, block + 12), topBytes(alpha, 0)));
  v128.store(target + stride, v128.or(colourRow(colours, block + 13), topBytes(alpha, 4)));
  v128.store(target + stride * 2, v128.or(colourRow(colours, block + 14), topBytes(alpha, 8)));
  v128.store(target + stride * 3, v128.or(colourRow(colours, block + 15), topBytes(alpha, 12)));
}

export function bc1(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 8, target += 16) {
    const colours = inline.always(palette(source, true, 0xff000000));
    v128.store(target, colourRow(colours, source + 4));
    v128.store(target + stride, colourRow(colours, source + 5));
    v128.store(target + stride * 2, colourRow(colours, source + 6));
    v128.store(target + stride * 3, colourRow(colours, source + 7));
  }
}

export function bc2(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    const pairs = v128.load8x8_u(source);
    const nibbles = v128.and(v128.or(pairs, i16x8.shl(pairs, 4)), i8x16.splat(15));
    inline.always(storeWithAlpha(source, i16x8.mul(nibbles, i16x8.splat(17)), target, stride));
  }
}

export function bc3(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    const alpha = inline.always(channel(source));
    inline.always(storeWithAlpha(source, alpha, target, stride));
  }
}

export function bc4(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 8, target += 16) storeRedGreen(channel(source), i8x16.splat(0), target, stride);
}

export function bc5(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    storeRedGreen(channel(source), channel(source + 8), target, stride);
  }
}

export function bc4Signed(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 8, target += 16) {
    storeRedGreen(channel(source, 128), i8x16.splat(0), target, stride);
  }
}

export function bc5Signed(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    storeRedGreen(channel(source, 128), channel(source + 8, 128), target, stride);
  }
}
