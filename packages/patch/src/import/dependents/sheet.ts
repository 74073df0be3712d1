// Which pixels of a texture each of its sprites draws. Positions count from the bottom left, as `Box` does.

import type { UnityObject } from "@unity-asset-kit/core";
import { type Box, findPlacement, type SpritePlacement, toTexture, walkTriangles } from "@unity-asset-kit/decode";
import type { Followers } from "./followers";
import type { SpriteUse } from "./sprite-uses";

export interface Shape {
  use: SpriteUse;
  /** The sprite, or the atlas if the sprite is not loaded. */
  object: UnityObject;
  place: SpritePlacement | undefined;
  box: Box;
  /** Where the untrimmed sprite would lie. */
  frame: Box;
  isPacked: boolean;
  draws(x: number, y: number): boolean;
}

export const contains = (box: Box, x: number, y: number): boolean =>
  x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;

export function between([ax, ay]: readonly number[], [bx, by]: readonly number[]): Box {
  return { x: Math.min(ax, bx), y: Math.min(ay, by), width: Math.abs(ax - bx), height: Math.abs(ay - by) };
}

export function union(a: Box, b: Box): Box {
  const far = [Math.max(a.x + a.width, b.x + b.width), Math.max(a.y + a.height, b.y + b.height)];
  return between([Math.min(a.x, b.x), Math.min(a.y, b.y)], far);
}

export function intersection(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, top] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(right - x, 0), height: Math.max(top - y, 0) };
}

export const overlaps = (a: Box, b: Box): boolean => intersection(a, b).width * intersection(a, b).height > 0;

export function distanceTo(box: Box, x: number, y: number): number {
  return Math.max(box.x - x, x + 1 - box.x - box.width, box.y - y, y + 1 - box.y - box.height, 0);
}

export function somePixel(box: Box, test: (x: number, y: number) => boolean): boolean {
  for (let y = box.y; y < box.y + box.height; y++) {
    for (let x = box.x; x < box.x + box.width; x++) if (test(x, y)) return true;
  }
  return false;
}

/** The pixels that pass `test`, as boxes one pixel high. */
export function runsIn(box: Box, test: (x: number, y: number) => boolean): Box[] {
  const runs: Box[] = [];
  somePixel(box, (x, y) => {
    if (!test(x, y)) return false;
    const last = runs.at(-1);
    if (last?.y === y && last.x + last.width === x) last.width++;
    else runs.push({ x, y, width: 1, height: 1 });
    return false;
  });
  return runs;
}

export const areaOf = (boxes: readonly Box[]): number => boxes.reduce((sum, box) => sum + box.width * box.height, 0);

/** `bounds` is the whole texture. */
export function shapeOf(use: SpriteUse, bounds: Box, followers: Followers): Shape {
  const [sprite] = use.sprites;
  const place = sprite && followers.attempt(sprite, () => findPlacement(sprite, use));
  const { x, y, width, height } = use.data.textureRect;
  const box = place?.box ?? between([x, y].map(Math.floor), [x + width, y + height].map(Math.ceil));
  const isPacked = use.owner !== sprite || (use.data.settingsRaw & 1) === 1;
  const shape = { use, object: sprite ?? use.owner, place, box, frame: intersection(box, bounds), isPacked };
  if (!place) return { ...shape, draws: (x, y) => contains(box, x, y) };

  const { frame } = place;
  const far = toTexture(place, frame.width - frame.x, frame.height - frame.y);
  const area = shape.frame;
  let covered: Uint8Array | undefined;
  const cover = (): Uint8Array => {
    const pixels = new Uint8Array(area.width * area.height);
    const corners = followers.attempt(sprite, () => place.readMesh())?.corners;
    if (!corners) return pixels.fill(1);
    for (let at = 0; at < corners.length; at += 2) {
      const [x, y] = toTexture(place, corners[at], corners[at + 1]);
      corners.set([x - area.x, y - area.y], at);
    }
    walkTriangles(corners, area.width, area.height, (row, first, end) => {
      pixels.fill(1, row * area.width + first, row * area.width + end);
    });
    return pixels;
  };
  return {
    ...shape,
    frame: intersection(between(toTexture(place, -frame.x, -frame.y), far), bounds),
    draws(x, y) {
      if (!contains(area, x, y)) return false;
      covered ??= cover();
      return covered[(y - area.y) * area.width + x - area.x] === 1;
    },
  };
}
