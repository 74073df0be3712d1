// Adjusts sprites to a texture of a new size. Everything that is measured in pixels is scaled, including the pixels per
// unit. Meshes, physics shapes and bones are in world units, and pivots and UVs are fractions, so those stay.

import type { Fields, UnityFile, UnityObject } from "@unity-asset-kit/core";
import { findPlacement } from "@unity-asset-kit/decode";
import { type Followers, namesOf } from "./followers";
import { stretchMesh } from "./sprite-mesh";
import { copiesIn, otherEntries, type SpriteCopy, type SpriteUse } from "./sprite-uses";

/** The horizontal and the vertical factor. */
export type Scale = readonly [number, number];

const isTurned = ({ settingsRaw }: Fields): boolean => (settingsRaw & 1) === 1 && ((settingsRaw >> 2) & 15) === 4;

export function scaleSprites(uses: readonly SpriteUse[], scale: Scale, followers: Followers): void {
  const isEven = scale[0] === scale[1];
  const [kept, stretched, orphaned, boned]: UnityObject[][] = [[], [], [], []];
  for (const use of uses) {
    const { owner, data, sprites } = use;
    const rectangleOf = (value: Fields): unknown =>
      copiesIn(owner, value).find(({ key }) => key === use.key)?.data.textureRect;
    if (followers.isSetByUser(owner, rectangleOf)) {
      kept.push(owner);
      continue;
    }
    followers.touch(owner);
    const others = otherEntries(use, followers);
    const isInAtlas = (): boolean =>
      others.some((other) => owner.resolve(followers.read(owner).m_SpriteAtlas) === other.owner);
    if (use.isVariant || (owner.type === "Sprite" && isInAtlas())) {
      // A sprite is measured in the pixels of its master atlas. Any other copy stores its scale relative to that.
      data.downscaleMultiplier = (data.downscaleMultiplier || 1) * scale[0];
      scaleData(data, [1, scale[1] / scale[0]], [1, 1], 1);
      if (!isEven) stretched.push(...sprites);
      continue;
    }
    // The UVs of a diced sprite follow the texture whatever its shape.
    if (!isEven && owner.type === "Sprite" && followers.attempt(owner, () => findPlacement(owner))?.dicedUvs) continue;
    const upright: Scale = isTurned(data) ? [scale[1], scale[0]] : scale;
    const instance: Fields | undefined = data["*spriteInstanceData"];
    const stretch = sprites.length > 0 || instance ? upright[1] / upright[0] : 1;
    scaleData(data, scale, upright, stretch);
    scaleInstance(instance, upright, owner.file);
    if (sprites.length === 0 && !instance) orphaned.push(owner);
    const copies: SpriteCopy[] = owner.type === "Sprite" ? [] : others.filter(({ isVariant }) => isVariant);
    for (const sprite of sprites) {
      if (followers.isSetByUser(sprite, ({ m_Rect }) => m_Rect)) {
        kept.push(sprite);
        continue;
      }
      const value = followers.read(sprite);
      scaleSprite(value, upright, sprite.file);
      followers.touch(sprite);
      if (sprite !== owner) copies.push(...copiesIn(sprite, value));
      if (!isEven) (value.m_Bones?.length ? boned : stretched).push(sprite);
    }
    for (const copy of copies) {
      const hasTexture = Number(copy.data.texture.m_PathID) !== 0;
      scaleData(copy.data, hasTexture ? [upright[0], upright[0]] : upright, upright, stretch);
      if (hasTexture) copy.data.downscaleMultiplier = (copy.data.downscaleMultiplier || 1) / upright[0];
      scaleInstance(copy.data["*spriteInstanceData"], upright, copy.owner.file);
      followers.touch(copy.owner);
    }
  }
  if (kept.length > 0) followers.warn(`the edits give new rectangles to ${namesOf(kept)}, so those were not scaled`);
  if (stretched.length + boned.length > 0) {
    followers.warn(
      `the picture has other proportions than the texture had, which changes the shape of ${namesOf([...stretched, ...boned])}. The width in the world stays, and the height changes. To keep both, scale both sides alike`,
    );
  }
  if (boned.length > 0) followers.warn(`the bones of ${namesOf(boned)} were not moved to the new proportions`);
  if (orphaned.length > 0) {
    followers.warn(
      `${orphaned.length} sprites of ${namesOf(orphaned)} are in files that are not loaded. Their atlas entries were scaled but their own rectangles were not, so UI images will be misplaced. Load the whole game and import again`,
    );
  }
}

/** Scales a point, a rectangle, or a border, whose sides are x, y, z and w. */
function scaleFields(fields: Fields | undefined, [across, up]: Scale): void {
  if (!fields) return;
  for (const name of ["x", "z", "width"]) if (name in fields) fields[name] *= across;
  for (const name of ["y", "w", "height"]) if (name in fields) fields[name] *= up;
}

/** `stretch` is what the y of the mesh is multiplied by. */
function scaleData(data: Fields, scale: Scale, upright: Scale, stretch: number): void {
  scaleFields(data.textureRect, scale);
  scaleFields(data.textureRectOffset, upright);
  // -1, -1 stands for "in no atlas".
  if (data.atlasRectOffset?.x !== -1 || data.atlasRectOffset.y !== -1) scaleFields(data.atlasRectOffset, scale);
  // The engine finds the pixel of a vertex at (vertex.x * x + y, vertex.y * z + w).
  const transform: Fields | undefined = data.uvTransform;
  if (!transform) return;
  for (const name of ["x", "y"]) transform[name] *= scale[0];
  for (const name of ["z", "w"]) transform[name] *= scale[1];
  transform[isTurned(data) ? "x" : "z"] /= stretch;
}

function scaleSprite(value: Fields, scale: Scale, file: UnityFile): void {
  for (const name of ["m_Rect", "m_Offset", "m_Border"]) scaleFields(value[name], scale);
  value.m_PixelsToUnits *= scale[0];
  stretchShapes(value.m_RD, value.m_PhysicsShape, scale, file);
}

/** From Unity 6000.6 an atlas entry holds a whole sprite. */
function scaleInstance(instance: Fields | undefined, scale: Scale, file: UnityFile): void {
  if (!instance) return;
  for (const name of ["rect", "border"]) scaleFields(instance[name], scale);
  instance.pixelsToUnits *= scale[0];
  stretchShapes(instance, instance.physicsShape, scale, file);
}

/** A sprite has one number of pixels per unit for both directions, so new proportions change its height. */
function stretchShapes(mesh: Fields, physics: Fields[][] | undefined, [across, up]: Scale, file: UnityFile): void {
  if (across === up) return;
  stretchMesh(mesh, up / across, file);
  for (const point of physics?.flat() ?? []) point.y *= up / across;
}
