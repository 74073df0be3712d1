// Finds the sprites that are drawn from a texture, in every open file.

import { type Fields, fileSetOf, isTextFile, type PPtr, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { ATLAS_FIELDS, readFields, renderDataKey, SPRITE_FIELDS } from "@unity-asset-kit/decode";
import type { Followers } from "./followers";

/** One place where a sprite's pixels are: its own render data, or its entry in an atlas. */
export interface SpriteCopy {
  owner: UnityObject;
  /** The render data. It is part of the value that `Followers` holds for the owner, so changes to it get written. */
  data: Fields;
  key: string | undefined;
  isVariant: boolean;
}

export interface SpriteUse extends SpriteCopy {
  /** Several bundles can each hold the sprite of one atlas entry. Empty if none of them is loaded. */
  sprites: UnityObject[];
}

const isSpriteOrAtlas = ({ type }: UnityObject): boolean => type === "Sprite" || type === "SpriteAtlas";

/** An index of sprites and atlases by render data key and by texture path id. Entries may be stale, so check them. */
class SpriteLinks {
  readonly unreadable = new Set<UnityObject>();
  private readonly linked = new Map<string, Set<UnityObject>>();
  private unread: Set<UnityObject> | undefined;

  outlives(changed: UnityObject, isAddedOrRemoved: boolean): boolean {
    if (!isSpriteOrAtlas(changed)) return true;
    this.unread?.add(changed);
    return !isAddedOrRemoved;
  }

  static around({ file }: UnityObject): SpriteLinks {
    const files = fileSetOf(file);
    const links = files.derived(SpriteLinks);
    links.unread ??= new Set(
      files.openFiles.flatMap((each) => (isTextFile(each) ? [] : each.objects.filter(isSpriteOrAtlas))),
    );
    for (const object of links.unread) links.add(object);
    links.unread.clear();
    return links;
  }

  to(name: string): UnityObject[] {
    return [...(this.linked.get(name) ?? [])].filter((object) => !this.unreadable.has(object));
  }

  private add(object: UnityObject): void {
    try {
      const value = readFields(object, object.type === "Sprite" ? SPRITE_FIELDS : ATLAS_FIELDS);
      for (const { data, key } of copiesIn(object, value)) {
        for (const name of [key, `${data.texture.m_PathID}`, `${data.alphaTexture?.m_PathID}`]) {
          if (name) this.linked.set(name, (this.linked.get(name) ?? new Set()).add(object));
        }
      }
      this.unreadable.delete(object);
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
      this.unreadable.add(object);
    }
  }
}

export function copiesIn(owner: UnityObject, value: Fields): SpriteCopy[] {
  if (owner.type === "Sprite") {
    const key = value.m_RenderDataKey && renderDataKey(value.m_RenderDataKey);
    return [{ owner, data: value.m_RD, key, isVariant: false }];
  }
  const entries: [[Fields, bigint], Fields][] = value.m_RenderDataMap ?? [];
  return entries.map(([key, data]) => ({ owner, data, key: renderDataKey(key), isVariant: !!value.m_IsVariant }));
}

/** Path ids are compared first, because resolving a pointer can open a file. */
export function pointsTo(owner: UnityObject, pointer: PPtr | undefined, target: UnityObject): boolean {
  return (
    pointer?.m_PathID !== undefined && BigInt(pointer.m_PathID) === target.pathId && owner.resolve(pointer) === target
  );
}

export function usesOf(texture: UnityObject, role: "texture" | "alphaTexture", followers: Followers): SpriteUse[] {
  const links = SpriteLinks.around(texture);
  return links
    .to(`${texture.pathId}`)
    .flatMap((owner) => copiesIn(owner, followers.read(owner)))
    .filter(({ owner, data }) => pointsTo(owner, data[role], texture))
    .map((copy) => {
      if (copy.owner.type === "Sprite") return { ...copy, sprites: [copy.owner] };
      const sprites = links.to(copy.key ?? "").filter((sprite) => {
        if (sprite.type !== "Sprite") return false;
        // A sprite that names another master atlas, or none and has a texture, is not drawn from this one.
        const { m_SpriteAtlas, m_RD } = followers.read(sprite);
        const named = m_SpriteAtlas && sprite.resolve(m_SpriteAtlas);
        if (named?.type !== "SpriteAtlas") return Number(m_RD.texture.m_PathID) === 0;
        return named === copy.owner || copy.isVariant || !!followers.read(named).m_IsVariant;
      });
      return { ...copy, sprites };
    });
}

/** The entries that other atlases have for the same sprite. */
export function otherEntries({ owner, key }: SpriteCopy, followers: Followers): SpriteCopy[] {
  return SpriteLinks.around(owner)
    .to(key ?? "")
    .filter((other) => other !== owner && other.type === "SpriteAtlas")
    .flatMap((atlas) => copiesIn(atlas, followers.read(atlas)).filter((copy) => copy.key === key));
}

export const unreadableSprites = (near: UnityObject): UnityObject[] => [...SpriteLinks.around(near).unreadable];
