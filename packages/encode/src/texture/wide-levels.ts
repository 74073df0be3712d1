// HDR and 16-bit textures hold more than the picture that is painted over them, so they are changed as floats.

import { allocateBytes } from "@unity-asset-kit/core";
import { type BlockFormat, type FloatImage, isSignedFormat, type Level, levelBytes } from "@unity-asset-kit/decode";
import type { DeepImage } from "../png/decode-png";
import { spanEnd, spanStart } from "./average";
import type { TargetFormat } from "./target-format";

/**
 * A 16-bit picture that was made from an export repeats the exported pixels exactly, and one from elsewhere does so
 * only by chance. This share of equal pixels tells the two apart.
 */
const LEAST_UNPAINTED_SHARE = 0.02;

/** A level, and 1 for each of its pixels that has a new value. */
type Painted = FloatImage & { mask: Uint8Array };

const allocateFloats = (pixels: number): Float32Array => new Float32Array(allocateBytes(pixels * 16).buffer);

/** The level's format must have `decodeFloat`. */
export function floatsOf({ format, width, height, data }: Level): FloatImage {
  const floats = allocateFloats(width * height);
  format.decodeFloat?.(data, width, height, new Uint8Array(floats.buffer));
  return { width, height, data: floats };
}

/** The format must have `encodeFloat`. */
export function encodeFloats(format: TargetFormat, image: FloatImage): Uint8Array {
  const out = allocateBytes(levelBytes(format, image.width, image.height));
  format.encodeFloat?.(image, out);
  return out;
}

/**
 * Encodes a picture and its mips for a texture that was in the format `stored`. Where the picture is as an export of
 * the `old` levels shows them, their values stay. `old` is empty if the texture had another size.
 */
export function paintWideLevels(
  image: DeepImage,
  old: readonly Level[],
  { stored, format, mips, byAlpha }: { stored: BlockFormat; format: TargetFormat; mips: number; byAlpha: boolean },
): { levels: Uint8Array[]; painted: number } {
  const { width, height, data, deep } = image;
  const mask = old[0] ? paintedPixels(image, old[0], format) : new Uint8Array(width * height).fill(1);
  let level: Painted = { width, height, mask, data: old[0] ? floatsOf(old[0]).data : allocateFloats(width * height) };
  const signedChannels = !isSignedFormat(stored) ? 0 : (/^(?:EAC_)?([RGBA]+)/.exec(stored.name)?.[1].length ?? 0);
  let painted = 0;
  for (let pixel = 0; pixel < mask.length; pixel++) {
    if (!mask[pixel]) continue;
    painted++;
    for (let channel = 0, at = pixel * 4; channel < 4; channel++, at++) {
      const value = deep ? deep[at] / 65535 : data[at] / 255;
      level.data[at] = channel < signedChannels ? value * 2 - 1 : value;
    }
  }
  const levels = [encodeFloats(format, level)];
  while (levels.length < mips) {
    level = nextMip(level, old[levels.length], byAlpha);
    levels.push(encodeFloats(format, level));
  }
  return { levels, painted };
}

/** Only the channels that are stored count, so that a height map which was saved as grey is not painted all over. */
function paintedPixels({ width, height, data, deep }: DeepImage, old: Level, format: TargetFormat): Uint8Array {
  const shown = allocateBytes(width * height * 4);
  old.format.decode(old.data, width, height, shown);
  const channels = [...(format.channels ?? "RGBA")].map((channel) => "RGBA".indexOf(channel));
  const mask = new Uint8Array(width * height);
  let unpainted = mask.length;
  for (let pixel = 0; pixel < mask.length; pixel++) {
    for (const channel of channels) {
      const at = pixel * 4 + channel;
      if (deep ? deep[at] !== shown[at] * 257 : data[at] !== shown[at]) mask[pixel] = 1;
    }
    unpainted -= mask[pixel];
  }
  return deep && unpainted < mask.length * LEAST_UNPAINTED_SHARE ? mask.fill(1) : mask;
}

/** A pixel of the `old` mip stays unless one under it was painted. */
function nextMip(larger: Painted, old: Level | undefined, byAlpha: boolean): Painted {
  const [width, height] = [Math.max(1, larger.width >> 1), Math.max(1, larger.height >> 1)];
  const data = old ? floatsOf(old).data : allocateFloats(width * height);
  const mask = new Uint8Array(width * height);
  const sums = new Float64Array(4);
  for (let pixel = 0; pixel < mask.length; pixel++) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    let [count, total] = [0, 0];
    sums.fill(0);
    for (let row = spanStart(y); row < spanEnd(y, larger.height); row++) {
      for (let column = spanStart(x); column < spanEnd(x, larger.width); column++, count++) {
        const from = row * larger.width + column;
        const alpha = larger.data[from * 4 + 3];
        // Never 0, so that an area that is all clear keeps its colour.
        const weight = byAlpha && alpha > 0 ? Math.min(alpha, 1) * 4080 + 1 : 1;
        for (let channel = 0; channel < 3; channel++) sums[channel] += larger.data[from * 4 + channel] * weight;
        sums[3] += alpha;
        total += weight;
        mask[pixel] |= larger.mask[from];
      }
    }
    if (old && !mask[pixel]) continue;
    for (let channel = 0; channel < 4; channel++)
      data[pixel * 4 + channel] = sums[channel] / (channel < 3 ? total : count);
  }
  return { width, height, data, mask };
}
