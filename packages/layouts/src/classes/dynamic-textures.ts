export const DYNAMIC_TEXTURES = `
class CustomRenderTexture @5.6.. {
  version 3 @2019.1..; version 5 @2021.2..; version 6 @2023.2..
  ...RenderTexture
  PPtr<Material> m_Material
  int m_InitSource
  PPtr<Material> m_InitMaterial
  ColorRGBA m_InitColor
  PPtr<Texture> m_InitTexture
  int m_UpdateMode, m_InitializationMode, m_UpdateZoneSpace, m_CurrentUpdateZoneSpace
  vector<UpdateZoneInfo> m_UpdateZones
  float m_UpdatePeriod align
  UInt32 m_ShaderPass, m_CubemapFaceMask
  bool m_DoubleBuffered align
  bool m_WrapUpdateZones align
}

struct UpdateZoneInfo {
  Vector3f updateZoneCenter, updateZoneSize
  float rotation
  int passIndex
  bool needSwap align
}

class SparseTexture @4.5.. {
  version 2 @2019.1..; version 3 @2023.2..
  ...Texture
  int m_ColorSpace, m_Format @2019.1..
  int m_Width, m_Height, m_MipCount
  UInt32 m_Format @..5.0
  int m_Format @5.0..2019.1
  int m_ColorSpace @..2019.1
  GLTextureSettings m_TextureSettings
}

class WebCamTexture @3.5.. {
  as NamedObject @..5.0
  as Texture @5.0..
  ...Texture
}

class LowerResBlitTexture @5.6.. {
  as Texture
  ...Texture
}

class StreamingController @2018.2.. {
  ...Behaviour
  float m_StreamingMipmapBias
}
`;
