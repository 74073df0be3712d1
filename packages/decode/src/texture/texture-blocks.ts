import { type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { inObject } from "../in-object";
import { readLevel, TEXTURE_OPTIONS, type TextureOptions } from "./read-level";
import { readTexture } from "./stored-texture";

/**
 * One image of a texture in the format that a graphics card takes, as {@link readTextureBlocks} returns it.
 *
 * @example
 * // Work out how many bits each pixel takes.
 * const blocks = readTextureBlocks(texture);
 * if (blocks) console.log(blocks.format, (blocks.data.length * 8) / (blocks.width * blocks.height));
 */
export interface TextureBlocks {
  /** The name of the blocks' format, such as `"DXT5"`, `"ASTC_6x6"` or `"RGBA32"`. */
  format: string;
  /** The width of this mip level in pixels. It need not be a multiple of `blockWidth`. */
  width: number;
  /** The height of this mip level in pixels. It need not be a multiple of `blockHeight`. */
  height: number;
  /** The width of one block in pixels. It is 1 for uncompressed formats, except for YUY2, where it is 2. */
  blockWidth: number;
  /** The height of one block in pixels. It is 1 for uncompressed formats. */
  blockHeight: number;
  /** A copy of the blocks, with the picture's bottom row first. The faces of a cube have their top row first. */
  data: Uint8Array;
}

/**
 * Reads the blocks of one image of a texture without decoding them, for example to upload them to a graphics card.
 * Crunch is unpacked, and a console's tiling and byte order are undone.
 *
 * @returns The blocks, or `undefined` if the texture stores no pixels.
 * @throws `UnityError` in the same cases as {@link decodeTexture}.
 *
 * @example
 * // Upload a DXT5 texture to WebGL while it is still compressed.
 * const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
 * const s3tc = gl?.getExtension("WEBGL_compressed_texture_s3tc");
 * const blocks = readTextureBlocks(texture);
 * if (gl && s3tc && blocks?.format === "DXT5") {
 *   const { width, height, data } = blocks;
 *   gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
 *   gl.compressedTexImage2D(gl.TEXTURE_2D, 0, s3tc.COMPRESSED_RGBA_S3TC_DXT5_EXT, width, height, 0, data);
 * }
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
