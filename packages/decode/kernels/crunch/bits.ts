// Bits are stored highest first. A section's bytes are reversed in place, so that a little-endian load gives the bits
// in order. Sixteen spare bytes lie before and after the section.

/** What `cursor` is when the last bit has been read. Below that are only spare bytes. */
const END: i32 = 16;

let base: usize = 0;
/** The bits not yet read, plus END. It stops at 0, so that no read leaves the spare bytes. */
let cursor: i32 = 0;
let ahead: i32 = 0;

function reverse(low: usize, high: usize): void {
  for (; low + 16 <= high; low += 8, high -= 8) {
    const first = load<u64>(low);
    store<u64>(low, bswap(load<u64>(high - 8)));
    store<u64>(high - 8, bswap(first));
  }
  for (; low + 2 <= high; low++, high--) {
    const first = load<u8>(low);
    store<u8>(low, load<u8>(high - 1));
    store<u8>(high - 1, first);
  }
}

export function openSection(start: usize, size: i32): void {
  reverse(start, start + size);
  base = start - 6;
  cursor = (size << 3) + END;
  skip(0);
}

export function overran(): bool {
  return cursor < END;
}

/** The next 16 bits. */
export function peek(): i32 {
  return ahead;
}

/** Skips at most 16 bits. The load does not depend on `count`, so it can run in parallel with the lookup of `count`. */
export function skip(count: i32): void {
  const bits = load<u64>(base + (cursor >> 3)) >> (cursor & 7);
  ahead = ((bits as u32) << count) >>> 16;
  cursor -= count;
  if (cursor < 0) cursor = 0;
}

export function readBits(count: i32): i32 {
  const value = peek() >> (16 - count);
  skip(count);
  return value;
}
