// A block may store fewer weights than it has texels, on a grid that the decoder stretches. Stretching is linear and
// nearly separable, so the best grid, and what a grid loses, follow from small matrices for each of the two axes.

import { addProduct, sum } from "../line/vectors";

/** The bytes from one row of a matrix to the next, and from one matrix to the next. */
const ROW: i32 = 48;
const MATRIX: i32 = 12 * 48;

// For each count of grid points along an axis:
/** A row for each texel, with its share in each point of the best grid. */
const SHRINK: usize = memory.data(13 * 576 + 16, 16);
/** The projection onto what the grid cannot hold. */
const LOST: usize = memory.data(13 * 576 + 16, 16);
const STRETCH: usize = memory.data(576, 16);
const NORMAL: usize = memory.data(576, 16);
const SCRATCH: usize = memory.data(640, 16);
const TURNED: usize = memory.data(640, 16);

/** The side of the block. */
export let size: i32 = 0;

function cell(matrix: usize, row: i32, column: i32): usize {
  return matrix + row * ROW + column * 4;
}

/** `out = left × right`, with rows `pitch` bytes apart. Whole vectors are written, so a row spills into the next. */
function multiply(
  left: usize,
  leftRowStep: i32,
  leftColumnStep: i32,
  right: usize,
  rightPitch: i32,
  rows: i32,
  columns: i32,
  out: usize,
  pitch: i32,
): void {
  for (let row = 0; row < rows; row++, left += leftRowStep, out += pitch) {
    for (let at = 0; at < columns * 4; at += 16) {
      let total = f32x4.splat(0);
      for (let k = 0; k < size; k++) {
        total = addProduct(total, v128.load32_splat(left + k * leftColumnStep), v128.load(right + k * rightPitch + at));
      }
      v128.store(out + at, total);
    }
  }
}

function buildAxis(points: i32): void {
  const shares = SHRINK + points * MATRIX;
  memory.fill(STRETCH, 0, MATRIX);
  for (let texel = 0; texel < size; texel++) {
    const place = (((1024 + size / 2) / (size - 1)) * texel * (points - 1) + 32) >> 6;
    store<f32>(cell(STRETCH, texel, place >> 4), 1 - f32(place & 15) / 16);
    if (place & 15) store<f32>(cell(STRETCH, texel, (place >> 4) + 1), f32(place & 15) / 16);
  }
  // Least squares: the normal equations are solved for every texel at once, by Gauss-Jordan elimination.
  multiply(STRETCH, 4, ROW, STRETCH, ROW, points, points, NORMAL, ROW);
  memory.copy(shares, STRETCH, MATRIX);
  for (let pivot = 0; pivot < points; pivot++) {
    for (let other = 0; other < points; other++) {
      const diagonal = load<f32>(cell(NORMAL, pivot, pivot));
      const factor = (load<f32>(cell(NORMAL, pivot, other)) - f32(other === pivot)) / diagonal;
      for (let row = 0; row < size; row++) {
        subtract(cell(shares, row, other), factor * load<f32>(cell(shares, row, pivot)));
        subtract(cell(NORMAL, row, other), row < points ? factor * load<f32>(cell(NORMAL, row, pivot)) : 0);
      }
    }
  }
  const lost = LOST + points * MATRIX;
  memory.fill(lost, 0, MATRIX);
  for (let row = 0; row < size; row++) {
    store<f32>(cell(lost, row, row), 1);
    for (let column = 0; column < size; column++) {
      for (let k = 0; k < points; k++) {
        subtract(cell(lost, row, column), load<f32>(cell(STRETCH, row, k)) * load<f32>(cell(shares, column, k)));
      }
    }
  }
}

function subtract(address: usize, amount: f32): void {
  store<f32>(address, load<f32>(address) - amount);
}

export function buildGrids(blockSize: i32): void {
  size = blockSize;
  for (let points = 2; points <= size; points++) buildAxis(points);
}

/** Writes the grid that comes closest to a plane of positions, row by row. */
export function shrink(positions: usize, width: i32, height: i32, grid: usize): void {
  multiply(SHRINK + height * MATRIX, 4, ROW, positions, size * 4, height, size, SCRATCH, ROW);
  multiply(SCRATCH, ROW, 4, SHRINK + width * MATRIX, ROW, height, width, grid, width * 4);
}

function addAxisLosses(positions: usize, factor: f32, losses: usize): void {
  multiply(positions, 4, size * 4, positions, size * 4, size, size, SCRATCH, ROW);
  for (let points = 2; points < size; points++) {
    let total = f32x4.splat(0);
    for (let row = 0; row < size * ROW; row += ROW) {
      for (let at = row; at < row + size * 4; at += 16) {
        total = addProduct(total, v128.load(SCRATCH + at), v128.load(LOST + points * MATRIX + at));
      }
    }
    subtract(losses + points * 4, -factor * max<f32>(sum(total), 0));
  }
}

/** Adds, for each grid width and for each grid height, `factor` times the squared error that it gives the positions. */
export function addLosses(positions: usize, factor: f32, byWidth: usize, byHeight: usize): void {
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) store<f32>(TURNED + (x * size + y) * 4, load<f32>(positions + (y * size + x) * 4));
  }
  addAxisLosses(positions, factor, byWidth);
  addAxisLosses(TURNED, factor, byHeight);
}
