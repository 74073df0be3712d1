import { openSection, overran } from "./bits";
import { readCode, readSymbol } from "./huffman";
import {
  ALPHA_ENDPOINTS,
  ALPHA_SELECTORS,
  CODE_SCRATCH,
  COLOR_ENDPOINTS,
  COLOR_SELECTORS,
  GREEN_CODE,
  ORIGINAL_DXT,
  PALETTE_CODE,
  UNITY_ETC,
} from "./workspace";

// Each entry of a palette is coded as its change from the one before. `count` is at most MAX_SYMBOLS.
// Selectors are coded by their rank in brightness, and a swizzle gives each rank's number in a block.

export function readColorEndpoints(work: usize, section: usize, size: i32, count: i32, scheme: i32): bool {
  openSection(section, size);
  const code = work + PALETTE_CODE;
  if (!readCode(code, 256, work + CODE_SCRATCH)) return false;
  if (scheme !== UNITY_ETC && !readCode(work + GREEN_CODE, 256, work + CODE_SCRATCH)) return false;
  let entry: u32 = 0;
  for (let i = 0; i < count; i++) {
    if (scheme === UNITY_ETC) {
      // Red, green, blue and the intensity table, a byte each.
      for (let shift = 0; shift < 32; shift += 8) entry = addToField(entry, shift, 31, inline.always(readSymbol(code)));
    } else {
      for (let shift = 0; shift < 32; shift += 16) {
        entry = addToField(entry, shift + 11, 31, inline.always(readSymbol(code)));
        entry = addToField(entry, shift + 5, 63, inline.always(readSymbol(work + GREEN_CODE)));
        entry = addToField(entry, shift, 31, inline.always(readSymbol(code)));
      }
    }
    store<u32>(work + (i << 2), entry, COLOR_ENDPOINTS);
  }
  return !overran();
}

export function readAlphaEndpoints(work: usize, section: usize, size: i32, count: i32): bool {
  openSection(section, size);
  const code = work + PALETTE_CODE;
  if (!readCode(code, 256, work + CODE_SCRATCH)) return false;
  let entry: u32 = 0;
  for (let i = 0; i < count; i++) {
    entry = addToField(entry, 0, 255, inline.always(readSymbol(code)));
    entry = addToField(entry, 8, 255, inline.always(readSymbol(code)));
    store<u16>(work + (i << 1), entry, ALPHA_ENDPOINTS);
  }
  return !overran();
}

export function readColorSelectors(work: usize, section: usize, size: i32, count: i32, scheme: i32): bool {
  openSection(section, size);
  const code = work + PALETTE_CODE;
  if (!readCode(code, scheme === ORIGINAL_DXT ? 7 * 7 : 16, work + CODE_SCRATCH)) return false;
  let ranks = i8x16.splat(0);
  for (let i = 0; i < count; i++) {
    ranks = inline.always(nextRanks(ranks, code, 2, scheme));
    const entry = work + COLOR_SELECTORS + (i << 3);
    if (scheme === UNITY_ETC) {
      const selectors = i8x16.swizzle(i32x4.splat(0x01000203), ranks);
      store<u32>(entry, etcPlanes(selectors));
      store<u32>(entry, etcPlanes(transpose(selectors)), 4);
    } else {
      store<u32>(entry, inline.always(pack(i8x16.swizzle(i32x4.splat(0x01030200), ranks), 2)) as u32);
    }
  }
  return !overran();
}

export function readAlphaSelectors(work: usize, section: usize, size: i32, count: i32, scheme: i32): bool {
  openSection(section, size);
  const code = work + PALETTE_CODE;
  if (!readCode(code, scheme === ORIGINAL_DXT ? 15 * 15 : 64, work + CODE_SCRATCH)) return false;
  let ranks = i8x16.splat(0);
  for (let i = 0; i < count; i++) {
    ranks = inline.always(nextRanks(ranks, code, 3, scheme));
    const entry = work + ALPHA_SELECTORS + (i << 4);
    if (scheme === UNITY_ETC) {
      // Big-endian, with the first pixel highest.
      const forward = i8x16.swizzle(i64x2.splat(0x0706050400010203), ranks);
      const selectors = i8x16.shuffle(forward, forward, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
      store<u64>(entry, bswap(inline.always(pack(selectors, 3))));
      store<u64>(entry, bswap(inline.always(pack(transpose(selectors), 3))), 8);
    } else {
      store<u64>(entry, inline.always(pack(i8x16.swizzle(i64x2.splat(0x0107060504030200), ranks), 3)) << 16);
    }
  }
  return !overran();
}

/** Sixteen ranks of `bits` bits, a byte each. A symbol changes two: by a pair of sums, or in Unity's variant by XOR. */
function nextRanks(ranks: v128, code: usize, bits: i32, scheme: i32): v128 {
  let symbols = i8x16.splat(0);
  for (let pair = 0; pair < 8; pair++) {
    const next = i32x4.splat(inline.always(readSymbol(code)));
    symbols = i8x16.shuffle(symbols, next, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17);
  }
  const top = (1 << bits) - 1;
  const mask = i8x16.splat(top as i8);
  if (scheme !== ORIGINAL_DXT) return v128.and(v128.xor(ranks, v128.or(symbols, i16x8.shl(symbols, 8 - bits))), mask);
  // Splits each symbol into two digits of base 7 or 15. The multiplication and shift divide by the base.
  const high = i16x8.shr_u(i16x8.mul(symbols, i16x8.splat(bits === 2 ? 293 : 137)), 11);
  const low = i16x8.sub(symbols, i16x8.mul(high, i16x8.splat((top * 2 + 1) as i16)));
  return v128.and(i8x16.add(ranks, i8x16.sub(v128.or(low, i16x8.shl(high, 8)), mask)), mask);
}

/** Packs sixteen bytes into `bits` bits each, with the first in the lowest bits. */
function pack(selectors: v128, bits: i32): u64 {
  const pairs = v128.and(v128.or(selectors, i16x8.shr_u(selectors, 8 - bits)), i16x8.splat(0xff));
  const rows = i32x4.dot_i16x8_s(pairs, i32x4.splat(1 | (0x10000 << (bits * 2))));
  const low = i32x4.extract_lane(rows, 0) | (i32x4.extract_lane(rows, 1) << (bits * 4));
  const high = i32x4.extract_lane(rows, 2) | (i32x4.extract_lane(rows, 3) << (bits * 4));
  return (low as u64) | ((high as u64) << (bits * 8));
}

/** Two big-endian planes of 16 bits, that of the high bits first. */
function etcPlanes(selectors: v128): u32 {
  return bswap<u32>((i8x16.bitmask(i16x8.shl(selectors, 6)) << 16) | i8x16.bitmask(i16x8.shl(selectors, 7)));
}

function transpose(pixels: v128): v128 {
  return i8x16.shuffle(pixels, pixels, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
}

function addToField(word: u32, shift: u32, mask: u32, amount: u32): u32 {
  return (word & ~(mask << shift)) | ((((word >> shift) + amount) & mask) << shift);
}
