import type { Image } from "./image";

/** A strip of this size stays in the processor's cache while it is worked on. */
const STRIP_BYTES = 128 * 1024;

/** An image that gives its pixels a few rows at a time, so that they need never be in memory all at once. */
export interface ImageStrips {
  width: number;
  height: number;
  /** The most rows that a strip has. */
  stripHeight: number;
  /** Puts each strip's RGBA bytes at the start of `target`, from the top down, and yields its number of rows. */
  copyTo(target: Uint8Array): Iterable<number>;
  /** True if it is known, without decoding, that every pixel is opaque. */
  isOpaque?: boolean;
}

/** The number of rows in a strip, which is a multiple of `blockHeight`. */
export function stripHeightFor(width: number, blockHeight: number = 1): number {
  return Math.ceil(STRIP_BYTES / (width * 4 * blockHeight)) * blockHeight;
}

export function stripsOfImage({ width, height, data }: Image): ImageStrips {
  const stripHeight = stripHeightFor(width);
  function* copyTo(target: Uint8Array): Generator<number> {
    for (let y = 0; y < height; y += stripHeight) {
      target.set(data.subarray(y * width * 4, (y + stripHeight) * width * 4));
      yield Math.min(stripHeight, height - y);
    }
  }
  return { width, height, stripHeight, copyTo };
}
