import { extendSign } from "../shared/extend-sign";

// The six HDR endpoint modes. Their endpoints are 12-bit logarithmic values, in the same lanes as those of LDR modes.

const ONE: i32 = 0x780;
/** The one HDR mode whose alpha is a plain byte. */
export const HDR_WITH_LDR_ALPHA: i32 = 14;

export function isHdrMode(mode: i32): bool {
  return ((0b1100_1000_1000_1100 >> mode) & 1) !== 0;
}

function value(values: usize, index: i32): i32 {
  return load<u8>(values + index);
}

/** Moves bit `from` of `source` to bit `to` if the bit set `modes` contains `mode`. Otherwise it returns 0. */
function extraBit(mode: i32, modes: i32, source: i32, from: i32, to: i32): i32 {
  return ((modes >> mode) & (source >> from) & 1) << to;
}

/** Clamps two endpoints, and moves the major component, which is stored as red, to its place. */
function toPair(first: v128, second: v128, major: i32): v128 {
  const pair = i16x8.min_u(i16x8.narrow_i32x4_u(first, second), i16x8.splat(0xfff));
  if (major === 1) return i16x8.shuffle(pair, pair, 1, 0, 2, 3, 5, 4, 6, 7);
  if (major === 2) return i16x8.shuffle(pair, pair, 2, 1, 0, 3, 6, 5, 4, 7);
  return pair;
}

function greyPair(first: i32, second: i32): v128 {
  return toPair(i32x4(first, first, first, ONE), i32x4(second, second, second, ONE), 0);
}

function largeLuminance(v0: i32, v1: i32): v128 {
  return v1 >= v0 ? greyPair(v0 << 4, v1 << 4) : greyPair((v1 << 4) + 8, (v0 << 4) - 8);
}

function smallLuminance(v0: i32, v1: i32): v128 {
  const shift = 1 + (v0 >> 7);
  const offsetMask = (8 << shift) - 1;
  const base = ((v1 & ~offsetMask) << 4) | ((v0 & 0x7f) << shift);
  return greyPair(base, base + ((v1 & offsetMask) << shift));
}

function baseAndScale(v0: i32, v1: i32, v2: i32, v3: i32): v128 {
  const selector = (v0 >> 6) | ((v1 >> 7) << 2) | ((v2 >> 7) << 3);
  const mode = selector < 12 ? selector & 3 : selector < 15 ? 4 : 5;
  const major = selector < 12 ? selector >> 2 : selector < 15 ? selector & 3 : 0;
  let red = (v0 & 0x3f) | extraBit(mode, 0x3b, v3, 7, 6) | extraBit(mode, 0x04, v2, 5, 6);
  red |= extraBit(mode, 0x10, v3, 6, 7) | extraBit(mode, 0x0f, v2, 6, 7);
  red |= extraBit(mode, 0x05, v1, 5, 8) | extraBit(mode, 0x0a, v1, 6, 8);
  red |= extraBit(mode, 0x05, v1, 6, 9) | extraBit(mode, 0x02, v3, 5, 9);
  red |= extraBit(mode, 0x01, v2, 5, 10) | extraBit(mode, 0x02, v3, 6, 10);
  let green = (v1 & 0x1f) | extraBit(mode, 0x3a, v1, 5, 5) | extraBit(mode, 0x30, v1, 6, 6);
  let blue = (v2 & 0x1f) | extraBit(mode, 0x3a, v2, 5, 5) | extraBit(mode, 0x30, v2, 6, 6);
  let scale = (v3 & 0x1f) | extraBit(mode, 0x3d, v3, 5, 5);
  scale |= extraBit(mode, 0x2d, v3, 6, 6) | extraBit(mode, 0x04, v3, 7, 7);
  if (mode !== 5) {
    green = red - green;
    blue = red - blue;
  }
  const shift = max(mode, 1);
  const second = i32x4(red << shift, green << shift, blue << shift, ONE);
  scale <<= shift;
  return toPair(i32x4.sub(second, i32x4(scale, scale, scale, 0)), second, major);
}

function directColour(values: usize, firstAlpha: i32, secondAlpha: i32): v128 {
  const v0 = value(values, 0);
  const v1 = value(values, 1);
  const v2 = value(values, 2);
  const v3 = value(values, 3);
  const v4 = value(values, 4);
  const v5 = value(values, 5);
  const major = (v4 >> 7) | ((v5 >> 7) << 1);
  if (major === 3) {
    const first = i32x4(v0 << 4, v2 << 4, (v4 & 0x7f) << 5, firstAlpha);
    return toPair(first, i32x4(v1 << 4, v3 << 4, (v5 & 0x7f) << 5, secondAlpha), 0);
  }
  const mode = (v1 >> 7) | ((v2 >> 7) << 1) | ((v3 >> 7) << 2);
  let a = v0 | ((v1 & 0x40) << 2);
  a |= extraBit(mode, 0xa4, v2, 6, 9) | extraBit(mode, 0x08, v4, 6, 9) | extraBit(mode, 0x50, v4, 5, 9);
  a |= extraBit(mode, 0x50, v5, 5, 10) | extraBit(mode, 0xa0, v3, 6, 10) | extraBit(mode, 0xc0, v4, 6, 11);
  const b0 = (v2 & 0x3f) | extraBit(mode, 0x5b, v2, 6, 6) | extraBit(mode, 0x12, v4, 6, 7);
  const b1 = (v3 & 0x3f) | extraBit(mode, 0x5b, v3, 6, 6) | extraBit(mode, 0x12, v5, 6, 7);
  let c = (v1 & 0x3f) | extraBit(mode, 0x04, v3, 6, 6);
  c |= extraBit(mode, 0xe8, v5, 6, 6) | extraBit(mode, 0x20, v4, 6, 7);
  const dBits = mode & 1 ? 6 : mode < 4 ? 7 : 5;
  const shift = (mode >> 1) ^ 3;
  const second = i32x4(a << shift, (a - b0) << shift, (a - b1) << shift, secondAlpha);
  const drop = i32x4.shl(i32x4(c, c + extendSign(v4, dBits), c + extendSign(v5, dBits), 0), shift);
  return toPair(i32x4.replace_lane(i32x4.sub(second, drop), 3, firstAlpha), second, major);
}

function directColourAndAlpha(values: usize, v6: i32, v7: i32): v128 {
  const mode = (v6 >> 7) | ((v7 >> 7) << 1);
  if (mode === 3) return directColour(values, (v6 & 0x7f) << 5, (v7 & 0x7f) << 5);
  const base = (v6 & 0x7f) | (((v7 & 0x7f) << (mode + 1)) & 0x780);
  return directColour(values, base << (4 - mode), (base + extendSign(v7, 6 - mode)) << (4 - mode));
}

export function hdrEndpoints(mode: i32, values: usize): v128 {
  if (mode === 2) return largeLuminance(value(values, 0), value(values, 1));
  if (mode === 3) return smallLuminance(value(values, 0), value(values, 1));
  if (mode === 7) return baseAndScale(value(values, 0), value(values, 1), value(values, 2), value(values, 3));
  if (mode === 11) return directColour(values, ONE, ONE);
  if (mode === HDR_WITH_LDR_ALPHA) return directColour(values, value(values, 6), value(values, 7));
  return directColourAndAlpha(values, value(values, 6), value(values, 7));
}
