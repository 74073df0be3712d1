// ETC1's modes for four blocks. Each half takes about its mean colour as its base, and the table that suits its brightness.

import { times } from "../block/colours";
import { STEPS } from "../etc/halves";
import { clampToByte, FLOATS, narrow, square, widen } from "./etc-floats";

/** The results: each block's first and second 32 bits, and its squared error. */
export const HEADERS: usize = memory.data(16, 16);
export const INDICES: usize = memory.data(16, 16);
export const ERRORS: usize = memory.data(16, 16);

/** The sums of red, green and blue in each square of 2×2 pixels. */
const SUMS: usize = memory.data(4 * 64, 16);
/** For the left, right, top and bottom half: the base's red, green and blue, and the table. */
const HALVES: usize = memory.data(4 * 64, 16);

/** How far a base moves from the mean toward the middle of the range. */
let lean: f32 = 0;
/** The part of a step that is expected to show. It is less than 1 where a channel is clamped. */
let reach: f32 = 1;
/** Added to each channel of a base, so that it rounds to another hue. */
let shift: f32 = 0;

/** Where the first pixel of a square lies in `FLOATS`. The others are 64, 256 and 320 bytes further. */
function cornerOf(quarter: i32): usize {
  return FLOATS + (quarter & 1) * 128 + (quarter >> 1) * 512;
}

function sumQuarters(): void {
  for (let quarter = 0; quarter < 4; quarter++) {
    for (let channel = 0; channel < 48; channel += 16) {
      const at = cornerOf(quarter) + channel;
      const sum = f32x4.add(
        f32x4.add(v128.load(at), v128.load(at, 64)),
        f32x4.add(v128.load(at, 256), v128.load(at, 320)),
      );
      v128.store(SUMS + quarter * 64 + channel, sum);
    }
  }
}

function meanOf(first: i32, second: i32, channel: i32): v128 {
  const sum = f32x4.add(v128.load(SUMS + first * 64 + channel), v128.load(SUMS + second * 64 + channel));
  return f32x4.mul(sum, f32x4.splat(0.125));
}

/**
 * How much brighter than its mean the base of a half should be. A few outlying pixels take the large step to one side
 * and the others the small step to the other side, so the base belongs a little toward the outliers.
 */
function leanOf(first: i32, second: i32): v128 {
  let low = f32x4.splat(765);
  let high = f32x4.splat(0);
  let sum = high;
  for (let place = 0; place < 4; place++) {
    const offset = (place & 1) * 64 + (place >> 1) * 256;
    const a = v128.load(cornerOf(first) + offset, 48);
    const b = v128.load(cornerOf(second) + offset, 48);
    low = f32x4.pmin(low, f32x4.pmin(a, b));
    high = f32x4.pmax(high, f32x4.pmax(a, b));
    sum = f32x4.add(sum, f32x4.add(a, b));
  }
  return f32x4.add(times(f32x4.sub(times(f32x4.add(low, high), 0.5), times(sum, 0.125)), lean / 3), f32x4.splat(shift));
}

/** The squared miss of a pixel that is `offset` from the base, when the two steps are `gap` from their `middle`. */
function missOf(offset: v128, middle: v128, gap: v128): v128 {
  return square(f32x4.sub(f32x4.abs(f32x4.sub(offset, middle)), gap));
}

function offsetOf(pixel: usize, brightness: v128): v128 {
  return f32x4.abs(f32x4.sub(v128.load(pixel, 48), brightness));
}

/**
 * Chooses the table of the half that is made of two squares. Gives the half's error, less a part that is the same for
 * every base. Brightness is the sum of the channels, and clamping is ignored.
 */
