import type { Image } from "../image";
import type { Box, Turn } from "./placement";

/** Copies the pixels of `box`, which is measured from the bottom left. Pixels outside the image are transparent. */
export function crop(image: Image, box: Box): Image {
  const { width, height } = box;
  const data = new Uint8Array(width * height * 4);
  const [left, right] = [Math.max(box.x, 0), Math.min(box.x + width, image.width)];
  const top = Math.min(box.y + height, image.height);
  for (let y = Math.max(box.y, 0); y < top && left < right; y++) {
    const line = (image.height - 1 - y) * image.width;
    const target = (box.y + height - 1 - y) * width + left - box.x;
    data.set(image.data.subarray((line + left) * 4, (line + right) * 4), target * 4);
  }
  return { width, height, data };
}

/** Like `crop`, for an image that has `scaleX` by `scaleY` pixels for each pixel of the box. It samples bilinearly. */
export function cropScaled(image: Image, box: Box, scaleX: number, scaleY: number): Image {
  if (scaleX === 1 && scaleY === 1) return crop(image, box);
  const { width, height } = box;
  const source = image.data;
  const data = new Uint8Array(width * height * 4);
  for (let row = 0, at = 0; row < height; row++) {
    const y = Math.min(Math.max(image.height - (box.y + height - row - 0.5) * scaleY - 0.5, 0), image.height - 1);
    const [upper, lower, down] = [Math.floor(y) * image.width * 4, Math.ceil(y) * image.width * 4, y % 1];
    for (let column = 0; column < width; column++) {
      const x = Math.min(Math.max((box.x + column + 0.5) * scaleX - 0.5, 0), image.width - 1);
      const across = x - Math.floor(x);
      let left = Math.floor(x) * 4;
      let right = Math.ceil(x) * 4;
      for (const end = at + 4; at < end; at++, left++, right++) {
        const above = source[upper + left] + (source[upper + right] - source[upper + left]) * across;
        const below = source[lower + left] + (source[lower + right] - source[lower + left]) * across;
        data[at] = above + (below - above) * down + 0.5;
      }
    }
  }
  return { width, height, data };
}

/** Undoes the packer's turn. A quarter turn is undone anticlockwise. */
export function turnUpright(image: Image, turn: Turn): Image {
  if (turn === "none") return image;
  const [width, height] = turn === "quarter" ? [image.height, image.width] : [image.width, image.height];
  // The source index of the top left pixel, and how that index changes for one pixel to the right and one down.
  const [first, across, down] = {
    flipX: [width - 1, -1, width],
    flipY: [(height - 1) * width, 1, -width],
    half: [width * height - 1, -1, -width],
    quarter: [height - 1, height, -1],
  }[turn];
  const source = pixelsOf(image);
  const pixels = new Uint32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[at++] = source[first + x * across + y * down];
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

/** A view with one 32-bit number for each pixel. The image's data must be aligned to four bytes. */
export function pixelsOf({ data }: Image): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}
