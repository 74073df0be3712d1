// Encodes DXT1, DXT5, BC4 and BC5. Each export is an `EncodeStrip`: see src/texture/strips.ts.

import {
  ALPHA_PALETTE,
  ALPHAS,
  alphaError,
  leastAlpha,
  loadAlphas,
  mostAlpha,
  nearestAlphas,
  packIndices,
} from "./block/alphas";
import {
  blockError,
  clamp,
  colourOf,
  dot,
  findIndices,
  indexOf,
  loadBlock,
  MOVE_COUNT,
  mainAxis,
  meanOf,
  moved,
  quantize,
  setPalette,
  times,
  weightOf,
} from "./block/colours";
import { encodeBlocks, SOURCE } from "./block/strip";
import { storeGroupColours } from "./fast/bc1";
import { storeGroupChannel } from "./fast/bc4";
import { BLOCKS, cutLane, encodeGroups, PIXELS, PIXELS_END } from "./fast/group";

// The best ends so far, in 5, 6 and 5 bits.
let first: v128 = i32x4(0, 0, 0, 0);
let second: v128 = i32x4(0, 0, 0, 0);
let leastError: f32 = 0;
/** Blocks with holes have three colours, and others four. */
let hasHoles: bool = false;

function highest(): v128 {
  return i32x4(31, 63, 31, 0);
}

function widen(end: v128): v128 {
  return i32x4.shr_u(i32x4.mul(end, i32x4(132, 65, 132, 0)), 4);
}

function third(near: v128, far: v128): v128 {
  return i32x4.shr_u(i32x4.mul(i32x4.add(i32x4.add(near, near), far), i32x4.splat(21846)), 16);
}

function useEnds(firstEnd: v128, secondEnd: v128): void {
  const a = widen(firstEnd);
  const b = widen(secondEnd);
  setPalette(0, a);
  setPalette(1, b);
  setPalette(2, hasHoles ? i32x4.shr_u(i32x4.add(a, b), 1) : third(a, b));
  setPalette(3, hasHoles ? a : third(b, a));
}

function tryEnds(a: v128, b: v128): bool {
  a = clamp(a, i32x4.splat(0), highest());
  b = clamp(b, i32x4.splat(0), highest());
  useEnds(a, b);
  const error = blockError();
  if (error >= leastError) return false;
  leastError = error;
  first = a;
  second = b;
  return true;
}

/** The ends that suit the present choice of indices best, by least squares. */
function refit(): bool {
  useEnds(first, second);
  findIndices();
  let aa: f32 = 0;
  let ab: f32 = 0;
  let bb: f32 = 0;
  let towardA = f32x4.splat(0);
  let towardB = towardA;
  for (let pixel = 0; pixel < 16; pixel++) {
    const index = indexOf(pixel);
    const b: f32 = index < 2 ? f32(index) : hasHoles ? 0.5 : f32(index - 1) / 3;
    const a: f32 = 1 - b;
    const weight = weightOf(pixel);
    aa += a * a * weight;
    ab += a * b * weight;
    bb += b * b * weight;
    towardA = f32x4.add(towardA, times(colourOf(pixel), a * weight));
    towardB = f32x4.add(towardB, times(colourOf(pixel), b * weight));
  }
  const determinant = aa * bb - ab * ab;
  if (determinant < 0.01) return false;
  const a = times(f32x4.sub(times(towardA, bb), times(towardB, ab)), 1 / determinant);
  const b = times(f32x4.sub(times(towardB, aa), times(towardA, ab)), 1 / determinant);
  return tryEnds(quantize(a, highest()), quantize(b, highest()));
}

/** A flat colour is met more closely between two ends than at one. Each channel finds its own pair. */
function tryFlat(mean: v128): void {
  const centre = quantize(mean, highest());
  let a = centre;
  let b = centre;
  let misses = f32x4.splat(f32.MAX_VALUE);
  for (let pair = 0; pair < 9; pair++) {
    const near = clamp(i32x4.add(centre, i32x4.splat((pair % 3) - 1)), i32x4.splat(0), highest());
    const far = clamp(i32x4.add(centre, i32x4.splat(pair / 3 - 1)), i32x4.splat(0), highest());
    const miss = f32x4.abs(f32x4.sub(f32x4.convert_i32x4_s(third(widen(near), widen(far))), mean));
    const isBetter = f32x4.lt(miss, misses);
    a = v128.bitselect(near, a, isBetter);
    b = v128.bitselect(far, b, isBetter);
    misses = f32x4.pmin(miss, misses);
  }
  tryEnds(a, b);
}

function findEnds(): void {
  const mean = meanOf(0xffff);
  const axis = mainAxis(mean);
  let heaviest: f32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) heaviest = max(heaviest, weightOf(pixel));
  let low: f32 = 0;
  let high: f32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    if (weightOf(pixel) * 16 < heaviest) continue;
    const along = dot(f32x4.sub(colourOf(pixel), mean), axis);
    low = min(low, along);
    high = max(high, along);
  }
  leastError = f32.MAX_VALUE;
  tryEnds(
    quantize(f32x4.add(mean, times(axis, high)), highest()),
    quantize(f32x4.add(mean, times(axis, low)), highest()),
  );
  for (let round = 0; round < 4 && leastError > 0; round++) if (!refit()) break;
  if (leastError > 0) tryFlat(mean);
  for (let round = 0; round < 4 && leastError > 0; round++) {
    const before = leastError;
    for (let move = 0; move < MOVE_COUNT; move++) {
      tryEnds(moved(first, move), second);
      tryEnds(first, moved(second, move));
    }
    if (leastError === before) break;
  }
}

