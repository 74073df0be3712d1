export const LIGHT_EFFECTS = `
class Skybox {
  ...Behaviour
  PPtr<Material> m_CustomSkybox
}

class Projector {
  version 2
  ...Behaviour
  float m_NearClipPlane, m_FarClipPlane, m_FieldOfView, m_AspectRatio
  bool m_Orthographic align
  float m_OrthographicSize
  PPtr<Material> m_Material
  BitField m_IgnoreLayers
}

class Flare {
  ...NamedObject
  PPtr<Texture> m_FlareTexture
  int m_TextureLayout
  vector<FlareElement> m_Elements
  bool m_UseFog
}

struct FlareElement {
  unsigned int m_ImageIndex
  float m_Position, m_Size
  ColorRGBA m_Color
  bool m_UseLightColor, m_Rotate, m_Zoom, m_Fade
}

class LensFlare {
  ...Behaviour
  PPtr<Flare> m_Flare
  ColorRGBA m_Color
  float m_Brightness
  float m_FadeSpeed @4.3..
  BitField m_IgnoreLayers
  bool m_Directional
}

class Halo {
  ...Behaviour
  Color32 m_Color
  float m_Size
}

class HaloLayer @..2021.1 {
  as Behaviour
  ...Behaviour
}

class HaloManager @..5.2 {
  as GameManager @..4.1
  as LevelGameManager @4.1..
}
`;