function chooseTable(half: usize, first: i32, second: i32): v128 {
  let brightness = f32x4.splat(0);
  let ofBase = brightness;
  for (let channel = 0; channel < 48; channel += 16) {
    const base = v128.load(half + channel);
    const mean = inline.always(meanOf(first, second, channel));
    brightness = f32x4.add(brightness, base);
    ofBase = f32x4.add(ofBase, f32x4.mul(base, f32x4.sub(base, f32x4.add(mean, mean))));
  }
  const a = offsetOf(cornerOf(first), brightness);
  const b = offsetOf(cornerOf(first) + 64, brightness);
  const c = offsetOf(cornerOf(first) + 256, brightness);
  const d = offsetOf(cornerOf(first) + 320, brightness);
  const e = offsetOf(cornerOf(second), brightness);
  const f = offsetOf(cornerOf(second) + 64, brightness);
  const g = offsetOf(cornerOf(second) + 256, brightness);
  const h = offsetOf(cornerOf(second) + 320, brightness);
  const without = f32x4.add(
    f32x4.add(f32x4.add(square(a), square(b)), f32x4.add(square(c), square(d))),
    f32x4.add(f32x4.add(square(e), square(f)), f32x4.add(square(g), square(h))),
  );
  let least = i32x4.splat(0x7f000000);
  for (let table = 0; table < 8; table++) {
    const small = i32(load<u8>(STEPS + table * 2));
    const large = i32(load<u8>(STEPS + table * 2, 1));
    const middle = f32x4.splat(f32(large + small) * 1.5 * reach);
    const gap = f32x4.splat(f32(large - small) * 1.5 * reach);
    let error = f32x4.add(inline.always(missOf(a, middle, gap)), inline.always(missOf(b, middle, gap)));
    error = f32x4.add(error, f32x4.add(inline.always(missOf(c, middle, gap)), inline.always(missOf(d, middle, gap))));
    error = f32x4.add(error, f32x4.add(inline.always(missOf(e, middle, gap)), inline.always(missOf(f, middle, gap))));
    error = f32x4.add(error, f32x4.add(inline.always(missOf(g, middle, gap)), inline.always(missOf(h, middle, gap))));
    // Positive floats sort as integers do, and their lowest bits can carry the table.
    least = i32x4.min_s(least, v128.or(v128.and(error, i32x4.splat(~7)), i32x4.splat(table)));
    // Once the small step is beyond every pixel, later tables only miss by more.
    if (i32x4.all_true(f32x4.le(without, square(f32x4.sub(middle, gap))))) break;
  }
  v128.store(half, v128.and(least, i32x4.splat(7)), 48);
  return f32x4.add(f32x4.mul(ofBase, f32x4.splat(8)), f32x4.mul(f32x4.sub(least, without), f32x4.splat(1.0 / 3)));
}

let splitError: v128 = i32x4(0, 0, 0, 0);

/** Fits the left and right halves, or with `flip` the top and bottom ones. Gives the header, and sets `splitError`. */
function fitSplit(flip: i32): v128 {
  const first = HALVES + flip * 128;
  const firstLean = inline.always(leanOf(0, 2 - flip));
  const secondLean = inline.always(leanOf(1 + flip, 3));
  let differential = i32x4.splat(0);
  let individual = differential;
  let excess = differential;
  for (let channel = 0; channel < 48; channel += 16) {
    const a = inline.always(clampToByte(f32x4.add(inline.always(meanOf(0, 2 - flip, channel)), firstLean)));
    const b = inline.always(clampToByte(f32x4.add(inline.always(meanOf(1 + flip, 3, channel)), secondLean)));
    v128.store(first + channel, a);
    v128.store(first + channel, b, 64);
    const base = inline.always(narrow(a, 5));
    const difference = i32x4.sub(inline.always(narrow(b, 5)), base);
    excess = v128.or(excess, i32x4.add(difference, i32x4.splat(4)));
    differential = i32x4.shl(
      v128.or(differential, v128.or(i32x4.shl(base, 3), v128.and(difference, i32x4.splat(7)))),
      8,
    );
    const pair = v128.or(i32x4.shl(inline.always(narrow(a, 4)), 4), inline.always(narrow(b, 4)));
    individual = i32x4.shl(v128.or(individual, pair), 8);
  }
  const isClose = i32x4.eq(i32x4.shr_u(excess, 3), i32x4.splat(0));
  for (let channel = 0; channel < 48; channel += 16) {
    inline.always(roundBase(first + channel, isClose));
    inline.always(roundBase(first + 64 + channel, isClose));
  }
  splitError = f32x4.add(chooseTable(first, 0, 2 - flip), chooseTable(first + 64, 1 + flip, 3));
  const tables = v128.or(i32x4.shl(v128.load(first, 48), 5), i32x4.shl(v128.load(first, 64 + 48), 2));
  const bases = v128.bitselect(v128.or(differential, i32x4.splat(2)), individual, isClose);
  return v128.or(v128.or(bases, tables), i32x4.splat(flip));
}

