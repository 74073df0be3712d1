import { adapted, PROBABILITY_BITS, TOP } from "./model";

let low: u64 = 0;
let range: u32 = u32.MAX_VALUE;
/** A carry may still change the last byte and the run of 255s after it, so they are held back. */
let heldByte: u32 = 0;
let heldCount: u32 = 1;
export let output: usize = 0;

export function setOutput(at: usize): void {
  output = at;
}

function shiftOut(): void {
  if (low < 0xff000000 || low >> 32 !== 0) {
    const carry = <u32>(low >> 32);
    store<u8>(output++, heldByte + carry);
    while (--heldCount) store<u8>(output++, 255 + carry);
    heldByte = <u32>low >> 24;
  }
  heldCount++;
  low = (low & 0xffffff) << 8;
}

export function flush(): void {
  for (let i = 0; i < 5; i++) shiftOut();
}

export function writeBit(at: usize, bit: bool): void {
  const probability: u32 = load<u16>(at);
  const bound = (range >> PROBABILITY_BITS) * probability;
  low += select<u32>(bound, 0, bit);
  range = select<u32>(range - bound, bound, bit);
  store<u16>(at, inline.always(adapted(probability, bit)));
  if (range < TOP) {
    range <<= 8;
    shiftOut();
  }
}

export function writeTree(tree: usize, bits: u32, value: u32): void {
  value |= 1 << bits;
  for (; bits > 0; bits--) inline.always(writeBit(tree + ((value >> bits) << 1), ((value >> (bits - 1)) & 1) !== 0));
}

export function writeReversedTree(tree: usize, bits: u32, value: u32): void {
  for (let node: u32 = 1; bits > 0; bits--, value >>= 1) {
    inline.always(writeBit(tree + (node << 1), (value & 1) !== 0));
    node = (node << 1) | (value & 1);
  }
}

export function writeMatchedLiteral(trees: usize, expected: u32, byte: u32): void {
  let agreeing: u32 = 0x100;
  for (let rest = byte | 0x100; rest < 0x10000; ) {
    expected <<= 1;
    inline.always(writeBit(trees + ((agreeing + (expected & agreeing) + (rest >> 8)) << 1), (rest & 0x80) !== 0));
    rest <<= 1;
    agreeing &= ~(expected ^ rest);
  }
}

export function writePlainBits(bits: u32, value: u32): void {
  while (bits-- > 0) {
    range >>= 1;
    low += range * ((value >> bits) & 1);
    if (range < TOP) {
      range <<= 8;
      shiftOut();
    }
  }
}
