import {
  checkLimit,
  fileSetOf,
  type OptionNames,
  UnityError,
  type UnityObject,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Image } from "../image";
import { inObject } from "../in-object";
import { crop, cropScaled, pixelsOf, turnUpright } from "./cut-out";
import { drawDiced } from "./diced";
import { coverageOf } from "./mask";
import { type Box, findPlacement, type SpritePlacement } from "./placement";
import { TextureCache } from "./texture-cache";

const ALPHA_8 = 1;

/**
 * The options of {@link decodeSprite}. They also work in {@link exportObject}.
 *
 * @example
 * // The frames of an animation, all with their original size.
 * const frames = env.ofType("Sprite").filter(({ name }) => name.startsWith("walk_"));
 * const images = frames.map((frame) => decodeSprite(frame, { pad: true }));
 */
export interface SpriteOptions {
  /**
   * Restores the transparent margins that Unity trimmed, up to the size of `m_Rect`, so that the frames of an animation
   * line up.
   *
   * @defaultValue `false`
   */
  pad?: boolean;
}

export const SPRITE_OPTIONS: OptionNames<SpriteOptions> = { pad: true };

/**
 * Cuts a Sprite out of its texture or atlas. The packer's flips and rotations are undone, and pixels outside the mesh
 * of a tightly packed sprite are transparent. A separate alpha texture is applied, a scaled-down atlas is enlarged, and
 * a diced sprite is put together again. Secondary textures, such as normal maps, are not cut out.
 *
 * A sprite without a texture, or whose texture stores no pixels, gives an image of 0×0. Each environment caches 128 MiB
 * of the textures that it used last, so an atlas is decoded only once for all its sprites.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if the object is not a Sprite, `NOT_FOUND` if its texture or
 * atlas is in a file that is not loaded, and `CORRUPT` if its rectangle or mesh is damaged. It also throws the errors
 * of {@link decodeTexture}.
 *
 * @example
 * const image = decodeSprite(sprite);
 * if (image.width > 0) await writeFile("logo.png", encodePng(image));
 */
export function decodeSprite(object: UnityObject<unknown>, options: SpriteOptions = {}): Image {
  warnOfUnknownOptions("decodeSprite", options, SPRITE_OPTIONS);
  return inObject(object, () => {
    if (object.type !== "Sprite") throw new UnityError("INVALID_ARGUMENT", "decodeSprite takes a Sprite");
    const placement = findPlacement(object as UnityObject);
    if (!placement) return { width: 0, height: 0, data: new Uint8Array(0) };
    const cache = fileSetOf(object.file).derived(TextureCache);
    const colors = cache.imageOf(placement.texture);
    if (colors.data.length === 0) return { width: 0, height: 0, data: new Uint8Array(0) };
    const { box, turn, outline, frame } = placement;
    for (const { width, height } of options.pad ? [box, frame] : [box]) {
      const pixels = Math.max(width * height, width, height);
      checkLimit(object.file.limits, "pixels", pixels, `the pixel count of ${width}×${height}`);
    }
    const image = turnUpright(cutOut(placement, colors, cache), turn);
    if (outline) {
      const covered = coverageOf(outline, image.width, image.height);
      const pixels = pixelsOf(image);
      for (let at = 0; at < pixels.length; at++) if (!covered[at]) pixels[at] = 0;
    }
    return options.pad ? crop(image, { ...frame, x: -frame.x, y: -frame.y }) : image;
  });
}

function cutOut(placement: SpritePlacement, colors: Image, cache: TextureCache): Image {
  const { alphaTexture, box, scale, outline, dicedUvs } = placement;
  if (!dicedUvs) checkOverlap(box, colors.width / scale, colors.height / scale);
  const cut = (from: Image): Image =>
    outline && dicedUvs
      ? drawDiced(from, outline, dicedUvs, box.width, box.height)
      : cropScaled(from, box, scale * (from.width / colors.width), scale * (from.height / colors.height));
  const image = cut(colors);
  const alphas = alphaTexture && cache.imageOf(alphaTexture);
  if (alphaTexture && alphas?.data.length) {
    const { data } = cut(alphas);
    // Unity's shaders take the red channel, which Alpha8 lacks.
    const channel = cache.shapeOf(alphaTexture).format === ALPHA_8 ? 3 : 0;
    for (let at = 0; at < data.length; at += 4) image.data[at + 3] = data[at + channel];
  }
  return image;
}

function checkOverlap({ x, y, width, height }: Box, textureWidth: number, textureHeight: number): void {
  if (width * height === 0 || (x < textureWidth && y < textureHeight && x + width > 0 && y + height > 0)) return;
  throw new UnityError(
    "CORRUPT",
    `its ${width}×${height} pixels at ${x}, ${y} lie outside its texture of ${textureWidth}×${textureHeight}`,
  );
}
