// Gives the shapes of a font's characters at one size, from its atlas, its bitmap or its font file.

import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { decodeTexture, type Image } from "@unity-asset-kit/decode";
import { type Cell, drawGlyph, type FontFile } from "@unity-asset-kit/encode/font";
import { atlasesOf, bitmapOf, floatOf, materialOf } from "./atlas";
import { checkGlyphFields } from "./font-fields";
import { layoutOf, RENDER_MODE } from "./font-layouts";
import { type GameFont, isDynamicLegacyFont, legacyCode } from "./game-fonts";

/** Lengths are pixels from the character's origin, with y upwards. */
export interface Letter {
  advance: number;
  bounds: Cell;
  /** How much of the pixel with this centre the glyph covers, from 0 to 1. */
  coverage(x: number, y: number): number;
}

export interface Face {
  letterOf(codePoint: number): Letter | undefined;
  kerningOf(first: number, second: number): number;
}

const CAPITAL_HEIGHT = 0.7;
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
const pairKey = (first: number, second: number): number => first * 0x110000 + second;

/** The sources of a font's glyphs, in the order in which the game tries them. */
export function facesOf({ object, value, source }: GameFont, size: number): Face[] {
  const faces = source ? [outlineFace(source, size)] : [];
  if (object.type !== "Font") return [assetFace(object, value, size), ...faces];
  return isDynamicLegacyFont(value) ? faces : [bitmapFace(object, value, size)];
}

function outlineFace(file: FontFile, size: number): Face {
  return {
    kerningOf: (first, second) => file.kerningOf(first, second) * size,
    letterOf(codePoint) {
      const glyph = file.glyphOf(codePoint);
      if (glyph === 0) return undefined;
      const { advance, box, pixels } = drawGlyph(file, glyph, { size, padding: 0, spread: 0.5 });
      const coverage = (x: number, y: number): number => {
        const [column, row] = [Math.floor(x - box.x), Math.floor(y - box.y)];
        return column >= 0 && column < box.width ? (pixels[row * box.width + column] ?? 0) / 255 : 0;
      };
      return { advance, bounds: box, coverage };
    },
  };
}

function assetFace(font: UnityObject, value: Fields, size: number): Face {
  checkGlyphFields(value);
  const layout = layoutOf(value);
  const { pointSize, padding, width, height, renderMode } = layout.facts(value);
  if (!(pointSize > 0 && width > 0 && height > 0)) {
    throw new UnityError("UNSUPPORTED", "it does not state its point size and atlas size");
  }
  const scale = (size / pointSize) * (value.m_FaceInfo?.m_Scale || value.m_fontInfo?.Scale || 1);
  const glyphs = new Map(layout.glyphs(value).map((glyph) => [glyph.codePoint, glyph]));
  const kerning = new Map(layout.kerning(value).map(({ first, second, advance }) => [pairKey(first, second), advance]));
  const isBitmap = (renderMode & RENDER_MODE.bitmap) !== 0;
  const spread = floatOf(materialOf(font, value), "_GradientScale") || padding + 1;
  const images: Image[] = [];
  return {
    kerningOf: (first, second) => (kerning.get(pairKey(first, second)) ?? 0) * scale,
    letterOf(codePoint) {
      const glyph = glyphs.get(codePoint);
      if (!glyph) return undefined;
      const { cell, atlas } = glyph;
      const factor = scale * glyph.scale;
      const [advance, bounds] = [glyph.advance * factor, scaled(glyph.bounds, factor)];
      if (!(cell.width > 0 && bounds.width > 0 && bounds.height > 0)) return blank(advance);
      const texture = atlasesOf(font, value)[atlas];
      if (!texture) throw new UnityError("CORRUPT", `one of its glyphs is in atlas ${atlas}, which it does not have`);
      images[atlas] ??= pixelsOf(texture);
      const stored = (x: number, y: number): number =>
        alphaAt(
          images[atlas],
          (cell.x + ((x - bounds.x) / bounds.width) * cell.width) / width,
          (cell.y + ((y - bounds.y) / bounds.height) * cell.height) / height,
        );
      if (isBitmap) return { advance, bounds, coverage: averaged(bounds, stored) };
      // A distance field is one half on the outline, and reaches 0 and 1 at `spread` pixels of the atlas from it.
      const coverage = (x: number, y: number): number =>
        clamp((stored(x, y) - 0.5) * Math.max(1, 2 * spread * factor) + 0.5, 0, 1);
      return { advance, bounds, coverage };
    },
  };
}

