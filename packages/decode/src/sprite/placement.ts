import { type Fields, fileSetOf, type PPtr, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { checkFields } from "../field-kinds";
import { type Outline, readOutline } from "./outline";
import { findRenderData, type RenderData } from "./render-data";
import { SPRITE_FIELDS } from "./sprite-fields";
import { TextureCache } from "./texture-cache";

/** Whole pixels, counted from the bottom left as Unity does. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** By the number in bits 2 to 5 of `settingsRaw`. */
const TURNS = ["none", "flipX", "flipY", "half", "quarter"] as const;
export type Turn = (typeof TURNS)[number];

const PACKED = 1;
const PACKED_AS_RECTANGLE = 2;
/** Float rounding must not add a row or column to a rectangle of whole pixels. */
const SLACK = 1 / 512;

/** Where a sprite lies in its texture. "Upright" is the cut-out with its turn undone. */
export interface SpritePlacement {
  texture: UnityObject;
  alphaTexture: UnityObject | undefined;
  /** The ratio of the stored texture's pixels to the units of `box`. It is below 1 in a scaled-down atlas. */
  scale: number;
  /** The sprite's rectangle in the texture. It may reach beyond the texture's edges. */
  box: Box;
  turn: Turn;
  /** The size of `m_Rect`, and where the upright cut-out's bottom left corner lies in it. */
  frame: Box;
  /** For tight packing, the triangles that are the sprite's own: x and y of each corner, in the upright cut-out. */
  outline: Float64Array | undefined;
  /** The UV of each corner of `outline`, only for a diced sprite. `box` then gives only a size, and not a position. */
  dicedUvs?: Float64Array;
  /** Where the origin of the mesh lies in the upright cut-out. */
  pivot: { x: number; y: number };
  /** The triangles that the engine draws, however the sprite is packed. */
  readMesh(): Outline | undefined;
}

/** Caches the last placement, which the export of a sprite asks for several times in a row. Any edit clears it. */
class LastPlacement {
  sprite: UnityObject | undefined;
  placement: SpritePlacement | undefined;

  outlives(): boolean {
    return false;
  }
}

/** Finds where a sprite lies in its texture, without reading pixels. The result may be shared, so do not change it. */
export function placeSprite(sprite: UnityObject): SpritePlacement {
  const placement = findPlacement(sprite);
  if (!placement) throw new UnityError("NOT_FOUND", "it names neither a texture nor an atlas");
  return placement;
}

/** Returns `undefined` for a sprite without a texture. Pass `source` to locate another copy, as in a variant atlas. */
export function findPlacement(sprite: UnityObject, source?: RenderData): SpritePlacement | undefined {
  if (source) return readPlacement(sprite, source);
  const last = fileSetOf(sprite.file).derived(LastPlacement);
  if (last.sprite !== sprite) [last.placement, last.sprite] = [readPlacement(sprite), sprite];
  return last.placement;
}

function readPlacement(sprite: UnityObject, source?: RenderData): SpritePlacement | undefined {
  const value = sprite.read();
  if (!value.m_RD || !value.m_Rect) throw new UnityError("UNSUPPORTED", "it has no render data (m_RD)");
  checkFields(value, SPRITE_FIELDS);
  const { owner, data } = source ?? findRenderData(sprite, value);
  const texture = resolveTexture(owner, data.texture, "texture");
  if (!texture) return undefined;

  const { textureRect: rect, textureRectOffset: offset, settingsRaw: settings } = data;
  const { width, height } = value.m_Rect;
  const sizes = [rect.width, rect.height, width, height];
  if (![rect.x, rect.y, offset.x, offset.y, ...sizes].every(Number.isFinite) || Math.min(...sizes) < 0) {
    throw new UnityError("CORRUPT", "its rectangles have a negative size or a number that is not finite");
  }
  const turn = TURNS[settings & PACKED ? (settings >> 2) & 15 : 0];
  if (!turn) throw new UnityError("UNSUPPORTED", `its packing rotation ${(settings >> 2) & 15} is unknown`);

  const box = enclose(rect);
  const [marginX, marginY] = uprightMargins(rect, box, turn);
  const [left, bottom] = [offset.x - marginX, offset.y - marginY];
  // Before 5.4.2 there is only the pivot's offset from the centre.
  const pivotX = value.m_Pivot ? value.m_Pivot.x * width : width / 2 + value.m_Offset.x;
  const pivotY = value.m_Pivot ? value.m_Pivot.y * height : height / 2 + value.m_Offset.y;
  // From 6000.6 an atlas holds the mesh too.
  const meshes = [data["*spriteInstanceData"], value.m_RD];
  const toPixels = { scale: value.m_PixelsToUnits, x: pivotX - left, y: pivotY - bottom };
  const readMesh = (): Outline | undefined => readOutline(sprite, meshes, toPixels);
  const mesh = settings & PACKED_AS_RECTANGLE ? undefined : readMesh();
  const placement: SpritePlacement = {
    texture,
    alphaTexture: resolveTexture(owner, data.alphaTexture, "alpha texture"),
    scale: data.downscaleMultiplier > 0 && Number.isFinite(data.downscaleMultiplier) ? data.downscaleMultiplier : 1,
    box,
    turn,
    frame: { ...enclose({ x: 0, y: 0, width, height }), x: Math.round(left), y: Math.round(bottom) },
    outline: mesh?.corners,
    pivot: { x: toPixels.x, y: toPixels.y },
    readMesh,
  };
  // An atlas gives its sprites new UVs, so the stored UVs matter only for a sprite that uses its own texture.
  return mesh?.uvs && owner === sprite ? followUvs(placement, mesh.corners, mesh.uvs) : placement;
}

/** Where a point of the upright cut-out lies in the texture, in the units of `box`. */
export function toTexture({ box, turn }: SpritePlacement, x: number, y: number): [number, number] {
  if (turn === "quarter") return [box.x + y, box.y + box.height - x];
  return [
    box.x + (turn === "flipX" || turn === "half" ? box.width - x : x),
    box.y + (turn === "flipY" || turn === "half" ? box.height - y : y),
  ];
}

/** The reverse of `toTexture`. */
export function toUpright(placement: SpritePlacement, x: number, y: number): [number, number] {
  const { box, turn } = placement;
  if (turn === "quarter") return [box.y + box.height - y, x - box.x];
  const [across, up] = toTexture(placement, x - box.x, y - box.y);
  return [across - box.x, up - box.y];
}

/** A sprite is diced if its UVs point to other pixels than its rectangle does. */
function followUvs(placement: SpritePlacement, corners: Float64Array, uvs: Float64Array): SpritePlacement {
  const { texture, scale, frame } = placement;
  const { width, height } = fileSetOf(texture.file).derived(TextureCache).shapeOf(texture);
  let [left, bottom, right, top, miss] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (let at = 0; at < corners.length; at += 2) {
    const [x, y] = toTexture(placement, corners[at], corners[at + 1]);
    miss = Math.max(miss, Math.abs(x * scale - uvs[at] * width), Math.abs(y * scale - uvs[at + 1] * height));
    [left, right] = [Math.min(left, corners[at]), Math.max(right, corners[at])];
    [bottom, top] = [Math.min(bottom, corners[at + 1]), Math.max(top, corners[at + 1])];
  }
  if (miss <= 1 && placement.box.width * placement.box.height > 0) return placement;
  return {
    ...placement,
    box: { x: 0, y: 0, width: Math.round(right - left), height: Math.round(top - bottom) },
    turn: "none",
    frame: { ...frame, x: Math.round(frame.x + left), y: Math.round(frame.y + bottom) },
    outline: corners.map((position, at) => position - (at & 1 ? bottom : left)),
    dicedUvs: uvs,
  };
}

function resolveTexture(owner: UnityObject, pointer: PPtr | undefined, role: string): UnityObject | undefined {
  if (!pointer || Number(pointer.m_PathID) === 0) return undefined;
  const texture = owner.resolve(pointer);
  if (texture?.type === "Texture2D") return texture;
  if (texture) throw new UnityError("CORRUPT", `its ${role} is a ${texture.type}`);
  const file = owner.file.externals[pointer.m_FileID - 1] ?? owner.file.name;
  throw new UnityError(
    "NOT_FOUND",
    `its ${role}, object ${pointer.m_PathID} of ${file}, was not found. Load that file too, or name a folder that has it as root (--root)`,
  );
}

function enclose(rect: Fields): Box {
  const [x, y] = [Math.floor(rect.x + SLACK), Math.floor(rect.y + SLACK)];
  const [right, top] = [Math.ceil(rect.x + rect.width - SLACK), Math.ceil(rect.y + rect.height - SLACK)];
  return { x, y, width: Math.max(right - x, 0), height: Math.max(top - y, 0) };
}

/** The fractions of a pixel that `box` adds to `rect`, on the sides that are left and bottom once it is upright. */
function uprightMargins(rect: Fields, box: Box, turn: Turn): [number, number] {
  const [left, bottom] = [rect.x - box.x, rect.y - box.y];
  const [right, top] = [box.width - rect.width - left, box.height - rect.height - bottom];
  if (turn === "quarter") return [top, left];
  return [turn === "flipX" || turn === "half" ? right : left, turn === "flipY" || turn === "half" ? top : bottom];
}
