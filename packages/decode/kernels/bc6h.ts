// BC6H. Each export is a `BlockRow`: see src/texture/block-decoder.ts.

import { bitsAt, subsetsOf, weightsAt } from "./bptc/partitions";
import { extendSign } from "./shared/extend-sign";

/** The fields of the 14 modes in stored order: channel, endpoint (w to z), and first and last bit in hexadecimal. */
const LAYOUTS: StaticArray<string> = [
  "gy44 by44 bz44 rw09 gw09 bw09 rx04 gz44 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33",
  "gy55 gz45 rw06 bz01 by44 gw06 by55 bz22 gy44 bw06 bz33 bz54 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05",
  "rw09 gw09 bw09 rx04 rwaa gy03 gx03 gwaa bz00 gz03 bx03 bwaa bz11 by03 ry04 bz22 rz04 bz33",
  "rw09 gw09 bw09 rx03 rwaa gz44 gy03 gx04 gwaa gz03 bx03 bwaa bz11 by03 ry03 bz00 bz22 rz03 gy44 bz33",
  "rw09 gw09 bw09 rx03 rwaa by44 gy03 gx03 gwaa bz00 gz03 bx04 bwaa by03 ry03 bz12 rz03 bz43",
  "rw08 by44 gw08 gy44 bw08 bz44 rx04 gz44 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33",
  "rw07 gz44 by44 gw07 bz22 gy44 bw07 bz34 rx05 gy03 gx04 bz00 gz03 bx04 bz11 by03 ry05 rz05",
  "rw07 bz00 by44 gw07 gy54 bw07 gz55 bz44 rx04 gz44 gy03 gx05 gz03 bx04 bz11 by03 ry04 bz22 rz04 bz33",
  "rw07 bz11 by44 gw07 by55 gy44 bw07 bz54 rx04 gz44 gy03 gx04 bz00 gz03 bx05 by03 ry04 bz22 rz04 bz33",
  "rw05 gz44 bz01 by44 gw05 gy55 by55 bz22 gy44 bw05 gz55 bz33 bz54 rx05 gy03 gx05 gz03 bx05 by03 ry05 rz05",
  "rw09 gw09 bw09 rx09 gx09 bx09",
  "rw09 gw09 bw09 rx08 rwaa gx08 gwaa bx08 bwaa",
  "rw09 gw09 bw09 rx07 rwba gx07 gwba bx07 bwba",
  "rw09 gw09 bw09 rx03 rwfa gx03 gwfa bx03 bwfa",
];
const FIRST_WITH_ONE_SUBSET = 10;

/**
 * Where each header bit of each mode goes: its field (endpoint * 4 + channel) times 16, plus its position in the field.
 */
const DESTINATIONS = memory.data(14 * 128);
/** For each mode, the width of each field. */
const WIDTHS = memory.data(14 * 16);
const FIELDS = memory.data(16 * 4, 16);
/** The subsets of the 16 pixels, followed by their weights. */
const PIXELS = memory.data(32, 16);

function digit(code: i32): i32 {
  return code >= 97 ? code - 87 : code - 48;
}

for (let mode = 0; mode < LAYOUTS.length; mode++) {
  const layout = LAYOUTS[mode];
  let next = DESTINATIONS + mode * 128;
  for (let at = 0; at < layout.length; at += 5) {
    const letter = layout.charCodeAt(at);
    const field = (layout.charCodeAt(at + 1) - 119) * 4 + (letter === 114 ? 0 : letter === 103 ? 1 : 2);
    const first = digit(layout.charCodeAt(at + 2));
    const last = digit(layout.charCodeAt(at + 3));
    const width = WIDTHS + mode * 16 + field;
    for (let i = 0; i <= abs(last - first); i++) {
      store<u8>(next++, field * 16 + (last > first ? first + i : first - i));
      store<u8>(width, load<u8>(width) + 1);
    }
  }
}

/** The block's mode, or -1 if the mode is reserved. */
function modeOf(block: usize): i32 {
  const bits: i32 = load<u8>(block) & 31;
  if ((bits & 2) === 0) return bits & 1;
  if ((bits & 1) === 0) return 2 + (bits >> 2);
  return bits < 16 ? FIRST_WITH_ONE_SUBSET + (bits >> 2) : -1;
}

