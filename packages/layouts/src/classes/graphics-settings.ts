export const GRAPHICS_SETTINGS = `
class GraphicsSettings {
  as GlobalGameManager @..4.2
  version 3; version 4 @5.2..; version 5 @5.3..; version 7 @5.4..; version 9 @5.5..; version 12 @5.6..
  version 13 @2019.3..; version 14 @2021.2..; version 15 @2022.2..; version 16 @2023.2..
  BuiltinShaderSettings m_Deferred @5.0..
  BuiltinShaderSettings m_DeferredReflections @5.2..
  BuiltinShaderSettings m_ScreenSpaceShadows @5.4..
  BuiltinShaderSettings m_LegacyDeferred @5.0..2022.2
  BuiltinShaderSettings m_DepthNormals, m_MotionVectors, m_LightHalo, m_LensFlare @5.4..
  int m_VideoShadersIncludeMode @2020.1..
  vector<PPtr<Shader>> m_AlwaysIncludedShaders @4.2..
  vector<PPtr<ShaderVariantCollection>> m_PreloadedShaders @5.0..
  PlatformShaderSettings m_ShaderSettings @5.3..5.4
  int m_PreloadShadersBatchTimeLimit @2021.2..
  @6000.5.. {
    PPtr<GraphicsStateCollection> m_GraphicsStateCollection
    int m_CollectionStartupAction
    string m_TraceSavePath
    bool m_TraceSendToEditor align
    vector<PPtr<GraphicsStateCollection>> m_AdditionalWarmupCollections
    bool m_WarmupAsync, m_EnableCacheMissTracing align
    int m_WarmupProgressivelyLimit
    string m_CacheMissCollectionPath
  }
  PPtr<Material> m_SpritesDefaultMaterial @5.4..
  PlatformShaderSettings m_ShaderSettings_Tier1, m_ShaderSettings_Tier2, m_ShaderSettings_Tier3 @5.4..5.5
  @5.6.. {
    PPtr<MonoBehaviour> m_CustomRenderPipeline
    int m_TransparencySortMode
    Vector3f m_TransparencySortAxis
  }
  TierGraphicsSettings m_TierSettings_Tier1, m_TierSettings_Tier2, m_TierSettings_Tier3 @5.5..
  vector<PlatformShaderDefines> m_ShaderDefinesPerShaderCompiler @2017.1..
  bool m_LightsUseLinearIntensity, m_LightsUseColorTemperature @5.6..
  align @2020.2..
  UInt32 m_DefaultRenderingLayerMask @2020.2..6000.0
  bool m_LogWhenShaderIsCompiled @2018.4.6..2019.1 @2019.2.7..
  bool m_AllowEnlightenSupportForUpgradedProject @2019.3..2020.1
  align @2021.3.18..
  map<string, PPtr<Object>> m_SRPDefaultSettings @2021.3.18..2023.2
  PPtr<Object> m_CurrentRenderPipelineGlobalSettings @2023.2..
  int m_LightProbeOutsideHullStrategy @2022.2.2..
  bool m_CameraRelativeLightCulling @2020.3.45..2021.1 @2021.3.18..2022.1 @2022.2.2..
  align @6000.1..
  bool m_CameraRelativeShadowCulling @2020.3.45..2021.1 @2021.3.18..2022.1 @2022.2.2..
  align @2021.2..2021.3.18 @6000.1..
  map<string, PPtr<Object>> m_SRPDefaultSettings @2021.2..2021.3.18
  int m_LightProbeOutsideHullStrategy @2022.2..2022.2.2
}

struct BuiltinShaderSettings {
  int m_Mode
  PPtr<Shader> m_Shader
}

struct PlatformShaderSettings {
  bool useScreenSpaceShadows @..5.4
  bool useCascadedShadowMaps @5.4..
  align
}

struct TierGraphicsSettings {
  int renderingPath
  int hdrMode, realtimeGICPUUsage @5.6..
  bool useCascadedShadowMaps
  bool prefer32BitShadowMaps @2017.1.0p4..
  bool enableLPPV @5.6.3..
  bool useHDR @5.6..
  align
}

struct PlatformShaderDefines {
  int shaderPlatform
  fixed_bitset defines_Tier1, defines_Tier2, defines_Tier3 align
}

struct fixed_bitset { Array<UInt32> Array align }

class QualitySettings {
  version 5
  @..3.5 {
    int m_DefaultStandaloneQuality, m_DefaultWebPlayerQuality, m_DefaultMobileQuality, m_EditorQuality
    QualitySetting Fastest, Fast, Simple, Good, Beautiful, Fantastic
  } else {
    int m_CurrentQuality
    vector<QualitySetting> m_QualitySettings
  }
  vector<string> m_TextureMipmapLimitGroupNames @2022.2..
  int m_StrippedMaximumLODLevel @3.5..
}

struct QualitySetting {
  version 2; version 3 @2022.2..; version 4 @2023.2..; version 5 @6000.2..
  string name @3.5..
  int pixelLightCount, shadows, shadowResolution, shadowProjection, shadowCascades
  float shadowDistance
  float shadowNearPlaneOffset @5.2..
  @5.0.. {
    float shadowCascade2Split
    Vector3f shadowCascade4Split
  }
  int shadowmaskMode @2017.1..
  int blendWeights @..2019.1
  int skinWeights @2019.1..
  @..2022.2 {
    int textureQuality
  } else {
    int globalTextureMipmapLimit
    vector<MipmapLimitSettings> textureMipmapLimitSettings
  }
  int anisotropicTextures, antiAliasing
  bool softParticles, softVegetation
  bool realtimeReflectionProbes, billboardsFaceCameraPosition @5.0..
  bool useLegacyDetailDistribution @2022.2..
  bool adaptiveVsync @2023.2..
  align
  int vSyncCount
  int realtimeGICPUUsage @2021.3.29..2022.1 @2022.3.5..
  int adaptiveVsyncExtraA, adaptiveVsyncExtraB @2023.2..
  float lodBias @3.5..
  float meshLodThreshold @6000.2..
  int maximumLODLevel @3.5..
  bool enableLODCrossFade @2022.2..
  @2018.2.. {
    bool streamingMipmapsActive, streamingMipmapsAddAllCameras align
    float streamingMipmapsMemoryBudget
    int streamingMipmapsRenderersPerFrame, streamingMipmapsMaxLevelReduction, streamingMipmapsMaxFileIORequests
  }
  int particleRaycastBudget @4.0..
  int asyncUploadTimeSlice, asyncUploadBufferSize @5.3..
  bool asyncUploadPersistentBuffer align @2018.3..
  float resolutionScalingFixedDPIFactor @2017.1..
  PPtr<MonoBehaviour> customRenderPipeline @2019.3..
  align
  @2022.2.. {
    int terrainQualityOverrides
    float terrainPixelError, terrainDetailDensityScale, terrainBasemapDistance, terrainDetailDistance
    float terrainTreeDistance, terrainBillboardStart, terrainFadeLength
    int terrainMaxTrees align
    int vgPersistentBufferSize, vgStreamingBufferSize @2022.3.48t1..
    @2022.3.62t1.. { int unnamedCount; float unnamedFactor }
  }
}

struct MipmapLimitSettings {
  version 0
  int limitBiasMode, limitBias
}

class VulkanDeviceFilterLists @6000.1.. {
  ...NamedObject
  vector<AndroidDeviceFilterData> m_VulkanAllowFilterList, m_VulkanDenyFilterList
  vector<VulkanGraphicsJobsDeviceFilterData> m_GfxJobFilterList
}

struct VulkanGraphicsJobsDeviceFilterData {
  UInt32 preferredMode
  AndroidDeviceFilterData filter align
}

class D3D12DeviceFilterLists @6000.2.7.. {
  ...NamedObject
  vector<D3D12DeviceFilterData> m_AllowFilterList, m_DenyFilterList
  vector<D3D12GraphicsJobsDeviceFilterData> m_GraphicsJobsFilterList
}

struct D3D12DeviceFilterData {
  string vendorName, deviceName
  UInt32 driverVersionComparator
  string driverVersion
  UInt32 featureLevelComparator
  string featureLevel
  UInt32 graphicsMemoryComparator
  string graphicsMemory
  UInt32 processorCountComparator
  string processorCount
  UInt32 deviceType align
}

struct D3D12GraphicsJobsDeviceFilterData {
  UInt32 preferredMode
  D3D12DeviceFilterData filter align
}

class WebGPUDeviceFilterLists @6000.6.. {
  ...NamedObject
  vector<WebGPUDeviceFilterData> m_AllowFilterList, m_DenyFilterList
}

struct WebGPUDeviceFilterData {
  string browserName
  UInt32 browserVersionComparator
  string browserVersion
  UInt32 deviceType align
  vector<UInt32> features
  vector<WebGPUDeviceFilterLimit> limits align
}

struct WebGPUDeviceFilterLimit {
  UInt32 limit, comparator
  UInt64 value align
}
`;
