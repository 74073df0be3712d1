import { allocateBytes } from "@unity-asset-kit/core";
import { type BlockFormat, type Image, levelBytes, TEXTURE_FORMATS } from "@unity-asset-kit/decode";
import { nextMip } from "./average";
import { BLOCK_ENCODERS } from "./block-encoders";
import type { Effort, Encoder, Notify } from "./encoder";
import { PIXEL_ENCODERS } from "./pixel-encoders";

const RGBA32 = 4;
const RGBA_HALF = 17;
const ENCODERS: ReadonlyMap<string, Encoder> = new Map([...PIXEL_ENCODERS, ...BLOCK_ENCODERS]);

/** The TextureFormat numbers of the formats that can be written, by name. */
export const ENCODED_FORMATS: ReadonlyMap<string, number> = new Map(
  [...TEXTURE_FORMATS]
    .filter(([, { name }]) => ENCODERS.has(name))
    .sort(([a], [b]) => a - b)
    .map(([number, { name }]) => [name, number]),
);

/** The format that a texture is written in. */
export interface TargetFormat extends BlockFormat, Encoder {
  /** Its TextureFormat. */
  number: number;
}

/** The texture's own format where there is an encoder for it, and the plain form of a crunched one. */
export function targetFormat(number: number, notify: Notify): TargetFormat {
  const format = TEXTURE_FORMATS.get(number);
  if (format && "unpack" in format) {
    const plain = targetFormat(format.unpacksTo, notify);
    notify("UNSUPPORTED", `${format.name} is stored as plain ${plain.name}, which takes more room on disk`);
    return plain;
  }
  const encoder = format && ENCODERS.get(format.name);
  if (encoder) return { ...format, ...encoder, number };
  const name = format?.name ?? `TextureFormat ${number}`;
  const plain = targetFormat(format?.decodeFloat ? RGBA_HALF : RGBA32, notify);
  notify(
    "UNSUPPORTED",
    `there is no encoder for ${name}, so the texture is stored as ${plain.name}, which takes more memory`,
  );
  return plain;
}

/** The format with its fast encoder in place of the usual one, if that is asked for and there is one. */
export function withEffort(format: TargetFormat, effort: Effort | undefined): TargetFormat {
  const { encode, encodeFast } = format;
  if (effort !== "fast" || !encodeFast) return format;
  // Only the thorough encoders know of weights.
  return {
    ...format,
    encode: (image, out, weights) => (weights ? encode(image, out, weights) : encodeFast(image, out)),
  };
}

export function encodeLevel(format: TargetFormat, image: Image, weights?: Uint8Array): Uint8Array {
  const out = allocateBytes(levelBytes(format, image.width, image.height));
  format.encode(image, out, weights);
  return out;
}

/** An image and its mips, `count` levels in all. With `byAlpha`, a pixel counts toward a mip as far as it is opaque. */
export function encodeLevels(format: TargetFormat, image: Image, count: number, byAlpha: boolean): Uint8Array[] {
  const levels = [encodeLevel(format, image)];
  for (let level = image; levels.length < count; ) {
    level = nextMip(level, byAlpha);
    levels.push(encodeLevel(format, level));
  }
  return levels;
}

/** A grey image loses nothing. Nor does an exported one, whose missing channels are black. */
function noteLostColour({ name, channels }: TargetFormat, { data }: Image, notify: Notify): void {
  if (channels !== "R" && channels !== "RG") return;
  const isLost = (at: number, channel: number): boolean => data[at + channel] !== 0 && data[at + channel] !== data[at];
  for (let at = 0; at < data.length; at += 4) {
    if (!isLost(at, 2) && !(channels === "R" && isLost(at, 1))) continue;
    notify(
      "UNSUPPORTED",
      `${name} holds only ${channels === "R" ? "red" : "red and green"}, so the image's other colours are lost`,
    );
    return;
  }
}

/** Warns if the image uses alpha or colour channels that the format cannot store. */
export function noteLostAlpha(format: TargetFormat, image: Image, notify: Notify): void {
  noteLostColour(format, image, notify);
  const [{ name, alpha }, { data }] = [format, image];
  if (alpha === "full") return;
  let [hasClear, hasPartial, hasColour] = [false, false, false];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) hasClear = true;
    else if (data[at + 3] < 255) hasPartial = true;
    else if (data[at] < 255) hasColour = true;
  }
  if (alpha === "none" && (hasClear || hasPartial)) {
    notify("UNSUPPORTED", `${name} has no alpha, so the image's transparency is lost`);
  } else if (alpha === "holes" && hasPartial) {
    notify("UNSUPPORTED", `${name} has no partial transparency: alpha under 128 became clear, and the rest opaque`);
  } else if (alpha === "only" && hasColour && !hasClear && !hasPartial) {
    notify(
      "UNSUPPORTED",
      `${name} holds alpha only, and the image is opaque all over, so nothing of its picture is left`,
    );
  }
}
