// Lays a block's integers out as bits.

import { blockMode } from "../../../decode/kernels/astc/block-mode";
import { bitsOf, QUINT, radixOf, TRIT, unpackQuints, unpackTrits } from "../../../decode/kernels/astc/integer-sequence";
import { reverseBits } from "../../../decode/kernels/astc/weights";
import { putBits, skipToBit, takeBits } from "../block/bits";
import { Choice, TWO_PARTITIONS, TWO_PLANES } from "./modes";
import { valueCount } from "./values";

export const WEIGHT_CODES: usize = memory.data(80, 16);
export const COLOUR_CODES: usize = memory.data(24, 8);

// The packed form of each group of digits, which are taken as one number with the first digit lowest.
const PACKED_TRITS: usize = memory.data(243);
const PACKED_QUINTS: usize = memory.data(125);

function numberOf(digits: i32, radix: i32): i32 {
  let number = 0;
  for (let shift = 16; shift >= 0; shift -= 4) number = number * radix + ((digits >> shift) & 15);
  return number;
}

/** Where two forms mean the same, the smaller is kept, because a last, partial group is stored without its top bits. */
export function buildPackingTables(): void {
  for (let packed = 255; packed >= 0; packed--) {
    store<u8>(PACKED_TRITS + numberOf(unpackTrits(packed), TRIT), packed);
    if (packed < 128) store<u8>(PACKED_QUINTS + numberOf(unpackQuints(packed), QUINT), packed);
  }
}

function putSequence(codes: usize, count: i32, range: i32): void {
  const radix = radixOf(range);
  const bits = bitsOf(range);
  if (radix === 1) {
    for (let at = 0; at < count; at++) putBits(load<u8>(codes + at), bits);
    return;
  }
  const group = radix === TRIT ? 5 : 3;
  for (let start = 0; start < count; start += group) {
    const end = min(start + group, count);
    let number = 0;
    for (let at = end - 1; at >= start; at--) number = number * radix + (i32(load<u8>(codes + at)) >> bits);
    let packed = u32(load<u8>((radix === TRIT ? PACKED_TRITS : PACKED_QUINTS) + number));
    // How many of the packed bits follow each value, four bits a count.
    let pieces = radix === TRIT ? 0x12122 : 0x223;
    for (let at = start; at < end; at++, pieces >>= 4) {
      putBits((u32(load<u8>(codes + at)) & ((1 << bits) - 1)) | (packed << bits), bits + (pieces & 15));
      packed >>= pieces & 15;
    }
  }
}

/** `detail` is the seed of the partitions, or the channel of the second plane. */
export function packBlock(choice: Choice, lines: i32, detail: i32, endpointMode: i32): v128 {
  const mode = blockMode(choice.mode);
  putSequence(WEIGHT_CODES, mode.weightCount, choice.weightRange);
  const weights = reverseBits(takeBits());
  putBits(choice.mode, 11);
  const isSplit = lines === TWO_PARTITIONS;
  putBits(u32(isSplit), 2);
  // The two zeros after the seed say that both partitions have the same endpoint mode.
  if (isSplit) putBits(detail, 12);
  putBits(endpointMode, 4);
  putSequence(COLOUR_CODES, valueCount(endpointMode) << i32(isSplit), choice.colourRange);
  if (lines === TWO_PLANES) {
    skipToBit(126 - i32(mode.weightBits));
    putBits(detail, 2);
  }
  return v128.or(takeBits(), weights);
}

/** A "void extent" block, whose channels have 16 bits. */
export function packColour(colour: u32): v128 {
  const bytes = i32x4.splat(colour);
  return i8x16.shuffle(i64x2.splat(~0x203), bytes, 0, 1, 2, 3, 4, 5, 6, 7, 16, 16, 17, 17, 18, 18, 19, 19);
}
