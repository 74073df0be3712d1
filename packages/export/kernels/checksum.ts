// The checksum is sixteen 32-bit sums. Each covers every sixteenth word, so SIMD can update all of them in parallel.

/** Each step is reversible, so a change in a single word always changes the final sum. */
function mix(sums: v128, words: v128): v128 {
  const added = i32x4.add(sums, i32x4.mul(words, i32x4.splat(0x85ebca77)));
  return i32x4.mul(v128.or(i32x4.shl(added, 13), i32x4.shr_u(added, 19)), i32x4.splat(0x9e3779b1));
}

/** Updates the 64 bytes at `sums`. The caller must leave 64 free bytes after the data, for padding with zeros. */
export function addToSums(sums: usize, at: usize, bytes: u32): void {
  const end = at + bytes;
  memory.fill(end, 0, 64);
  let a = v128.load(sums);
  let b = v128.load(sums, 16);
  let c = v128.load(sums, 32);
  let d = v128.load(sums, 48);
  for (; at < end; at += 64) {
    a = inline.always(mix(a, v128.load(at)));
    b = inline.always(mix(b, v128.load(at, 16)));
    c = inline.always(mix(c, v128.load(at, 32)));
    d = inline.always(mix(d, v128.load(at, 48)));
  }
  v128.store(sums, a);
  v128.store(sums, b, 16);
  v128.store(sums, c, 32);
  v128.store(sums, d, 48);
}
