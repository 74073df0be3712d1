import {
  checkLimit,
  type Limits,
  type OptionNames,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { ASSET_CLASSES, type Image, inObject } from "@unity-asset-kit/decode";
import {
  decodePicture,
  lazyPictureFormat,
  loadPictureDecoder,
  noteRounding,
  type Picture,
} from "@unity-asset-kit/encode";
import { followSpritePicture, followTexture } from "./dependents/follow-image";
import { Followers, type FollowOptions } from "./dependents/followers";
import { inTransaction, runImport } from "./run-import";
import { checkEffort } from "./texture/choose-format";
import { importLayer } from "./texture/import-layer";
import { importSprite } from "./texture/import-sprite";
import { importTexture } from "./texture/import-texture";

/**
 * The options of {@link importImage} and {@link importImageFile}. `onWarning` is called for a change of format, and for
 * anything that is lost or left out.
 *
 * @example
 * importImage(texture, await readFile("logo.png"), { textureFormat: "BC7" });
 */
export interface ImportImageOptions extends WarningOptions {
  /**
   * The format to store the texture in, by Unity's name in any letter case, such as `"BC7"` or `"astc_6x6"`. `"BC1"`,
   * `"BC3"` and `"ETC1"` are accepted too. For a sprite, its whole texture is converted. A cubemap, array or volume is
   * not converted. You get a warning if the game's platform or Unity version is likely to lack the format.
   *
   * By default a texture keeps its format. If that format has no encoder, another is chosen, with a warning.
   */
  textureFormat?: string;
  /**
   * With `"fast"`, the DXT, BC4, BC5 and most ETC formats are encoded many times faster, at slightly lower quality. It
   * has no effect on other formats, or on pictures for sprites.
   *
   * @defaultValue `"thorough"`
   */
  textureEffort?: "thorough" | "fast";
  /**
   * The face of a cubemap, the layer of an array or the slice of a volume that the picture replaces, numbered as for
   * `decodeTexture`. Those classes require it.
   */
  layer?: number;
  /**
   * Whether to adjust the sprites, atlases and scripts that use the texture. With `false`, only pixels change, which is
   * useful if you set their rectangles and meshes yourself.
   *
   * @defaultValue `true`
   */
  updateSprites?: boolean;
  /**
   * Says that the picture is a blue normal map, as `unpackNormals` exports it, and packs its channels as the Texture2D
   * needs. It has no effect on a texture that is not a packed normal map.
   *
   * @defaultValue `false`
   */
  packNormals?: boolean;
}

const IMPORT_IMAGE_OPTIONS: OptionNames<ImportImageOptions> = {
  ...WARNING_OPTIONS,
  layer: true,
  packNormals: true,
  textureEffort: true,
  textureFormat: true,
  updateSprites: true,
};

/**
 * Puts pixels, or a PNG, TGA, DDS or EXR file, into a texture or a Sprite. {@link importImageFile} also takes JPEG and
 * WebP. If the call fails, nothing changes.
 *
 * A Texture2D takes a picture of any size, and gets new mips. Its sprites in all open files are scaled with it, and
 * grow to show what was painted outside their trimmed shapes.
 *
 * A Sprite takes a picture of the size that `decodeSprite` gives, padded or not. Only its own part of the texture
 * changes. In a cubemap, an array or a volume, the picture replaces one `layer` and must have the texture's size.
 *
 * @throws `INVALID_ARGUMENT` if the object is not a texture or a Sprite, if `layer` is needed but missing, or if
 * `textureFormat` names no format with an encoder.
 * @throws `INVALID_VALUE` if the file has another format, or if the size does not fit the sprite or layer.
 * @throws `UNSUPPORTED` if the sprite is diced. Import into its texture instead.
 * @example
 * importImage(env.container.get("Assets/UI/logo.png", "Texture2D"), await readFile("logo.png"));
 * await env.save({ outDir: "patched" });
 */
export function importImage(
  object: UnityObject<unknown>,
  image: Image | Uint8Array,
  options: ImportImageOptions = {},
): void {
  warnOfUnknownOptions("importImage", options, IMPORT_IMAGE_OPTIONS);
  inObject(object, () => {
    const format = image instanceof Uint8Array && lazyPictureFormat(image);
    if (!format) return;
    const advice = "Use await importImageFile, which loads its decoder";
    throw new UnityError("INVALID_VALUE", `the file is a ${format} image, not a PNG, TGA, DDS or EXR file. ${advice}`);
  });
  importImageWithFollowers(object, image, options);
}

/**
 * Does what {@link importImage} does, and fails in the same ways, but also takes JPEG and WebP files. It is
 * asynchronous because their decoders are loaded on first use. The file's format is recognised by its content.
 *
 * @example
 * await importImageFile(env.container.get("Assets/UI/logo.png", "Texture2D"), await readFile("logo.jpg"));
 */
export async function importImageFile(
  object: UnityObject<unknown>,
  bytes: Uint8Array,
  options: ImportImageOptions = {},
): Promise<void> {
  warnOfUnknownOptions("importImageFile", options, IMPORT_IMAGE_OPTIONS);
  if (bytes instanceof Uint8Array) await loadPictureDecoder(bytes);
  importImageWithFollowers(object, bytes, options);
}

/** `importImage`, for a caller that keeps track of the other objects that change. */
export function importImageWithFollowers(
  object: UnityObject<unknown>,
  image: Image | Uint8Array,
  options: ImportImageOptions & FollowOptions,
): void {
  runImport(object, options, (notify) => {
    if (ASSET_CLASSES.get(object.type)?.importer !== "image") {
      throw new UnityError(
        "INVALID_ARGUMENT",
        "an image goes into a Texture2D or a Sprite, or a cubemap, array or volume",
      );
    }
    checkEffort(options.textureEffort);
    const isLayered = object.type !== "Texture2D" && object.type !== "Sprite";
    if (!isLayered && options.layer) throw new UnityError("INVALID_ARGUMENT", `it has no layer ${options.layer}`);
    const { limits } = object.file;
    const pixels: Picture = image instanceof Uint8Array ? decodePicture(image, limits) : checkImage(image, limits);
    if (pixels.note) notify("UNSUPPORTED", pixels.note);
    if (object.type === "Sprite") noteRounding(pixels, "a sprite (only a whole texture takes more)", notify);
    if (isLayered && options.textureFormat !== undefined) {
      notify("UNSUPPORTED", "the chosen texture format was not applied. Only a Texture2D or a Sprite can be converted");
    }
    const target = object as UnityObject;
    const followers = new Followers(options, notify);
    const { updateSprites = true } = options;
    const replace = (): void => importTexture(target, pixels, notify, options);
    inTransaction(object, () => {
      if (isLayered) importLayer(target, pixels, options.layer, notify, options.textureEffort);
      else if (target.type === "Sprite") {
        if (updateSprites) followSpritePicture(target, pixels, followers);
        importSprite(target, pixels, notify, options.textureFormat);
      } else if (updateSprites) followTexture(target, pixels, followers, replace);
      else replace();
    });
  });
}

/** A canvas's `ImageData` passes too. */
function checkImage(image: Image, limits: Limits): Image {
  const { width, height, data } = Object(image) as Image;
  const hasSize = [width, height].every((size) => Number.isInteger(size) && size > 0);
  if (!hasSize || !ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      "the image must be a picture file's bytes, or { width, height, data } with 4 bytes for each of at least one pixel",
    );
  }
  checkLimit(limits, "pixels", width * height, `the pixel count of ${width}×${height}`);
  return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}
