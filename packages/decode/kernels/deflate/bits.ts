// Writes the stream's bits, lowest first. Each write stores 8 bytes, so the target needs 8 spare bytes.

/** The address of the first incomplete byte. */
export let cursor: usize = 0;
export let pending: u64 = 0;
export let pendingCount: u64 = 0;

export function moveTo(address: usize, bits: u64, count: u64): void {
  cursor = address;
  pending = bits;
  pendingCount = count;
}

/** Writes at most 56 bits. */
export function writeBits(value: u64, count: u64): void {
  const bits = pending | (value << pendingCount);
  const total = pendingCount + count;
  store<u64>(cursor, bits);
  moveTo(cursor + <usize>(total >> 3), bits >> (total & 56), total & 7);
}
