// Deflate's two alphabets (RFC 1951, 3.2.5).

export const LITERAL_SYMBOLS: u32 = 286;
export const DISTANCE_SYMBOLS: u32 = 30;
export const END_OF_BLOCK: u32 = 256;
export const LONGEST_MATCH: u32 = 258;
export const WINDOW: u32 = 32768;

/** The alphabet of literals and lengths. The alphabet of distances directly follows it. */
export const LITERALS = memory.data((286 + 30) * 4, 16);
export const DISTANCES = LITERALS + LITERAL_SYMBOLS * 4;

export function lengthExtraBits(length: u32): u32 {
  return select<u32>(0, 29 - clz((length - 3) | 4), length === LONGEST_MATCH);
}

export function lengthSymbol(length: u32): u32 {
  const extra = lengthExtraBits(length);
  return select<u32>(285, 257 + (extra << 2) + ((length - 3) >> extra), length === LONGEST_MATCH);
}

export function distanceExtraBits(distance: u32): u32 {
  return 30 - clz((distance - 1) | 2);
}

export function distanceSymbol(distance: u32): u32 {
  const extra = distanceExtraBits(distance);
  return (extra << 1) + ((distance - 1) >> extra);
}
