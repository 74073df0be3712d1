// Which fonts need glyphs of their own, and which glyphs a font must not get.

import type { UnityObject } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { mentions } from "../import/dependents/scale-scripts";
import { chainOf, type GameFont, hasItself, isSettings } from "./game-fonts";

const TEXT_CLASSES = ["MonoBehaviour", "TextMesh", "GUIText"];

/** The fonts that are only a fallback or the font file of another font, and that no text or script points to. */
export function findHelperFonts(env: Environment, fonts: readonly GameFont[]): Set<GameFont> {
  const helpersOf = ({ fallbacks, sourceFont }: GameFont): GameFont[] =>
    sourceFont ? [...fallbacks, sourceFont] : fallbacks;
  const unused = new Set(fonts.flatMap(helpersOf).filter(({ isDefault }) => !isDefault));
  const fontObjects = new Set(fonts.map(({ object }) => object));
  for (const object of env.ofType(...TEXT_CLASSES) as UnityObject[]) {
    const targets = [...unused].map((font) => font.object);
    if (targets.length === 0) break;
    if (fontObjects.has(object) || object.file.isText || !mentions(object, targets) || isSettings(object)) continue;
    for (const font of unused) if (mentions(object, [font.object])) unused.delete(font);
  }
  // Fonts that are only each other's fallbacks are not helpers, since no font in use reaches them.
  const reached = new Set(fonts.filter((font) => !unused.has(font)));
  for (const font of reached) for (const helper of helpersOf(font)) reached.add(helper);
  return new Set([...unused].filter((font) => reached.has(font)));
}

/** The characters that some font takes from a fallback after this one. A new glyph here would hide that glyph. */
export function wouldHide(font: GameFont, fonts: readonly GameFont[], codePoints: readonly number[]): Set<number> {
  const chains = fonts.map(chainOf).filter((chain) => chain.indexOf(font) > 0);
  const hides = (chain: GameFont[], code: number): boolean =>
    chain.findIndex((each) => hasItself(each, code)) > chain.indexOf(font);
  return new Set(codePoints.filter((code) => chains.some((chain) => hides(chain, code))));
}
