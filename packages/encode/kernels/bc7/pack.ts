// Lays fits out as the bits of a BC7 block.

import { SECOND_OF_TWO, TWO_SUBSETS } from "../../../decode/kernels/bptc/partitions";
import { putBits, takeBits } from "../block/bits";
import { FIT_BYTES, INDICES_AT, SHARED_LOW_BIT } from "./fit";

/** The fits of a block's one or two lines. */
export const FITS: usize = memory.data(2 * 96, 16);

function endOf(fit: i32, end: i32, channel: i32): u32 {
  return load<u32>(FITS + fit * FIT_BYTES + end * 16 + channel * 4);
}

function indexOf(fit: i32, texel: i32): u32 {
  return load<u32>(FITS + fit * FIT_BYTES + texel * 4, INDICES_AT);
}

/** The index of a line's anchor texel is stored without its top bit, so the line is turned round if that is set. */
function turnToAnchor(fit: i32, anchor: i32, indexBits: i32): void {
  if (!(indexOf(fit, anchor) >> (indexBits - 1))) return;
  const start = FITS + fit * FIT_BYTES;
  const low = v128.load(start);
  v128.store(start, v128.load(start, 16));
  v128.store(start, low, 16);
  for (let at = start + INDICES_AT; at < start + FIT_BYTES; at += 16) {
    v128.store(at, v128.xor(v128.load(at), i32x4.splat((1 << indexBits) - 1)));
  }
}

/** Modes 1, 3 and 7, and mode 6, which has one line and a `partition` of -1. */
export function packSubsets(mode: i32, partition: i32, bits: i32, lowBits: i32, indexBits: i32): v128 {
  const isSplit = partition >= 0;
  const ends = isSplit ? 4 : 2;
  const pattern = isSplit ? i32(load<u16>(TWO_SUBSETS + partition * 2)) : 0;
  const anchor = isSplit ? i32(load<u8>(SECOND_OF_TWO + partition)) : 0;
  turnToAnchor(0, 0, indexBits);
  if (isSplit) turnToAnchor(1, anchor, indexBits);
  putBits(1 << mode, mode + 1);
  if (isSplit) putBits(partition, 6);
  for (let channel = 0; channel < (mode < 4 ? 3 : 4); channel++) {
    for (let end = 0; end < ends; end++) putBits(endOf(end >> 1, end & 1, channel) >> 1, bits - 1);
  }
  for (let end = 0; end < ends; end += lowBits === SHARED_LOW_BIT ? 2 : 1) putBits(endOf(end >> 1, end & 1, 0), 1);
  for (let texel = 0; texel < 16; texel++) {
    putBits(indexOf((pattern >> texel) & 1, texel), indexBits - i32(texel === 0 || texel === anchor));
  }
  return takeBits();
}

function putIndices(fit: i32, indexBits: i32): void {
  for (let texel = 0; texel < 16; texel++) putBits(indexOf(fit, texel), indexBits - i32(texel === 0));
}

/** Modes 4 and 5, in which the second fit serves the channel `apart`. Mode 4 gives one fit indices of 3 bits. */
export function packChannels(mode: i32, apart: i32, firstIndexBits: i32, secondIndexBits: i32): v128 {
  turnToAnchor(0, 0, firstIndexBits);
  turnToAnchor(1, 0, secondIndexBits);
  putBits(1 << mode, mode + 1);
  putBits((apart + 1) & 3, 2);
  const isSwapped = firstIndexBits === 3;
  if (mode === 4) putBits(u32(isSwapped), 1);
  for (let place = 0; place < 3; place++) {
    for (let end = 0; end < 2; end++) putBits(endOf(0, end, place === apart ? 3 : place), mode === 4 ? 5 : 7);
  }
  for (let end = 0; end < 2; end++) putBits(endOf(1, end, apart), mode === 4 ? 6 : 8);
  putIndices(i32(isSwapped), 2);
  putIndices(i32(!isSwapped), mode === 4 ? 3 : 2);
  return takeBits();
}

/** Mode 5 holds any one colour exactly: a third of the way between two 7-bit ends lies every byte. */
export function packColour(colour: u32): v128 {
  putBits(1 << 5, 8);
  for (let shift = 0; shift < 24; shift += 8) {
    const value = (colour >> shift) & 255;
    const low = value >> 1;
    const missing = i32(value) - i32((low << 1) | (low >> 6));
    putBits(low, 7);
    putBits(low + missing, 7);
  }
  putBits((colour >> 24) * 0x101, 16);
  putBits(1, 1);
  putBits(0x15555555, 30);
  return takeBits();
}