function unquantize(value: i32, bits: i32, signed: bool): i32 {
  if (bits === 16 || value === 0) return value;
  if (!signed) return value === (1 << bits) - 1 ? 0xffff : ((value << 16) + 0x8000) >> bits;
  const size = abs(value) >= (1 << (bits - 1)) - 1 ? 0x7fff : ((abs(value) << 15) + 0x4000) >> (bits - 1);
  return value < 0 ? -size : size;
}

/** Fills `FIELDS` with the endpoints at 16 bits, and `PIXELS`. */
function readBlock(block: usize, signed: bool): void {
  for (let end: usize = 0; end < 4; end++) v128.store(FIELDS + end * 16, i32x4.splat(0));
  const mode = modeOf(block);
  if (mode < 0) return;
  const subsets: u32 = mode < FIRST_WITH_ONE_SUBSET ? 2 : 1;
  let next = DESTINATIONS + mode * 128;
  for (let at: u32 = mode < 2 ? 2 : 5, end: u32 = subsets === 2 ? 77 : 65; at < end; at++) {
    const destination: u32 = load<u8>(next++);
    const field = FIELDS + (destination >> 4) * 4;
    store<u32>(field, load<u32>(field) | (bitsAt(block, at, 1) << (destination & 15)));
  }

  const bits: i32 = load<u8>(WIDTHS + mode * 16);
  for (let channel: u32 = 0; channel < 3; channel++) {
    const base = load<i32>(FIELDS + channel * 4);
    for (let field = channel; field < subsets * 8; field += 4) {
      const width: i32 = load<u8>(WIDTHS + mode * 16 + field);
      let value = load<i32>(FIELDS + field * 4);
      // A field that is narrower than the first endpoint is a difference from it.
      if (width < bits) value = (base + extendSign(value, width)) & ((1 << bits) - 1);
      store<i32>(FIELDS + field * 4, unquantize(signed ? extendSign(value, bits) : value, bits, signed));
    }
  }
  const partition = bitsAt(block, 77, 5);
  v128.store(PIXELS, subsetsOf(subsets, partition));
  v128.store(PIXELS, subsets === 2 ? weightsAt(block, 82, 3, 2, partition) : weightsAt(block, 65, 4, 1, 0), 16);
}

function pixelAt(index: usize, signed: bool): v128 {
  const ends = FIELDS + <usize>load<u8>(PIXELS + index) * 32;
  const weight: i32 = load<u8>(PIXELS + index, 16);
  const first = i32x4.mul(v128.load(ends), i32x4.splat(64 - weight));
  const sum = i32x4.add(first, i32x4.mul(v128.load(ends, 16), i32x4.splat(weight)));
  const value = i32x4.shr_s(i32x4.add(sum, i32x4.splat(32)), 6);
  const half = i32x4.shr_u(i32x4.mul(i32x4.abs(value), i32x4.splat(31)), signed ? 5 : 6);
  // A half's bits, moved into place, are a float that is 2^112 times too small.
  const size = f32x4.mul(i32x4.shl(half, 13), i32x4.splat((127 + 112) << 23));
  return f32x4.replace_lane(v128.or(size, v128.and(value, i32x4.splat(0x80000000))), 3, 1);
}

function decodeRow(source: usize, target: usize, count: i32, stride: isize, signed: bool, asFloats: bool): void {
  const pixelBytes: usize = asFloats ? 16 : 4;
  for (; count > 0; count--, source += 16, target += 4 * pixelBytes) {
    readBlock(source, signed);
    for (let index: usize = 0; index < 16; index++) {
      const pixel = pixelAt(index, signed);
      const to = target + (index >> 2) * stride + (index & 3) * pixelBytes;
      if (asFloats) v128.store(to, pixel);
      else {
        const scaled = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(pixel, f32x4.splat(255))));
        const words = i16x8.narrow_i32x4_s(scaled, scaled);
        v128.store32_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
      }
    }
  }
}

export function unsignedBytes(source: usize, target: usize, count: i32, stride: isize): void {
  decodeRow(source, target, count, stride, false, false);
}

export function unsignedFloats(source: usize, target: usize, count: i32, stride: isize): void {
  decodeRow(source, target, count, stride, false, true);
}

export function signedBytes(source: usize, target: usize, count: i32, stride: isize): void {
  decodeRow(source, target, count, stride, true, false);
}

export function signedFloats(source: usize, target: usize, count: i32, stride: isize): void {
  decodeRow(source, target, count, stride, true, true);
}
