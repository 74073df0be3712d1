// What BC6H and BC7 share: bit fields, the partitions of the BPTC specification, and index weights.

/** The 64 partitions into two subsets, with one bit for each pixel. */
export const TWO_SUBSETS = memory.data<u16>([
  0xcccc, 0x8888, 0xeeee, 0xecc8, 0xc880, 0xfeec, 0xfec8, 0xec80, 0xc800, 0xffec, 0xfe80, 0xe800, 0xffe8, 0xff00,
  0xfff0, 0xf000, 0xf710, 0x008e, 0x7100, 0x08ce, 0x008c, 0x7310, 0x3100, 0x8cce, 0x088c, 0x3110, 0x6666, 0x366c,
  0x17e8, 0x0ff0, 0x718e, 0x399c, 0xaaaa, 0xf0f0, 0x5a5a, 0x33cc, 0x3c3c, 0x55aa, 0x9696, 0xa55a, 0x73ce, 0x13c8,
  0x324c, 0x3bdc, 0x6996, 0xc33c, 0x9966, 0x0660, 0x0272, 0x04e4, 0x4e40, 0x2720, 0xc936, 0x936c, 0x39c6, 0x639c,
  0x9336, 0x9cc6, 0x817e, 0xe718, 0xccf0, 0x0fcc, 0x7744, 0xee22,
]);

/** The 64 partitions into three subsets, with two bits for each pixel. */
const THREE_SUBSETS = memory.data<u32>([
  0xaa685050, 0x6a5a5040, 0x5a5a4200, 0x5450a0a8, 0xa5a50000, 0xa0a05050, 0x5555a0a0, 0x5a5a5050, 0xaa550000,
  0xaa555500, 0xaaaa5500, 0x90909090, 0x94949494, 0xa4a4a4a4, 0xa9a59450, 0x2a0a4250, 0xa5945040, 0x0a425054,
  0xa5a5a500, 0x55a0a0a0, 0xa8a85454, 0x6a6a4040, 0xa4a45000, 0x1a1a0500, 0x0050a4a4, 0xaaa59090, 0x14696914,
  0x69691400, 0xa08585a0, 0xaa821414, 0x50a4a450, 0x6a5a0200, 0xa9a58000, 0x5090a0a8, 0xa8a09050, 0x24242424,
  0x00aa5500, 0x24924924, 0x24499224, 0x50a50a50, 0x500aa550, 0xaaaa4444, 0x66660000, 0xa5a0a5a0, 0x50a050a0,
  0x69286928, 0x44aaaa44, 0x66666600, 0xaa444444, 0x54a854a8, 0x95809580, 0x96969600, 0xa85454a8, 0x80959580,
  0xaa141414, 0x96960000, 0xaaaa1414, 0xa05050a0, 0xa0a5a5a0, 0x96000000, 0x40804080, 0xa9a8a9a8, 0xaaaaaa44,
  0x2a4a5254,
]);

// A subset's anchor is the pixel whose index is stored without its top bit. The first subset's is pixel 0.
export const SECOND_OF_TWO = memory.data<u8>([
  15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 2, 8, 2, 2, 8, 8, 15, 2, 8, 2, 2, 8, 8, 2, 2, 15,
  15, 6, 8, 2, 8, 15, 15, 2, 8, 2, 2, 2, 15, 15, 6, 6, 2, 6, 8, 15, 15, 2, 2, 15, 15, 15, 15, 15, 2, 2, 15,
]);
const SECOND_OF_THREE = memory.data<u8>([
  3, 3, 15, 15, 8, 3, 15, 15, 8, 8, 6, 6, 6, 5, 3, 3, 3, 3, 8, 15, 3, 3, 6, 10, 5, 8, 8, 6, 8, 5, 15, 15, 8, 15, 3, 5,
  6, 10, 8, 15, 15, 3, 15, 5, 15, 15, 15, 15, 3, 15, 5, 5, 5, 8, 5, 10, 5, 10, 8, 13, 15, 12, 3, 3,
]);
const THIRD_OF_THREE = memory.data<u8>([
  15, 8, 8, 3, 15, 15, 3, 8, 15, 15, 15, 15, 15, 15, 15, 8, 15, 8, 15, 3, 15, 8, 15, 8, 3, 15, 6, 10, 15, 15, 10, 8, 15,
  3, 15, 10, 10, 8, 9, 10, 6, 15, 8, 15, 3, 6, 6, 8, 15, 3, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 3, 15, 15, 8,
]);

/** At most 24 bits of a block, from bit `at`. */
export function bitsAt(block: usize, at: u32, count: u32): u32 {
  return (load<u32>(block + (at >> 3)) >> (at & 7)) & ((1 << count) - 1);
}

/** 16 fields of `bits` bits, each in a byte of its own. */
function spread(fields: u64, bits: i32): v128 {
  const eights = v128.and(i64x2(fields, fields >> (8 * bits)), i64x2.splat(((<i64>1) << (8 * bits)) - 1));
  const fours = v128.or(
    v128.and(eights, i64x2.splat((1 << (4 * bits)) - 1)),
    i64x2.shl(i64x2.shr_u(eights, 4 * bits), 32),
  );
  const twos = v128.or(
    v128.and(fours, i32x4.splat((1 << (2 * bits)) - 1)),
    i32x4.shl(i32x4.shr_u(fours, 2 * bits), 16),
  );
  return v128.or(v128.and(twos, i32x4.splat(((1 << bits) - 1) * 0x10001)), i16x8.shl(i16x8.shr_u(twos, bits), 8));
}

/** The subset of each pixel. */
export function subsetsOf(subsets: u32, partition: u32): v128 {
  if (subsets === 1) return i8x16.splat(0);
  if (subsets === 2) return spread(load<u16>(TWO_SUBSETS + partition * 2), 1);
  return spread(load<u32>(THREE_SUBSETS + partition * 4), 2);
}

function restoreTopBit(indices: u64, anchor: u32, bits: u32): u64 {
  const below = ((<u64>1) << (anchor * bits + bits - 1)) - 1;
  return (indices & below) | ((indices & ~below) << 1);
}

/** Each pixel's share of its second endpoint, out of 64, from the indices of `bits` bits that start at bit `at`. */
export function weightsAt(block: usize, at: u32, bits: u32, subsets: u32, partition: u32): v128 {
  const high = load<u64>(block, 8);
  let indices = restoreTopBit(at >= 64 ? high >> (at - 64) : (load<u64>(block) >> at) | (high << (64 - at)), 0, bits);
  if (subsets === 2) indices = restoreTopBit(indices, load<u8>(SECOND_OF_TWO + partition), bits);
  if (subsets === 3) {
    const second: u32 = load<u8>(SECOND_OF_THREE + partition);
    const third: u32 = load<u8>(THIRD_OF_THREE + partition);
    indices = restoreTopBit(restoreTopBit(indices, min(second, third), bits), max(second, third), bits);
  }
  let weights = i8x16(0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64);
  if (bits === 3) weights = i8x16(0, 9, 18, 27, 37, 46, 55, 64, 0, 0, 0, 0, 0, 0, 0, 0);
  if (bits === 2) weights = i8x16(0, 21, 43, 64, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.swizzle(weights, spread(indices, bits));
}
