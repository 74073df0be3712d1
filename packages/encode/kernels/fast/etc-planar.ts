// ETC2's planar mode for four blocks: a gradient, fitted by least squares.

import { times } from "../block/colours";
import { clampToByte, FLOATS, narrow, square, widen } from "./etc-floats";

/** The results: the colours at the origin, right and bottom in 6, 7 and 6 bits, and the squared error. */
export const PLANES: usize = memory.data(64, 16);

/** Rounds one channel of a corner's colour and appends it to the result. Gives what a decoder makes of it. */
function addCorner(at: usize, value: v128, bits: i32): v128 {
  const rounded = inline.always(narrow(clampToByte(value), bits));
  v128.store(at, v128.or(i32x4.shl(v128.load(at), bits), rounded));
  return inline.always(widen(rounded, bits));
}

function missOf(at: usize, value: v128): v128 {
  return square(f32x4.sub(clampToByte(f32x4.floor(value)), v128.load(at)));
}

function fitChannel(first: usize, bits: i32): v128 {
  let sum = f32x4.splat(0);
  let across = sum;
  let down = sum;
  for (let y = 0; y < 4; y++) {
    const a = v128.load(first + y * 256);
    const b = v128.load(first + y * 256, 64);
    const c = v128.load(first + y * 256, 128);
    const d = v128.load(first + y * 256, 192);
    const row = f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
    sum = f32x4.add(sum, row);
    across = f32x4.add(across, f32x4.add(times(f32x4.sub(d, a), 3), f32x4.sub(c, b)));
    down = f32x4.add(down, times(row, f32(y) * 2 - 3));
  }
  // These become the changes over four pixels.
  across = times(across, 0.1);
  down = times(down, 0.1);
  const corner = f32x4.sub(times(sum, 1.0 / 16), times(f32x4.add(across, down), 0.375));
  const origin = inline.always(addCorner(PLANES, corner, bits));
  const stepX = times(f32x4.sub(inline.always(addCorner(PLANES + 16, f32x4.add(corner, across), bits)), origin), 0.25);
  const stepY = times(f32x4.sub(inline.always(addCorner(PLANES + 32, f32x4.add(corner, down), bits)), origin), 0.25);

  let error = f32x4.splat(0);
  let start = f32x4.add(origin, f32x4.splat(0.5));
  for (let row = first; row < first + 1024; row += 256, start = f32x4.add(start, stepY)) {
    let value = start;
    for (let at = row; at < row + 256; at += 64, value = f32x4.add(value, stepX)) {
      error = f32x4.add(error, inline.always(missOf(at, value)));
    }
  }
  return error;
}

export function fitPlanes(): void {
  for (let at = PLANES; at < PLANES + 48; at += 16) v128.store(at, i32x4.splat(0));
  const red = inline.always(fitChannel(FLOATS, 6));
  const green = inline.always(fitChannel(FLOATS + 16, 7));
  v128.store(PLANES, f32x4.add(f32x4.add(red, green), inline.always(fitChannel(FLOATS + 32, 6))), 48);
}