function roundBase(at: usize, isClose: v128): void {
  const mean = v128.load(at);
  const fine = inline.always(widen(inline.always(narrow(mean, 5)), 5));
  v128.store(at, v128.bitselect(fine, inline.always(widen(inline.always(narrow(mean, 4)), 4)), isClose));
}

/** The distance from a pixel to a base with a step, clamped as a decoder does. */
function distanceOf(pixel: usize, red: v128, green: v128, blue: v128, step: v128): v128 {
  const ofRed = square(f32x4.sub(clampToByte(f32x4.add(red, step)), v128.load(pixel)));
  const ofGreen = square(f32x4.sub(clampToByte(f32x4.add(green, step)), v128.load(pixel, 16)));
  return f32x4.add(
    f32x4.add(ofRed, ofGreen),
    square(f32x4.sub(clampToByte(f32x4.add(blue, step)), v128.load(pixel, 32))),
  );
}

function chosen(quarter: i32, field: i32, isFlipped: v128): v128 {
  const flipped = v128.load(HALVES + 128 + (quarter >> 1) * 64 + field);
  return v128.bitselect(flipped, v128.load(HALVES + (quarter & 1) * 64 + field), isFlipped);
}

function stepOf(tables: v128, isLarge: i32): v128 {
  // The upper bytes of each lane point past the table, which gives 0.
  const places = v128.or(i32x4.add(tables, tables), i32x4.splat(~255 | isLarge));
  return f32x4.convert_i32x4_s(i8x16.swizzle(v128.load(STEPS), places));
}

/** Completes the blocks, and keeps those that are better than the results so far. */
function chooseIndices(headers: v128, isFlipped: v128): void {
  let indices = i32x4.splat(0);
  let error = f32x4.splat(0);
  for (let quarter = 0; quarter < 4; quarter++) {
    const red = inline.always(chosen(quarter, 0, isFlipped));
    const green = inline.always(chosen(quarter, 16, isFlipped));
    const blue = inline.always(chosen(quarter, 32, isFlipped));
    const tables = inline.always(chosen(quarter, 48, isFlipped));
    const small = inline.always(stepOf(tables, 0));
    const large = inline.always(stepOf(tables, 1));
    const brightness = f32x4.add(f32x4.add(red, green), blue);
    // A pixel that is as bright as its base steps toward black or white, where clamping may keep it exact.
    const border = f32x4.add(brightness, times(f32x4.sub(f32x4.splat(382.5), brightness), 0.001));
    for (let place = 0; place < 4; place++) {
      const x = (quarter & 1) * 2 + (place & 1);
      const y = (quarter & 2) + (place >> 1);
      const pixel = FLOATS + (y * 4 + x) * 64;
      const offset = f32x4.sub(v128.load(pixel, 48), border);
      const sign = v128.and(offset, i32x4.splat(i32.MIN_VALUE));
      const bySmall = inline.always(distanceOf(pixel, red, green, blue, v128.or(small, sign)));
      const byLarge = inline.always(distanceOf(pixel, red, green, blue, v128.or(large, sign)));
      error = f32x4.add(error, f32x4.pmin(bySmall, byLarge));
      const index = v128.or(i32x4.shr_u(sign, 15), i32x4.shr_u(f32x4.lt(byLarge, bySmall), 31));
      indices = v128.or(indices, i32x4.shl(index, x * 4 + y));
    }
  }
  const isBetter = f32x4.lt(error, v128.load(ERRORS));
  v128.store(HEADERS, v128.bitselect(headers, v128.load(HEADERS), isBetter));
  v128.store(INDICES, v128.bitselect(indices, v128.load(INDICES), isBetter));
  v128.store(ERRORS, f32x4.pmin(error, v128.load(ERRORS)));
}

function tryGuess(newLean: f32, newReach: f32, newShift: f32): void {
  lean = newLean;
  reach = newReach;
  shift = newShift;
  const upright = fitSplit(0);
  const uprightError = splitError;
  const flipped = fitSplit(1);
  const isFlipped = f32x4.lt(splitError, uprightError);
  chooseIndices(v128.bitselect(flipped, upright, isFlipped), isFlipped);
}

// The figures of both guesses are those that did best on real pictures.

export function fitHalves(): void {
  sumQuarters();
  v128.store(ERRORS, f32x4.splat(f32.MAX_VALUE));
  tryGuess(0.3, 1, 0);
}

/** A second guess, which suits saturated and flat colours. */
export function refitHalves(): void {
  tryGuess(0, 0.8, -3);
}
