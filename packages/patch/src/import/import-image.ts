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
 * How a picture is imported.
 *
 * @example
 * importImage(texture, await readFile("logo.png"), { textureFormat: "BC7" });
 */
export interface ImportImageOptions extends WarningOptions {
  /**
   * The format to store the texture in, by its name in any letter case, such as `"BC7"` or `"astc_6x6"`. For a sprite,
   * its whole texture is converted. By default a texture keeps its format.
   */
  textureFormat?: string;
  /**
   * With `"fast"`, the DXT, BC4, BC5 and most ETC formats are encoded many times faster, and a little further from the
   * picture. Other formats, and pictures for sprites, are encoded as always. Default: `"thorough"`.
   */
  textureEffort?: "thorough" | "fast";
  /** The layer of an array, the slice of a volume, or the face of a cube, numbered as `decodeTexture` numbers them. */
  layer?: number;
  /**
   * With `false`, only pixels change: sprites, atlases and scripts that use the texture keep their rectangles and
   * meshes. Use it when you set those yourself. Default: true.
   */
  updateSprites?: boolean;
  /**
   * The picture is a blue normal map, as `unpackNormals` exports it, and is packed as the Texture2D needs. It changes
   * nothing for a texture that is no packed normal map.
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
 * Puts pixels, or a PNG, TGA, DDS or EXR file, into a texture or a Sprite. {@link importImageFile} also takes JPEG and WebP.
 * A Texture2D takes any size, its mips are made anew, and its sprites follow: they are scaled with it, and grow to show
 * what was painted outside their trimmed shapes. A sprite takes the size that `decodeSprite` gives, and only its own
 * part of its texture changes. In a cubemap, an array or a volume, the picture replaces one `layer`. `onWarning` hears
 * of a change of format and of anything left out. A refused import changes nothing.
 *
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
 * Does what {@link importImage} does, with a PNG, JPEG, WebP, TGA, DDS or EXR file. The file's content tells its format. The
 * decoders for JPEG and WebP are loaded when they are first needed.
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
