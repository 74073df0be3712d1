// ETC2's T and H modes for four blocks. The pixels are divided into two sides by the channel that varies most.

import { times } from "../block/colours";
import { DISTANCES } from "../etc/etc2-modes";
import { clampToByte, FLOATS, narrow, square, widen } from "./etc-floats";

/** The results. The colours have 4 bits a channel, and `IS_T` is 0 for a block in the H mode. */
export const FIRST_COLOURS: usize = memory.data(16, 16);
export const SECOND_COLOURS: usize = memory.data(16, 16);
export const DISTANCE_INDICES: usize = memory.data(16, 16);
export const IS_T: usize = memory.data(16, 16);
export const PAIR_INDICES: usize = memory.data(16, 16);
export const PAIR_ERRORS: usize = memory.data(16, 16);

/** For each pixel, a mask that is set if it belongs to the first colour. */
const SIDES: usize = memory.data(16 * 16, 16);
/** The colour of each side: red, green, blue, and then all three in 4 bits each. */
const BASES: usize = memory.data(2 * 64, 16);
/** Red, green and blue of four colours. */
const PALETTE: usize = memory.data(4 * 64, 16);

/** The first side has the pixels above that `part` of the range. Gives their number. */
function dividePixels(part: f32): v128 {
  let widest = f32x4.splat(-1);
  for (let channel = 0; channel < 48; channel += 16) {
    let low = v128.load(FLOATS + channel);
    let high = low;
    for (let pixel = 1; pixel < 16; pixel++) {
      low = f32x4.pmin(low, v128.load(FLOATS + pixel * 64 + channel));
      high = f32x4.pmax(high, v128.load(FLOATS + pixel * 64 + channel));
    }
    const isWider = f32x4.gt(f32x4.sub(high, low), widest);
    if (!v128.any_true(isWider)) continue;
    widest = f32x4.pmax(widest, f32x4.sub(high, low));
    const border = f32x4.add(low, times(f32x4.sub(high, low), part));
    for (let pixel = 0; pixel < 16; pixel++) {
      const side = f32x4.gt(v128.load(FLOATS + pixel * 64 + channel), border);
      v128.store(SIDES + pixel * 16, v128.bitselect(side, v128.load(SIDES + pixel * 16), isWider));
    }
  }
  let count = i32x4.splat(0);
  for (let pixel = 0; pixel < 16; pixel++) count = i32x4.sub(count, v128.load(SIDES + pixel * 16));
  return f32x4.convert_i32x4_s(count);
}

/** Rounds one channel of a side's colour. Red must come first. */
function setBase(side: i32, channel: i32, value: v128): void {
  const base = BASES + side * 64;
  const rounded = inline.always(narrow(value, 4));
  v128.store(base + channel, inline.always(widen(rounded, 4)));
  v128.store(base, channel ? v128.or(i32x4.shl(v128.load(base, 48), 4), rounded) : rounded, 48);
}

function useMeans(count: v128): void {
  for (let channel = 0; channel < 48; channel += 16) {
    let ofAll = f32x4.splat(0);
    let ofFirst = ofAll;
    for (let pixel = 0; pixel < 16; pixel++) {
      const value = v128.load(FLOATS + pixel * 64 + channel);
      ofAll = f32x4.add(ofAll, value);
      ofFirst = f32x4.add(ofFirst, v128.and(value, v128.load(SIDES + pixel * 16)));
    }
    setBase(0, channel, f32x4.div(ofFirst, f32x4.pmax(count, f32x4.splat(1))));
    setBase(1, channel, f32x4.div(f32x4.sub(ofAll, ofFirst), f32x4.sub(f32x4.splat(16), count)));
  }
}

/** Gives a side the middle of its range as its colour. Returns how far its brightness reaches from there. */
function useMiddle(side: i32): v128 {
  let reach = f32x4.splat(0);
  for (let channel = 0; channel < 48; channel += 16) {
    let low = f32x4.splat(255);
    let high = f32x4.splat(0);
    for (let pixel = 0; pixel < 16; pixel++) {
      const value = v128.load(FLOATS + pixel * 64 + channel);
      const isOwn = v128.xor(v128.load(SIDES + pixel * 16), i32x4.splat(-side));
      low = f32x4.pmin(low, v128.bitselect(value, low, isOwn));
      high = f32x4.pmax(high, v128.and(value, isOwn));
    }
    setBase(side, channel, times(f32x4.add(low, high), 0.5));
    reach = f32x4.add(reach, times(f32x4.sub(high, low), 0.5));
  }
  return reach;
}

function brightnessOf(colour: usize): v128 {
  return f32x4.add(f32x4.add(v128.load(colour), v128.load(colour, 16)), v128.load(colour, 32));
}

/** The index of the distance that is nearest to a third of `brightness`. */
function distanceIndex(brightness: v128): v128 {
  let index = i32x4.splat(0);
  for (let at = DISTANCES; at < DISTANCES + 7; at++) {
    const border = f32(i32(load<u8>(at)) + i32(load<u8>(at, 1))) * 1.5;
    index = i32x4.sub(index, f32x4.gt(brightness, f32x4.splat(border)));
  }
  return index;
}

function baseOf(side: i32, field: i32, swaps: v128): v128 {
  return v128.bitselect(v128.load(BASES + (1 - side) * 64 + field), v128.load(BASES + side * 64 + field), swaps);
}

