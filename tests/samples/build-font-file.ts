// A TrueType file whose glyphs are rectangles, so that their distance fields can be worked out by hand.

import { ByteWriter, concatBytes } from "@unity-asset-kit/core";

export type Rectangle = [left: number, bottom: number, right: number, top: number];

const UNITS_PER_EM = 1000;
export const ADVANCE = 800;

function words(...values: number[]): Uint8Array {
  const writer = new ByteWriter(false);
  for (const value of values) writer.u16(value & 0xffff);
  return writer.toBytes();
}
const long = (value: number) => [value >>> 16, value];

function outline(rectangles: Rectangle[]): Uint8Array {
  if (rectangles.length === 0) return words();
  const xs = rectangles.flatMap(([left, , right]) => [left, left, right, right]);
  const ys = rectangles.flatMap(([, bottom, , top]) => [bottom, top, top, bottom]);
  const steps = (values: number[]) => values.map((value, index) => value - (values[index - 1] ?? 0));
  const bounds = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const ends = rectangles.map((_, index) => 4 * index + 3);
  const onCurve = rectangles.flatMap(() => [0x0101, 0x0101]);
  return words(rectangles.length, ...bounds, ...ends, 0, ...onCurve, ...steps(xs), ...steps(ys));
}

/** Lengths are thousandths of an em. `kerning` is by pair of characters. */
export function buildFontFile(glyphs: Record<string, Rectangle[]>, kerning: Record<string, number> = {}): Uint8Array {
  const characters = Object.keys(glyphs).sort((a, b) => Number(a.codePointAt(0)) - Number(b.codePointAt(0)));
  const shapes = [[], ...characters.map((character) => glyphs[character])];
  const outlines = shapes.map(outline);
  const ends = outlines.map((_, index) => concatBytes(outlines.slice(0, index + 1)).length / 2);
  const groups = characters.flatMap((each, index) =>
    [each.codePointAt(0), each.codePointAt(0), index + 1].flatMap(long),
  );
  const pairs = Object.entries(kerning).map(([pair, value]) => [
    ...[...pair].map((each) => characters.indexOf(each) + 1),
    value,
  ]);
  const family = [..."Boxes"].map((letter) => letter.charCodeAt(0));
  const zeros = (count: number) => new Array(count).fill(0);
  const tables = Object.entries({
    cmap: words(
      0,
      1,
      3,
      10,
      ...long(12),
      12,
      0,
      ...[16 + 2 * groups.length, 0, characters.length].flatMap(long),
      ...groups,
    ),
    glyf: concatBytes(outlines),
    head: words(1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, UNITS_PER_EM, ...zeros(17)),
    hhea: words(1, 0, 800, -200, ...zeros(13), shapes.length),
    hmtx: words(
      ...shapes.flatMap((shape) => [ADVANCE, shape.length > 0 ? Math.min(...shape.map(([left]) => left)) : 0]),
    ),
    kern: words(0, 1, 0, 14 + 6 * pairs.length, 1, pairs.length, 0, 0, 0, ...pairs.flat()),
    loca: words(0, ...ends),
    maxp: words(1, 0, shapes.length, ...zeros(13)),
    name: words(0, 1, 18, 3, 1, 0x409, 1, 2 * family.length, 0, ...family),
  });
  let at = 12 + 16 * tables.length;
  const directory = tables.flatMap(([tag, data]) => {
    at += data.length;
    return [new TextEncoder().encode(tag), words(0, 0, ...long(at - data.length), ...long(data.length))];
  });
  return concatBytes([words(1, 0, tables.length, 0, 0, 0), ...directory, ...tables.map(([, data]) => data)]);
}

/** A Macintosh resource fork whose only resource is the font file. */
export function buildSuitcase(font: Uint8Array): Uint8Array {
  const data = concatBytes([words(...long(font.length)), font]);
  const types = concatBytes([words(0), new TextEncoder().encode("sfnt"), words(0, 10)]);
  const map = concatBytes([new Uint8Array(24), words(28, 50), types, words(128, -1, 0, 0, 0, 0)]);
  const header = words(...[256, 256 + data.length, data.length, map.length].flatMap(long));
  return concatBytes([header, new Uint8Array(240), data, map]);
}
