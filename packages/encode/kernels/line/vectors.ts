// Arithmetic on vectors of four floats.

export function scale(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(a, b));
}

export function clamp(vector: v128, most: f32): v128 {
  return f32x4.pmin(f32x4.pmax(vector, f32x4.splat(0)), f32x4.splat(most));
}

/** Rounds floats from 0 to 2²² to integers. Adding 2²³ leaves them in the low bits, which is faster than converting. */
export function toIntegers(vector: v128): v128 {
  return v128.and(f32x4.add(vector, f32x4.splat(8388608)), i32x4.splat(0x3fffff));
}

export function sum(vector: v128): f32 {
  const pairs = f32x4.add(vector, f32x4.shuffle(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function dot(a: v128, b: v128): f32 {
  return sum(f32x4.mul(a, b));
}

/** The sums of four vectors, one in each lane. */
export function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}

/** A channel of a colour, in all four lanes. */
export function red(colour: v128): v128 {
  return f32x4.shuffle(colour, colour, 0, 0, 0, 0);
}

export function green(colour: v128): v128 {
  return f32x4.shuffle(colour, colour, 1, 1, 1, 1);
}

export function blue(colour: v128): v128 {
  return f32x4.shuffle(colour, colour, 2, 2, 2, 2);
}

export function alpha(colour: v128): v128 {
  return f32x4.shuffle(colour, colour, 3, 3, 3, 3);
}
