import { fileSetOf, type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import type { FloatImage, Image } from "../image";
import { type ImageStrips, stripsOfImage } from "../image-strips";
import { inObject } from "../in-object";
import { reverseRows, stripsOfLevel } from "./level-strips";
import { allocatePixels, PixelBuffer } from "./pixel-buffer";
import { precisionLoss } from "./precision-loss";
import { type Level, openLevel, readLevel, readOpenLevel, TEXTURE_OPTIONS, type TextureOptions } from "./read-level";
import { readTexture, type StoredTexture } from "./stored-texture";

/**
 * The pixels of a Texture2D, Cubemap, Texture2DArray, CubemapArray or Texture3D. Values outside 0 to 1 are clamped.
 * A texture that stores no pixels, such as a dynamic font's, gives an image of 0×0.
 *
 * @example
 * await writeFile("logo.png", encodePng(decodeTexture(texture)));
 */
export function decodeTexture(object: UnityObject<unknown>, options: TextureOptions = {}): Image {
  warnOfUnknownOptions("decodeTexture", options, TEXTURE_OPTIONS);
  return inObject(object, () => decodeImage(readTexture(object), options));
}

/**
 * As `decodeTexture`, with a float for each channel, so that HDR, signed and 16-bit values stay as they are stored.
 * Other formats give their bytes divided by 255.
 *
 * @example
 * const { data } = decodeTextureFloat(lightmap);
 * const brightest = data.reduce((most, value) => Math.max(most, value));
 */
export function decodeTextureFloat(object: UnityObject<unknown>, options: TextureOptions = {}): FloatImage {
  warnOfUnknownOptions("decodeTextureFloat", options, TEXTURE_OPTIONS);
  return inObject(object, () => decodeFloats(readTexture(object), options));
}

export function decodeFloats(texture: StoredTexture, options: TextureOptions): FloatImage {
  if (texture.isEmpty) return { width: 0, height: 0, data: new Float32Array(0) };
  const { format, width, height, data } = readLevel(texture, options);
  const out = allocatePixels(width, height, 16);
  const floats = new Float32Array(out.buffer);
  if (format.decodeFloat) format.decodeFloat(data, width, height, out);
  else {
    format.decode(data, width, height, out.subarray(0, floats.length));
    // Backward, so that no byte is overwritten before it is read.
    for (let i = floats.length - 1; i >= 0; i--) floats[i] = out[i] / 255;
  }
  if (texture.isCube) reverseRows(out, width * 16, height);
  return { width, height, data: floats };
}

/** With `borrow`, the pixels are valid only until the next such call. `onLoss` hears what bytes cannot hold. */
export function decodeImage(
  texture: StoredTexture,
  options: TextureOptions,
  borrow: boolean = false,
  onLoss?: (loss: string) => void,
): Image {
  if (texture.isEmpty) return { width: 0, height: 0, data: new Uint8Array(0) };
  const buffer = borrow ? fileSetOf(texture.file).derived(PixelBuffer) : undefined;
  return decodeLevel(texture, readLevel(texture, options, buffer), buffer, onLoss);
}

/** As `decodeImage` with `borrow`, for a texture that has pixels. A quick format is decoded as its strips are taken. */
export function decodeStrips(
  texture: StoredTexture,
  options: TextureOptions,
  onLoss: (loss: string) => void,
): ImageStrips {
  const buffer = fileSetOf(texture.file).derived(PixelBuffer);
  const level = openLevel(texture, options);
  if (level.format.isQuick) return stripsOfLevel(level, texture.isCube, buffer);
  return stripsOfImage(decodeLevel(texture, readOpenLevel(level, buffer), buffer, onLoss));
}

function decodeLevel(
  texture: StoredTexture,
  level: Level,
  buffer?: PixelBuffer,
  onLoss?: (loss: string) => void,
): Image {
  const { format, width, height, data } = level;
  const loss = onLoss && precisionLoss(level);
  if (loss) onLoss(loss);
  const out = buffer?.borrow(width, height) ?? allocatePixels(width, height, 4);
  format.decode(data, width, height, out);
  if (texture.isCube) reverseRows(out, width * 4, height);
  return { width, height, data: out };
}
