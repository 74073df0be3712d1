// The fields of a Sprite and of a SpriteAtlas that are decoded, in all versions of Unity.

import {
  BYTES,
  type FieldKind,
  list,
  NUMBER,
  NUMBERS,
  POINTER,
  pair,
  struct,
  TEXT,
  VECTOR_2,
  VECTOR_3,
  WIDE_INTEGER,
} from "../field-kinds";
import { SUB_MESHES, VERTEX_DATA } from "../mesh/mesh-fields";

const RECTANGLE: FieldKind = struct({ "x, y, width, height": NUMBER });
/** The GUID of the sprite's source asset, and the sprite's id in it. */
const KEY: FieldKind = pair(struct({}), WIDE_INTEGER);

const RENDER_DATA: FieldKind = struct({
  "texture, alphaTexture?": POINTER,
  textureRect: RECTANGLE,
  textureRectOffset: VECTOR_2,
  "settingsRaw, downscaleMultiplier?": NUMBER,
});

export const SPRITE_FIELDS: FieldKind = struct({
  m_RD: RENDER_DATA,
  m_Rect: RECTANGLE,
  "m_Offset, m_Pivot?": VECTOR_2,
  m_PixelsToUnits: NUMBER,
  "m_RenderDataKey?": KEY,
  "m_SpriteAtlas?": POINTER,
  "m_AtlasTags?": list(TEXT),
});

export const ATLAS_FIELDS: FieldKind = struct({ "m_RenderDataMap?": list(pair(KEY, RENDER_DATA)) });

/** The part of render data that only a tightly packed sprite needs. */
export const SPRITE_MESH: FieldKind = struct({
  m_VertexData: VERTEX_DATA,
  m_SubMeshes: SUB_MESHES,
  m_IndexBuffer: BYTES,
});
/** Before 5.6. */
export const OLD_SPRITE_MESH: FieldKind = struct({ "vertices?": list(struct({ pos: VECTOR_3 })), "indices?": NUMBERS });
