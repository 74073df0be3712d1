// HDR and 16-bit textures hold more than the picture that is painted over them, so they are changed as floats.

import { allocateBytes } from "@unity-asset-kit/core";
import {
  type BlockFormat,
  type FloatImage,
  isFloatFormat,
  isSignedFormat,
  type Level,
  levelBytes,
} from "@unity-asset-kit/decode";
import type { Picture } from "../picture/picture";
import { spanEnd, spanStart } from "./average";
import type { Notify } from "./encoder";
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
  image: Picture,
  old: readonly Level[],
  { stored, format, mips, byAlpha }: { stored: BlockFormat; format: TargetFormat; mips: number; byAlpha: boolean },
  notify: Notify,
): { levels: Uint8Array[]; painted: number } {
  const { width, height, data, deep, floats } = image;
  const values = old[0] ? floatsOf(old[0]).data : allocateFloats(width * height);
  const mask = old[0] ? paintedPixels(image, old[0], values, format) : new Uint8Array(width * height).fill(1);
  let level: Painted = { width, height, mask, data: values };
  const [least, most] = rangeOf(format);
  const channels = channelsOf(format);
  const signedChannels = !isSignedFormat(stored) ? 0 : (/^(?:EAC_)?([RGBA]+)/.exec(stored.name)?.[1].length ?? 0);
  let [painted, clamped] = [0, 0];
  for (let pixel = 0; pixel < mask.length; pixel++) {
    if (!mask[pixel]) continue;
    painted++;
    for (let channel = 0, at = pixel * 4; channel < 4; channel++, at++) {
      if (floats) {
        level.data[at] = Math.max(least, Math.min(most, floats[at]));
        if (level.data[at] !== floats[at] && channels.includes(channel)) clamped++;
        if (Number.isNaN(floats[at])) level.data[at] = 0;
        continue;
      }
      const value = deep ? deep[at] / 65535 : data[at] / 255;
      level.data[at] = channel < signedChannels ? value * 2 - 1 : value;
    }
  }
  if (clamped > 0) {
    const range = `the range of ${format.name}, which is ${least} to ${most}`;
    notify("UNSUPPORTED", `${clamped} of the EXR file's values were outside ${range}, and were clamped. NaN becomes 0`);
  }
  const levels = [encodeFloats(format, level)];
  while (levels.length < mips) {
    level = nextMip(level, old[levels.length], byAlpha);
    levels.push(encodeFloats(format, level));
  }
  return { levels, painted };
}

/** Warns that a picture of more than 8 bits a channel goes into `what`, which takes only 8. */
export function noteRounding({ deep, floats }: Picture, what: string, notify: Notify): void {
  if (deep) notify("UNSUPPORTED", `the image's 16-bit channels were rounded to 8 bits for ${what}`);
  if (floats) {
    const change = "clamped to the range from 0 to 1 and rounded to 8 bits";
    notify("UNSUPPORTED", `the EXR file's values were ${change} for ${what}, with no conversion to sRGB`);
  }
}

function rangeOf(format: TargetFormat): [least: number, most: number] {
  if (!isFloatFormat(format)) return [isSignedFormat(format) ? -1 : 0, 1];
  if (format.name === "RGB9e5Float") return [0, 65408];
  return format.name.endsWith("Half") ? [-65504, 65504] : [-Infinity, Infinity];
}

const channelsOf = (format: TargetFormat): number[] =>
  [...(format.channels ?? "RGBA")].map((name) => "RGBA".indexOf(name));

/** Only the channels that are stored count, so that a height map which was saved as grey is not painted all over. */
function paintedPixels(image: Picture, old: Level, values: Float32Array, format: TargetFormat): Uint8Array {
  const { width, height, data, deep, floats } = image;
  const channels = channelsOf(format);
  const compare = (differs: (at: number) => boolean): { mask: Uint8Array; unpainted: number } => {
    const mask = new Uint8Array(width * height);
    let unpainted = mask.length;
    for (let pixel = 0; pixel < mask.length; pixel++) {
      for (const channel of channels) if (differs(pixel * 4 + channel)) mask[pixel] = 1;
      unpainted -= mask[pixel];
    }
    return { mask, unpainted };
  };
  if (floats) return compare((at) => !Object.is(floats[at], values[at])).mask;
  const shown = allocateBytes(width * height * 4);
  old.format.decode(old.data, width, height, shown);
  if (!deep) return compare((at) => data[at] !== shown[at]).mask;
  // A 16-bit picture may come from a lossless export, or from one of 8 bits.
  const exact = compare((at) => deep[at] !== Math.round(values[at] * 65535));
  const rounded = compare((at) => deep[at] !== shown[at] * 257);
  if (!isSignedFormat(old.format) && exact.unpainted >= rounded.unpainted) return exact.mask;
  return rounded.unpainted < rounded.mask.length * LEAST_UNPAINTED_SHARE ? rounded.mask.fill(1) : rounded.mask;
}

/** A pixel of the `old` mip is kept unless a pixel that it covers was painted. */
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
