// BC7 and ASTC both store a texel as a position between two colours. This fits such a line to some of a block's
// texels, in some of their channels.

import { alphaFrom, blueFrom, greenFrom, planeEnd, redFrom } from "./texels";
import { addProduct, alpha, blue, clamp, dot, green, red, scale, sum, sums } from "./vectors";

@unmanaged
export class Line {
  /** All bits are set in the lanes of the channels that the line serves. */
  channels: v128;
  mean: v128;
  /** The rows of the texels' covariance, times `total`. */
  reds: v128;
  greens: v128;
  blues: v128;
  alphas: v128;
  /** A unit vector, or 0 if the texels are alike. It points to the brighter end. */
  axis: v128;
  low: v128;
  high: v128;
  /** A plane that is 0 for the texels of other lines. */
  importance: usize;
  total: f32;
  /** The squared error that is left even with exact ends and positions. */
  residual: f32;
}

/** Finds the mean and the covariance of the texels, weighted by `importance`. At least one weight must be above 0. */
export function measure(line: Line, importance: usize): void {
  const zero = f32x4.splat(0);
  let total = zero;
  let r = zero;
  let g = zero;
  let b = zero;
  let a = zero;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const weight = v128.load(importance + at);
    total = f32x4.add(total, weight);
    r = addProduct(r, weight, redFrom(zero, at));
    g = addProduct(g, weight, greenFrom(zero, at));
    b = addProduct(b, weight, blueFrom(zero, at));
    a = addProduct(a, weight, alphaFrom(zero, at));
  }
  line.importance = importance;
  line.total = sum(total);
  const mean = f32x4.div(sums(r, g, b, a), f32x4.splat(line.total));
  line.mean = mean;
  let rr = zero;
  let rg = zero;
  let rb = zero;
  let ra = zero;
  let gg = zero;
  let gb = zero;
  let ga = zero;
  let bb = zero;
  let ba = zero;
  let aa = zero;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const weight = v128.load(importance + at);
    r = redFrom(mean, at);
    g = greenFrom(mean, at);
    b = blueFrom(mean, at);
    a = alphaFrom(mean, at);
    let weighted = f32x4.mul(weight, r);
    rr = addProduct(rr, weighted, r);
    rg = addProduct(rg, weighted, g);
    rb = addProduct(rb, weighted, b);
    ra = addProduct(ra, weighted, a);
    weighted = f32x4.mul(weight, g);
    gg = addProduct(gg, weighted, g);
    gb = addProduct(gb, weighted, b);
    ga = addProduct(ga, weighted, a);
    weighted = f32x4.mul(weight, b);
    bb = addProduct(bb, weighted, b);
    ba = addProduct(ba, weighted, a);
    aa = addProduct(aa, f32x4.mul(weight, a), a);
  }
  line.reds = sums(rr, rg, rb, ra);
  line.greens = sums(rg, gg, gb, ga);
  line.blues = sums(rb, gb, bb, ba);
  line.alphas = sums(ra, ga, ba, aa);
}

export function timesCovariance(line: Line, vector: v128): v128 {
  const first = addProduct(f32x4.mul(line.reds, red(vector)), line.greens, green(vector));
  return f32x4.add(first, addProduct(f32x4.mul(line.blues, blue(vector)), line.alphas, alpha(vector)));
}

export function variances(line: Line): v128 {
  const first = f32x4.shuffle(line.reds, line.greens, 0, 5, 0, 0);
  return f32x4.shuffle(first, f32x4.shuffle(line.blues, line.alphas, 2, 7, 0, 0), 0, 1, 4, 5);
}

/** A mask of the first channel in which `spreads` is greatest. */
export function greatestLane(spreads: v128): v128 {
  const pairs = f32x4.pmax(spreads, f32x4.shuffle(spreads, spreads, 2, 3, 0, 1));
  const most = f32x4.pmax(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
  return onlyChannel(ctz(i32x4.bitmask(f32x4.eq(spreads, most))));
}

export function onlyChannel(channel: i32): v128 {
  return i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(channel));
}

/** Sets the axis and the residual, by power iteration from the channel that varies most. */
export function findAxis(line: Line, channels: v128): void {
  const spreads = v128.and(variances(line), channels);
  const spread = sum(spreads);
  line.channels = channels;
  line.axis = f32x4.splat(0);
  line.residual = spread;
  if (spread < 0.01) return;
  const shrink = v128.and(f32x4.splat(1 / spread), channels);
  let axis = v128.and(f32x4.splat(1), greatestLane(spreads));
  for (let step = 0; step < 3; step++) axis = f32x4.mul(timesCovariance(line, axis), shrink);
  const length = sqrt(dot(axis, axis));
  axis = scale(axis, (dot(axis, f32x4(1, 1, 1, 0.001)) < 0 ? f32(-1) : f32(1)) / length);
  line.axis = axis;
  line.residual = max<f32>(spread - dot(axis, timesCovariance(line, axis)), 0);
}

