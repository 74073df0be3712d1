import { Kernel, UnityError } from "@unity-asset-kit/core";
import wasm from "../distance-field-kernel.generated";
import type { FontFile } from "./font-file";

export interface GlyphStyle {
  /** Pixels to the em. */
  size: number;
  /** The pixels that are drawn on each side of the glyph's box. */
  padding: number;
  /** The distance from the outline at which values reach 0 and 255. Half a pixel gives a smooth bitmap. */
  spread: number;
}

/** Lengths are in pixels from the glyph's origin, with y upwards. */
export interface DrawnGlyph {
  advance: number;
  /** The outline's exact bounds. */
  bounds: { x: number; y: number; width: number; height: number };
  /** The whole pixels that the outline touches. It is empty for a space. */
  box: { x: number; y: number; width: number; height: number };
  /** One byte for each pixel of the box and its padding, bottom row first. */
  pixels: Uint8Array;
}

interface Exports {
  draw(edges: number, count: number, width: number, height: number, spread: number, work: number, out: number): void;
}

const kernel = new Kernel<Exports>("drawing glyphs", wasm);
const LONGEST_SIDE = 4096;

/** FreeType, which Unity draws with, keeps lengths in 64ths of a pixel. */
const snap = (length: number): number => Math.round(length * 64) / 64;

export function drawGlyph(file: FontFile, glyph: number, { size, padding, spread }: GlyphStyle): DrawnGlyph {
  const outline = file.outlineOf(glyph, size);
  const { edges } = outline;
  const advance = snap(file.advanceOf(glyph) * size);
  if (edges.length === 0) {
    const empty = { x: 0, y: 0, width: 0, height: 0 };
    return { advance, bounds: empty, box: empty, pixels: new Uint8Array(0) };
  }
  const [left, right, bottom, top] = [outline.left, outline.right, outline.bottom, outline.top].map(snap);
  const [x, y] = [Math.floor(left), Math.floor(bottom)];
  const box = { x, y, width: Math.ceil(right) - x, height: Math.ceil(top) - y };
  const [width, height] = [box.width + 2 * padding, box.height + 2 * padding];
  if (!(Math.max(width, height) <= LONGEST_SIDE)) {
    throw new UnityError("LIMIT", `glyph ${glyph} would be ${width}×${height} pixels, which is too large to draw`);
  }
  const [edgeBytes, workBytes] = [edges.length * 4, (width + 4) * height * 8];
  const { exports, memory, start } = kernel.borrow(edgeBytes + workBytes + width * height);
  const moved = new Float32Array(memory.buffer, start, edges.length);
  for (let i = 0; i < edges.length; i++) moved[i] = edges[i] + padding - (i & 1 ? y : x);
  const out = start + edgeBytes + workBytes;
  exports.draw(start, edges.length / 4, width, height, spread, start + edgeBytes, out);
  const bounds = { x: left, y: bottom, width: right - left, height: top - bottom };
  return { advance, bounds, box, pixels: memory.slice(out, out + width * height) };
}