function fillPalette(isT: bool, index: v128, swaps: v128): void {
  const places = v128.or(index, i32x4.splat(~255));
  const distance = f32x4.convert_i32x4_s(i8x16.swizzle(v128.load64_zero(DISTANCES), places));
  for (let channel = 0; channel < 48; channel += 16) {
    const a = inline.always(baseOf(0, channel, swaps));
    const b = inline.always(baseOf(1, channel, swaps));
    const aboveB = inline.always(clampToByte(f32x4.add(b, distance)));
    v128.store(PALETTE + channel, isT ? a : inline.always(clampToByte(f32x4.add(a, distance))));
    v128.store(PALETTE + channel, isT ? aboveB : inline.always(clampToByte(f32x4.sub(a, distance))), 64);
    v128.store(PALETTE + channel, isT ? b : aboveB, 128);
    v128.store(PALETTE + channel, inline.always(clampToByte(f32x4.sub(b, distance))), 192);
  }
}

function distanceOf(pixel: usize, entry: usize): v128 {
  const red = square(f32x4.sub(v128.load(pixel), v128.load(entry)));
  const green = square(f32x4.sub(v128.load(pixel, 16), v128.load(entry, 16)));
  return f32x4.add(f32x4.add(red, green), square(f32x4.sub(v128.load(pixel, 32), v128.load(entry, 32))));
}

function keepWhere(isBetter: v128, at: usize, value: v128): void {
  v128.store(at, v128.bitselect(value, v128.load(at), isBetter));
}

/** Keeps the blocks that are better than the results so far. `swaps` marks those whose colours change places. */
function tryMode(isT: bool, index: v128, swaps: v128): void {
  fillPalette(isT, index, swaps);
  let indices = i32x4.splat(0);
  let error = f32x4.splat(0);
  for (let place = 15; place >= 0; place--) {
    const pixel = FLOATS + (place & 3) * 256 + (place >> 2) * 64;
    const a = inline.always(distanceOf(pixel, PALETTE));
    const b = inline.always(distanceOf(pixel, PALETTE + 64));
    const c = inline.always(distanceOf(pixel, PALETTE + 128));
    const d = inline.always(distanceOf(pixel, PALETTE + 192));
    const isHigh = f32x4.lt(f32x4.pmin(c, d), f32x4.pmin(a, b));
    const isOdd = v128.bitselect(f32x4.lt(d, c), f32x4.lt(b, a), isHigh);
    error = f32x4.add(error, f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)));
    indices = i16x8.sub(i16x8.shl(indices, 1), v128.shuffle<u16>(isOdd, isHigh, 0, 9, 2, 11, 4, 13, 6, 15));
  }
  const isBetter = f32x4.lt(error, v128.load(PAIR_ERRORS));
  keepWhere(isBetter, FIRST_COLOURS, baseOf(0, 48, swaps));
  keepWhere(isBetter, SECOND_COLOURS, baseOf(1, 48, swaps));
  keepWhere(isBetter, DISTANCE_INDICES, index);
  keepWhere(isBetter, IS_T, i32x4.splat(i32(isT)));
  keepWhere(isBetter, PAIR_INDICES, indices);
  keepWhere(isBetter, PAIR_ERRORS, error);
}

/** The order of the colours is the index's lowest bit, so equal colours need an odd index. */
function tryH(index: v128): void {
  const a = v128.load(BASES, 48);
  const b = v128.load(BASES, 64 + 48);
  index = v128.or(index, i32x4.shr_u(i32x4.eq(a, b), 31));
  tryMode(false, index, v128.xor(i32x4.ge_s(a, b), i32x4.shr_s(i32x4.shl(index, 31), 31)));
}

export function fitTwoColours(): void {
  useMeans(dividePixels(0.5));
  const first = inline.always(brightnessOf(BASES));
  const second = inline.always(brightnessOf(BASES + 64));
  // How far the brightness strays from the mean of its side.
  let strays = f32x4.splat(0);
  let firstStrays = strays;
  let squares = strays;
  let firstSquares = strays;
  for (let pixel = 0; pixel < 16; pixel++) {
    const side = v128.load(SIDES + pixel * 16);
    const stray = f32x4.abs(f32x4.sub(v128.load(FLOATS + pixel * 64, 48), v128.bitselect(first, second, side)));
    strays = f32x4.add(strays, stray);
    firstStrays = f32x4.add(firstStrays, v128.and(stray, side));
    squares = f32x4.add(squares, square(stray));
    firstSquares = f32x4.add(firstSquares, v128.and(square(stray), side));
  }
  v128.store(PAIR_ERRORS, f32x4.splat(f32.MAX_VALUE));

  // T gives three colours to the side that strays more.
  const isFirstWorse = f32x4.gt(firstSquares, f32x4.sub(squares, firstSquares));
  const worseSquares = f32x4.pmax(firstSquares, f32x4.sub(squares, firstSquares));
  const worseStrays = v128.bitselect(firstStrays, f32x4.sub(strays, firstStrays), isFirstWorse);
  tryMode(true, distanceIndex(f32x4.div(worseSquares, f32x4.pmax(worseStrays, f32x4.splat(1)))), isFirstWorse);
  // H gives two to each side. Near black and white one of them is clamped, and a longer distance does better.
  tryH(distanceIndex(times(strays, 1.0 / 16)));
  tryH(distanceIndex(times(f32x4.div(squares, f32x4.pmax(strays, f32x4.splat(1))), 1.25)));
}

/** For a soft edge: the darkest or the brightest pixels keep their colour, and the others share three. */
export function refitTwoColours(): void {
  for (let alone = 0; alone < 2; alone++) {
    dividePixels(alone ? 0.15 : 0.85);
    useMiddle(alone);
    tryMode(true, distanceIndex(useMiddle(1 - alone)), i32x4.splat(-alone));
  }
}
