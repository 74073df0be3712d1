// Collects the 128 bits of a block, lowest first.

let low: u64 = 0;
let high: u64 = 0;
let length: u64 = 0;

export function putBits(value: u32, count: i32): void {
  const bits = u64(value & ((1 << count) - 1));
  if (length >= 64) high |= bits << (length - 64);
  else {
    low |= bits << length;
    high |= (bits >> 1) >> (63 - length);
  }
  length += count;
}

export function skipToBit(position: i32): void {
  length = position;
}

/** Gives the bits, and starts anew. */
export function takeBits(): v128 {
  const bits = i64x2(low, high);
  low = 0;
  high = 0;
  length = 0;
  return bits;
}
