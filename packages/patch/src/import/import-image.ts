import {
  checkLimit,
  fileSetOf,
  type Limits,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";
import { decodePng } from "@unity-asset-kit/encode";
import { followSpritePicture, followTexture } from "./dependents/follow-image";
import { Followers, type FollowOptions } from "./dependents/followers";
import { runImport } from "./run-import";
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
}

/**
 * Puts pixels, or a PNG file, into a Texture2D or a Sprite. A texture takes any size, its mips are made anew, and
 * its sprites follow: they are scaled with it, and grow to show what was painted outside their trimmed shapes. A
 * sprite takes the size that `decodeSprite` gives, and only its own part of its texture changes. `onWarning` hears of a
 * change of format and of anything left out. A refused import changes nothing.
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
  warnOfUnknownOptions("importImage", options, { ...WARNING_OPTIONS, textureFormat: true });
  importImageWithFollowers(object, image, options);
}

/** `importImage`, for a caller that keeps track of the other objects that change. */
export function importImageWithFollowers(
  object: UnityObject<unknown>,
  image: Image | Uint8Array,
  options: ImportImageOptions & FollowOptions,
): void {
  runImport(object, options, (notify) => {
    if (object.type !== "Texture2D" && object.type !== "Sprite") {
      throw new UnityError("INVALID_ARGUMENT", "an image goes into a Texture2D or a Sprite");
    }
    const { limits } = object.file;
    const pixels = image instanceof Uint8Array ? decodePng(image, limits) : checkImage(image, limits);
    if (object.type === "Sprite" && "deep" in pixels) {
      notify("UNSUPPORTED", "the image's 16-bit channels were rounded to 8 bits; only a whole Texture2D takes 16");
    }
    const target = object as UnityObject;
    const followers = new Followers(options, notify);
    const work = (): void => {
      if (target.type === "Sprite") {
        followSpritePicture(target, pixels, followers);
        importSprite(target, pixels, notify, options.textureFormat);
      } else
        followTexture(target, pixels, followers, () => importTexture(target, pixels, notify, options.textureFormat));
    };
    const files = fileSetOf(object.file);
    if (files.transaction) files.transaction(work);
    else work();
  });
}

/** A canvas's `ImageData` passes too. */
function checkImage(image: Image, limits: Limits): Image {
  const { width, height, data } = Object(image) as Image;
  const hasSize = [width, height].every((size) => Number.isInteger(size) && size > 0);
  if (!hasSize || !ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      "the image must be a PNG file's bytes, or { width, height, data } with 4 bytes for each of at least one pixel",
    );
  }
  checkLimit(limits, "pixels", width * height, `the pixel count of ${width}×${height}`);
  return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}
