// Unity trims a sprite's rectangle and mesh to its art. This widens both, within the untrimmed rectangle `m_Rect`.
// The pivot stays, so the old art is drawn exactly where it was.

import type { Fields } from "@unity-asset-kit/core";
import { type Box, type SpritePlacement, toTexture, toUpright } from "@unity-asset-kit/decode";
import { type Followers, nameOf, namesOf } from "./followers";
import { areaOf, between, distanceTo, intersection, runsIn, type Shape, somePixel, union } from "./sheet";
import { type Vertex, writeMesh } from "./sprite-mesh";

/** A packer repeats a sprite's edge this far around it. */
export const PADDING: number = 4;
const PACKED_AS_RECTANGLE = 2;

/** The texture that sprites grow in. */
export interface Sheet {
  bounds: Box;
  shapes: readonly Shape[];
  /** Whether a pixel was visible before the import. */
  hadArt(x: number, y: number): boolean;
  /** Whether a pixel that another sprite draws must stay out of this one. */
  isTaken(x: number, y: number): boolean;
}

/** Makes the sprite draw the pixels of `runs`, or says why it cannot. */
export function growSprite(shape: Shape, runs: readonly Box[], sheet: Sheet, followers: Followers): void {
  const { place, use, object } = shape;
  if (!place || runs.length === 0) return;
  const refuse = (reason: string): void =>
    followers.warn(
      `${areaOf(runs)} new pixels lie outside the shape of ${nameOf(object)} and will not show, because ${reason}`,
    );
  const value = followers.read(object);
  const instance: Fields | undefined = use.data["*spriteInstanceData"];
  if (value.m_Bones?.length || value.m_RD.m_BlendShapes?.shapes?.length) {
    refuse("its mesh is animated, and only the Unity editor can rig a larger one");
    return;
  }
  let wanted = runs.reduce(union, shape.box);
  const inside = intersection(wanted, sheet.bounds);
  const isNew = (x: number, y: number): boolean => !shape.draws(x, y);
  const inTheWay = sheet.shapes.filter(
    (other) =>
      other !== shape &&
      somePixel(intersection(inside, other.box), (x, y) => isNew(x, y) && other.draws(x, y) && sheet.isTaken(x, y)),
  );
  const isStray = (x: number, y: number): boolean => distanceTo(shape.box, x, y) > PADDING && sheet.hadArt(x, y);
  const isTight = shape.isPacked && !(use.data.settingsRaw & PACKED_AS_RECTANGLE) && place.outline !== undefined;
  const isBlocked =
    inTheWay.length > 0 ||
    (shape.isPacked && somePixel(inside, isTight ? (x, y) => isNew(x, y) && sheet.hadArt(x, y) : isStray));
  const obstacle = inTheWay.length > 0 ? namesOf(inTheWay.map((other) => other.object)) : "other art of its atlas";

  let added = [wanted];
  if (isBlocked) {
    // Only a tightly packed sprite can grow around a neighbour, because any other may be drawn as a whole rectangle. An
    // atlas lists all its sprites, so a pixel that none of them draws is only padding.
    const isListed = use.owner.type === "SpriteAtlas";
    const isFree = (x: number, y: number): boolean =>
      (isListed || !sheet.hadArt(x, y)) && !inTheWay.some((other) => other.draws(x, y));
    added = isTight ? runs.flatMap((run) => runsIn(run, isFree)) : [];
    if (added.length === 0) {
      refuse(`${obstacle} is in the way`);
      return;
    }
    wanted = added.reduce(union, shape.box);
  }
  const upright = (box: Box): Box =>
    between(toUpright(place, box.x, box.y), toUpright(place, box.x + box.width, box.y + box.height));
  const points = [...(isBlocked ? (place.outline ?? []) : []), ...stacked(added).map(upright).flatMap(trianglesOf)];
  const hasUvs = place.readMesh()?.uvs !== undefined || !use.data.uvTransform;
  const corners = verticesOf(points, place, value.m_PixelsToUnits, hasUvs ? sheet.bounds : undefined);
  for (const owner of [...use.sprites, ...(instance ? [use.owner] : [])]) {
    const mesh: Fields = owner.type === "Sprite" ? followers.read(owner).m_RD : (instance as Fields);
    // Without a mesh of its own, a sprite is drawn as its rectangle.
    if (mesh.vertices?.length || mesh.m_VertexData?.m_VertexCount) writeMesh(mesh, corners, owner.file);
    followers.touch(owner);
  }
  const { width, height } = value.m_Rect;
  const corner = upright(wanted);
  const oldOrigin = originOf(use.data);
  use.data.textureRect = { ...wanted };
  use.data.textureRectOffset = {
    x: (value.m_Pivot ? value.m_Pivot.x * width : width / 2 + value.m_Offset.x) - place.pivot.x + corner.x,
    y: (value.m_Pivot ? value.m_Pivot.y * height : height / 2 + value.m_Offset.y) - place.pivot.y + corner.y,
  };
  if (place.turn !== "none" && place.turn !== "quarter") moveOrigin(use.data, oldOrigin);
  followers.touch(use.owner);
  const rest =
    isBlocked && areaOf(added) < areaOf(runs)
      ? `. Its mesh goes around ${obstacle}, and what is painted there does not show in it`
      : "";
  followers.warn(
    `the rectangle and mesh of ${nameOf(object)} grew to show what was painted outside them, and now span ${corner.width}×${corner.height}${rest}`,
  );
}

