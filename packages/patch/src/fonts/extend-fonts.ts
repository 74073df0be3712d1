// Decides which font gets which characters. It is loaded only when fonts are worked on.

import { UnityError, type UnityObject, type Warning } from "@unity-asset-kit/core";
import { FontFile } from "@unity-asset-kit/encode/font";
import type { Environment } from "@unity-asset-kit/environment";
import type { AddGlyphsOptions, AddGlyphsResult, FontChange, MissingGlyphs, MissingGlyphsOptions } from "./add-glyphs";
import { codePointsOf, nameCharacters, textOf } from "./characters";
import { extendFontAsset, type FontJob } from "./extend-font-asset";
import { extendBitmapFont, extendDynamicFont } from "./extend-legacy-font";
import { findHelperFonts, wouldHide } from "./font-users";
import { describeFont, findFonts, type GameFont, isDynamicLegacyFont, lackedBy, texturesOf } from "./game-fonts";
import { GlyphSource } from "./glyph-source";

/** Every device that Unity runs on today takes a texture of this size. */
const DEFAULT_ATLAS_SIZE = 4096;
const [SMALLEST_ATLAS_SIZE, LARGEST_ATLAS_SIZE] = [64, 16384];

export async function listMissing(
  env: Environment,
  text: string,
  options: MissingGlyphsOptions,
  warnings: Warning[],
): Promise<MissingGlyphs[]> {
  const wanted = codePointsOf(text);
  const fonts = choose(env, await findFonts(env, warnings), options, warnings);
  return fonts.map((font) => ({ font: font.object, missing: textOf(lackedBy(font, wanted)) }));
}

export async function extendFonts(
  env: Environment,
  bytes: Uint8Array,
  text: string,
  options: AddGlyphsOptions,
  warnings: Warning[],
): Promise<Omit<AddGlyphsResult, "warnings">> {
  const { face, replace = false, maxAtlasSize: longestSide = DEFAULT_ATLAS_SIZE, strict } = options;
  if (!(Number.isInteger(longestSide) && longestSide >= SMALLEST_ATLAS_SIZE && longestSide <= LARGEST_ATLAS_SIZE)) {
    const range = `${SMALLEST_ATLAS_SIZE} to ${LARGEST_ATLAS_SIZE}`;
    throw new UnityError("INVALID_ARGUMENT", `the largest atlas size must be a whole number from ${range}`);
  }
  const source = new GlyphSource(await FontFile.open(bytes, face), text);
  const all = await findFonts(env, warnings);
  const sharedAtlases = findSharedAtlases(all);
  const wanted = codePointsOf(text);
  const notInFile = new Set<number>();
  const changes: FontChange[] = [];
  const touched = new Map<UnityObject, "changed" | "added">();
  const faults: UnityError[] = [];
  for (const font of choose(env, all, options, warnings)) {
    const { object } = font;
    const lacked = lackedBy(font, wanted);
    // A dynamic font asset refers to glyphs by their indices in its font file, so that file must not be replaced.
    const replaces = replace && !all.some(({ sourceFont }) => sourceFont === font);
    const hidden = wouldHide(font, all, lacked);
    const asked = replaces
      ? codePointsOf(textOf([...wanted, ...[...font.stored].filter((code) => code <= 0x10ffff)]))
      : lacked.filter((codePoint) => !hidden.has(codePoint));
    const codePoints = asked.filter((codePoint) => source.has(codePoint));
    const drawn = new Set(codePoints);
    const missing = lacked.filter((codePoint) => !drawn.has(codePoint));
    for (const codePoint of missing) if (!source.has(codePoint)) notInFile.add(codePoint);
    const change: FontChange = { font: object, added: "", missing: textOf(lacked), fallbacks: [] };
    changes.push(change);
    const notify = (code: Warning["code"], message: string): void => {
      warnings.push({ code, message: `${describeFont(object)}: ${message}` });
    };
    if (replace && !replaces)
      notify("UNSUPPORTED", "its glyphs were not replaced, because a font asset draws from its file");
    if (hidden.size > 0 && !replaces) {
      notify(
        "AMBIGUOUS",
        `it did not get ${nameCharacters([...hidden])}, since they would hide the glyphs of a later fallback font`,
      );
    }
    if (codePoints.length === 0) continue;
    try {
      const job: FontJob = { font, source, codePoints, longestSide, sharedAtlases, notify, changed: [], added: [] };
      await env.transaction(() => extend(job, replaces));
      for (const each of [object, ...job.changed]) touched.set(each, "changed");
      for (const each of job.added) touched.set(each, "added");
      const fallbacks = job.added.filter(({ type }) => type === object.type);
      Object.assign(change, { added: textOf(codePoints), missing: textOf(missing), fallbacks });
      const kept = asked.filter((codePoint) => !drawn.has(codePoint) && font.stored.has(codePoint));
      if (kept.length > 0)
        notify(
          "NOT_FOUND",
          `these characters keep their old glyphs, since the font file lacks them: ${nameCharacters(kept)}`,
        );
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
      faults.push(new UnityError(error.code, `${describeFont(object)} was not changed: ${error.message}`));
    }
  }
  if (faults.length > 0 && !changes.some(({ added }) => added)) throw joined(faults);
  warnings.push(...faults.map(({ code, message }) => ({ code, message })));
  if (notInFile.size > 0) {
    const names = nameCharacters([...notInFile].sort((a, b) => a - b));
    warnings.push({
      code: "NOT_FOUND",
      message: `the font file has no outline for ${names}. Add them from another font file`,
    });
  }
  if (strict && warnings.length > 0) throw joined(warnings);
  return { fonts: changes, changes: [...touched].map(([object, action]) => ({ action, object, sources: [] })) };
}

const joined = (faults: readonly Warning[]): UnityError =>
  new UnityError(faults[0].code, faults.map(({ message }) => message).join("\n"));

async function extend(job: FontJob, replace: boolean): Promise<void> {
  const { object, value } = job.font;
  if (object.type !== "Font") return extendFontAsset(job);
  if (isDynamicLegacyFont(value)) return extendDynamicFont(job, replace);
  return extendBitmapFont(job);
}

/** Helper fonts, and the engine's fonts for its console and error screens, are chosen only if `name` matches them. */
function choose(env: Environment, fonts: GameFont[], { name }: MissingGlyphsOptions, warnings: Warning[]): GameFont[] {
  const named = name === undefined ? undefined : new Set(env.find({ type: ["Font", "MonoBehaviour"], name }));
  const helpers = named ? undefined : findHelperFonts(env, fonts);
  const isEngines = ({ object }: GameFont): boolean => /^unity[ _]default[ _]resources$/i.test(object.file.name);
  const chosen = fonts.filter((font) => named?.has(font.object) ?? !(isEngines(font) || helpers?.has(font)));
  if (chosen.length > 0) return chosen;
  const names = [...new Set(fonts.map(({ object }) => `"${object.name}"`))].join(", ");
  const cause = named ? "no font has that name" : "the input has no font of its own that can be read";
  throw joined([{ code: "NOT_FOUND", message: names ? `${cause}. Name one of ${names}` : cause }, ...warnings]);
}

function findSharedAtlases(fonts: readonly GameFont[]): Set<UnityObject> {
  const [seen, shared] = [new Set<UnityObject>(), new Set<UnityObject>()];
  for (const atlas of fonts.flatMap(texturesOf)) (seen.has(atlas) ? shared : seen).add(atlas);
  return shared;
}