/** How far four texels lie from `origin` in a direction. */
export function along(origin: v128, direction: v128, at: usize): v128 {
  const first = addProduct(f32x4.mul(redFrom(origin, at), red(direction)), greenFrom(origin, at), green(direction));
  return addProduct(addProduct(first, blueFrom(origin, at), blue(direction)), alphaFrom(origin, at), alpha(direction));
}

/** Puts the ends at the outermost texels along the axis. */
export function findEnds(line: Line): void {
  const mean = line.mean;
  const axis = line.axis;
  let least = f32x4.splat(0);
  let most = least;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const isOwn = f32x4.gt(v128.load(line.importance + at), f32x4.splat(0));
    const distance = v128.and(inline.always(along(mean, axis, at)), isOwn);
    least = f32x4.pmin(least, distance);
    most = f32x4.pmax(most, distance);
  }
  least = f32x4.pmin(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
  most = f32x4.pmax(most, f32x4.shuffle(most, most, 2, 3, 0, 1));
  line.low = clamp(addProduct(mean, axis, f32x4.pmin(red(least), green(least))), 255);
  line.high = clamp(addProduct(mean, axis, f32x4.pmax(red(most), green(most))), 255);
}

export function squaredLength(line: Line): f32 {
  const span = v128.and(f32x4.sub(line.high, line.low), line.channels);
  return dot(span, span);
}

/** Writes the position of each of the line's texels, from 0 at the low end to 1 at the high one, into a plane. */
export function project(line: Line, positions: usize): void {
  const low = line.low;
  const direction = scale(v128.and(f32x4.sub(line.high, low), line.channels), 1 / max<f32>(squaredLength(line), 0.01));
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const isOwn = f32x4.gt(v128.load(line.importance + at), f32x4.splat(0));
    const position = clamp(inline.always(along(low, direction, at)), 1);
    v128.store(positions + at, v128.bitselect(position, v128.load(positions + at), isOwn));
  }
}

/** Moves the ends to where they suit the positions best, by least squares. */
export function solveEnds(line: Line, positions: usize): void {
  const mean = line.mean;
  let firsts = f32x4.splat(0);
  let squares = firsts;
  let r = firsts;
  let g = firsts;
  let b = firsts;
  let a = firsts;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const position = v128.load(positions + at);
    const weighted = f32x4.mul(position, v128.load(line.importance + at));
    firsts = f32x4.add(firsts, weighted);
    squares = addProduct(squares, weighted, position);
    r = addProduct(r, weighted, redFrom(mean, at));
    g = addProduct(g, weighted, greenFrom(mean, at));
    b = addProduct(b, weighted, blueFrom(mean, at));
    a = addProduct(a, weighted, alphaFrom(mean, at));
  }
  const middle = sum(firsts) / line.total;
  const spread = sum(squares) - middle * middle * line.total;
  const span = scale(sums(r, g, b, a), spread > 0.001 ? 1 / spread : 0);
  line.low = clamp(f32x4.sub(mean, scale(span, middle)), 255);
  line.high = clamp(f32x4.add(mean, scale(span, 1 - middle)), 255);
}

/** The squared error of the line's texels at these positions. */
export function errorOf(line: Line, positions: usize): f32 {
  const low = line.low;
  const back = f32x4.sub(low, line.high);
  let r = f32x4.splat(0);
  let g = r;
  let b = r;
  let a = r;
  for (let at: usize = 0; at < planeEnd; at += 16) {
    const position = v128.load(positions + at);
    const weight = v128.load(line.importance + at);
    let miss = addProduct(redFrom(low, at), position, red(back));
    r = addProduct(r, f32x4.mul(miss, miss), weight);
    miss = addProduct(greenFrom(low, at), position, green(back));
    g = addProduct(g, f32x4.mul(miss, miss), weight);
    miss = addProduct(blueFrom(low, at), position, blue(back));
    b = addProduct(b, f32x4.mul(miss, miss), weight);
    miss = addProduct(alphaFrom(low, at), position, alpha(back));
    a = addProduct(a, f32x4.mul(miss, miss), weight);
  }
  return sum(v128.and(sums(r, g, b, a), line.channels));
}
