export const LIGHTS = `
class Light {
  version 3; version 6 @5.0..; version 7 @5.4..; version 8 @5.6..; version 9 @2019.1..; version 10 @2019.3..
  version 11 @2023.2..; version 12 @6000.3..; version 13 @6000.4..
  ...Behaviour
  int m_Type
  int m_Shape @2019.3..2023.2
  ColorRGBA m_Color
  float m_Intensity, m_Range, m_SpotAngle
  float m_InnerSpotAngle @2019.1..
  float m_CookieSize @..6000.3
  Vector2f m_CookieSize2D @6000.3..
  ShadowSettings m_Shadows
  PPtr<Texture> m_Cookie
  bool m_DrawHalo
  bool m_ActuallyLightmapped @..5.4
  align
  int m_BakedIndex align @5.4..5.6
  LightBakingOutput m_BakingOutput @5.6..
  PPtr<Flare> m_Flare
  int m_RenderMode
  BitField m_CullingMask
  UInt32 m_RenderingLayerMask @2019.1..
  int m_Lightmapping
  int m_LightShadowCasterMode @2018.2..
  Vector2f m_AreaSize @5.4..
  float m_BounceIntensity @5.0..
  FalloffTable m_FalloffTable @2017.1..2017.1.0p4
  @5.6.. {
    float m_ColorTemperature
    bool m_UseColorTemperature align
  }
  @2019.1.. {
    Vector4f m_BoundingSphereOverride
    bool m_UseBoundingSphereOverride
    bool m_UseViewFrustumForShadowCasterCull @2020.2..
    bool m_ForceVisible @6000.0..
    align
  }
  bool m_UseOcclusionCulling @2022.3.48t1..
  float m_ShapeRadius @6000.4..
  @6000.0.. {
    int m_LightUnit
    float m_LuxAtDistance
    bool m_EnableSpotReflector align
  }
}

struct ShadowSettings {
  int m_Type, m_Resolution
  int m_CustomResolution @5.4..
  float m_Strength, m_Bias
  @..5.0 { float m_Softness, m_SoftnessFade } else { float m_NormalBias }
  float m_NearPlane @5.3..
  @2019.1.. {
    Matrix4x4f m_CullingMatrixOverride
    bool m_UseCullingMatrixOverride align
  }
}

struct LightBakingOutput {
  version 2 @2017.3..
  int probeOcclusionLightIndex, occlusionMaskChannel
  int lightmappingMask @..2017.3
  @2017.3.. {
    LightmapBakeMode lightmapBakeMode
    bool isBaked align
  }
}

struct LightmapBakeMode { int lightmapBakeType, mixedLightingMode }
struct FalloffTable { float m_Table[13] }

class RenderSettings {
  version 6 @5.0..; version 7 @5.4..; version 8 @5.6..; version 9 @2018.1..; version 10 @2023.2..
  bool m_Fog align
  ColorRGBA m_FogColor
  int m_FogMode
  float m_FogDensity, m_LinearFogStart, m_LinearFogEnd
  @..5.0 {
    ColorRGBA m_AmbientLight
  } else {
    ColorRGBA m_AmbientSkyColor, m_AmbientEquatorColor, m_AmbientGroundColor
    float m_AmbientIntensity
    int m_AmbientMode align
  }
  ColorRGBA m_SubtractiveShadowColor @5.6..
  PPtr<Material> m_SkyboxMaterial
  float m_HaloStrength, m_FlareStrength
  float m_FlareFadeSpeed @4.3..
  PPtr<Texture2D> m_HaloTexture, m_SpotCookie
  @5.0.. {
    int m_DefaultReflectionMode, m_DefaultReflectionResolution, m_ReflectionBounces
    float m_ReflectionIntensity
    @..2021.2 { PPtr<Cubemap> m_CustomReflection } else { PPtr<Texture> m_CustomReflection }
    SphericalHarmonicsL2 m_AmbientProbe
    SphericalHarmonicsL2 m_AmbientProbeInGamma @..5.3
    PPtr<Cubemap> m_GeneratedSkyboxReflection
    PPtr<Light> m_Sun
  }
  ColorRGBA m_IndirectSpecularColor @5.4..
  bool m_UseRadianceAmbientProbe @2018.1..
}

struct SphericalHarmonicsL2 {
  float "sh[ 0]", "sh[ 1]", "sh[ 2]", "sh[ 3]", "sh[ 4]", "sh[ 5]", "sh[ 6]", "sh[ 7]", "sh[ 8]"
  float "sh[ 9]", "sh[10]", "sh[11]", "sh[12]", "sh[13]", "sh[14]", "sh[15]", "sh[16]", "sh[17]"
  float "sh[18]", "sh[19]", "sh[20]", "sh[21]", "sh[22]", "sh[23]", "sh[24]", "sh[25]", "sh[26]"
}
`;
