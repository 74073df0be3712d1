// Finds room for glyphs in a font's texture, and paints them there.

import { allocateBytes, checkLimit, type UnityObject } from "@unity-asset-kit/core";
import { decodeTexture, readLevel, readTexture } from "@unity-asset-kit/decode";
import type { Notify } from "@unity-asset-kit/encode";
import { type Cell, type DrawnGlyph, Skyline } from "@unity-asset-kit/encode/font";
import { importTexture } from "../import/texture/import-texture";
import { textureValue } from "../import/texture/texture-value";
import { ALPHA8, alpha8 } from "./atlas";

/** Alpha8, ARGB32, RGBA32 and BGRA32 store every value as it is given. */
const EXACT_FORMATS = [ALPHA8, 5, 4, 14];

/** The atlas's new size, and the cell of each glyph. A glyph that did not fit has no cell. */
export interface Packing {
  width: number;
  height: number;
  cells: Map<DrawnGlyph, Cell>;
  free: Cell[];
}

/** The room that Unity's packer takes for a glyph: its padding, and one more pixel to the left and below. */
export function withMargin({ x, y, width, height }: Cell, padding: number): Cell {
  return { x: x - padding - 1, y: y - padding - 1, width: width + 2 * padding + 1, height: height + 2 * padding + 1 };
}

/** Doubles the shorter side of the atlas until all glyphs fit, or it would be longer than `longestSide`. */
export function pack(
  glyphs: readonly DrawnGlyph[],
  taken: readonly Cell[],
  { width, height, padding }: { width: number; height: number; padding: number },
  longestSide: number,
): Packing {
  const tallestFirst = [...glyphs].sort((a, b) => b.box.height - a.box.height || b.box.width - a.box.width);
  const rooms = taken.filter((cell) => cell.width > 0 && cell.height > 0).map((cell) => withMargin(cell, padding));
  for (;;) {
    const skyline = new Skyline(width - 1, height - 1, rooms);
    const canGrow = 2 * Math.min(width, height) <= longestSide;
    const cells = new Map<DrawnGlyph, Cell>();
    for (const glyph of tallestFirst) {
      const { box } = glyph;
      const needed = withMargin(box, padding);
      const room = glyph.pixels.length > 0 && skyline.place(needed.width, needed.height);
      if (room) cells.set(glyph, { ...box, x: room.x + padding + 1, y: room.y + padding + 1 });
      else if (room === false) cells.set(glyph, box);
      else if (canGrow) break;
    }
    if (cells.size === glyphs.length || !canGrow) return { width, height, cells, free: skyline.freeCells() };
    if (width <= height) width *= 2;
    else height *= 2;
  }
}

/** Writes the texture at its new size. Its old pixels stay in the bottom left corner: all, or only those of `kept`. */
export function paintAtlas(
  texture: UnityObject,
  packing: Packing,
  padding: number,
  notify: Notify,
  kept?: readonly Cell[],
): void {
  const { width, height, cells } = packing;
  checkLimit(texture.file.limits, "pixels", width * height, `the pixel count of an atlas of ${width}×${height}`);
  const value = texture.read();
  const isPlain = value.m_TextureFormat === ALPHA8 && !(value.m_MipCount > 1 || value.m_MipMap);
  const depth = isPlain ? 1 : 4;
  const data = allocateBytes(width * height * depth);
  // The Texture2D holds rows from the bottom, and an image from the top.
  const rowAt = (y: number, rows: number): number => (isPlain ? y : rows - 1 - y);

  const stored = kept?.length === 0 ? undefined : readTexture(texture);
  if (stored && !stored.isEmpty) {
    const old = isPlain ? readLevel(stored, {}) : decodeTexture(texture);
    for (const cell of kept?.map((each) => withMargin(each, padding)) ?? [{ x: 0, y: 0, ...old }]) {
      const [left, right] = [Math.max(cell.x, 0), Math.min(cell.x + cell.width, old.width)];
      for (let y = Math.max(cell.y, 0); left < right && y < Math.min(cell.y + cell.height, old.height); y++) {
        const from = rowAt(y, old.height) * old.width;
        data.set(
          old.data.subarray((from + left) * depth, (from + right) * depth),
          (rowAt(y, height) * width + left) * depth,
        );
      }
    }
  }
  for (const [{ pixels }, cell] of cells) {
    const across = cell.width + 2 * padding;
    for (let row = 0; row * across < pixels.length; row++) {
      const at = (rowAt(cell.y - padding + row, height) * width + cell.x - padding) * depth;
      const values = pixels.subarray(row * across, (row + 1) * across);
      if (isPlain) data.set(values, at);
      else for (let x = 0; x < across; x++) data.fill(255, at + 4 * x, at + 4 * x + 3)[at + 4 * x + 3] = values[x];
    }
  }
  if (isPlain) {
    texture.write(textureValue(value, texture.file.platform, alpha8(), packing, [data]));
    return;
  }
  const isExact = EXACT_FORMATS.includes(value.m_TextureFormat);
  if (!isExact) notify("UNSUPPORTED", "its atlas is now RGBA32, because compressing it again would blur the glyphs");
  importTexture(texture, { width, height, data }, notify, { textureFormat: isExact ? undefined : "RGBA32" });
}
