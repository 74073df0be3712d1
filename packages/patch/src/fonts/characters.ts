// Which characters of a text need a glyph, and how messages name them.

/** Controls, joiners, direction marks and variation selectors are not drawn. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/u;
const MOST_NAMED = 40;

/** Each visible character once, in order of code. */
export function codePointsOf(text: string): number[] {
  const visible = [...new Set(text)].filter((character) => !INVISIBLE.test(character));
  return visible.map((character) => character.codePointAt(0) as number).sort((a, b) => a - b);
}

export const textOf = (codePoints: readonly number[]): string =>
  codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join("");

/** Lists characters for a message, with their code points, since the terminal's font may lack them too. */
export function nameCharacters(codePoints: readonly number[]): string {
  const names = codePoints
    .slice(0, MOST_NAMED)
    .map((code) => `${String.fromCodePoint(code)} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`);
  return names.join(", ") + (codePoints.length > MOST_NAMED ? ` and ${codePoints.length - MOST_NAMED} more` : "");
}
