// The block that is being encoded, and a palette of four colours to try on it.

/** 16 floats each of red, green, blue and weight. Each vector is a square of 2×2 pixels, so an ETC half is two. */
const PLANES: usize = memory.data(256, 16);
const PALETTE: usize = memory.data(64, 16);
const INDICES: usize = memory.data(64, 16);

/** Where in a plane each pixel lies. */
const SLOTS: usize = memory.data<u8>([0, 4, 16, 20, 8, 12, 24, 28, 32, 36, 48, 52, 40, 44, 56, 60]);

function slotOf(pixel: i32): usize {
  return PLANES + usize(load<u8>(SLOTS + pixel));
}

/** Gives a bit for each pixel that is to be a hole, if the format `hasHoles`. Their colours do not count. */
export function loadBlock(source: usize, hasHoles: bool): u32 {
  let holes: u32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const slot = slotOf(pixel);
    for (let channel = 0; channel < 3; channel++) {
      store<f32>(slot + channel * 64, f32(load<u8>(source + pixel * 4 + channel)));
    }
    const isHole = hasHoles && load<u8>(source + pixel * 4, 3) < 128;
    store<f32>(slot, isHole ? 0 : f32(load<u8>(source + pixel, 64)), 192);
    holes |= u32(isHole) << pixel;
  }
  return holes;
}

/** Red, green, blue and 0. */
export function colourOf(pixel: i32): v128 {
  const slot = slotOf(pixel);
  return f32x4(load<f32>(slot), load<f32>(slot, 64), load<f32>(slot, 128), 0);
}

export function weightOf(pixel: i32): f32 {
  return load<f32>(slotOf(pixel), 192);
}

/** One channel of a square; channel 3 is the weights. */
export function planeOf(square: i32, channel: i32): v128 {
  return v128.load(PLANES + square * 16 + channel * 64);
}

export function sum(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function dot(a: v128, b: v128): f32 {
  return sum(f32x4.mul(a, b));
}

export function times(lanes: v128, factor: f32): v128 {
  return f32x4.mul(lanes, f32x4.splat(factor));
}

export function clamp(integers: v128, lowest: v128, highest: v128): v128 {
  return i32x4.min_s(i32x4.max_s(integers, lowest), highest);
}

/** From floats of 0 to 255, to integers of 0 to `highest`. */
export function quantize(colour: v128, highest: v128): v128 {
  const scaled = f32x4.mul(times(colour, 1.0 / 255), f32x4.convert_i32x4_s(highest));
  return clamp(i32x4.trunc_sat_f32x4_s(f32x4.nearest(scaled)), i32x4.splat(0), highest);
}

/** `colour` is integers, which are clamped as a decoder does. */
export function setPalette(index: i32, colour: v128): void {
  v128.store(PALETTE + index * 16, f32x4.convert_i32x4_s(clamp(colour, i32x4.splat(0), i32x4(255, 255, 255, 0))));
}

function distances(square: i32, entry: usize): v128 {
  const red = f32x4.sub(planeOf(square, 0), v128.load32_splat(entry));
  const green = f32x4.sub(planeOf(square, 1), v128.load32_splat(entry, 4));
  const blue = f32x4.sub(planeOf(square, 2), v128.load32_splat(entry, 8));
  return f32x4.add(f32x4.add(f32x4.mul(red, red), f32x4.mul(green, green)), f32x4.mul(blue, blue));
}

function squareErrors(square: i32): v128 {
  const low = f32x4.pmin(inline.always(distances(square, PALETTE)), inline.always(distances(square, PALETTE + 16)));
  const high = f32x4.pmin(
    inline.always(distances(square, PALETTE + 32)),
    inline.always(distances(square, PALETTE + 48)),
  );
  return f32x4.mul(f32x4.pmin(low, high), planeOf(square, 3));
}

/** The weighted squared error of two squares, when each pixel takes its nearest colour of the palette. */
export function halfError(first: i32, second: i32): f32 {
  return sum(f32x4.add(inline.always(squareErrors(first)), inline.always(squareErrors(second))));
}

export function blockError(): f32 {
  return halfError(0, 1) + halfError(2, 3);
}

function squareIndices(square: i32): v128 {
  const a = inline.always(distances(square, PALETTE));
  const b = inline.always(distances(square, PALETTE + 16));
  const c = inline.always(distances(square, PALETTE + 32));
  const d = inline.always(distances(square, PALETTE + 48));
  const isHigh = f32x4.lt(f32x4.pmin(c, d), f32x4.pmin(a, b));
  const isOdd = v128.bitselect(f32x4.lt(d, c), f32x4.lt(b, a), isHigh);
  return i32x4.neg(i32x4.add(i32x4.add(isHigh, isHigh), isOdd));
}

/** Finds each pixel's nearest colour of the palette, for `indexOf`. Of equal colours it takes the first. */
export function findIndices(): void {
  for (let square = 0; square < 4; square++) v128.store(INDICES + square * 16, squareIndices(square));
}

export function indexOf(pixel: i32): u32 {
  return load<u32>(INDICES + (slotOf(pixel) - PLANES));
}

/** The weighted mean colour of the pixels whose bits are set. */
export function meanOf(pixels: u32): v128 {
  let total = f32x4.splat(0);
  let weight: f32 = 1e-6;
  for (; pixels; pixels &= pixels - 1) {
    const pixel = i32(ctz(pixels));
    total = f32x4.add(total, times(colourOf(pixel), weightOf(pixel)));
    weight += weightOf(pixel);
  }
  return times(total, 1 / weight);
}

/** The unit vector along which the colours spread most, by power iteration from the farthest; 0 if they are all one. */
export function mainAxis(mean: v128): v128 {
  let red = f32x4.splat(0);
  let green = red;
  let blue = red;
  let axis = red;
  let farthest: f32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const offset = f32x4.sub(colourOf(pixel), mean);
    const weighted = times(offset, weightOf(pixel));
    red = f32x4.add(red, times(weighted, f32x4.extract_lane(offset, 0)));
    green = f32x4.add(green, times(weighted, f32x4.extract_lane(offset, 1)));
    blue = f32x4.add(blue, times(weighted, f32x4.extract_lane(offset, 2)));
    const distance = dot(offset, weighted);
    if (distance <= farthest) continue;
    farthest = distance;
    axis = offset;
  }
  for (let round = 0; round < 4; round++) {
    axis = f32x4(dot(red, axis), dot(green, axis), dot(blue, axis), 0);
    axis = times(axis, 1 / (sqrt(dot(axis, axis)) + 1e-12));
  }
  return axis;
}

/** One up and one down in red, green, blue, and all three. */
// biome-ignore format: four moves a line
const MOVES: usize = memory.data<i32>([
  1, 0, 0, 0,   -1, 0, 0, 0,   0, 1, 0, 0,   0, -1, 0, 0,
  0, 0, 1, 0,   0, 0, -1, 0,   1, 1, 1, 0,   -1, -1, -1, 0,
]);
export const MOVE_COUNT: i32 = 8;

export function moved(colour: v128, move: i32): v128 {
  return i32x4.add(colour, v128.load(MOVES + move * 16));
}
