// Changes a part of an encoded level. Only the blocks in which a pixel changes are encoded again.

import { allocateBytes } from "@unity-asset-kit/core";
import { type Box, type Image, type Level, pixelsOf } from "@unity-asset-kit/decode";
import { average, spanEnd, spanStart } from "./average";
import { USUAL_WEIGHT } from "./encoder";
import { encodeLevel, type TargetFormat } from "./target-format";

/** A block that two sprites share cannot suit both, and the one that was not edited comes first. */
const NEIGHBOUR_WEIGHT = 255;
const UNSEEN_WEIGHT = 1;
/** A change of more than this in a channel of a neighbouring sprite's pixel counts as visible. */
const VISIBLE_SHIFT = 24;

/**
 * Replaces the old pixel at `out[at]` with the new one for x and y, counted from the bottom left. Returns false for a
 * pixel outside the painted shape.
 */
export type Brush = (x: number, y: number, out: Uint8Array, at: number) => boolean;

/** The pixels of whole blocks, at x and y of their level. */
type Region = Image & Box;

const indexIn = (region: Box, x: number, y: number): number =>
  (region.y + region.height - 1 - y) * region.width + x - region.x;

function blockOffset({ format, width }: Level, x: number, y: number): number {
  const { blockWidth, blockHeight, blockBytes } = format;
  return ((y / blockHeight) * Math.ceil(width / blockWidth) + x / blockWidth) * blockBytes;
}

/** The blocks that `box` touches, cut off at the level's edges. */
function readRegion(level: Level, box: Box): Region | undefined {
  const { blockWidth, blockHeight, blockBytes, decode } = level.format;
  const x = Math.max(0, Math.floor(box.x / blockWidth) * blockWidth);
  const y = Math.max(0, Math.floor(box.y / blockHeight) * blockHeight);
  const width = Math.min(level.width, Math.ceil((box.x + box.width) / blockWidth) * blockWidth) - x;
  const height = Math.min(level.height, Math.ceil((box.y + box.height) / blockHeight) * blockHeight) - y;
  if (width <= 0 || height <= 0) return undefined;
  const [rowBytes, rows] = [Math.ceil(width / blockWidth) * blockBytes, Math.ceil(height / blockHeight)];
  const blocks = allocateBytes(rowBytes * rows);
  for (let row = 0; row < rows; row++) {
    const from = blockOffset(level, x, y + row * blockHeight);
    blocks.set(level.data.subarray(from, from + rowBytes), row * rowBytes);
  }
  const data = allocateBytes(width * height * 4);
  decode(blocks, width, height, data);
  return { x, y, width, height, data };
}

/** A box, and 1 for each of its pixels that changed, top row first. `shifted` counts the damage to neighbours. */
type Changes = Box & { mask: Uint8Array; shifted: number };

export function paintLevel(level: Level, format: TargetFormat, box: Box, brush: Brush): Changes | undefined {
  const region = readRegion(level, box);
  if (!region) return undefined;
  const { width, height, data } = region;
  const pixels = pixelsOf(region);
  const mask = new Uint8Array(width * height);
  const weights = new Uint8Array(width * height);
  for (let y = region.y + height - 1, at = 0; y >= region.y; y--) {
    for (let x = region.x; x < region.x + width; x++, at++) {
      const old = pixels[at];
      const isOwn = brush(x, y, data, at * 4);
      mask[at] = pixels[at] === old ? 0 : 1;
      const isUnseen = data[at * 4 + 3] === 0 && format.alpha !== "none";
      weights[at] = isUnseen ? UNSEEN_WEIGHT : isOwn ? USUAL_WEIGHT : NEIGHBOUR_WEIGHT;
    }
  }
  if (!mask.includes(1)) return undefined;

  const { blockWidth, blockHeight, blockBytes } = format;
  const blocks = encodeLevel(format, region, weights);
  const changes = { x: region.x, y: region.y, width, height, mask, shifted: 0 };
  for (let y = region.y, from = 0; y < region.y + height; y += blockHeight) {
    for (let x = region.x; x < region.x + width; x += blockWidth, from += blockBytes) {
      if (!anyChanged(changes, x, x + blockWidth, y, y + blockHeight)) continue;
      const to = blockOffset(level, x, y);
      for (let byte = 0; byte < blockBytes; byte++) level.data[to + byte] = blocks[from + byte];
    }
  }
  if (blockWidth > 1) changes.shifted = countShifted(data, (readRegion(level, box) as Region).data, weights);
  return changes;
}

function countShifted(wanted: Uint8Array, stored: Uint8Array, weights: Uint8Array): number {
  const isShifted = (at: number): boolean => Math.abs(wanted[at] - stored[at]) > VISIBLE_SHIFT;
  let count = 0;
  for (let at = 0; at < wanted.length; at += 4) {
    if (weights[at / 4] !== NEIGHBOUR_WEIGHT) continue;
    if (isShifted(at) || isShifted(at + 1) || isShifted(at + 2) || isShifted(at + 3)) count++;
  }
  return count;
}

function anyChanged(changes: Changes, left: number, right: number, bottom: number, top: number): boolean {
  for (let y = Math.max(bottom, changes.y); y < Math.min(top, changes.y + changes.height); y++) {
    for (let x = Math.max(left, changes.x); x < Math.min(right, changes.x + changes.width); x++) {
      if (changes.mask[indexIn(changes, x, y)]) return true;
    }
  }
  return false;
}

/** Carries the changes of a level into the next smaller one. */
export function paintMip(larger: Level, level: Level, format: TargetFormat, changes: Changes): Changes | undefined {
  // A pixel of the mip covers up to three each way, so it may reach two beyond the changes.
  const around = { x: changes.x - 2, y: changes.y - 2, width: changes.width + 4, height: changes.height + 4 };
  const source = readRegion(larger, around) as Region;
  const sourceTop = source.y + source.height;
  const box = { x: around.x / 2, y: around.y / 2, width: around.width / 2, height: around.height / 2 };
  return paintLevel(level, format, box, (x, y, out, at) => {
    const [left, right] = [spanStart(x), spanEnd(x, larger.width)];
    const [bottom, top] = [spanStart(y), spanEnd(y, larger.height)];
    if (!anyChanged(changes, left, right, bottom, top)) return false;
    average(source, left - source.x, right - source.x, sourceTop - top, sourceTop - bottom, true, out, at);
    return true;
  });
}
