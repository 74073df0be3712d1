import { type ImageStrips, stripHeightFor } from "../image-strips";
import type { PixelBuffer } from "./pixel-buffer";
import type { OpenLevel } from "./read-level";

/** So many stored bytes are read at once. Most levels are smaller, and are read once for all passes over them. */
const WINDOW_BYTES = 2 * 2 ** 20;

/** For a format that `isQuick`. The strips can be taken until `buffer` is used again. */
export function stripsOfLevel({ format, width, height, blocks }: OpenLevel, buffer: PixelBuffer): ImageStrips {
  const { blockWidth, blockHeight, blockBytes } = format;
  const stripHeight = stripHeightFor(width, blockHeight);
  const offsetOf = (row: number): number => Math.ceil(row / blockHeight) * Math.ceil(width / blockWidth) * blockBytes;
  let window: Uint8Array = new Uint8Array(0);
  let windowStart = 0;

  function read(start: number, end: number): Uint8Array {
    if (start < windowStart || end > windowStart + window.length) {
      windowStart = Math.max(0, Math.min(start, end - WINDOW_BYTES));
      window = buffer.read(blocks, windowStart, end - windowStart);
    }
    return window.subarray(start - windowStart, end - windowStart);
  }

  // The bottom row is stored first, so the strips are taken from the end.
  function* copyTo(target: Uint8Array): Generator<number> {
    for (let row = height - 1 - ((height - 1) % stripHeight); row >= 0; row -= stripHeight) {
      const rows = Math.min(stripHeight, height - row);
      format.decode(read(offsetOf(row), offsetOf(row + rows)), width, rows, target.subarray(0, rows * width * 4));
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
