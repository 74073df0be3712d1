export const SUBSTANCES = `
class SubstanceArchive {
  ...NamedObject
  padded_vector<UInt8> m_PackageData align @..2018.1
}

class ProceduralMaterial {
  version 5; version 6 @5.1..; version 8 @2021.2.18..
  ...Material
  PPtr<SubstanceArchive> m_SubstancePackage @..4.0
  int m_MaximumSize @..3.5
  int m_Width, m_Height @3.5..2018.1
  bool m_GenerateMipmaps @4.5..2018.1
  align @4.5..2018.1 @2023.2..2023.2.8
  vector<PPtr<ProceduralTexture>> m_Textures @..2018.1
  vector<SubstanceInput> m_Inputs @..4.0
  unsigned int m_Flags @..2018.1
  int m_CacheSize @..3.5
  @4.0..2018.1 {
    int m_LoadingBehavior
    PPtr<SubstanceArchive> m_SubstancePackage
    vector<SubstanceInput> m_Inputs
  }
  string m_PrototypeName @4.2..2018.1
  int m_AnimationUpdateRate @3.5..2018.1
  Hash128 m_Hash @4.1..2018.1
}

struct SubstanceInput {
  string name
  string label @4.1..
  string group @3.5..
  string visibleIf @5.2..
  int type
  SubstanceValue value
  int internalType
  unsigned int internalIndex
  unsigned int internalIdentifier @3.5..
  vector<string> componentLabels @4.5..
  float minimum, maximum, step
  unsigned int flags
  set<unsigned int> alteredTexturesUID
  vector<SubstanceEnumItem> enumValues
}

struct SubstanceValue {
  float scalar[4]
  PPtr<Texture2D> texture
  string stringvalue @2017.2..
}

struct SubstanceEnumItem {
  int value
  string text
}

class ProceduralTexture {
  ...Texture
  @..2018.1 {
    PPtr<ProceduralMaterial> m_SubstanceMaterial
    UInt64 m_SubstanceTextureUID
    int Type, AlphaSource
  }
  @4.5..2018.1 {
    UInt64 m_AlphaSourceUID
    bool AlphaSourceIsGrayscale
  }
  align @4.5..5.2
  bool m_AlphaSourceIsInverted align @5.0..2018.1
  int m_Mipmaps @4.5..2018.1
  int Format @..2018.1
  TextureParameters m_TextureParameters @..4.0
  @..2018.1 {
    GLTextureSettings m_TextureSettings
    padded_vector<UInt8> m_BakedData
    TextureParameters m_BakedParameters
  }
  TextureParameters m_TextureParameters @5.4.4..5.5 @5.5.1..2018.1
  int m_LightmapFormat @..2018.1
  int m_ColorSpace @4.0..2018.1
}

struct TextureParameters { int width, height, mipLevels, textureFormat }
`;
