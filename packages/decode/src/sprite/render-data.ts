import { type Fields, fileSetOf, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { AtlasIndex, renderDataKey } from "./atlas-index";

/** The fields that say where a sprite's pixels are. Their pointers must be resolved from `owner`. */
export interface RenderData {
  owner: UnityObject;
  data: Fields;
}

/**
 * Takes the render data from the sprite's atlas, or else from the sprite. A sprite may have no pointer to its atlas.
 */
export function findRenderData(sprite: UnityObject, value: Fields): RenderData {
  const own = { owner: sprite, data: value.m_RD };
  if (!value.m_RenderDataKey) return own;
  const key = renderDataKey(value.m_RenderDataKey);
  const fileSet = fileSetOf(sprite.file);
  const index = fileSet.derived(AtlasIndex);

  const atlas = value.m_SpriteAtlas && sprite.resolve(value.m_SpriteAtlas);
  const named = atlas?.type === "SpriteAtlas" ? index.inAtlas(atlas, key) : undefined;
  if (named && !named.isVariant) return { owner: named.atlas, data: named.data };
  if (!named && sprite.resolve(own.data.texture)) return own;

  // A key contains a GUID, so any atlas that has this key holds this sprite.
  const near = index.inFiles([sprite.file], key);
  const found = near && !near.isVariant ? near : index.inFiles(fileSet.openFiles, key);
  const entry = found && !found.isVariant ? found : (named ?? near ?? found);
  if (entry) return { owner: entry.atlas, data: entry.data };

  const tag = value.m_AtlasTags?.[0];
  const namesAtlas = tag !== undefined || Number(value.m_SpriteAtlas?.m_PathID ?? 0) !== 0;
  if (!namesAtlas || Number(own.data.texture.m_PathID) !== 0) return own;
  const which = tag === undefined ? "its atlas" : `its atlas "${tag}"`;
  const unread = index.fault ? ` (an atlas could not be read: ${index.fault.message})` : "";
  throw new UnityError("NOT_FOUND", `${which} was not found${unread}. Load the bundle or file that has it too`);
}
