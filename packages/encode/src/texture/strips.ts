// A level in a block format is encoded in strips, each one row of blocks. No strip depends on another, so threads can
// share them and the bytes stay the same.

import type { Kernel } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

/**
 * Encodes `height` rows of RGBA pixels, top row first and no more than a block has, into blocks of `size` by `size`.
 * `weights` has a byte for each pixel, or is 0.
 */
export type EncodeStrip = (
  pixels: number,
  weights: number,
  width: number,
  height: number,
  target: number,
  size: number,
) => void;

/** A level to encode, and the function of a kernel that does it. */
export interface StripJob {
  kernel: Kernel<Record<string, EncodeStrip>>;
  /** The kernel's WebAssembly in base64, for other threads. */
  wasm: string;
  name: string;
  size: number;
  image: Image;
  weights: Uint8Array | undefined;
  out: Uint8Array;
}

export const stripCount = ({ image, size }: StripJob): number => Math.ceil(image.height / size);

/** Gives a function that encodes a strip into the job's `out`. Strips are counted from the bottom. */
export function stripEncoder(job: StripJob): (strip: number) => void {
  const { kernel, name, size, image, weights, out } = job;
  const { width, height, data } = image;
  const stripBytes = out.length / stripCount(job);
  const { exports, memory, start } = kernel.borrow(width * size * 5 + stripBytes);
  const [weightsAt, target] = [start + width * size * 4, start + width * size * 5];
  return (strip) => {
    const bottom = height - strip * size;
    const top = Math.max(bottom - size, 0);
    memory.set(data.subarray(top * width * 4, bottom * width * 4), start);
    if (weights) memory.set(weights.subarray(top * width, bottom * width), weightsAt);
    exports[name](start, weights ? weightsAt : 0, width, bottom - top, target, size);
    out.set(memory.subarray(target, target + stripBytes), strip * stripBytes);
  };
}

export function encodeStrips(job: StripJob): void {
  const encode = stripEncoder(job);
  for (let strip = 0; strip < stripCount(job); strip++) encode(strip);
}
