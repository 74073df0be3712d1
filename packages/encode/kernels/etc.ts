// Encodes ETC1 and ETC2. Each export is an `EncodeStrip`: see src/texture/strips.ts.

import { loadBlock } from "./block/colours";
import { encodeBlocks, SOURCE } from "./block/strip";
import { bestBits, bestError, keep } from "./etc/best-block";
import { storeAlphas } from "./etc/eac";
import { tryPlanar, tryTwoColours } from "./etc/etc2-modes";
import { tryHalves } from "./etc/halves";
import { storeGroupColours } from "./fast/etc";
import { BLOCKS, cutLane, encodeGroups } from "./fast/group";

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
  encodeBlocks(pixels, weights, width, height, target, 8, (block: usize): void => {
    storeColours(SOURCE, block, false, false);
  });
}

export function etc2Rgb(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 8, (block: usize): void => {
    storeColours(SOURCE, block, true, false);
  });
}

export function etc2Rgba1(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 8, (block: usize): void => {
    storeColours(SOURCE, block, true, true);
  });
}

export function etc2Rgba8(pixels: usize, weights: usize, width: i32, height: i32, target: usize): void {
  encodeBlocks(pixels, weights, width, height, target, 16, (block: usize): void => {
    storeAlphas(SOURCE, block, false);
    storeColours(SOURCE, block + 8, true, false);
  });
}

export function etc1Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 8, (): void => storeGroupColours(BLOCKS, false));
}

export function etc2RgbFast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 8, (): void => storeGroupColours(BLOCKS, true));
}

export function etc2Rgba8Fast(pixels: usize, _weights: usize, width: i32, height: i32, target: usize): void {
  encodeGroups(pixels, width, height, target, 16, (): void => {
    for (let lane = 0; lane < 8; lane++) {
      cutLane(lane);
      storeAlphas(SOURCE, BLOCKS + lane * 16, true);
    }
    storeGroupColours(BLOCKS + 8, true);
  });
}
