// Loops keep the registers in locals, which are much faster than globals.

import { ADAPTATION, adapted, CERTAIN, PROBABILITY_BITS, TOP } from "./model";

export let range: u32 = 0;
export let code: u32 = 0;
export let input: usize = 0;

export function setRegisters(newRange: u32, newCode: u32, newInput: usize): void {
  range = newRange;
  code = newCode;
  input = newInput;
}

function normalize(): void {
  if (range >= TOP) return;
  range <<= 8;
  code = (code << 8) | load<u8>(input++);
}

export function readBit(at: usize): bool {
  const probability: u32 = load<u16>(at);
  const bound = (range >> PROBABILITY_BITS) * probability;
  if (code < bound) {
    range = bound;
    store<u16>(at, probability + ((CERTAIN - probability) >> ADAPTATION));
    inline.always(normalize());
    return false;
  }
  range -= bound;
  code -= bound;
  store<u16>(at, probability - (probability >> ADAPTATION));
  inline.always(normalize());
  return true;
}

/** Reads one of `count` values, high bit first. */
export function readTree(tree: usize, count: u32): u32 {
  let width = range;
  let value = code;
  let node: u32 = 1;
  let probability: u32 = load<u16>(tree, 2);
  do {
    // Both children are fetched before the bit is known.
    const ifZero: u32 = load<u16>(tree + (node << 2));
    const ifOne: u32 = load<u16>(tree + (node << 2), 2);
    const bound = (width >> PROBABILITY_BITS) * probability;
    const mask = <u32>-(<i32>(value >= bound));
    width = select<u32>(width - bound, bound, value >= bound);
    value -= bound & mask;
    store<u16>(tree + (node << 1), inline.always(adapted(probability, mask !== 0)));
    probability = ifZero ^ ((ifZero ^ ifOne) & mask);
    node = (node << 1) - mask;
    if (width < TOP) {
      width <<= 8;
      value = (value << 8) | load<u8>(input++);
    }
  } while (node < count);
  range = width;
  code = value;
  return node - count;
}

/** After a match, a literal has trees of its own for as long as it agrees with the byte that the match would give. */
export function readMatchedLiteral(trees: usize, expected: u32): u32 {
  let width = range;
  let value = code;
  let node: u32 = 1;
  let agreeing: u32 = 0x100;
  do {
    expected <<= 1;
    const expectedBit = expected & agreeing;
    const at = trees + ((agreeing + expectedBit + node) << 1);
    const probability: u32 = load<u16>(at);
    const bound = (width >> PROBABILITY_BITS) * probability;
    const mask = <u32>-(<i32>(value >= bound));
    width = select<u32>(width - bound, bound, value >= bound);
    value -= bound & mask;
    store<u16>(at, inline.always(adapted(probability, mask !== 0)));
    node = (node << 1) - mask;
    agreeing &= ~(expectedBit ^ mask);
    if (width < TOP) {
      width <<= 8;
      value = (value << 8) | load<u8>(input++);
    }
  } while (node < 0x100);
  range = width;
  code = value;
  return node - 0x100;
}

/** Reads a value of at most 8 bits, low bit first. */
export function readReversedTree(tree: usize, bits: u32): u32 {
  let value = inline.always(readTree(tree, 1 << bits));
  value = ((value & 0x55) << 1) | ((value >> 1) & 0x55);
  value = ((value & 0x33) << 2) | ((value >> 2) & 0x33);
  return (((value & 15) << 4) | (value >> 4)) >> (8 - bits);
}

export function readPlainBits(bits: u32): u32 {
  let width = range;
  let value = code;
  let result: u32 = 0;
  do {
    width >>= 1;
    const mask = <u32>-(<i32>(value >= width));
    value -= width & mask;
    result = (result << 1) - mask;
    if (width < TOP) {
      width <<= 8;
      value = (value << 8) | load<u8>(input++);
    }
  } while (--bits);
  range = width;
  code = value;
  return result;
}
