// BC1's colours for a group of blocks. The pixels are sorted into four steps along a line, and the line is fitted to
// those steps by least squares.

import { divide, PIXELS, PIXELS_END, storeWords } from "./group";

/** Each of these has a vector for red, green and blue. The ends of the line are in sixteenths. */
const SUMS: usize = memory.data(48, 16);
const STARTS: usize = memory.data(48, 16);
const ENDS: usize = memory.data(48, 16);
/** The line's direction, scaled so that a colour's position along it fits in 16 bits. */
const AXIS: usize = memory.data(48, 16);
/** The three positions at which one step gives way to the next. */
const BORDERS: usize = memory.data(48, 16);
/** A block whose channels vary by no more than this is stored as one colour. */
const FLAT_RANGE: i16 = 2;

function scale(lanes: v128, factor: i16): v128 {
  return i16x8.mul(lanes, i16x8.splat(factor));
}

/** The factor is in 32768ths. */
function fraction(lanes: v128, factor: i16): v128 {
  return i16x8.q15mulr_sat_s(lanes, i16x8.splat(factor));
}

/** Lays the line along the channel that varies most, and gives that channel's range. */
function startLine(): v128 {
  let widest = i16x8.splat(0);
  for (let channel: usize = 0; channel < 48; channel += 16) {
    let low = v128.load(PIXELS + channel);
    let high = low;
    let sum = low;
    for (let at = PIXELS + channel + 64; at < PIXELS_END; at += 192) {
      const a = v128.load(at);
      const b = v128.load(at, 64);
      const c = v128.load(at, 128);
      low = i16x8.min_s(i16x8.min_s(low, a), i16x8.min_s(b, c));
      high = i16x8.max_s(i16x8.max_s(high, a), i16x8.max_s(b, c));
      sum = i16x8.add(i16x8.add(sum, a), i16x8.add(b, c));
    }
    v128.store(SUMS + channel, sum);
    v128.store(STARTS + channel, i16x8.shl(low, 4));
    v128.store(ENDS + channel, i16x8.sub(high, low));
    widest = i16x8.max_s(widest, i16x8.sub(high, low));
  }
  let wanted = widest;
  for (let channel: usize = 0; channel < 48; channel += 16) {
    const isWidest = i16x8.eq(v128.load(ENDS + channel), wanted);
    v128.store(ENDS + channel, i16x8.add(v128.load(STARTS + channel), v128.and(i16x8.shl(widest, 4), isWidest)));
    wanted = v128.or(wanted, isWidest);
  }
  return widest;
}

function spanOf(channel: usize): v128 {
  return i16x8.sub(v128.load(ENDS + channel), v128.load(STARTS + channel));
}

/** Sets `AXIS` and `BORDERS` from the ends. */
function aim(): void {
  const longest = i16x8.max_s(i16x8.max_s(i16x8.abs(spanOf(0)), i16x8.abs(spanOf(16))), i16x8.abs(spanOf(32)));
  const shrink = inline.always(divide(41 * 4096, longest));
  let start = i16x8.splat(0);
  let length = start;
  for (let channel: usize = 0; channel < 48; channel += 16) {
    const span = i16x8.shl(spanOf(channel), 3);
    const axis = i16x8.q15mulr_sat_s(span, shrink);
    v128.store(AXIS + channel, axis);
    const factor = i16x8.shl(axis, 8);
    start = i16x8.add(start, i16x8.q15mulr_sat_s(i16x8.shl(v128.load(STARTS + channel), 3), factor));
    length = i16x8.add(length, i16x8.q15mulr_sat_s(span, factor));
  }
  v128.store(BORDERS, i16x8.add(start, fraction(length, 5461)));
  v128.store(BORDERS, i16x8.add(start, i16x8.shr_s(length, 1)), 16);
  v128.store(BORDERS, i16x8.add(start, fraction(length, 27307)), 32);
}

function positionOf(pixel: usize): v128 {
  const red = i16x8.mul(v128.load(pixel), v128.load(AXIS));
  const green = i16x8.mul(v128.load(pixel, 16), v128.load(AXIS, 16));
  return i16x8.add(i16x8.add(red, green), i16x8.mul(v128.load(pixel, 32), v128.load(AXIS, 32)));
}

function clampEnd(end: v128): v128 {
  return i16x8.min_s(i16x8.max_s(end, i16x8.splat(0)), i16x8.splat(255 * 16));
}

