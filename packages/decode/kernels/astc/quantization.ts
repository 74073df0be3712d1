// Tables from the stored integers to colour values (0..255) and weights (0..64).

import { bitsOf, RANGE_COUNT, radixOf, sequenceLength } from "./integer-sequence";

export const MAX_COLOUR_VALUES: i32 = 18;
/** The range of the values 0 to 5. A block that has no room even for this range is illegal. */
export const SMALLEST_COLOUR_RANGE: i32 = 4;
export const WEIGHT_RANGE_COUNT: i32 = 12;

const COLOURS: usize = memory.data(RANGE_COUNT * 256);
const WEIGHTS: usize = memory.data(WEIGHT_RANGE_COUNT * 32);
const COLOUR_RANGES: usize = memory.data((MAX_COLOUR_VALUES / 2 + 1) * 128);

export function colourValues(range: i32): usize {
  return COLOURS + range * 256;
}

export function weightValues(range: i32): usize {
  return WEIGHTS + range * 32;
}

/** The largest range in which `count` colour values fit into `length` bits. */
export function colourRange(count: i32, length: i32): i32 {
  return load<u8>(COLOUR_RANGES + count * 64 + length);
}

function replicate(value: i32, bits: i32, width: i32): i32 {
  let result = 0;
  for (let copy = (value << width) >> bits; copy > 0; copy >>= bits) result |= copy;
  return result;
}

/** The specification's procedure for trits and quints; `layout` is its B, whose letters name the plain bits. */
function scramble(value: i32, bits: i32, layout: string, step: i32): i32 {
  let spread = 0;
  for (let i = 0; i < layout.length; i++) {
    const bit = layout.charCodeAt(i) - 0x61;
    spread = (spread << 1) | (bit < 0 ? 0 : (value >> bit) & 1);
  }
  const invert = value & 1 ? (1 << layout.length) - 1 : 0;
  return (invert & (1 << (layout.length - 2))) | ((((value >> bits) * step + spread) ^ invert) >> 2);
}

function unquantizeColour(range: i32, value: i32): i32 {
  const bits = bitsOf(range);
  switch (radixOf(range) << bits) {
    case 6:
      return scramble(value, bits, "000000000", 204);
    case 10:
      return scramble(value, bits, "000000000", 113);
    case 12:
      return scramble(value, bits, "b000b0bb0", 93);
    case 20:
      return scramble(value, bits, "b0000bb00", 54);
    case 24:
      return scramble(value, bits, "cb000cbcb", 44);
    case 40:
      return scramble(value, bits, "cb0000cbc", 26);
    case 48:
      return scramble(value, bits, "dcb000dcb", 22);
    case 80:
      return scramble(value, bits, "dcb0000dc", 13);
    case 96:
      return scramble(value, bits, "edcb000ed", 11);
    case 160:
      return scramble(value, bits, "edcb0000e", 6);
    case 192:
      return scramble(value, bits, "fedcb000f", 5);
    default:
      return replicate(value, bits, 8);
  }
}

/** Returns a weight from 0 to 63. */
function unquantizeWeight(range: i32, value: i32): i32 {
  const bits = bitsOf(range);
  switch (radixOf(range) << bits) {
    case 3:
      return min(value * 32, 63);
    case 5:
      return value * 16 - i32(value > 2);
    case 6:
      return scramble(value, bits, "0000000", 50);
    case 10:
      return scramble(value, bits, "0000000", 28);
    case 12:
      return scramble(value, bits, "b000b0b", 23);
    case 20:
      return scramble(value, bits, "b0000b0", 13);
    case 24:
      return scramble(value, bits, "cb000cb", 11);
    default:
      return replicate(value, bits, 6);
  }
}

export function buildQuantizationTables(): void {
  for (let range = 0; range < RANGE_COUNT; range++) {
    for (let value = 0; value < radixOf(range) << bitsOf(range); value++) {
      if (range < WEIGHT_RANGE_COUNT) {
        const weight = unquantizeWeight(range, value);
        store<u8>(weightValues(range) + value, weight + i32(weight > 32));
      }
      if (range >= SMALLEST_COLOUR_RANGE) store<u8>(colourValues(range) + value, unquantizeColour(range, value));
    }
    for (let count = 2; count <= MAX_COLOUR_VALUES; count += 2) {
      const length = sequenceLength(range, count);
      if (length < 128) memory.fill(COLOUR_RANGES + count * 64 + length, u8(range), 128 - length);
    }
  }
}
