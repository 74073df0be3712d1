import type { Warning } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { codePointsOf, nameCharacters } from "./characters";
import { chainOf, findFonts, hasItself, isDynamicLegacyFont } from "./game-fonts";

const WEBGL = 20;

/** Warns of characters that no font has. It says nothing where that cannot be known. */
export async function checkCharacters(env: Environment, text: string): Promise<Warning[]> {
  const unreadable: Warning[] = [];
  const fonts = [...new Set((await findFonts(env, unreadable)).flatMap(chainOf))];
  // Outside a browser, a dynamic legacy Font takes the characters that its own file lacks from the system's fonts.
  const turnToSystem = fonts.every(
    ({ object, value }) => object.type === "Font" && isDynamicLegacyFont(value) && object.file.platform !== WEBGL,
  );
  const isUnknown = unreadable.some(({ code }) => code !== "INVALID_VALUE") || fonts.some((font) => font.usesSystem);
  if (turnToSystem || isUnknown) return [];
  const missing = codePointsOf(text).filter((codePoint) => !fonts.some((font) => hasItself(font, codePoint)));
  if (missing.length === 0) return [];
  const advice = "Add them with the font command, or with addGlyphs";
  return [
    {
      code: "NOT_FOUND",
      message: `no font of the game has ${nameCharacters(missing)}, which the edited texts use. ${advice}`,
    },
  ];
}
