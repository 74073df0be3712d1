// Reads a block's grid of weights and stretches it over the texels.

import { BlockMode } from "./block-mode";
import { readSequence } from "./integer-sequence";
import { weightValues } from "./quantization";

/**
 * The weights of the current block, in rows with `planes` bytes for each texel. Spare bytes follow for vector loads.
 */
export const WEIGHTS: usize = memory.data(12 * 24 + 16, 16);
export const GRID: usize = memory.data(64 + 64, 16);

// For each block size and grid size, where each texel lies on the grid, in sixteenths. A line of 24 bytes serves one
// plane; the next serves two, and so has every position twice.
const LINE: i32 = 24;
const POSITIONS: usize = memory.data(13 * 13 * 2 * LINE, 8);

function positions(blockSize: i32, gridSize: i32, planes: i32): usize {
  return POSITIONS + ((blockSize * 13 + gridSize) * 2 + planes - 1) * LINE;
}

export function buildGridPositions(): void {
  for (let blockSize = 4; blockSize <= 12; blockSize++) {
    const scale = (1024 + blockSize / 2) / (blockSize - 1);
    for (let gridSize = 2; gridSize <= blockSize; gridSize++) {
      for (let texel = 0; texel < blockSize; texel++) {
        const position = (scale * texel * (gridSize - 1) + 32) >> 6;
        store<u8>(positions(blockSize, gridSize, 1) + texel, position);
        store<u16>(positions(blockSize, gridSize, 2) + texel * 2, position * 0x101);
      }
    }
  }
}

export function reverseBits(block: v128): v128 {
  const reversed = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const bytes = i8x16.shuffle(block, block, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const fromLow = i8x16.swizzle(reversed, v128.and(bytes, i8x16.splat(15)));
  return v128.or(i16x8.shl(fromLow, 4), i8x16.swizzle(reversed, i8x16.shr_u(bytes, 4)));
}

/** Bilinear infill, eight weights of a row at a time. */
export function infill(mode: BlockMode, width: i32, height: i32, pitch: i32): void {
  const planes = i32(mode.planes);
  const gridPitch = i32(mode.gridWidth) * planes;
  const columns = positions(width, mode.gridWidth, planes);
  const rows = positions(height, mode.gridHeight, 1);
  // The high byte of each lane is out of a swizzle's range, and so reads as zero.
  const planeOfLane = v128.or(i16x8.splat(-0x8000), i32x4.splat((planes - 1) << 16));
  const half = i16x8.splat(8);
  for (let x = 0; x < pitch; x += 8) {
    const firstColumn = i32(load<u8>(columns + x)) >> 4;
    const position = v128.load8x8_u(columns + x);
    const fractionX = v128.and(position, i16x8.splat(15));
    const column = i16x8.sub_sat_u(i16x8.shr_u(position, 4), i16x8.splat(i16(firstColumn)));
    const pick = v128.or(i16x8.shl(column, planes - 1), planeOfLane);
    for (let y = 0; y < height; y++) {
      const row = i32(load<u8>(rows + y));
      const fractionY = i16x8.splat(i16(row & 15));
      const corner = GRID + (row >> 4) * gridPitch + firstColumn * planes;
      const p00 = i8x16.swizzle(v128.load(corner), pick);
      const p10 = i8x16.swizzle(v128.load(corner + gridPitch), pick);
      const acrossTop = i16x8.sub(i8x16.swizzle(v128.load(corner + planes), pick), p00);
      const acrossBottom = i16x8.sub(i8x16.swizzle(v128.load(corner + gridPitch + planes), pick), p10);
      const fractionXY = i16x8.shr_u(i16x8.add(i16x8.mul(fractionX, fractionY), half), 4);
      let sum = i16x8.add(i16x8.shl(p00, 4), half);
      sum = i16x8.add(sum, i16x8.mul(acrossTop, fractionX));
      sum = i16x8.add(sum, i16x8.mul(i16x8.sub(p10, p00), fractionY));
      sum = i16x8.add(sum, i16x8.mul(i16x8.sub(acrossBottom, acrossTop), fractionXY));
      sum = i16x8.shr_u(sum, 4);
      v128.store64_lane(WEIGHTS + y * pitch + x, i8x16.narrow_i16x8_u(sum, sum), 0);
    }
  }
}

/** Fills `WEIGHTS`, and gives the bytes from one of its rows to the next. */
export function readWeights(block: usize, mode: BlockMode, width: i32, height: i32): i32 {
  const stream = reverseBits(v128.load(block));
  const low = u64(i64x2.extract_lane(stream, 0));
  const high = u64(i64x2.extract_lane(stream, 1));
  const isFull = i32(mode.gridWidth) === width && i32(mode.gridHeight) === height;
  readSequence(
    low,
    high,
    mode.weightBits,
    mode.range,
    mode.weightCount,
    weightValues(mode.range),
    isFull ? WEIGHTS : GRID,
  );
  const rowLength = width * i32(mode.planes);
  if (isFull) return rowLength;
  const pitch = (rowLength + 7) & ~7;
  infill(mode, width, height, pitch);
  return pitch;
}
