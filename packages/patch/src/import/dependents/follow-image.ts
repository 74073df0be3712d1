// Adjusts the sprites of a texture to its new picture.

import { fileSetOf, type UnityObject } from "@unity-asset-kit/core";
import {
  type Box,
  type Image,
  placeSprite,
  readFields,
  TEXTURE_FIELDS,
  TextureCache,
  toUpright,
} from "@unity-asset-kit/decode";
import { type Followers, namesOf } from "./followers";
import { growSprite, PADDING, type Sheet } from "./grow-sprite";
import { scaleScripts } from "./scale-scripts";
import { type Scale, scaleSprites } from "./scale-sprites";
import {
  areaOf,
  between,
  contains,
  distanceTo,
  intersection,
  overlaps,
  runsIn,
  type Shape,
  shapeOf,
  somePixel,
  union,
} from "./sheet";
import { otherEntries, type SpriteUse, unreadableSprites, usesOf } from "./sprite-uses";

/** Compression and resampling move alpha by about this much, which the eye does not see. */
const FAINT = 8;
const ALPHA_8 = 1;
/** The names that Unity's two sprite packers give their textures. */
const PACKED_NAME = /^(sactx-|SpriteAtlasTexture-)/;

type Opacity = (x: number, y: number) => number;
type Channels = (x: number, y: number, channel: number) => number;

const cacheOf = ({ file }: UnityObject): TextureCache => fileSetOf(file).derived(TextureCache);

/** Runs `replace`, which puts `image` into the texture, and adjusts the objects that depend on the texture. */
export function followTexture(texture: UnityObject, image: Image, followers: Followers, replace: () => void): void {
  const { m_Width, m_Height } = readFields(texture, TEXTURE_FIELDS);
  const [uses, alphaUses] = [usesOf(texture, "texture", followers), usesOf(texture, "alphaTexture", followers)];
  const hasSprites = uses.length + alphaUses.length > 0;
  const before = hasSprites ? followers.attempt(texture, () => cacheOf(texture).imageOf(texture)) : undefined;
  // Sprites are scaled before the picture is replaced, because diced ones are recognised by the texture's old size.
  const isResized = m_Width * m_Height > 0 && (image.width !== m_Width || image.height !== m_Height);
  if (isResized) {
    const scale: Scale = [image.width / m_Width, image.height / m_Height];
    scaleSprites(uses, scale, followers);
    scaleScripts(texture, scale, followers);
  }
  replace();
  followers.commit();

  const unreadable = unreadableSprites(texture).filter(({ file }) => isResized || file === texture.file);
  if (unreadable.length > 0)
    followers.warn(`${namesOf(unreadable)} could not be read, and could not be adjusted to the new picture`);
  const mayHaveMore = hasSprites ? isResized && uses.some(({ owner }) => owner.type === "Sprite") : true;
  if (mayHaveMore && PACKED_NAME.test(texture.name)) {
    followers.warn(
      "it is a sprite atlas, and sprites in files that are not loaded cannot be adjusted to it. Load the whole game",
    );
  }
  if (!before?.data.length) return;
  warnOfOtherCopies(uses, followers);
  const alphaTextures = uses.flatMap(
    ({ owner, data }) => (data.alphaTexture && owner.resolve(data.alphaTexture)) ?? [],
  );
  if (alphaTextures.length > 0) {
    followers.warn(
      `its sprites take their transparency from ${namesOf(alphaTextures)}. To change their outlines, paint that too`,
    );
  } else if (uses.length > 0) showNewArt(uses, before, image, 3, followers);
  if (alphaUses.length > 0) showNewArt(alphaUses, before, image, alphaChannelOf(texture), followers);
  followers.commit();
  if (isResized || uses.length === 0) return;
  const bounds = boundsOf(uses[0]);
  const shapes = uses.map((use) => shapeOf(use, bounds, followers));
  const [old, now] = [before, image].map((picture) => stretchedOver(picture, bounds));
  warnOfHiddenColours(shapes, old, now, followers);
}

