export const SPRITES = `
class Sprite @4.3.. {
  version 2 @6000.5..
  ...NamedObject
  Rectf m_Rect
  Vector2f m_Offset
  Vector4f m_Border @4.5..
  float m_PixelsToUnits
  Vector2f m_Pivot @5.4.2..
  UInt32 m_Extrude
  bool m_IsPolygon @5.3..6000.5
  align @5.3..
  @2017.1.. {
    pair<GUID, SInt64> m_RenderDataKey
    vector<string> m_AtlasTags
    PPtr<SpriteAtlas> m_SpriteAtlas align
  }
  SpriteRenderData m_RD align
  vector<vector<Vector2f>> m_PhysicsShape @2017.1..
  vector<SpriteBone> m_Bones @2018.1..
  vector<PPtr<MonoBehaviour>> m_ScriptableObjects @2023.1..
}

struct SpriteRenderData {
  version 2 @5.6.1p4..; version 3 @2018.2..; version 4 @6000.5..
  PPtr<Texture2D> texture
  PPtr<Texture2D> alphaTexture @5.2..
  vector<SecondarySpriteTexture> secondaryTextures @2019.1..
  @..5.6 {
    vector<SpriteVertex> vertices
    vector<UInt16> indices align
  } else {
    ...SpriteMesh
    align
  }
  Rectf textureRect
  Vector2f textureRectOffset
  Vector2f atlasRectOffset @5.4.6..5.5 @5.5.3..
  UInt32 settingsRaw
  Vector4f uvTransform @4.5..
  float downscaleMultiplier @2017.1..
}

struct SpriteMesh {
  vector<SubMesh> m_SubMeshes
  padded_vector<UInt8> m_IndexBuffer
  VertexData m_VertexData
  vector<Matrix4x4f> m_Bindpose @2018.1..
  vector<BoneWeights4> m_SourceSkin @2018.1..2018.2
  BlendShapeData m_BlendShapes @6000.5..
}

struct SpriteVertex { version 2 @4.5..; Vector3f pos; Vector2f uv @..4.5 }
struct SecondarySpriteTexture { PPtr<Texture2D> texture; string name align }

struct SpriteBone {
  string name align
  string guid align @2021.1..
  Vector3f position
  Quaternionf rotation
  float length
  int parentId
  Color32 color @2021.1..
}

class SpriteAtlas @2017.1.. {
  version 2 @6000.5..; version 3 @6000.6..
  ...NamedObject
  align @6000.6..
  @..6000.6 {
    vector<PPtr<Sprite>> m_PackedSprites
    vector<string> m_PackedSpriteNamesToIndex align
  }
  map<pair<GUID, SInt64>, SpriteAtlasData> m_RenderDataMap
  string m_Tag
  bool m_IsVariant
  bool m_IsPlaceholder @2022.3.61t1..
  align
  GUID m_Guid align @6000.5..
}

struct SpriteAtlasData {
  version 2 @6000.6..
  PPtr<Texture2D> texture, alphaTexture
  Rectf textureRect
  Vector2f textureRectOffset
  Vector2f atlasRectOffset @2017.1.1p1..
  Vector4f uvTransform
  float downscaleMultiplier
  UInt32 settingsRaw
  vector<SecondarySpriteTexture> secondaryTextures @2020.2..
  align @6000.6..
  SpriteInstanceData "*spriteInstanceData" @6000.6..
}

struct SpriteInstanceData {
  string spriteName
  Rectf rect
  Vector4f border
  Vector2f pivot
  float pixelsToUnits
  int m_IndexFormat
  ...SpriteMesh
  vector<SpriteBone> spriteBones
  vector<vector<Vector2f>> physicsShape
}
`;
