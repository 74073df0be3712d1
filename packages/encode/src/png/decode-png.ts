// fast-png misreads interlaced images of under 8 bits a pixel, and inflates without a bound, so PNG is read here.

import { MAX_DEFLATE_RATIO } from "@unity-asset-kit/compression";
import { allocateBytes, checkLimit, type Limits, messageOf, UnityError } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";
import { Unzlib } from "fflate";
import { ColourType, damagedPng, type PngFile, readChunks } from "./chunks";

type Grid = readonly [x: number, y: number, stepX: number, stepY: number];

// biome-ignore format: one line
const ADAM7: readonly Grid[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
const PIECE_BYTES = 32 * 1024;

export interface DeepImage extends Image {
  /** The same channels in 16 bits. It is left out where `data` holds them exactly. */
  deep?: Uint16Array;
}

/** Any PNG as RGBA8. 16-bit channels are rounded in `data`. */
export function decodePng(bytes: Uint8Array, limits: Limits): DeepImage {
  const png = readChunks(bytes);
  const { width, height } = png;
  checkLimit(limits, "pixels", width * height, `the pixel count of ${width}×${height}`);
  const pixelBits = png.channels * png.depth;
  const passes = (png.isInterlaced ? ADAM7 : WHOLE).map((grid) => {
    const count = Math.ceil((width - grid[0]) / grid[2]);
    const rows = count > 0 ? Math.ceil((height - grid[1]) / grid[3]) : 0;
    return { grid, count, rows, rowBytes: Math.ceil((count * pixelBits) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  if (size > bytes.length * MAX_DEFLATE_RATIO) throw damagedPng(`it is too short for ${width}×${height} pixels`);
  const lines = inflate(png.compressed, size);
  const data = allocateBytes(width * height * 4);
  const deep = png.depth === 16 ? new Uint16Array(allocateBytes(width * height * 8).buffer) : undefined;
  let at = 0;
  for (const { grid, count, rows, rowBytes } of passes) {
    const [x, y, stepX, stepY] = grid;
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let row = 0; row < rows; row++, at += rowBytes + 1) {
      const line = lines.subarray(at + 1, at + 1 + rowBytes);
      unfilter(lines[at], line, above, Math.ceil(pixelBits / 8));
      const first = ((y + row * stepY) * width + x) * 4;
      expand(png, line, count, data, first, stepX * 4);
      if (deep) expand(png, line, count, deep, first, stepX * 4);
      above = line;
    }
  }
  return deep?.some((sample) => sample % 257 !== 0) ? { width, height, data, deep } : { width, height, data };
}

function inflate(chunks: Uint8Array[], size: number): Uint8Array {
  const out = allocateBytes(size);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    out.set(piece.subarray(0, size - filled), filled);
    filled = Math.min(size, filled + piece.length);
  });
  try {
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length && filled < size; at += PIECE_BYTES)
        stream.push(chunk.subarray(at, at + PIECE_BYTES));
    }
    if (filled < size) stream.push(new Uint8Array(0), true);
  } catch (error) {
    throw damagedPng(`its pixels cannot be inflated (${messageOf(error)})`);
  }
  if (filled < size) throw new UnityError("TRUNCATED", `the PNG file has ${filled} of its ${size} bytes of pixels`);
  return out;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = line;
  if (filter === 1) for (let at = step; at < length; at++) line[at] += line[at - step];
  else if (filter === 2) for (let at = 0; at < length; at++) line[at] += above[at];
  else if (filter === 3)
    for (let at = 0; at < length; at++) line[at] += ((at < step ? 0 : line[at - step]) + above[at]) >> 1;
  else if (filter === 4) {
    for (let at = 0; at < length; at++)
      line[at] += at < step ? above[at] : paeth(line[at - step], above[at], above[at - step]);
  } else if (filter !== 0) throw damagedPng(`it has a row with filter ${filter}`);
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function sampleAt(line: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return line[index];
  if (depth === 16) return (line[index * 2] << 8) | line[index * 2 + 1];
  const bit = index * depth;
  return (line[bit >>> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** Writes `count` pixels of a row as RGBA, `step` channels apart. */
function expand(
  png: PngFile,
  line: Uint8Array,
  count: number,
  out: Uint8Array | Uint16Array,
  at: number,
  step: number,
): void {
  const { depth, channels, colourType, palette, transparency } = png;
  if (colourType === ColourType.rgba && depth === 8 && step === 4) {
    out.set(line, at);
    return;
  }
  if (colourType === ColourType.palette) {
    for (let x = 0; x < count; x++, at += step) {
      const index = sampleAt(line, x, depth);
      if (index * 3 + 3 > palette.length) throw damagedPng(`its palette has no colour ${index}`);
      for (let channel = 0; channel < 3; channel++) out[at + channel] = palette[index * 3 + channel];
      out[at + 3] = index < transparency.length ? transparency[index] : 255;
    }
    return;
  }
  const highest = (1 << depth) - 1;
  const opaque = out instanceof Uint16Array ? 65535 : 255;
  const scale = opaque / highest;
  const hasAlpha = channels % 2 === 0;
  // Grey gives its one sample three times.
  const next = channels < 3 ? 0 : 1;
  const hasKey = transparency.length === channels * 2;
  const [keyRed, keyGreen, keyBlue] = [0, next, next * 2].map((index) =>
    hasKey ? sampleAt(transparency, index, 16) & highest : -1,
  );
  for (let from = 0; from < count * channels; from += channels, at += step) {
    const red = sampleAt(line, from, depth);
    const green = sampleAt(line, from + next, depth);
    const blue = sampleAt(line, from + next * 2, depth);
    out[at] = red * scale + 0.5;
    out[at + 1] = green * scale + 0.5;
    out[at + 2] = blue * scale + 0.5;
    if (hasAlpha) out[at + 3] = sampleAt(line, from + channels - 1, depth) * scale + 0.5;
    else out[at + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : opaque;
  }
}
