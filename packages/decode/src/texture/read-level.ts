import {
  type ByteSource,
  bufferSource,
  checkLimit,
  hasSignature,
  type OptionNames,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import { TEXTURE_FORMATS } from "./formats";
import { graphicsFormat } from "./graphics-formats";
import type { PixelBuffer } from "./pixel-buffer";
import type { StoredTexture } from "./stored-texture";
import { switchTiling, tiledBytes, untile } from "./switch-tiling";
import { type BlockFormat, levelBytes, type TextureFormat } from "./texture-format";

/**
 * Chooses which image of a texture {@link decodeTexture}, {@link decodeTextureFloat} and {@link readTextureBlocks}
 * read.
 *
 * @example
 * // The upper face of a sky, at an eighth of its width.
 * const thumbnail = decodeTexture(cubemap, { layer: 2, mip: 3 });
 */
export interface TextureOptions {
  /**
   * The mip level. Level 0 is the full size, and each further level has half the width and height.
   * {@link unity-asset-kit/decode!assetFacts | assetFacts}
   * tells how many levels a texture has.
   *
   * @defaultValue `0`
   */
  mip?: number;
  /**
   * The layer of an array, the slice of a volume, or the face of a cube, counted from 0. Faces have the order +X, -X,
   * +Y, -Y, +Z, -Z. A CubemapArray has six layers for each cube.
   *
   * @defaultValue `0`
   */
  layer?: number;
  /**
   * Whether the blocks are stored in the Nintendo Switch's tiled order. By default this is detected from the file's
   * platform and the texture's `m_PlatformBlob`. Set it if a Switch texture comes out scrambled.
   */
  swizzle?: boolean;
}

export const TEXTURE_OPTIONS: OptionNames<TextureOptions> = { mip: true, layer: true, swizzle: true };

/** The blocks of one image, row by row, without a console's tiling or byte order. */
export interface Level {
  format: BlockFormat;
  width: number;
  height: number;
  data: Uint8Array;
}

export interface OpenLevel extends Omit<Level, "data"> {
  blocks: ByteSource;
}

const XBOX_360 = 11;
/** The formats that are made of 16-bit words, which that console stores big-endian. */
const SWAPPED_ON_XBOX = ["ARGB4444", "RGB565", "DXT1", "DXT3", "DXT5"];
const SWAPPED_CRUNCH = "xH";

const shrink = (size: number, mip: number): number => Math.max(1, size >>> mip);

/** Reads the blocks of one image. They are valid only until the next call. */
export function readLevel(texture: StoredTexture, options: TextureOptions, buffer?: PixelBuffer): Level {
  return readOpenLevel(openLevel(texture, options), buffer);
}

export function readOpenLevel({ format, width, height, blocks }: OpenLevel, buffer?: PixelBuffer): Level {
  return {
    format,
    width,
    height,
    data: buffer ? buffer.read(blocks, 0, blocks.length) : blocks.read(0, blocks.length),
  };
}

/**
 * Opens one image without reading it, if it is stored row by row. Blocks that had to be unpacked or reordered are valid
 * only until the next call.
 */
export function openLevel(texture: StoredTexture, { mip = 0, layer = 0, swizzle }: TextureOptions): OpenLevel {
  const { limits, platform } = texture.file;
  checkIndex("mip", mip, texture.mips);
  checkIndex("layer", layer, texture.isVolume ? shrink(texture.layers, mip) : texture.layers);
  const width = shrink(texture.width, mip);
  const height = shrink(texture.height, mip);
  checkLimit(limits, "pixels", width * height, `the pixel count of ${width}×${height}`);
  const stored = formatOf(texture);
  const source = texture.open();

  if ("unpack" in stored) {
    const stream = source.read(0, source.length);
    const request = { mip, layer, width, height };
    const isSwapped = platform === XBOX_360 && hasSignature(stream, SWAPPED_CRUNCH);
    const data = stored.unpack(isSwapped ? swapPairs(stream) : stream, request);
    return { format: TEXTURE_FORMATS.get(stored.unpacksTo) as BlockFormat, width, height, blocks: bufferSource(data) };
  }

  const tiling = switchTiling(texture, stored, source.length, swizzle);
  const format = tiling?.format ?? stored;
  const bytesAt = (level: number): number => {
    const size = [shrink(texture.width, level), shrink(texture.height, level)] as const;
    return tiling ? tiledBytes(tiling, level, ...size) : levelBytes(format, ...size);
  };
  const blocks = openImage(texture, source, mip, layer, bytesAt);
  if (!tiling && !isSwappedOn(platform, format)) return { format, width, height, blocks };
  const data = blocks.read(0, blocks.length);
  return {
    format,
    width,
    height,
    blocks: bufferSource(tiling ? untile(tiling, mip, width, height, data) : swapPairs(data)),
  };
}

/** Converts from the usual byte order to that of the platform, or back. */
export function inPlatformOrder(data: Uint8Array, format: BlockFormat, platform: number): Uint8Array {
  return isSwappedOn(platform, format) ? swapPairs(data) : data;
}

function isSwappedOn(platform: number, format: BlockFormat): boolean {
  return platform === XBOX_360 && SWAPPED_ON_XBOX.includes(format.name);
}

function formatOf({ format, isGraphicsFormat }: StoredTexture): TextureFormat {
  const found = isGraphicsFormat ? graphicsFormat(format) : TEXTURE_FORMATS.get(format);
  if (found) return found;
  throw new UnityError("UNSUPPORTED", `${isGraphicsFormat ? "Graphics" : "Texture"}Format ${format} has no decoder`);
}

/** The bytes of one image. `bytesAt` gives the size of one image of a level. */
function openImage(
  { layers, isVolume, width, height }: StoredTexture,
  source: ByteSource,
  mip: number,
  layer: number,
  bytesAt: (level: number) => number,
): ByteSource {
  const size = bytesAt(mip);
  let offset = isVolume ? layer * size : 0;
  for (let level = 0; level < mip; level++) offset += bytesAt(level) * (isVolume ? shrink(layers, level) : 1);
  // Layers may be padded, so their size is computed from the size of all the data.
  const room = isVolume ? source.length : Math.floor(source.length / layers);
  if (offset + size > room) {
    const needs = `mip ${mip} of its ${width}×${height} pixels ends at byte ${offset + size}`;
    throw new UnityError("TRUNCATED", `${needs}, but ${layers > 1 && !isVolume ? "a layer" : "its data"} has ${room}`);
  }
  const start = isVolume ? offset : layer * room + offset;
  return sliceSource(source, start, size);
}

function swapPairs(bytes: Uint8Array): Uint8Array {
  const swapped = bytes.slice();
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    swapped[at] = bytes[at + 1];
    swapped[at + 1] = bytes[at];
  }
  return swapped;
}

function checkIndex(name: string, index: number, count: number): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  throw new UnityError(
    "INVALID_ARGUMENT",
    `the texture has no ${name} ${String(index)}. Choose a ${name} from 0 to ${count - 1}`,
  );
}