function pack(end: v128): u32 {
  return (i32x4.extract_lane(end, 0) << 11) | (i32x4.extract_lane(end, 1) << 5) | i32x4.extract_lane(end, 2);
}

function storeColours(source: usize, target: usize, allowsHoles: bool): void {
  const holes = loadBlock(source, allowsHoles);
  hasHoles = holes !== 0;
  findEnds();
  // The order of the ends tells the decoder which kind of block it is. Equal ends use index 0 only.
  const isSwapped = hasHoles === pack(first) > pack(second);
  const a = isSwapped ? second : first;
  const b = isSwapped ? first : second;
  useEnds(a, b);
  findIndices();
  let indices: u32 = 0;
  for (let pixel = 0; pixel < 16; pixel++) indices |= ((holes >> pixel) & 1 ? 3 : indexOf(pixel)) << (pixel * 2);
  store<u32>(target, pack(a) | (pack(b) << 16));
  store<u32>(target, indices, 4);
}

/** If `a` is greater than `b`, six values lie between them. Otherwise four do, followed by 0 and 255. */
function useAlphaEnds(a: i32, b: i32): void {
  store<u16>(ALPHA_PALETTE, a | (b << 8));
  store<u16>(ALPHA_PALETTE, 0xff00, 6);
  if (a > b) for (let i = 1; i < 7; i++) store<u8>(ALPHA_PALETTE + i, (a * (7 - i) + b * i) / 7, 1);
  else for (let i = 1; i < 5; i++) store<u8>(ALPHA_PALETTE + i, (a * (5 - i) + b * i) / 5, 1);
}

function storeAlphas(source: usize, target: usize): void {
  loadAlphas(source);
  let low = 255;
  let high = 0;
  for (let pixel = 0; pixel < 16; pixel++) {
    const alpha = i32(load<u8>(ALPHAS + pixel));
    if (alpha > 0) low = min(low, alpha);
    if (alpha < 255) high = max(high, alpha);
  }
  const step = max((mostAlpha - leastAlpha) >> 5, 1);
  let ends = 0;
  let least = i32.MAX_VALUE;
  for (let trial = 0; trial < 18 && least > 0; trial++) {
    const insetA = ((trial >> 1) % 3) * step;
    const insetB = (trial / 6) * step;
    const a = (trial & 1 ? low + insetA : mostAlpha - insetA) & 255;
    const b = (trial & 1 ? high - insetB : leastAlpha + insetB) & 255;
    useAlphaEnds(a, b);
    const error = alphaError();
    if (error >= least) continue;
    least = error;
    ends = a | (b << 8);
  }
  useAlphaEnds(ends & 255, ends >> 8);
  store<u64>(target, u64(ends) | (packIndices(nearestAlphas()) << 16));
}

export function dxt1(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 8, (block: usize): void => storeColours(SOURCE, block, true));
}

export function dxt5(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 16, (block: usize): void => {
    storeAlphas(SOURCE, block);
    storeColours(SOURCE, block + 8, false);
  });
}

// BC4 and BC5 store red and green as DXT5 stores alpha, which lies three and two bytes after them.

export function bc4(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 8, (block: usize): void => storeAlphas(SOURCE - 3, block));
}

export function bc5(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 16, (block: usize): void => {
    storeAlphas(SOURCE - 3, block);
    storeAlphas(SOURCE - 2, block + 8);
  });
}

/** Replaces the blocks of a group that have holes. Only those on the edge of a shape need the thorough encoder. */
function storeHoles(): void {
  let inAll = i16x8.splat(-1);
  let inAny = i16x8.splat(0);
  for (let pixel = PIXELS; pixel < PIXELS_END; pixel += 64) {
    inAll = v128.and(inAll, v128.load(pixel, 48));
    inAny = v128.or(inAny, v128.load(pixel, 48));
  }
  // A pixel is opaque if the top bit of its alpha is set.
  const visible = i16x8.bitmask(i16x8.shl(inAny, 8));
  for (let lanes = i16x8.bitmask(i16x8.shl(inAll, 8)) ^ 255; lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    if ((visible >> lane) & 1) {
      cutLane(lane);
      storeColours(SOURCE, BLOCKS + lane * 16, true);
    } else {
      store<u64>(BLOCKS + lane * 16, u64(0xffffffff) << 32);
    }
  }
}

export function dxt1Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 8, (): void => {
    storeGroupColours(BLOCKS);
    storeHoles();
  });
}

export function dxt5Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 16, (): void => {
    storeGroupChannel(BLOCKS, 3);
    storeGroupColours(BLOCKS + 8);
  });
}

export function bc4Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 8, (): void => storeGroupChannel(BLOCKS, 0));
}

export function bc5Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 16, (): void => {
    storeGroupChannel(BLOCKS, 0);
    storeGroupChannel(BLOCKS + 8, 1);
  });
}
