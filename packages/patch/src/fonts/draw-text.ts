import {
  type OptionNames,
  UnityError,
  type UnityObject,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

/**
 * The options of {@link drawText}.
 *
 * @example
 * await drawText(env.ofType("Font")[0], "Game over", { size: 48, width: 600 });
 */
export interface DrawTextOptions extends WarningOptions {
  /**
   * The font size in pixels per em, from 1 to 1024.
   *
   * @defaultValue `32`
   */
  size?: number;
  /** The width in pixels at which lines wrap. By default, only a newline starts a new line. */
  width?: number;
}

/**
 * The picture that {@link drawText} made, and where its glyphs came from.
 *
 * @example
 * const { missing } = await drawText(env.ofType("Font")[0], "Привет");
 * if (missing) console.warn(`the font lacks ${missing}`);
 */
export interface DrawnText {
  /** The text as white glyphs on a transparent background. */
  image: Image;
  /**
   * The characters that neither the font nor its fallbacks have, each once, in code point order. They are drawn as
   * boxes.
   */
  missing: string;
  /** The characters that were drawn from one of the font's fallbacks, each once, in code point order. */
  fromFallbacks: string;
  /** The textures that hold the font's own glyphs. */
  atlases: UnityObject[];
}

const DRAW_TEXT_OPTIONS: OptionNames<DrawTextOptions> = { size: true, width: true, onWarning: true };
const LARGEST_SIZE = 1024;

/**
 * Draws a text with one of a game's fonts, for example to check a translation. The font is a font asset of TextMesh Pro
 * or TextCore, or a legacy Font. Glyphs come from its atlas, from the font file of a dynamic font, and from its own
 * fallbacks. The fonts of the game's TMP Settings are not tried.
 *
 * Each character gets one glyph, from left to right. Rich text tags, the font's line height, and the outlines and
 * shadows of its material are not applied. A colour atlas gives only its shapes.
 *
 * @throws `INVALID_ARGUMENT` if the object is not a font, or if `size` or `width` is out of range.
 * @throws `NOT_FOUND` if the font's atlas is not loaded.
 * @example
 * const { image, missing } = await drawText(env.find({ name: "LiberationSans SDF" })[0], "Привет");
 * await writeFile("sample.png", encodePng(image));
 */
export async function drawText(
  font: UnityObject<unknown>,
  text: string,
  options: DrawTextOptions = {},
): Promise<DrawnText> {
  warnOfUnknownOptions("drawText", options, DRAW_TEXT_OPTIONS);
  const { size = 32, width = Infinity, onWarning } = options;
  if (typeof text !== "string") throw new UnityError("INVALID_ARGUMENT", "the text to draw must be a string");
  if (!(size >= 1 && size <= LARGEST_SIZE)) {
    throw new UnityError("INVALID_ARGUMENT", `size must be a number from 1 to ${LARGEST_SIZE}, not ${String(size)}`);
  }
  if (!(width > 0)) throw new UnityError("INVALID_ARGUMENT", `width must be more than 0, not ${String(width)}`);
  const { typeset } = await import("./typeset");
  return typeset(font as UnityObject, text, { size, width, onWarning });
}
