import { type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { inObject } from "../in-object";
import { readLevel, TEXTURE_OPTIONS, type TextureOptions } from "./read-level";
import { readTexture } from "./stored-texture";

/**
 * One image of a texture, still in the format that a graphics card takes.
 *
 * @example
 * const blocks: TextureBlocks | undefined = readTextureBlocks(texture, { mip: 1 });
 */
export interface TextureBlocks {
  /** The name of the blocks' format, such as `"DXT5"`, `"ASTC_6x6"` or `"RGBA32"`. */
  format: string;
  width: number;
  height: number;
  /** The pixels that one block covers. An uncompressed format has blocks of one pixel. */
  blockWidth: number;
  blockHeight: number;
  /** Rows of blocks, with the picture's bottom row first. The faces of a cube have their top row first. */
  data: Uint8Array;
}

/**
 * The stored blocks of one mip of one layer, without decoding them. Crunch is unpacked, and a console's tiling and byte
 * order are undone. A texture that stores no pixels gives `undefined`.
 *
 * @example
 * const blocks = readTextureBlocks(texture);
 * if (blocks) await writeFile(`logo.${blocks.format}`, blocks.data);
 */
export function readTextureBlocks(
  object: UnityObject<unknown>,
  options: TextureOptions = {},
): TextureBlocks | undefined {
  warnOfUnknownOptions("readTextureBlocks", options, TEXTURE_OPTIONS);
  return inObject(object, () => {
    const texture = readTexture(object);
    if (texture.isEmpty) return undefined;
    const { format, width, height, data } = readLevel(texture, options);
    const { name, blockWidth, blockHeight } = format;
    return { format: name, width, height, blockWidth, blockHeight, data: new Uint8Array(data) };
  });
}