/** `products` is the sum of value times step, and `inverse` comes from the variance of the steps. */
function fitChannel(channel: usize, products: v128, steps: v128, inverse: v128): void {
  const sum = v128.load(SUMS + channel);
  const covariance = i16x8.sub(products, i16x8.q15mulr_sat_s(i16x8.shl(sum, 3), i16x8.shl(steps, 8)));
  const eighthsPerStep = i16x8.q15mulr_sat_s(scale(covariance, 10), inverse);
  const start = i16x8.sub(sum, i16x8.q15mulr_sat_s(i16x8.shl(eighthsPerStep, 3), i16x8.shl(steps, 9)));
  v128.store(STARTS + channel, clampEnd(start));
  v128.store(ENDS + channel, clampEnd(i16x8.add(start, scale(eighthsPerStep, 6))));
}

function refit(): void {
  aim();
  let steps = i16x8.splat(0);
  let squares = steps;
  let red = steps;
  let green = steps;
  let blue = steps;
  for (let pixel = PIXELS; pixel < PIXELS_END; pixel += 64) {
    const position = inline.always(positionOf(pixel));
    // A comparison gives -1, so this is the step's negative.
    const step = i16x8.add(
      i16x8.add(i16x8.gt_s(position, v128.load(BORDERS)), i16x8.gt_s(position, v128.load(BORDERS, 16))),
      i16x8.gt_s(position, v128.load(BORDERS, 32)),
    );
    steps = i16x8.sub(steps, step);
    squares = i16x8.add(squares, i16x8.mul(step, step));
    red = i16x8.sub(red, i16x8.mul(step, v128.load(pixel)));
    green = i16x8.sub(green, i16x8.mul(step, v128.load(pixel, 16)));
    blue = i16x8.sub(blue, i16x8.mul(step, v128.load(pixel, 32)));
  }
  const variance = i16x8.sub(i16x8.shl(squares, 4), i16x8.mul(steps, steps));
  const inverse = inline.always(divide((128 * 32768) / 10, variance));
  inline.always(fitChannel(0, red, steps, inverse));
  inline.always(fitChannel(16, green, steps, inverse));
  inline.always(fitChannel(32, blue, steps, inverse));
}

/** Rounds the end at `at` to `bits` bits, or sets it to `flat` in the flat blocks. Gives those bits. */
function roundEnd(at: usize, bits: i32, flat: v128, isFlat: v128): v128 {
  const rounded = v128.bitselect(flat, fraction(v128.load(at), bits === 5 ? 249 : 506), isFlat);
  v128.store(at, i16x8.shl(v128.or(i16x8.shl(rounded, 8 - bits), i16x8.shr_u(rounded, 2 * bits - 8)), 4));
  return rounded;
}

let firstWord: v128 = i32x4(0, 0, 0, 0);
let secondWord: v128 = i32x4(0, 0, 0, 0);

function roundChannel(channel: usize, bits: i32, isFlat: v128): void {
  // A flat colour is met more closely a third of the way between two ends than at one.
  const thirds = fraction(v128.load(SUMS + channel), bits === 5 ? 747 : 1518);
  const near = fraction(thirds, 10923);
  const far = i16x8.sub(thirds, i16x8.add(near, near));
  firstWord = v128.or(i16x8.shl(firstWord, bits), inline.always(roundEnd(STARTS + channel, bits, near, isFlat)));
  secondWord = v128.or(i16x8.shl(secondWord, bits), inline.always(roundEnd(ENDS + channel, bits, far, isFlat)));
}

/** The indices of eight pixels. The four steps have the indices 0, 2, 3 and 1. */
function indicesOf(first: usize): v128 {
  let indices = i16x8.splat(0);
  for (let pixel = first + 7 * 64; pixel >= first; pixel -= 64) {
    const position = inline.always(positionOf(pixel));
    const isInner = v128.xor(i16x8.gt_s(position, v128.load(BORDERS)), i16x8.gt_s(position, v128.load(BORDERS, 32)));
    const index = i16x8.add(i16x8.add(isInner, isInner), i16x8.gt_s(position, v128.load(BORDERS, 16)));
    indices = i16x8.sub(i16x8.shl(indices, 2), index);
  }
  return indices;
}

/** Writes blocks of four colours, whatever their alpha. */
export function storeGroupColours(to: usize): void {
  const isFlat = i16x8.le_s(startLine(), i16x8.splat(FLAT_RANGE));
  if (!i16x8.all_true(isFlat)) {
    refit();
    refit();
  }
  inline.always(roundChannel(0, 5, isFlat));
  inline.always(roundChannel(16, 6, isFlat));
  inline.always(roundChannel(32, 5, isFlat));
  aim();
  // The greater end must come first. Equal ends have no axis, so all their indices are 0.
  const swap = v128.and(i16x8.lt_u(firstWord, secondWord), i16x8.splat(0x5555));
  const low = v128.xor(indicesOf(PIXELS), swap);
  const high = v128.xor(indicesOf(PIXELS + 8 * 64), swap);
  storeWords(to, i16x8.max_u(firstWord, secondWord), i16x8.min_u(firstWord, secondWord), low, high);
}
