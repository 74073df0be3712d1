// ETC1, ETC2 and EAC. Each export is a `BlockRow`: see src/texture/block-decoder.ts.

import { storeColours } from "./etc/colour";
import { alphaPalette, indices, palette11, pickBytes } from "./etc/eac";
import { storeRedGreen, topBytes } from "./shared/four-by-four";

const SCRATCH: usize = memory.data(32, 16);

/** This also decodes ETC1, because ETC2 only adds meanings for the blocks that ETC1 forbids. */
export function etcRgb(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 8, target += 16) inline.always(storeColours(source, target, stride, false));
}

export function etcRgba1(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 8, target += 16) inline.always(storeColours(source, target, stride, true));
}

function setAlpha(row: usize, alpha: v128): void {
  v128.store(row, v128.bitselect(alpha, v128.load(row), i32x4.splat(0xff000000)));
}

export function etcRgba8(source: usize, target: usize, count: i32, stride: isize): void {
  for (; count > 0; count--, source += 16, target += 16) {
    inline.always(storeColours(source + 8, target, stride, false));
    const alpha = inline.always(pickBytes(source, alphaPalette(source)));
    setAlpha(target, topBytes(alpha, 0));
    setAlpha(target + stride, topBytes(alpha, 4));
    setAlpha(target + stride * 2, topBytes(alpha, 8));
    setAlpha(target + stride * 3, topBytes(alpha, 12));
  }
}

/** The top 8 of the 11 bits. Signed values are moved up, so that -1 is black and 1 is white. */
function channelBytes(block: usize, isSigned: bool): v128 {
  const values = i16x8.add(palette11(block, isSigned), i16x8.splat(isSigned ? 1023 : 0));
  return pickBytes(block, i16x8.shr_u(values, 3));
}

function eacToBytes(source: usize, target: usize, count: i32, stride: isize, channels: i32, isSigned: bool): void {
  for (; count > 0; count--, source += channels * 8, target += 16) {
    const green = channels === 2 ? channelBytes(source + 8, isSigned) : i8x16.splat(0);
    storeRedGreen(channelBytes(source, isSigned), green, target, stride);
  }
}

function eacToFloats(source: usize, target: usize, count: i32, stride: isize, channels: i32, isSigned: bool): void {
  for (; count > 0; count--, target += 64) {
    for (let i = 0; i < 16; i++) v128.store(target + (i >> 2) * stride + (i & 3) * 16, f32x4(0, 0, 0, 1));
    for (let channel = 0; channel < channels; channel++, source += 8) {
      v128.store(SCRATCH, palette11(source, isSigned));
      v128.store(SCRATCH, indices(source), 16);
      for (let i = 0; i < 16; i++) {
        const value = f32(load<i16>(SCRATCH + usize(load<u8>(SCRATCH + i, 16)) * 2));
        store<f32>(target + (i >> 2) * stride + (i & 3) * 16 + channel * 4, value / f32(isSigned ? 1023 : 2047));
      }
    }
  }
}

export function eacR(source: usize, target: usize, count: i32, stride: isize): void {
  eacToBytes(source, target, count, stride, 1, false);
}

export function eacRSigned(source: usize, target: usize, count: i32, stride: isize): void {
  eacToBytes(source, target, count, stride, 1, true);
}

export function eacRg(source: usize, target: usize, count: i32, stride: isize): void {
  eacToBytes(source, target, count, stride, 2, false);
}

export function eacRgSigned(source: usize, target: usize, count: i32, stride: isize): void {
  eacToBytes(source, target, count, stride, 2, true);
}

export function eacRFloat(source: usize, target: usize, count: i32, stride: isize): void {
  eacToFloats(source, target, count, stride, 1, false);
}

export function eacRSignedFloat(source: usize, target: usize, count: i32, stride: isize): void {
  eacToFloats(source, target, count, stride, 1, true);
}

export function eacRgFloat(source: usize, target: usize, count: i32, stride: isize): void {
  eacToFloats(source, target, count, stride, 2, false);
}

export function eacRgSignedFloat(source: usize, target: usize, count: i32, stride: isize): void {
  eacToFloats(source, target, count, stride, 2, true);
}
