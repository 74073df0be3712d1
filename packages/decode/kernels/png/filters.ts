import { total } from "../shared/lanes";

const NONE = 0;
const SUB = 1;
const UP = 2;
const PAETH = 4;
/** Rows of this many bytes or more are sampled more sparsely to choose their filter. */
const LONG_ROW: u32 = 2048;

function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

function paeth(left: v128, above: v128, corner: v128): v128 {
  const toLeft = distance(above, corner);
  const toAbove = distance(left, corner);
  // If left and above are on the same side of the corner, the corner never wins. Otherwise its distance from the
  // prediction is the difference of their distances.
  const sameSide = i8x16.eq(i8x16.ge_u(left, corner), i8x16.ge_u(above, corner));
  const toCorner = v128.or(distance(toLeft, toAbove), sameSide);
  const nearer = v128.bitselect(left, above, i8x16.le_u(toLeft, toAbove));
  return v128.bitselect(nearer, corner, i8x16.le_u(i8x16.min_u(toLeft, toAbove), toCorner));
}

function addSizes(sum: v128, residuals: v128): v128 {
  return i32x4.add(sum, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(i8x16.abs(residuals))));
}

/** The filter with the smallest residuals, judged by samples. */
function chooseFilter(row: usize, previous: usize, bytes: u32, channels: u32): i32 {
  let sub = i32x4.splat(0);
  let up = sub;
  let mixed = sub;
  const step: u32 = bytes < LONG_ROW ? 48 : 176;
  for (let at: u32 = 0; at + 16 <= bytes; at += step) {
    const here = v128.load(row + at);
    const left = v128.load(row + at - channels);
    const above = v128.load(previous + at);
    sub = addSizes(sub, i8x16.sub(here, left));
    up = addSizes(up, i8x16.sub(here, above));
    mixed = addSizes(mixed, i8x16.sub(here, inline.always(paeth(left, above, v128.load(previous + at - channels)))));
  }
  if (total(mixed) < min(total(sub), total(up))) return PAETH;
  return total(up) < total(sub) ? UP : SUB;
}

function subtract(row: usize, guesses: usize, target: usize, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) {
    v128.store(target + at, i8x16.sub(v128.load(row + at), v128.load(guesses + at)));
  }
}

function subtractPaeth(row: usize, previous: usize, target: usize, bytes: u32, channels: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) {
    const left = v128.load(row + at - channels);
    const guess = inline.always(paeth(left, v128.load(previous + at), v128.load(previous + at - channels)));
    v128.store(target + at, i8x16.sub(v128.load(row + at), guess));
  }
}

/** Writes a filter's number and the filtered row. Both rows have zeros before them. */
export function filterRow(row: usize, previous: usize, target: usize, bytes: u32, channels: u32, smooth: bool): void {
  const filter = smooth ? chooseFilter(row, previous, bytes, channels) : NONE;
  store<u8>(target++, filter);
  if (filter === NONE) memory.copy(target, row, bytes);
  else if (filter === PAETH) subtractPaeth(row, previous, target, bytes, channels);
  else subtract(row, filter === UP ? previous : row - channels, target, bytes);
}
