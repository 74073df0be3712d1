// A sprite's picture goes into a texture, which other sprites share and which may have a new picture of its own.

import type { UnityObject } from "@unity-asset-kit/core";
import { decodeTexture, type Image, placeSprite, type SpritePlacement } from "@unity-asset-kit/decode";
import { decodePicture } from "@unity-asset-kit/encode";
import type { Edit, Plan } from "./edit";
import { conflict, sameFile } from "./edit-object";
import type { Originals } from "./originals";

interface SpriteEdit {
  edit: Edit;
  place: SpritePlacement;
  textures: UnityObject[];
}

/** Returns the sprite edits that would overwrite no other edit, and reports the rest as conflicts. */
export function checkSprites(
  edits: readonly Edit[],
  others: ReadonlyMap<UnityObject, readonly Edit[]>,
  originals: Originals,
  plan: Plan,
): SpriteEdit[] {
  const byTexture = new Map<UnityObject, SpriteEdit[]>();
  for (const edit of edits) {
    plan.attempt(edit.source, () => {
      const place = placeSprite(edit.object);
      const { texture, alphaTexture } = place;
      const neighbours = byTexture.get(texture) ?? [];
      const rival = neighbours.find((other) => sharePixels(place, other.place));
      if (rival && !sameFile(rival.edit, edit)) throw conflict([rival.edit], texture, "their sprites overlap in it");
      neighbours.push({ edit, place, textures: alphaTexture ? [texture, alphaTexture] : [texture] });
      byTexture.set(texture, neighbours);
    });
  }
  return [...byTexture].flatMap(([texture, sprites]) => {
    const ofTexture = others.get(texture);
    if (!ofTexture) return sprites;
    let free: SpriteEdit[] = [];
    plan.attempt(sprites[0].edit.source, () => {
      const before = originals.peek(texture, () => decodeTexture(texture));
      const after = newPicture(texture, ofTexture);
      const isResized = before.width !== after.width || before.height !== after.height;
      free = sprites.filter(({ edit, place }) => {
        if (!isResized && !differsIn(place, before, after)) return true;
        const reason = isResized ? "the texture gets another size" : "both change the sprite's rectangle";
        plan.fail(edit.source, conflict(ofTexture, texture, `${reason}. Make the change in one picture`));
        return false;
      });
    });
    return free;
  });
}

/** Uses the picture file if there is one, since compressing it changes pixels that the user left alone. */
function newPicture(texture: UnityObject, edits: readonly Edit[]): Image {
  for (const edit of edits) if (edit.kind === "image") return decodePicture(edit.read(), texture.file.limits);
  return decodeTexture(texture);
}

/** The boxes of tightly packed sprites overlap where their outlines do not, and two boxes can share a rounded edge. */
function sharePixels(a: SpritePlacement, b: SpritePlacement): boolean {
  const [p, q] = [a.box, b.box];
  if (a.outline && b.outline) return p.x === q.x && p.y === q.y && p.width === q.width && p.height === q.height;
  const width = Math.min(p.x + p.width, q.x + q.width) - Math.max(p.x, q.x);
  const height = Math.min(p.y + p.height, q.y + q.height) - Math.max(p.y, q.y);
  return width >= Math.min(2, p.width, q.width) && height >= Math.min(2, p.height, q.height);
}

/** Ignores the colour of fully transparent pixels, because paint programs change it. */
function differsIn({ box, scale }: SpritePlacement, before: Image, after: Image): boolean {
  const clamp = (position: number, size: number): number => Math.max(0, Math.min(size, Math.round(position * scale)));
  const { width, height, data } = before;
  for (let y = clamp(box.y, height); y < clamp(box.y + box.height, height); y++) {
    for (let x = clamp(box.x, width); x < clamp(box.x + box.width, width); x++) {
      const at = ((height - 1 - y) * width + x) * 4;
      for (let i = data[at + 3] === 0 ? 3 : 0; i < 4; i++) if (data[at + i] !== after.data[at + i]) return true;
    }
  }
  return false;
}