function bitmapFace(font: UnityObject, value: Fields, size: number): Face {
  if (value.m_GridFont) throw new UnityError("UNSUPPORTED", "its glyphs are the cells of a grid");
  const all: Fields[] = value.m_CharacterRects ?? [];
  const rects = new Map(all.map((rect) => [rect.index + (value.m_AsciiStartOffset ?? 0), rect]));
  // The origin's height differs between fonts, and one that was put together by hand states no size.
  const { y = 0, height = 0 } = (rects.get("H".charCodeAt(0)) ?? all.find(({ vert }) => vert.height))?.vert ?? {};
  const baseline = Math.min(y, y + height);
  const scale = size / (value.m_FontSize || Math.abs(height) / CAPITAL_HEIGHT || size);
  const pairs: [number[], number][] = value.m_KerningValues ?? [];
  const kerning = new Map(pairs.map(([[first, second], advance]) => [pairKey(first, second), advance]));
  let image: Image | undefined;
  return {
    kerningOf: (first, second) => (kerning.get(pairKey(first, second)) ?? 0) * scale,
    letterOf(codePoint) {
      const rect = rects.get(legacyCode(value, codePoint));
      if (!rect) return undefined;
      const { uv, vert, flipped } = rect;
      const advance = (rect.advance ?? rect.width) * scale;
      const bottom = Math.min(vert.y, vert.y + vert.height) - baseline;
      const bounds = scaled({ x: vert.x, y: bottom, width: vert.width, height: Math.abs(vert.height) }, scale);
      if (!(bounds.width > 0 && bounds.height > 0)) return blank(advance);
      const texture = bitmapOf(font, value);
      if (!texture) throw new UnityError("NOT_FOUND", "its texture was not found. Load the whole game");
      image ??= pixelsOf(texture);
      const stored = (x: number, y: number): number => {
        const [across, up] = [(x - bounds.x) / bounds.width, (y - bounds.y) / bounds.height];
        const [u, v] = flipped ? [1 - up, 1 - across] : [across, up];
        return alphaAt(image as Image, uv.x + u * uv.width, uv.y + v * uv.height);
      };
      return { advance, bounds, coverage: averaged(bounds, stored) };
    },
  };
}

const blank = (advance: number): Letter => ({
  advance,
  bounds: { x: 0, y: 0, width: 0, height: 0 },
  coverage: () => 0,
});

function scaled({ x, y, width, height }: Cell, factor: number): Cell {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

function pixelsOf(texture: UnityObject): Image {
  const image = decodeTexture(texture);
  if (image.data.length === 0) throw new UnityError("CORRUPT", "it lists glyphs, but its texture stores no pixels");
  return image;
}

/** Four samples a pixel, so that a bitmap that is made smaller keeps its thin strokes. */
function averaged({ x: left, y: bottom, width, height }: Cell, at: Letter["coverage"]): Letter["coverage"] {
  const inside = (x: number, y: number): number =>
    x >= left && x <= left + width && y >= bottom && y <= bottom + height ? at(x, y) : 0;
  const across = (x: number, y: number): number => inside(x - 0.25, y) + inside(x + 0.25, y);
  return (x, y) => (across(x, y - 0.25) + across(x, y + 0.25)) / 4;
}

/** Blends the four nearest pixels. `v` counts from the bottom. */
function alphaAt({ width, height, data }: Image, u: number, v: number): number {
  const [x, y] = [clamp(u * width - 0.5, 0, width - 1), clamp((1 - v) * height - 0.5, 0, height - 1)];
  const blend = (place: number, at: (whole: number) => number): number =>
    at(Math.floor(place)) * (1 - (place % 1)) + at(Math.ceil(place)) * (place % 1);
  return blend(y, (row) => blend(x, (column) => data[(row * width + column) * 4 + 3])) / 255;
}
