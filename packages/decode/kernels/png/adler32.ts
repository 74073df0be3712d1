import { total } from "../shared/lanes";

const ADLER_MODULUS: u64 = 65521;

/** Continues the checksum that ends a zlib stream. */
export function adler32(previous: u32, at: usize, bytes: u32): u32 {
  let low: u64 = previous & 0xffff;
  let high: u64 = previous >> 16;
  while (bytes >= 16) {
    // At most 4096 bytes are summed at a time, so that no lane overflows.
    const count = min<u32>(bytes & ~15, 4096);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let weighted = sums;
    for (const end = at + count; at < end; at += 16) {
      const first = v128.load8x8_u(at);
      const second = v128.load8x8_u(at, 8);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, second)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(second, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    high = (high + low * count + <u64>total(earlier) * 16 + total(weighted)) % ADLER_MODULUS;
    low = (low + total(sums)) % ADLER_MODULUS;
    bytes -= count;
  }
  for (; bytes > 0; bytes--) {
    low += load<u8>(at++);
    high += low;
  }
  return <u32>(((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS));
}