/** Grows a sprite to take the visible pixels of its own new picture, before they are painted. */
export function followSpritePicture(sprite: UnityObject, image: Image, followers: Followers): void {
  const place = placeSprite(sprite);
  const { texture, alphaTexture, box, frame, turn } = place;
  const uses = usesOf(texture, "texture", followers);
  const use = uses.find(({ sprites }) => sprites.includes(sprite));
  const [width, height] = turn === "quarter" ? [box.height, box.width] : [box.width, box.height];
  const isPadded = image.width !== width || image.height !== height;
  if (!use || place.dicedUvs || (isPadded && (image.width !== frame.width || image.height !== frame.height))) return;
  warnOfOtherCopies([use], followers);

  const bounds = boundsOf(use);
  const shape = shapeOf(use, bounds, followers);
  const channelAt: Channels = (x, y, channel) => {
    const [across, up] = toUpright(place, x + 0.5, y + 0.5);
    const column = Math.floor(across) + (isPadded ? frame.x : 0);
    const row = image.height - 1 - Math.floor(up) - (isPadded ? frame.y : 0);
    const isInside = column >= 0 && column < image.width && row >= 0 && row < image.height;
    return isInside ? image.data[(row * image.width + column) * 4 + channel] : 0;
  };
  const opacity: Opacity = (x, y) => channelAt(x, y, 3);
  const outside = runsIn(shape.frame, (x, y) => !shape.draws(x, y) && opacity(x, y) > FAINT);
  if (outside.length === 0) return;
  const before = cacheOf(texture).imageOf(alphaTexture ?? texture);
  const old = opacityOf(before, alphaTexture ? alphaChannelOf(alphaTexture) : 3, bounds);
  // The export of a sprite that is packed as a rectangle has what lies outside its mesh too.
  const wasExported = (x: number, y: number): boolean =>
    !place.outline && contains(box, x, y) && opacity(x, y) <= old(x, y) + FAINT;
  const runs = outside.flatMap((run) => runsIn(run, (x, y) => !wasExported(x, y)));
  const shapes = uses.map((other) => (other === use ? shape : shapeOf(other, bounds, followers)));
  growSprite(shape, runs, { bounds, shapes, hadArt: (x, y) => old(x, y) > FAINT, isTaken: () => true }, followers);
  followers.commit();
  // Nothing is painted outside an outline, and `importSprite` warns of that.
  if (place.outline) return;
  const oldColours = stretchedOver(cacheOf(texture).imageOf(texture), bounds);
  const oldChannels: Channels = (x, y, channel) => (channel === 3 ? old(x, y) : oldColours(x, y, channel));
  warnOfHiddenColours([shapeOf(use, bounds, followers)], oldChannels, channelAt, followers);
}

const alphaChannelOf = (alphas: UnityObject): number => (cacheOf(alphas).shapeOf(alphas).format === ALPHA_8 ? 3 : 0);

/** The whole texture, in the pixels that its sprites count in. */
function boundsOf({ owner, data }: SpriteUse): Box {
  const texture = owner.resolve(data.texture) as UnityObject | undefined;
  const { width, height } = texture ? cacheOf(texture).shapeOf(texture) : { width: 0, height: 0 };
  const scale = data.downscaleMultiplier > 1 / 256 ? data.downscaleMultiplier : 1;
  return { x: 0, y: 0, width: Math.round(width / scale), height: Math.round(height / scale) };
}

/** Reads one channel of an image that is stretched over `bounds`, as the highest value within `reach` image pixels. */
function opacityOf({ width, height, data }: Image, channel: number, bounds: Box, reach: number = 0): Opacity {
  return (x, y) => {
    const column = Math.floor(((x + 0.5) * width) / bounds.width);
    const row = height - 1 - Math.floor(((y + 0.5) * height) / bounds.height);
    let most = 0;
    for (let r = Math.max(row - reach, 0); r <= Math.min(row + reach, height - 1); r++) {
      for (let c = Math.max(column - reach, 0); c <= Math.min(column + reach, width - 1); c++) {
        most = Math.max(most, data[(r * width + c) * 4 + channel]);
      }
    }
    return most;
  };
}

function stretchedOver({ width, height, data }: Image, bounds: Box): Channels {
  return (x, y, channel) => {
    const column = Math.floor(((x + 0.5) * width) / bounds.width);
    const row = height - 1 - Math.floor(((y + 0.5) * height) / bounds.height);
    return data[(row * width + column) * 4 + channel];
  };
}

/** A mesh may hide old art on purpose, so a new colour there does not grow it. The user should still hear of it. */
function warnOfHiddenColours(shapes: readonly Shape[], old: Channels, now: Channels, followers: Followers): void {
  const differs = (x: number, y: number, channel: number): boolean =>
    Math.abs(now(x, y, channel) - old(x, y, channel)) > FAINT;
  const isRecoloured = (x: number, y: number): boolean =>
    old(x, y, 3) > FAINT && now(x, y, 3) > FAINT && (differs(x, y, 0) || differs(x, y, 1) || differs(x, y, 2));
  let count = 0;
  const hiding = shapes.filter((shape) => {
    if (!shape.place || shape.place.dicedUvs) return false;
    // Between tightly packed sprites lie copies of their edges, which are not meant to be drawn.
    const reach = shape.isPacked && shape.place.outline ? PADDING : 0;
    const around = (box: Box): Box =>
      between([box.x - reach, box.y - reach], [box.x + box.width + reach, box.y + box.height + reach]);
    const near = shapes.filter(({ box }) => overlaps(box, around(shape.box)));
    const isDrawn = (x: number, y: number): boolean => near.some((other) => other.draws(x, y));
    const isHidden = (x: number, y: number): boolean =>
      !shape.draws(x, y) && !somePixel(around({ x, y, width: 1, height: 1 }), isDrawn);
    const hidden = areaOf(runsIn(intersection(shape.box, shape.frame), (x, y) => isRecoloured(x, y) && isHidden(x, y)));
    count += hidden;
    return hidden > 0;
  });
  if (count === 0) return;
  followers.warn(
    `${count} recoloured pixels lie outside the mesh of ${namesOf(hiding.map(({ object }) => object))}. The mesh hid them before and has not grown, so a SpriteRenderer will not show them. A UI image that draws the whole rectangle will`,
  );
}

