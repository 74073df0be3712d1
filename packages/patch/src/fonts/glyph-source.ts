import { type DrawnGlyph, drawGlyph, type FontFile, type GlyphStyle } from "@unity-asset-kit/encode/font";
import type { KerningPair } from "./font-layouts";

/** Up to this many new letters, every pair of them is tried for kerning. */
const MOST_PAIRED_LETTERS = 200;
const KERNED_ALPHABETS = /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Armenian}\p{Script=Georgian}]/u;
/** Ideographs and syllables are not kerned, and the game orders right-to-left text by rules of its own. */
const NOT_KERNED = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Arabic}\p{Script=Hebrew}\p{M}\p{C}]/u;

/** Draws glyphs from the user's font file. They are cached, since the fonts of a game often have the same style. */
export class GlyphSource {
  readonly file: FontFile;
  private readonly neighbours = new Set<string>();
  private readonly kernings = new Map<string, number>();
  private drawn = new Map<number, DrawnGlyph>();
  private style = "";

  constructor(file: FontFile, text: string) {
    this.file = file;
    let last = "";
    for (const character of text) {
      const isKerned = !NOT_KERNED.test(character);
      if (last && isKerned) this.neighbours.add(last + character);
      last = isKerned ? character : "";
    }
  }

  /** A colour emoji has a glyph without an outline, which would come out blank. */
  has(codePoint: number): boolean {
    const glyph = this.file.glyphOf(codePoint);
    const isBlank = /[\p{Z}\p{C}\u2800]/u.test(String.fromCodePoint(codePoint));
    return glyph !== 0 && (isBlank || this.file.outlineOf(glyph, 1).edges.length > 0);
  }

  draw(codePoints: readonly number[], style: GlyphStyle): Map<number, DrawnGlyph> {
    if (JSON.stringify(style) !== this.style) [this.style, this.drawn] = [JSON.stringify(style), new Map()];
    const glyphs = new Map<number, DrawnGlyph>();
    for (const codePoint of codePoints) {
      const glyph = this.drawn.get(codePoint) ?? drawGlyph(this.file, this.file.glyphOf(codePoint), style);
      this.drawn.set(codePoint, glyph);
      glyphs.set(codePoint, glyph);
    }
    return glyphs;
  }

  /** The kerning between new letters, and between a new character and its neighbours in the text. */
  kerning(codePoints: readonly number[], size: number): KerningPair[] {
    const added = new Set(codePoints.map((codePoint) => String.fromCodePoint(codePoint)));
    const pairs = new Set([...this.neighbours].filter((pair) => [...pair].some((each) => added.has(each))));
    const letters = [...added].filter((each) => KERNED_ALPHABETS.test(each)).slice(0, MOST_PAIRED_LETTERS);
    for (const first of letters) for (const second of letters) pairs.add(first + second);
    return [...pairs].flatMap((pair) => {
      const [first, second] = [...pair].map((each) => each.codePointAt(0) as number);
      const ems = this.kernings.get(pair) ?? this.file.kerningOf(first, second);
      this.kernings.set(pair, ems);
      return ems === 0 ? [] : { first, second, advance: ems * size };
    });
  }
}
