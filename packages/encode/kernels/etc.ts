// Encodes ETC1 and ETC2. Each export is an `EncodeStrip`: see src/texture/strips.ts.

import { loadBlock } from "./block/colours";
import { cutBlock, SOURCE } from "./block/strip";
import { bestBits, bestError, keep } from "./etc/best-block";
import { storeAlphas } from "./etc/eac";
import { tryPlanar, tryTwoColours } from "./etc/etc2-modes";
import { tryHalves } from "./etc/halves";

function storeColours(source: usize, target: usize, isEtc2: bool, allowsHoles: bool): void {
  const holes = loadBlock(source, allowsHoles);
  keep(0, f32.MAX_VALUE);
  if (isEtc2 && !holes) {
    tryPlanar();
    if (bestError > 0) tryTwoColours();
  }
  tryHalves(holes, !allowsHoles);
  store<u64>(target, bswap(bestBits));
}

export function etc1(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  for (let left = 0; left < width; left += 4, target += 8) {
    cutBlock(pixels, weights, width, height, left, 4);
    storeColours(SOURCE, target, false, false);
  }
}

export function etc2Rgb(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  for (let left = 0; left < width; left += 4, target += 8) {
    cutBlock(pixels, weights, width, height, left, 4);
    storeColours(SOURCE, target, true, false);
  }
}

export function etc2Rgba1(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  for (let left = 0; left < width; left += 4, target += 8) {
    cutBlock(pixels, weights, width, height, left, 4);
    storeColours(SOURCE, target, true, true);
  }
}

export function etc2Rgba8(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  for (let left = 0; left < width; left += 4, target += 16) {
    cutBlock(pixels, weights, width, height, left, 4);
    storeAlphas(SOURCE, target);
    storeColours(SOURCE, target + 8, true, false);
  }
}
