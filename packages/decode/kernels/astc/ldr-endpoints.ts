// The ten LDR endpoint modes. A pair of endpoints is eight 16-bit lanes: the RGBA of the first, then of the second.

function swap(pair: v128): v128 {
  return i64x2.shuffle(pair, pair, 1, 0);
}

/** Swaps the endpoints and moves their red and green halfway to blue. */
function blueContract(pair: v128): v128 {
  const blues = i16x8.shuffle(pair, pair, 2, 2, 2, 3, 6, 6, 6, 7);
  return swap(i16x8.shr_s(i16x8.add(pair, blues), 1));
}

function secondIsDarker(pair: v128): bool {
  const rise = i16x8.sub(swap(pair), pair);
  return i32(i16x8.extract_lane_s(rise, 0)) + i16x8.extract_lane_s(rise, 1) + i16x8.extract_lane_s(rise, 2) < 0;
}

/** Computes endpoints from bases and signed offsets. The top bit of each stored offset belongs to its base. */
function applyOffsets(pair: v128): v128 {
  const offset = swap(pair);
  const base = v128.or(i16x8.shr_u(pair, 1), v128.and(offset, i16x8.splat(0x80)));
  return i64x2.shuffle(base, i16x8.add(base, i16x8.shr_s(i16x8.shl(offset, 9), 10)), 0, 2);
}

function opaque(pair: v128): v128 {
  return v128.or(pair, i16x8(0, 0, 0, 255, 0, 0, 0, 255));
}

/** Lanes may lie outside 0..255: narrowing them to bytes is the specification's clamp. */
export function ldrEndpoints(mode: i32, values: usize): v128 {
  const v = v128.load8x8_u(values);
  if (mode === 0) return opaque(i16x8.shuffle(v, v, 0, 0, 0, 0, 1, 1, 1, 1));
  if (mode === 1) {
    const second = i16(load<u8>(values, 1));
    const base = (i16(load<u8>(values)) >> 2) | (second & 0xc0);
    return opaque(i64x2.shuffle(i16x8.splat(base), i16x8.splat(base + (second & 0x3f)), 0, 2));
  }
  if (mode === 4 || mode === 5) {
    const grey = i16x8.shuffle(v, v, 0, 0, 0, 2, 1, 1, 1, 3);
    return mode === 4 ? grey : applyOffsets(grey);
  }
  if (mode === 6 || mode === 10) {
    const scale = i16x8.shuffle(v, i16x8.splat(256), 3, 3, 3, 8, 8, 8, 8, 8);
    const scaled = i16x8.shr_u(i16x8.mul(i16x8.shuffle(v, v, 0, 1, 2, 4, 0, 1, 2, 5), scale), 8);
    return mode === 6 ? opaque(scaled) : scaled;
  }
  // 8 and 9 are RGB, 12 and 13 RGBA; the odd ones hold offsets.
  let pair = i16x8.shuffle(v, v, 0, 2, 4, 6, 1, 3, 5, 7);
  if (mode & 1) pair = applyOffsets(pair);
  if (secondIsDarker(pair)) pair = blueContract(pair);
  return mode < 12 ? v128.bitselect(i16x8.splat(255), pair, i16x8(0, 0, 0, -1, 0, 0, 0, -1)) : pair;
}
