import {
  type OptionNames,
  UnityError,
  type UnityObject,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

/**
 * How a text is drawn.
 *
 * @example
 * await drawText(font, "Game over", { size: 48, width: 600 });
 */
export interface DrawTextOptions extends WarningOptions {
  /** Pixels to the em, at most 1024. The default is 32. */
  size?: number;
  /** Lines are broken so that their advances add up to at most this many pixels. By default, only a newline breaks one. */
  width?: number;
}

/**
 * A text as a font shows it.
 *
 * @example
 * const { image, missing } = await drawText(font, "Привет");
 */
export interface DrawnText {
  /** White glyphs on a clear ground. */
  image: Image;
  /** The characters that neither the font nor its fallbacks have, each once, in order of code. They are drawn as boxes. */
  missing: string;
  /** The characters that were drawn from one of the font's fallbacks, in the same form. */
  fromFallbacks: string;
  /** The textures that hold the font's own glyphs. */
  atlases: UnityObject[];
}

const DRAW_TEXT_OPTIONS: OptionNames<DrawTextOptions> = { size: true, width: true, onWarning: true };
const LARGEST_SIZE = 1024;

/**
 * Draws a text with one of a game's fonts: a font asset of TextMesh Pro or TextCore, or a legacy Font. Glyphs come from
 * the font's atlas and tables, from the font file of a dynamic font, and from its own fallbacks. Each character gets
 * one glyph, from left to right. Rich text tags and the effects of the font's material are not applied.
 *
 * It fails with `INVALID_ARGUMENT` if the object is no font, and with `NOT_FOUND` if an atlas is not loaded.
 *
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
