export const BAKED_LIGHTING = `
class LightmapSettings {
  version 5 @5.0..; version 6 @5.3..; version 7 @5.4..; version 9 @5.6..; version 11 @2017.1..; version 12 @2020.1..
  version 13 @6000.0.22..
  EnlightenSceneMapping m_EnlightenSceneMapping @5.0..
  int m_BakeOnSceneLoad @6000.0.22..
  PPtr<LightProbes> m_LightProbes @3.5..
  vector<LightmapData> m_Lightmaps
  int m_LightmapsMode
  @..5.0 {
    int m_BakedColorSpace @3.5..
    bool m_UseDualLightmapsInForward align
  } else {
    align @..2023.2
    GISettings m_GISettings
    align @2020.1..2023.2
  }
  int m_RuntimeCPUUsage @5.0..5.6
  int m_ShadowMaskMode @5.6..2017.1
  bool m_UseShadowmask @2017.1..2020.1
  PPtr<LightingSettings> m_LightingSettings @2020.1..
}

struct LightmapData {
  version 2 @5.6..
  PPtr<Texture2D> m_Lightmap
  @..5.6 { PPtr<Texture2D> m_IndirectLightmap } else { PPtr<Texture2D> m_DirLightmap, m_ShadowMask }
}

struct GISettings {
  version 2
  float m_BounceScale, m_IndirectOutputScale, m_AlbedoBoost
  float m_TemporalCoherenceThreshold @..2018.3
  UInt32 m_EnvironmentLightingMode
  bool m_EnableBakedLightmaps, m_EnableRealtimeLightmaps align
}

struct EnlightenSceneMapping {
  vector<EnlightenRendererInformation> m_Renderers
  vector<EnlightenSystemInformation> m_Systems
  vector<Hash128> m_Probesets @5.3..
  vector<EnlightenSystemAtlasInformation> m_SystemAtlases
  vector<EnlightenTerrainChunksInformation> m_TerrainChunks
  EnlightenCAHMap m_CAHMap @6000.6..
}

struct EnlightenRendererInformation {
  PPtr<Object> renderer
  Vector4f dynamicLightmapSTInSystem
  int systemId
  Hash128 instanceHash
}

struct EnlightenSystemInformation {
  UInt32 rendererIndex, rendererSize
  int atlasIndex, atlasOffsetX, atlasOffsetY
  Hash128 inputSystemHash, radiositySystemHash
}

struct EnlightenSystemAtlasInformation { int atlasSize; Hash128 atlasHash; int firstSystemId }
struct EnlightenTerrainChunksInformation { int firstSystemId, numChunksInX, numChunksInY }
struct EnlightenCAHMap { map<EnlightenLookupKey, Hash128> m_Map }
struct EnlightenLookupKey as LookupKey { Hash128 hash; string extension }

class ReflectionProbe @5.0.. {
  version 2
  ...Behaviour
  int m_Type, m_Mode, m_RefreshMode, m_TimeSlicingMode, m_Resolution, m_UpdateFrequency
  int m_Importance @..5.4
  Vector3f m_BoxSize, m_BoxOffset
  float m_NearClip, m_FarClip, m_ShadowDistance
  UInt32 m_ClearFlags
  ColorRGBA m_BackGroundColor
  BitField m_CullingMask
  BitField m_RenderingLayerMask @2022.3.48t1..
  float m_IntensityMultiplier
  float m_BlendDistance @5.2..
  bool m_HDR, m_BoxProjection, m_RenderDynamicObjects, m_UseOcclusionCulling
  SInt16 m_Importance @5.4..
  align
  PPtr<Texture> m_CustomBakedTexture, m_BakedTexture
}
`;
