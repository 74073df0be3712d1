// ETC's colours for a group of blocks. Each mode is fitted without a search, and each block takes the one with the least error.

import { headerOfH, headerOfT, planarBits } from "../etc/etc2-modes";
import { loadFloats } from "./etc-floats";
import { ERRORS, fitHalves, HEADERS, INDICES, refitHalves } from "./etc-halves";
import { fitPlanes, PLANES } from "./etc-planar";
import {
  DISTANCE_INDICES,
  FIRST_COLOURS,
  fitTwoColours,
  IS_T,
  PAIR_ERRORS,
  PAIR_INDICES,
  refitTwoColours,
  SECOND_COLOURS,
} from "./etc-two-colours";

// Squared errors of a block, below which further attempts seldom gain anything.
const GOOD_ERROR: f32 = 48 * 3;
const FAIR_ERROR: f32 = 48 * 10;
const POOR_ERROR: f32 = 48 * 40;

function anyAbove(errors: v128, limit: f32): bool {
  return v128.any_true(f32x4.gt(errors, f32x4.splat(limit)));
}

// `place` is the offset of a block's lane in the results.

function halvesBlock(place: usize): u64 {
  return (u64(load<u32>(HEADERS + place)) << 32) | u64(load<u32>(INDICES + place));
}

function planarBlock(place: usize): u64 {
  return planarBits(load<u32>(PLANES + place), load<u32>(PLANES + place, 16), load<u32>(PLANES + place, 32));
}

function pairBlock(place: usize): u64 {
  const first = load<u32>(FIRST_COLOURS + place);
  const second = load<u32>(SECOND_COLOURS + place);
  const index = load<u32>(DISTANCE_INDICES + place);
  const header = load<u32>(IS_T + place) ? headerOfT(first, second, index) : headerOfH(first, second, index);
  return header | u64(load<u32>(PAIR_INDICES + place));
}

function storeFour(to: usize, isEtc2: bool): void {
  // Each has a bit for each block.
  let planar = 0;
  let pairs = 0;
  fitHalves();
  if (isEtc2) {
    fitPlanes();
    planar = i32x4.bitmask(f32x4.lt(v128.load(PLANES, 48), v128.load(ERRORS)));
    const least = f32x4.pmin(v128.load(PLANES, 48), v128.load(ERRORS));
    if (anyAbove(least, FAIR_ERROR)) {
      fitTwoColours();
      if (anyAbove(f32x4.pmin(least, v128.load(PAIR_ERRORS)), POOR_ERROR)) refitTwoColours();
      pairs = i32x4.bitmask(f32x4.lt(v128.load(PAIR_ERRORS), least));
    }
  } else if (anyAbove(v128.load(ERRORS), GOOD_ERROR)) {
    refitHalves();
  }
  for (let lane = 0; lane < 4; lane++) {
    const place = usize(lane * 4);
    const bits =
      (pairs >> lane) & 1 ? pairBlock(place) : (planar >> lane) & 1 ? planarBlock(place) : halvesBlock(place);
    store<u64>(to + lane * 16, bswap(bits));
  }
}

export function storeGroupColours(to: usize, isEtc2: bool): void {
  for (let lane = 0; lane < 8; lane += 4) {
    loadFloats(lane);
    storeFour(to + lane * 16, isEtc2);
  }
}
