// ASTC's integer sequence encoding. A "range" is an index into the 21 value ranges, from 0..1 up to 0..255.

export const RANGE_COUNT: i32 = 21;

const PLAIN: i32 = 1;
export const TRIT: i32 = 3;
export const QUINT: i32 = 5;

// A range holds `radix << bits` values.
const RADIX: usize = memory.data<u8>([1, 3, 1, 5, 3, 1, 5, 3, 1, 5, 3, 1, 5, 3, 1, 5, 3, 1, 5, 3, 1]);
const BITS: usize = memory.data<u8>([1, 0, 2, 0, 1, 3, 1, 2, 4, 2, 3, 5, 3, 4, 6, 4, 5, 7, 5, 6, 8]);

// The digits of each packed group. Each digit takes four bits, and the first digit is in the lowest bits.
const TRITS: usize = memory.data(256 * 4, 4);
const QUINTS: usize = memory.data(128 * 4, 4);

export function radixOf(range: i32): i32 {
  return load<u8>(RADIX + range);
}

export function bitsOf(range: i32): i32 {
  return load<u8>(BITS + range);
}

/** The length in bits of `count` values. */
export function sequenceLength(range: i32, count: i32): i32 {
  const radix = radixOf(range);
  const digitBits = radix === TRIT ? (count * 8 + 4) / 5 : radix === QUINT ? (count * 7 + 2) / 3 : 0;
  return count * bitsOf(range) + digitBits;
}

export function unpackTrits(packed: i32): i32 {
  let c = packed & 31;
  let t3 = (packed >> 5) & 3;
  let t4 = packed >> 7;
  if ((c & 28) === 28) {
    c = ((packed >> 5) << 2) | (packed & 3);
    t3 = 2;
    t4 = 2;
  } else if (t3 === 3) {
    t3 = t4;
    t4 = 2;
  }
  const upper = (t4 << 16) | (t3 << 12);
  if ((c & 3) === 3) return upper | 0x200 | (c & 16) | min((c >> 2) & 3, 2);
  if ((c & 12) === 12) return upper | 0x220 | (c & 3);
  return upper | ((c >> 4) << 8) | ((c & 12) << 2) | (c & 3);
}

export function unpackQuints(packed: i32): i32 {
  let c = packed & 31;
  let q2 = packed >> 5;
  if ((packed & 6) === 6) {
    if (q2 === 0) return ((packed & 1 ? 4 : c >> 3) << 8) | 0x44;
    c = (c & 25) | ((~q2 & 3) << 1);
    q2 = 4;
  }
  return (q2 << 8) | ((c & 7) === 5 ? 0x40 | (c >> 3) : ((c >> 3) << 4) | (c & 7));
}

export function buildDigitTables(): void {
  for (let packed = 0; packed < 256; packed++) store<i32>(TRITS + packed * 4, unpackTrits(packed));
  for (let packed = 0; packed < 128; packed++) store<i32>(QUINTS + packed * 4, unpackQuints(packed));
}

function storeValue(target: usize, values: usize, digit: u32, group: u64, bits: i32): void {
  store<u8>(target, load<u8>(values + (((digit & 15) << bits) | (u32(group) & ((1 << bits) - 1)))));
}

/**
 * Reads `count` values from the first `length` bits of `high:low`, and stores each one's entry in the table `values`.
 * Whole groups are stored, so `target` needs room for four more.
 */
export function readSequence(
  low: u64,
  high: u64,
  length: i32,
  range: i32,
  count: i32,
  values: usize,
  target: usize,
): void {
  // If the last group is incomplete, its missing bits count as zero.
  const kept = (u64(1) << u64(length & 63)) - 1;
  low = length < 64 ? low & kept : low;
  high = length < 64 ? 0 : high & kept;

  const radix = radixOf(range);
  const bits = bitsOf(range);
  const n = u64(bits);
  const groupLength: u64 = radix === PLAIN ? 4 * n : radix === TRIT ? 5 * n + 8 : 3 * n + 7;
  const end = target + count;
  while (target < end) {
    if (radix === PLAIN) {
      inline.always(storeValue(target, values, 0, low, bits));
      inline.always(storeValue(target + 1, values, 0, low >> n, bits));
      inline.always(storeValue(target + 2, values, 0, low >> (2 * n), bits));
      inline.always(storeValue(target + 3, values, 0, low >> (3 * n), bits));
      target += 4;
    } else if (radix === TRIT) {
      // Each shift drops one value's plain bits, which leaves the next piece of the packed digits in its place.
      const a = low >> n;
      const b = a >> n;
      const c = b >> n;
      const d = c >> n;
      const digits = load<u32>(TRITS + usize((a & 3) | (b & 12) | (c & 16) | (d & 96) | ((d >> n) & 128)) * 4);
      inline.always(storeValue(target, values, digits, low, bits));
      inline.always(storeValue(target + 1, values, digits >> 4, a >> 2, bits));
      inline.always(storeValue(target + 2, values, digits >> 8, b >> 4, bits));
      inline.always(storeValue(target + 3, values, digits >> 12, c >> 5, bits));
      inline.always(storeValue(target + 4, values, digits >> 16, d >> 7, bits));
      target += 5;
    } else {
      const a = low >> n;
      const b = a >> n;
      const digits = load<u32>(QUINTS + usize((a & 7) | (b & 24) | ((b >> n) & 96)) * 4);
      inline.always(storeValue(target, values, digits, low, bits));
      inline.always(storeValue(target + 1, values, digits >> 4, a >> 3, bits));
      inline.always(storeValue(target + 2, values, digits >> 8, b >> 5, bits));
      target += 3;
    }
    low = (low >> groupLength) | (high << (64 - groupLength));
    high >>= groupLength;
  }
}
