import { type ImageStrips, stripHeightFor } from "../image-strips";
import type { PixelBuffer } from "./pixel-buffer";
import type { OpenLevel } from "./read-level";

/** This many stored bytes are read at once. Most levels are smaller, so one read serves all passes over them. */
const WINDOW_BYTES = 2 * 2 ** 20;

/** Every decoder flips its image vertically. This undoes that for a cube's faces, which are stored top row first. */
export function reverseRows(pixels: Uint8Array, rowSize: number, height: number): void {
  const spare = new Uint8Array(rowSize);
  for (let top = 0, bottom = (height - 1) * rowSize; top < bottom; top += rowSize, bottom -= rowSize) {
    spare.set(pixels.subarray(top, top + rowSize));
    pixels.copyWithin(top, bottom, bottom + rowSize);
    pixels.set(spare, bottom);
  }
}

/** Decodes a format that `isQuick` strip by strip. The strips are available until `buffer` is used again. */
export function stripsOfLevel(
  { format, width, height, blocks }: OpenLevel,
  isTopFirst: boolean,
  buffer: PixelBuffer,
): ImageStrips {
  const { blockWidth, blockHeight, blockBytes } = format;
  const stripHeight = stripHeightFor(width, blockHeight);
  const offsetOf = (row: number): number => Math.ceil(row / blockHeight) * Math.ceil(width / blockWidth) * blockBytes;
  let window: Uint8Array = new Uint8Array(0);
  let windowStart = 0;

  function read(start: number, end: number): Uint8Array {
    if (start < windowStart || end > windowStart + window.length) {
      const size = Math.min(blocks.length, Math.max(WINDOW_BYTES, end - start));
      windowStart = isTopFirst ? Math.min(start, blocks.length - size) : Math.max(0, end - size);
      window = buffer.read(blocks, windowStart, size);
    }
    return window.subarray(start - windowStart, end - windowStart);
  }

  function* copyTo(target: Uint8Array): Generator<number> {
    const strips = Math.ceil(height / stripHeight);
    for (let strip = 0; strip < strips; strip++) {
      const row = (isTopFirst ? strip : strips - 1 - strip) * stripHeight;
      const rows = Math.min(stripHeight, height - row);
      format.decode(read(offsetOf(row), offsetOf(row + rows)), width, rows, target.subarray(0, rows * width * 4));
      if (isTopFirst) reverseRows(target, width * 4, rows);
      yield rows;
    }
  }

  function isOpaque(): boolean {
    for (let end = blocks.length; end > 0; end -= WINDOW_BYTES) {
      if (!format.isOpaque?.(read(Math.max(0, end - WINDOW_BYTES), end))) return false;
    }
    return true;
  }
  return { width, height, stripHeight, copyTo, isOpaque: format.isOpaque && isOpaque() };
}
