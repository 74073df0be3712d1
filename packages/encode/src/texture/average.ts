import { allocateBytes } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

/**
 * Puts at `out[at]` the mean of the columns `left` to `right` in the rows `top` to `bottom`, ends excluded. With
 * `byAlpha` colours are weighted by their alpha, so that the colour of clear pixels leaves no fringe.
 */
export function average(
  { width, data }: Image,
  left: number,
  right: number,
  top: number,
  bottom: number,
  byAlpha: boolean,
  out: Uint8Array,
  at: number,
): void {
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  let total = 0;
  for (let y = top; y < bottom; y++) {
    for (let from = (y * width + left) * 4, end = (y * width + right) * 4; from < end; from += 4) {
      // Never 0, so that an area that is all clear keeps its colour.
      const weight = byAlpha ? data[from + 3] * 16 + 1 : 1;
      red += data[from] * weight;
      green += data[from + 1] * weight;
      blue += data[from + 2] * weight;
      alpha += data[from + 3];
      total += weight;
    }
  }
  out[at] = red / total + 0.5;
  out[at + 1] = green / total + 0.5;
  out[at + 2] = blue / total + 0.5;
  out[at + 3] = alpha / ((right - left) * (bottom - top)) + 0.5;
}

/** The first pixel under pixel `index` of the next mip, along a side of `size` pixels. */
export const spanStart = (index: number): number => index * 2;

/** The end of those pixels. Along an odd side each takes three, so that none is left out and nothing shifts. */
export const spanEnd = (index: number, size: number): number => Math.min(index * 2 + 2 + (size & 1), size);

export function nextMip(image: Image, byAlpha: boolean): Image {
  const [width, height] = [Math.max(1, image.width >> 1), Math.max(1, image.height >> 1)];
  const data = allocateBytes(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    const [top, bottom] = [spanStart(y), spanEnd(y, image.height)];
    for (let x = 0; x < width; x++, at += 4) {
      average(image, spanStart(x), spanEnd(x, image.width), top, bottom, byAlpha, data, at);
    }
  }
  return { width, height, data };
}
