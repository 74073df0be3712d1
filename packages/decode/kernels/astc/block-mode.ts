// The first 11 bits of a block, which say how its weights are stored.

import { sequenceLength } from "./integer-sequence";

@unmanaged
export class BlockMode {
  gridWidth: u8;
  gridHeight: u8;
  /** The number of weights at each point of the grid: 1 or 2, or 0 if the mode is illegal. */
  planes: u8;
  range: u8;
  weightCount: u8;
  weightBits: u8;
}

const MODES: usize = memory.data(2048 * 8, 8);

export function blockMode(bits: i32): BlockMode {
  return changetype<BlockMode>(MODES + bits * 8);
}

function define(bits: i32, width: i32, height: i32, rangeBits: i32, flags: i32): void {
  const planes = 1 + (flags >> 1);
  const range = ((rangeBits << 1) | ((bits >> 4) & 1)) - 2 + (flags & 1) * 6;
  const count = width * height * planes;
  const length = sequenceLength(range, count);
  if (count > 64 || length < 24 || length > 96) return;
  const mode = blockMode(bits);
  mode.gridWidth = u8(width);
  mode.gridHeight = u8(height);
  mode.planes = u8(planes);
  mode.range = u8(range);
  mode.weightCount = u8(count);
  mode.weightBits = u8(length);
}

export function buildBlockModes(): void {
  for (let bits = 0; bits < 2048; bits++) {
    const first = bits & 3;
    const second = (bits >> 2) & 3;
    const a = (bits >> 5) & 3;
    const b = (bits >> 7) & 3;
    // Bit 0 is the high precision flag, and bit 1 is the dual plane flag.
    const flags = bits >> 9;
    if (first !== 0) {
      if (second === 0) define(bits, b + 4, a + 2, first, flags);
      else if (second === 1) define(bits, b + 8, a + 2, first, flags);
      else if (second === 2) define(bits, a + 2, b + 8, first, flags);
      else if (b < 2) define(bits, a + 2, b + 6, first, flags);
      else define(bits, b, a + 2, first, flags);
    } else if (second !== 0) {
      if (b === 0) define(bits, 12, a + 2, second, flags);
      else if (b === 1) define(bits, a + 2, 12, second, flags);
      else if (b === 2) define(bits, a + 6, flags + 6, second, 0);
      else if (a === 0) define(bits, 6, 10, second, flags);
      else if (a === 1) define(bits, 10, 6, second, flags);
    }
  }
}
