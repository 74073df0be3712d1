export const LEGACY_GUI = `
class GUIText @..2019.3 {
  version 3
  ...Behaviour
  string m_Text
  SInt16 m_Anchor, m_Alignment
  Vector2f m_PixelOffset
  float m_LineSpacing, m_TabSize
  PPtr<Font> m_Font
  PPtr<Material> m_Material
  int m_FontSize, m_FontStyle
  Color32 m_Color @4.2..
  bool m_PixelCorrect
  bool m_RichText @4.0..
}

class GUITexture @..2019.3 {
  ...Behaviour
  PPtr<Texture> m_Texture
  ColorRGBA m_Color
  Rectf m_PixelInset
  int m_LeftBorder, m_RightBorder, m_TopBorder, m_BottomBorder
}
`;
