import { type OptionNames, UnityError, type UnityObject, unknownOptions, type Warning } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";

/**
 * Chooses the fonts that {@link findMissingGlyphs} and {@link addGlyphs} work on.
 *
 * @example
 * await findMissingGlyphs(env, "Привет", { name: "Title*" });
 */
export interface MissingGlyphsOptions {
  /**
   * Takes only the fonts whose names match one of these globs. By default, all fonts are taken except the engine's
   * built-in font and those that are used only as the fallback or font file of another font.
   */
  name?: string | readonly string[];
}

/**
 * The options of {@link addGlyphs}.
 *
 * @example
 * await addGlyphs(env, await readFile("NotoSansCJK.ttc"), "設定", { face: 2, replace: true });
 */
export interface AddGlyphsOptions extends MissingGlyphsOptions {
  /**
   * Which face of a TTC collection to draw from, counted from 0.
   *
   * @defaultValue `0`
   */
  face?: number;
  /**
   * Also redraws the characters that the fonts already have, so that all text has one look. Line heights stay as they
   * are. A dynamic legacy Font gets the whole font file, and keeps its old one as a fallback.
   *
   * @defaultValue `false`
   */
  replace?: boolean;
  /**
   * The longest side that an atlas may grow to, from 64 to 16384 pixels. Glyphs that still do not fit go into new
   * fallback fonts.
   *
   * @defaultValue `4096`
   */
  maxAtlasSize?: number;
  /**
   * Fails if there is any warning, and leaves every object as it was.
   *
   * @defaultValue `false`
   */
  strict?: boolean;
}

/**
 * A font of the game, and the characters that it cannot show.
 *
 * @example
 * for (const { font, missing } of (await findMissingGlyphs(env, "Привет")).fonts) console.log(font.name, missing);
 */
export interface MissingGlyphs {
  /** The Font, or the MonoBehaviour of a font asset. */
  font: UnityObject;
  /** The characters that neither the font nor its fallbacks have, each once, in code point order. */
  missing: string;
}

/**
 * What {@link addGlyphs} did to one font. Its `missing` characters are those that it still lacks.
 *
 * @example
 * const { fonts } = await addGlyphs(env, await readFile("NotoSans.ttf"), "Привет");
 * for (const { font, added } of fonts) console.log(`${font.name} got ${added}`);
 */
export interface FontChange extends MissingGlyphs {
  /** The characters that were drawn for the font, in code point order. */
  added: string;
  /** The new fallback fonts that were made for it, with names such as `Title SDF - Added 1`. */
  fallbacks: UnityObject[];
}

/**
 * What {@link addGlyphs} changed.
 *
 * @example
 * const { fonts, warnings } = await addGlyphs(env, await readFile("NotoSans.ttf"), "Привет");
 */
export interface AddGlyphsResult {
  /** One entry for each chosen font, including those that needed nothing. */
  fonts: FontChange[];
  /** Every object that was changed or added, including atlases and materials. */
  changes: EditChange[];
  /** The characters that the font file lacks too, the fonts that could not be changed, and similar notes. */
  warnings: Warning[];
}

const MISSING_GLYPHS_OPTIONS: OptionNames<MissingGlyphsOptions> = { name: true };
const ADD_GLYPHS_OPTIONS: OptionNames<AddGlyphsOptions> = {
  name: true,
  face: true,
  replace: true,
  maxAtlasSize: true,
  strict: true,
};

/**
 * Lists, for each font of a game, the characters of a text that it cannot show. Nothing is changed. {@link addGlyphs}
 * adds those characters, and {@link charsetOf} gives the text for a string table.
 *
 * A font has a character if its tables, the font file that it draws from, or one of its fallbacks has it. For TextMesh
 * Pro, the fallbacks and the default font of the game's TMP Settings count too.
 *
 * @throws `NOT_FOUND` if no font that can be read fits the options.
 * @throws `INVALID_ARGUMENT` if `text` is not a string.
 * @example
 * const { fonts } = await findMissingGlyphs(env, "Привет");
 */
export async function findMissingGlyphs(
  env: Environment,
  text: string,
  options: MissingGlyphsOptions = {},
): Promise<{
  /** One entry for each chosen font, including those that lack nothing. */
  fonts: MissingGlyphs[];
  /** The fonts that were left out or could not be read, and any unknown options. */
  warnings: Warning[];
}> {
  checkText(text);
  const warnings = unknownOptions("findMissingGlyphs", options, MISSING_GLYPHS_OPTIONS);
  return { fonts: await (await import("./extend-fonts")).listMissing(env, text, options, warnings), warnings };
}

/**
 * Adds the characters of a text to each font of a game that lacks them, as the `font` command does. The glyphs are
 * drawn from a TTF, OTF or TTC file. It handles the font assets of TextMesh Pro and TextCore, and legacy Fonts.
 *
 * Existing glyphs stay as they are, unless `replace` is set. Each character gets one glyph, so there are no ligatures
 * or joined forms. Characters that the font file lacks too are named in a warning. So is a font that cannot be changed,
 * which stays as it was. If every font that needs glyphs fails, the call fails with the first font's error code.
 *
 * {@link findMissingGlyphs} only lists what is missing, and {@link drawText} shows the result.
 *
 * @throws `NOT_FOUND` if no font that can be read fits the options.
 * @throws `INVALID_ARGUMENT` if an argument has the wrong type, or `maxAtlasSize` is out of range.
 * @example
 * const { warnings } = await addGlyphs(env, await readFile("NotoSans.ttf"), "Привет");
 * await env.save({ outDir: "patched" });
 */
export async function addGlyphs(
  env: Environment,
  fontFile: Uint8Array,
  text: string,
  options: AddGlyphsOptions = {},
): Promise<AddGlyphsResult> {
  checkText(text);
  if (!(fontFile instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the font file must be a Uint8Array");
  const warnings = unknownOptions("addGlyphs", options, ADD_GLYPHS_OPTIONS);
  const { extendFonts } = await import("./extend-fonts");
  return { ...(await env.transaction(() => extendFonts(env, fontFile, text, options, warnings))), warnings };
}

function checkText(text: string): void {
  if (typeof text !== "string") {
    throw new UnityError(
      "INVALID_ARGUMENT",
      "the characters must be a string. Use charsetOf to get the characters of a table's rows",
    );
  }
}
