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
 * Decodes one image of a Texture2D, Cubemap, Texture2DArray, CubemapArray or Texture3D to 8-bit RGBA. A texture that
 * stores no pixels, such as a dynamic font's, gives an image of 0×0.
 *
 * The values are those that the texture stores: the colour space is not changed, and normal maps and RGBM lightmaps are
 * not unpacked. A missing colour channel is 0, a missing alpha channel is opaque, and Alpha8 is white with that alpha.
 * HDR values are clamped to the range from 0 to 1. Signed formats map -1 to 0 and 1 to 255, except for signed BC6H,
 * which is clamped. {@link decodeTextureFloat} keeps such values as they are.
 *
 * The Switch's tiling and the Xbox 360's byte order are undone. The tilings of the PS4, PS5 and 3DS are not known, so
 * their textures may come out scrambled.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if the object is not a texture or has no such mip or layer,
 * `NOT_FOUND` if its `.resS` file is missing, `UNSUPPORTED` if its format has no decoder or WebAssembly cannot start,
 * `CORRUPT` or `TRUNCATED` if its data is damaged, and `LIMIT` if it has more than `limits.pixels`.
 * @see {@link encodePng} to save the image, and {@link readTextureBlocks} to get the blocks without decoding them.
 *
 * @example
 * const image = decodeTexture(texture);
 * if (image.width > 0) await writeFile("logo.png", encodePng(image));
 */
export function decodeTexture(object: UnityObject<unknown>, options: TextureOptions = {}): Image {
  warnOfUnknownOptions("decodeTexture", options, TEXTURE_OPTIONS);
  return inObject(object, () => decodeImage(readTexture(object), options));
}

/**
 * Decodes one image of a texture to a 32-bit float for each channel, so that HDR, signed and 16-bit values stay as they
 * are stored. A format with unsigned 8-bit channels gives its bytes divided by 255.
 *
 * @throws `UnityError` in the same cases as {@link decodeTexture}.
 *
 * @example
 * // Check whether a lightmap is brighter than a PNG can show.
 * const { data } = decodeTextureFloat(texture);
 * if (data.some((value) => value > 1)) console.log(`${texture.name} has HDR values`);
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

/** With `borrow`, the pixels are valid only until the next such call. `onLoss` is told if 8 bits lose any values. */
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

/**
 * Like `decodeImage` with `borrow`, for a texture that has pixels. A format that `isQuick` is decoded strip by strip.
 */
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
