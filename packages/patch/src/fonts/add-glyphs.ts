import { type OptionNames, UnityError, type UnityObject, unknownOptions, type Warning } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";

/**
 * Which fonts are looked at.
 *
 * @example
 * await findMissingGlyphs(env, "Привет", { name: "Title*" });
 */
export interface MissingGlyphsOptions {
  /** Only the fonts whose names match one of these globs. By default, all but those that only serve other fonts. */
  name?: string | readonly string[];
}

/**
 * How glyphs are added.
 *
 * @example
 * await addGlyphs(env, await readFile("NotoSansCJK.ttc"), "設定", { face: 2, replace: true });
 */
export interface AddGlyphsOptions extends MissingGlyphsOptions {
  /** The face of a TTC collection, counted from 0, which is the default. */
  face?: number;
  /** Also draws the characters that the fonts already have, so that all text has one look. */
  replace?: boolean;
  /** The longest side, in pixels, that an atlas may grow to. Further glyphs go into fallback fonts. 4096 by default. */
  maxAtlasSize?: number;
  /** Makes a warning a failure, after which every object is as it was. */
  strict?: boolean;
}

/**
 * A font of the game, and the characters that it cannot show.
 *
 * @example
 * for (const { font, missing } of (await findMissingGlyphs(env, "Привет")).fonts) console.log(font.name, missing);
 */
export interface MissingGlyphs {
  font: UnityObject;
  /** The characters that neither the font nor its fallbacks have, each once, in order of code. */
  missing: string;
}

/**
 * What one font was given. Its `missing` characters are those that it still lacks.
 *
 * @example
 * const summary = ({ font, added }: FontChange): string => `${font.name} got ${added}`;
 */
export interface FontChange extends MissingGlyphs {
  /** The characters that were drawn for it. */
  added: string;
  /** The fallback fonts that were made for it. */
  fallbacks: UnityObject[];
}

/**
 * What `addGlyphs` did.
 *
 * @example
 * const { fonts, warnings } = await addGlyphs(env, await readFile("NotoSans.ttf"), "Привет");
 */
export interface AddGlyphsResult {
  fonts: FontChange[];
  /** Every object that was changed or added, as `applyEdits` lists them. */
  changes: EditChange[];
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
 * Tells for each font of a game which characters of a text it lacks. A character counts as present if the font's
 * tables, the font file that it draws from, or one of its fallbacks has it. Nothing is changed.
 *
 * @example
 * const { fonts } = await findMissingGlyphs(env, "Привет");
 */
export async function findMissingGlyphs(
  env: Environment,
  text: string,
  options: MissingGlyphsOptions = {},
): Promise<{ fonts: MissingGlyphs[]; warnings: Warning[] }> {
  checkText(text);
  const warnings = unknownOptions("findMissingGlyphs", options, MISSING_GLYPHS_OPTIONS);
  return { fonts: await (await import("./extend-fonts")).listMissing(env, text, options, warnings), warnings };
}

/**
 * Gives the fonts of a game the characters of a text that they lack, drawn from a TTF, OTF or TTC file. It handles the
 * font assets of TextMesh Pro and TextCore, and legacy Fonts. Their own glyphs stay as they are, unless `replace` is set.
 * Characters that the file lacks too, and fonts that cannot be changed, are named in warnings.
 *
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
