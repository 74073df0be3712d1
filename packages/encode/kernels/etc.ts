// Encodes ETC1 and ETC2. Each export is an `EncodeBlocks`: see src/import/texture/block-encoders.ts.

import { loadBlock, SOURCE_BYTES } from "./block/colours";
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

export function etc1(source: usize, target: usize, count: i32): void {
  for (; count > 0; count--, source += SOURCE_BYTES, target += 8) storeColours(source, target, false, false);
}

export function etc2Rgb(source: usize, target: usize, count: i32): void {
  for (; count > 0; count--, source += SOURCE_BYTES, target += 8) storeColours(source, target, true, false);
}

export function etc2Rgba1(source: usize, target: usize, count: i32): void {
  for (; count > 0; count--, source += SOURCE_BYTES, target += 8) storeColours(source, target, true, true);
}

export function etc2Rgba8(source: usize, target: usize, count: i32): void {
  for (; count > 0; count--, source += SOURCE_BYTES, target += 16) {
    storeAlphas(source, target);
    storeColours(source, target + 8, true, false);
  }
}
