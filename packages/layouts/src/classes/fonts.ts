export const FONTS = `
class Font {
  version 3; version 4 @4.0..; version 5 @5.4..
  ...NamedObject
  // 5.5 moved these four to the front.
  @5.5.. {
    float m_LineSpacing
    PPtr<Material> m_DefaultMaterial
    float m_FontSize
    PPtr<Texture> m_Texture align
  }
  int m_AsciiStartOffset
  int m_FontCountX, m_FontCountY @..4.0
  @..5.3 { float m_Kerning } else { float m_Tracking }
  float m_LineSpacing @..5.5
  vector<pair<int, float>> m_PerCharacterKerning @..4.0
  int m_CharacterSpacing, m_CharacterPadding @4.0..
  int m_ConvertCase
  PPtr<Material> m_DefaultMaterial @..5.5
  vector<CharacterInfo> m_CharacterRects
  PPtr<Texture> m_Texture @..5.5
  map<pair<UInt16, UInt16>, float> m_KerningValues
  @..4.0 { bool m_GridFont } else { float m_PixelScale }
  align
  vector<char> m_FontData align
  float m_FontSize @..5.5
  float m_Ascent
  float m_Descent @5.4..
  unsigned int m_DefaultStyle
  vector<string> m_FontNames
  @4.0.. {
    vector<PPtr<Font>> m_FallbackFonts align
    int m_FontRenderingMode
  }
  bool m_UseLegacyBoundsCalculation @5.6.5..2017.1 @2017.1.2p1..2017.2 @2017.2.0p1..
  bool m_ShouldRoundAdvanceValue @2018.1..
}

struct CharacterInfo {
  version 2
  unsigned int index
  Rectf uv, vert
  @..5.3 { float width } else { float advance }
  bool flipped align @4.0..
}
`;