/** Only pixels that became more opaque count as new, because a mesh may hide old ones on purpose. */
function showNewArt(
  uses: readonly SpriteUse[],
  before: Image,
  after: Image,
  channel: number,
  followers: Followers,
): void {
  const bounds = boundsOf(uses[0]);
  const isResized = before.width !== after.width || before.height !== after.height;
  // Resampling smears an edge over the pixels around it.
  const reach = isResized ? Math.ceil(Math.max(before.width / after.width, before.height / after.height, 0.5) * 2) : 0;
  const [now, old] = [opacityOf(after, channel, bounds), opacityOf(before, channel, bounds)];
  const oldNearby = opacityOf(before, channel, bounds, reach);
  const fresh = runsIn(bounds, (x, y) => now(x, y) > old(x, y) + FAINT && now(x, y) > oldNearby(x, y) + FAINT);
  if (fresh.length === 0) return;

  const shapes = uses.map((use) => shapeOf(use, bounds, followers));
  const diced = shapes.filter(({ place }) => place?.dicedUvs);
  if (diced.length > 0) {
    followers.warn(
      `${namesOf(diced.map(({ object }) => object))} are diced, so new pixels show only within their pieces`,
    );
    return;
  }
  const claims = new Map<Shape, Box[]>();
  let unclaimed = 0;
  for (const run of fresh) {
    const near = shapes.filter(({ frame, box }) => overlaps(frame, run) || overlaps(box, run));
    somePixel(run, (x, y) => {
      const isDrawn = near.some((shape) => shape.draws(x, y));
      const able = near.filter(
        (shape) => contains(shape.frame, x, y) && !(isDrawn && (shape.isPacked || shape.draws(x, y))),
      );
      if (!isDrawn && able.length === 0) unclaimed++;
      // In an atlas the untrimmed rectangles overlap, and a pixel goes to the nearest sprite.
      const nearest = Math.min(...able.map(({ box }) => distanceTo(box, x, y)));
      for (const shape of able) {
        if (shape.isPacked && distanceTo(shape.box, x, y) > nearest) continue;
        const runs = claims.get(shape) ?? [];
        claims.set(shape, runs);
        const last = runs.at(-1);
        if (last?.y === y && last.x + last.width === x) last.width++;
        else runs.push({ x, y, width: 1, height: 1 });
      }
      return false;
    });
  }
  for (const [shape, runs] of claims) {
    // The pixels that a packed neighbour is about to grow into count as that neighbour's.
    const withClaims = shapes.map((other): Shape => {
      const claimed = other !== shape && other.isPacked && !isTwin(other, shape) && claims.get(other);
      if (!claimed) return other;
      const area = claimed.reduce(union);
      const draws = (x: number, y: number): boolean =>
        other.draws(x, y) || (contains(area, x, y) && claimed.some((run) => contains(run, x, y)));
      return { ...other, box: union(other.box, area), draws };
    });
    const sheet: Sheet = {
      bounds,
      shapes: withClaims,
      hadArt: (x, y) => old(x, y) > FAINT,
      isTaken: (x, y) => now(x, y) > FAINT,
    };
    growSprite(shape, runs, sheet, followers);
  }
  if (unclaimed > 0) {
    followers.warn(
      `${unclaimed} of the ${areaOf(fresh)} new pixels lie outside the untrimmed rectangle of every loaded sprite, so no sprite shows them`,
    );
  }
}

/** A packer stores equal sprites once. */
const isTwin = (a: Shape, b: Shape): boolean => JSON.stringify(a.box) === JSON.stringify(b.box);

function warnOfOtherCopies(uses: readonly SpriteUse[], followers: Followers): void {
  const atlases = uses.flatMap((use) => otherEntries(use, followers).map(({ owner }) => owner));
  if (atlases.length === 0) return;
  followers.warn(`the same art is also packed in ${namesOf(atlases)}, which the game may draw instead. Paint that too`);
}