/** Where the untrimmed rectangle would begin in the texture if the sprite were not flipped. */
const originOf = ({ textureRect, textureRectOffset }: Fields): [number, number] => [
  textureRect.x - textureRectOffset.x,
  textureRect.y - textureRectOffset.y,
];

/**
 * The engine places a vertex by `uvTransform` as if the sprite were upright, and then flips it within `textureRect`.
 * A rectangle that grows unevenly has another middle to flip about, and the origin makes up for that.
 */
function moveOrigin(data: Fields, [oldX, oldY]: [number, number]): void {
  const [x, y] = originOf(data);
  const { uvTransform, atlasRectOffset } = data;
  if (uvTransform) Object.assign(uvTransform, { y: uvTransform.y + x - oldX, w: uvTransform.w + y - oldY });
  // -1, -1 stands for "in no atlas".
  if (atlasRectOffset && (atlasRectOffset.x !== -1 || atlasRectOffset.y !== -1)) {
    data.atlasRectOffset = { x: atlasRectOffset.x + x - oldX, y: atlasRectOffset.y + y - oldY };
  }
}

/** Joins runs that lie exactly on top of each other, to save vertices. */
function stacked(runs: readonly Box[]): Box[] {
  const open = new Map<string, Box>();
  const boxes: Box[] = [];
  for (const run of runs) {
    const below = open.get(`${run.x},${run.width}`);
    if (below && below.y + below.height === run.y) below.height += run.height;
    else open.set(`${run.x},${run.width}`, boxes[boxes.push({ ...run }) - 1]);
  }
  return boxes;
}

/** Clockwise, as Unity's own are. */
function trianglesOf({ x, y, width, height }: Box): number[] {
  const [right, top] = [x + width, y + height];
  return [x, top, right, top, x, y, x, y, right, top, right, y];
}

/** UVs are zero unless `texture` is given, since the engine works them out from `uvTransform`. */
function verticesOf(
  points: readonly number[],
  place: SpritePlacement,
  pixelsPerUnit: number,
  texture: Box | undefined,
): Vertex[] {
  return Array.from({ length: points.length / 2 }, (_, index) => {
    const [x, y] = [points[index * 2], points[index * 2 + 1]];
    const [across, up] = toTexture(place, x, y);
    return {
      x: (x - place.pivot.x) / pixelsPerUnit,
      y: (y - place.pivot.y) / pixelsPerUnit,
      u: texture ? across / texture.width : 0,
      v: texture ? up / texture.height : 0,
    };
  });
}
