export const MATERIALS = `
class Material {
  version 3; version 5 @5.0..; version 6 @5.1..; version 8 @2021.2.18..
  ...NamedObject
  PPtr<Shader> m_Shader
  vector<string> m_ShaderKeywords @4.1..5.0
  string m_ShaderKeywords @5.0..2021.2.18
  vector<string> m_ValidKeywords, m_InvalidKeywords @2021.2.18..
  UInt32 m_LightmapFlags @5.0..
  @5.6.. {
    bool m_EnableInstancingVariants
    bool m_DoubleSidedGI @5.6.1p4..
    align
  }
  int m_CustomRenderQueue @4.3..
  map<string, string> stringTagMap @5.1..
  vector<string> disabledShaderPasses @5.6..
  UnityPropertySheet m_SavedProperties
  vector<BuildTextureStackReference> m_BuildTextureStacks @2020.1..
  align @2023.2..2023.2.8
}

type PropertyName = FastPropertyName @..5.6 | string
struct FastPropertyName { string name }

struct UnityPropertySheet {
  version 2; version 3 @5.6..
  map<PropertyName, UnityTexEnv> m_TexEnvs
  map<PropertyName, int> m_Ints @2021.1..
  map<PropertyName, float> m_Floats
  map<PropertyName, ColorRGBA> m_Colors
}

struct UnityTexEnv { PPtr<Texture> m_Texture; Vector2f m_Scale, m_Offset }
struct BuildTextureStackReference { string groupName, itemName }
`;
