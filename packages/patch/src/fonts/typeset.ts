// Sets a text in lines, and paints it.

import { allocateBytes, checkLimit, type Limits, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { type Image, inObject } from "@unity-asset-kit/decode";
import { codePointsOf, textOf } from "./characters";
import type { DrawnText, DrawTextOptions } from "./draw-text";
import { type Face, facesOf, type Letter } from "./faces";
import { chainOf, describeFont, type GameFont, hasItself, openFont, texturesOf } from "./game-fonts";

interface Placed {
  letter: Letter;
  x: number;
  y: number;
}

type Style = DrawTextOptions & { size: number; width: number };
type Letters = Map<number, { letter: Letter; face?: Face }>;

/** In ems. */
const [LINE_HEIGHT, ASCENT, SPACE] = [1.3, 1, 0.25];

export async function typeset(object: UnityObject, text: string, style: Style): Promise<DrawnText> {
  const { size, onWarning } = style;
  const font = await openFont(object, (warning) => onWarning?.(warning));
  const chain = chainOf(font);
  const faces = new Map<GameFont, Face[]>();
  const letters: Letters = new Map();
  const missing: number[] = [];
  const borrowed: number[] = [];
  const take = (owner: GameFont, codePoint: number): boolean => {
    if (!hasItself(owner, codePoint)) return false;
    if (!faces.has(owner)) faces.set(owner, facesOf(owner, size));
    return (faces.get(owner) as Face[]).some((face) => {
      const letter = face.letterOf(codePoint);
      return letter && letters.set(codePoint, { letter, face });
    });
  };
  for (const codePoint of codePointsOf(text)) {
    const owner = chain.find((each) => inObject(each.object, () => take(each, codePoint)));
    // The game leaves a gap for a space that the font lacks.
    const isSpace = /\p{Zs}/u.test(String.fromCodePoint(codePoint));
    if (!owner) letters.set(codePoint, { letter: isSpace ? gap(size) : box(size) });
    if (!isSpace && owner !== font) (owner ? borrowed : missing).push(codePoint);
  }
  const system = missing.length > 0 && chain.find(({ usesSystem }) => usesSystem);
  if (system) {
    const message = `${describeFont(system.object)} draws from the player's system, which may have the missing characters`;
    onWarning?.({ code: "UNSUPPORTED", message });
  }
  return {
    image: inObject(object, () => paint(setLines(text, letters, style), size, object.file.limits)),
    missing: textOf(missing),
    fromFallbacks: textOf(borrowed),
    atlases: texturesOf(font),
  };
}

function gap(size: number): Letter {
  return { advance: size * SPACE, bounds: { x: 0, y: 0, width: 0, height: 0 }, coverage: () => 0 };
}

function box(size: number): Letter {
  const [left, right, top, stroke] = [0.1, 0.55, 0.7, 0.04].map((ems) => Math.max(1, Math.round(ems * size)));
  const isWithin = (x: number, y: number, inset: number): boolean =>
    x > left + inset && x < right - inset && y > inset && y < top - inset;
  return {
    advance: left + right,
    bounds: { x: left, y: 0, width: right - left, height: top },
    coverage: (x, y) => Number(isWithin(x, y, 0) && !isWithin(x, y, stroke)),
  };
}

/** A line breaks after a space, or inside a word that is longer than a line. */
function setLines(text: string, letters: Letters, { size, width }: Style): Placed[] {
  const placed: Placed[] = [];
  let [x, y] = [0, 0];
  const newLine = (): void => {
    [x, y] = [0, y - Math.round(size * LINE_HEIGHT)];
  };
  for (const line of text.split("\n")) {
    let last = -1;
    for (const word of line.split(/(?<= )/)) {
      const codePoints = [...word].map((character) => character.codePointAt(0) as number);
      const length = codePoints.reduce((sum, each) => sum + (letters.get(each)?.letter.advance ?? 0), 0);
      if (x > 0 && x + length > width) newLine();
      for (const codePoint of codePoints) {
        const { letter, face } = letters.get(codePoint) ?? {};
        if (!letter) continue;
        if (x > 0 && x + letter.advance > width) newLine();
        if (x > 0 && face && face === letters.get(last)?.face) x += face.kerningOf(last, codePoint);
        placed.push({ letter, x: Math.round(x), y });
        x += letter.advance;
        last = codePoint;
      }
    }
    newLine();
  }
  return placed;
}

/** The picture starts at the first line's origin and ascent, and grows to hold any glyph that reaches beyond. */
function paint(placed: readonly Placed[], size: number, limits: Limits): Image {
  let [left, right, top, bottom] = [0, 1, Math.round(size * ASCENT), 0];
  for (const { letter, x, y } of placed) {
    const { bounds, advance } = letter;
    left = Math.min(left, Math.floor(x + bounds.x));
    right = Math.max(right, Math.ceil(x + Math.max(advance, bounds.x + bounds.width)));
    top = Math.max(top, Math.ceil(y + bounds.y + bounds.height));
    bottom = Math.min(bottom, Math.floor(y + Math.min(bounds.y, size * (ASCENT - LINE_HEIGHT))));
  }
  const [width, height] = [right - left, top - bottom];
  if (!Number.isFinite(width * height)) throw new UnityError("CORRUPT", "the metrics of a glyph are not numbers");
  checkLimit(limits, "pixels", width * height, "the pixel count of the drawn text");
  const data = allocateBytes(width * height * 4).fill(255);
  for (let at = 3; at < data.length; at += 4) data[at] = 0;
  for (const { letter, x, y } of placed) {
    const { bounds, coverage } = letter;
    for (let up = Math.floor(bounds.y); up < bounds.y + bounds.height; up++) {
      for (let across = Math.floor(bounds.x); across < bounds.x + bounds.width; across++) {
        const at = ((top - 1 - y - up) * width + x + across - left) * 4 + 3;
        data[at] = Math.max(data[at], Math.round(255 * coverage(across + 0.5, up + 0.5)));
      }
    }
  }
  return { width, height, data };
}
