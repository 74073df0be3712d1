export const RENDERERS_2D = `
class SpriteShapeRenderer @2018.1.. {
  version 2 @6000.3..
  ...Renderer
  ColorRGBA m_Color
  int m_MaskInteraction @..6000.3
  PPtr<Texture2D> m_ShapeTexture
  vector<PPtr<Sprite>> m_Sprites
  AABB m_LocalAABB
  int m_SpriteSortPoint @2022.1..
}

class RenderAs2D @6000.3.. {
  ...Renderer
  PPtr<SortingGroup> m_OwningSortingGroup
}
`;
