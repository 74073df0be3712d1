export const LANDSCAPE = `
class Terrain @5.0.. {
  version 3; version 4 @2019.1..; version 5 @2019.2..; version 6 @2019.3..
  ...Behaviour
  PPtr<TerrainData> m_TerrainData
  float m_TreeDistance, m_TreeBillboardDistance, m_TreeCrossFadeLength
  int m_TreeMaximumFullLODCount
  float m_DetailObjectDistance, m_DetailObjectDensity, m_HeightmapPixelError, m_SplatMapDistance
  int m_HeightmapMinimumLODSimplification @2022.3.31..
  int m_HeightmapMaximumLOD
  bool m_CastShadows @..2019.1
  int m_ShadowCastingMode @2019.1..
  bool m_DrawHeightmap
  bool m_DrawInstanced @2018.3..
  bool m_DrawTreesAndFoliage
  bool m_StaticShadowCaster @2021.1..
  align
  bool m_IgnoreQualitySettings align @2022.2..
  int m_ReflectionProbeUsage
  @..2019.2 {
    int m_MaterialType
    Color32 m_LegacySpecular
    float m_LegacyShininess
  }
  @..5.0.1 {
    bool m_UseDefaultSmoothness align
    float m_DefaultSmoothness
  }
  PPtr<Material> m_MaterialTemplate
  UInt16 m_LightmapIndex, m_LightmapIndexDynamic
  Vector4f m_LightmapTilingOffset, m_LightmapTilingOffsetDynamic
  Hash128 m_ExplicitProbeSetHash @2017.2..
  bool m_BakeLightProbesForTrees
  bool m_PreserveTreePrototypeLayers @2018.2..
  align
  Vector4f m_DynamicUVST, m_ChunkDynamicUVST
  @2018.3.. {
    align
    int m_GroupingID
  }
  UInt32 m_RenderingLayerMask @2019.3..
  bool m_AllowAutoConnect @2018.3..
  bool m_EnableHeightmapRayTracing, m_EnableTreesAndDetailsRayTracing @2022.2..
  bool m_EnableHeightmapLODFrustumCulling @6000.0.78..6000.1 @6000.3.18..6000.4 @6000.4.12..
  @2022.3.3..2023.1 @2023.1.2.. {
    align
    int m_TreeMotionVectorModeOverride
  }
}

class TerrainLayer @2018.3.. {
  ...NamedObject
  PPtr<Texture2D> m_DiffuseTexture, m_NormalMapTexture, m_MaskMapTexture
  Vector2f m_TileSize, m_TileOffset
  ColorRGBA m_Specular
  float m_Metallic, m_Smoothness, m_NormalScale
  Vector4f m_DiffuseRemapMin, m_DiffuseRemapMax, m_MaskMapRemapMin, m_MaskMapRemapMax
  int m_SmoothnessSource @2023.1..
}

class Tree {
  ...Component
  PPtr<SpeedTreeWindAsset> m_SpeedTreeWindAsset @5.0..
}

class SpeedTreeWindAsset @5.0.. {
  ...NamedObject
  @..6000.0 {
    SpeedTreeWind m_Wind
  } else {
    int m_eVersion
    SpeedTreeWindConfig8 m_Config8
    SpeedTreeWindConfig9 m_Config9
  }
}

struct SpeedTreeWind {
  SParams m_sParams
  float BranchWindAnchor0, BranchWindAnchor1, BranchWindAnchor2, m_fMaxBranchLevel1Length
  bool GLOBAL_WIND, GLOBAL_PRESERVE_SHAPE, BRANCH_SIMPLE_1, BRANCH_DIRECTIONAL_1, BRANCH_DIRECTIONAL_FROND_1
  bool BRANCH_TURBULENCE_1, BRANCH_WHIP_1, BRANCH_OSC_COMPLEX_1, BRANCH_SIMPLE_2, BRANCH_DIRECTIONAL_2
  bool BRANCH_DIRECTIONAL_FROND_2, BRANCH_TURBULENCE_2, BRANCH_WHIP_2, BRANCH_OSC_COMPLEX_2
  bool LEAF_RIPPLE_VERTEX_NORMAL_1, LEAF_RIPPLE_COMPUTED_1, LEAF_TUMBLE_1, LEAF_TWITCH_1, LEAF_OCCLUSION_1
  bool LEAF_RIPPLE_VERTEX_NORMAL_2, LEAF_RIPPLE_COMPUTED_2, LEAF_TUMBLE_2, LEAF_TWITCH_2, LEAF_OCCLUSION_2
  bool FROND_RIPPLE_ONE_SIDED, FROND_RIPPLE_TWO_SIDED, FROND_RIPPLE_ADJUST_LIGHTING, ROLLING
}

struct SParams {
  float m_fStrengthResponse, m_fDirectionResponse, m_fAnchorOffset, m_fAnchorDistanceScale, Oscillation0_0
  float Oscillation0_1, Oscillation0_2, Oscillation0_3, Oscillation0_4, Oscillation0_5, Oscillation0_6
  float Oscillation0_7, Oscillation0_8, Oscillation0_9, Oscillation1_0, Oscillation1_1, Oscillation1_2
  float Oscillation1_3, Oscillation1_4, Oscillation1_5, Oscillation1_6, Oscillation1_7, Oscillation1_8
  float Oscillation1_9, Oscillation2_0, Oscillation2_1, Oscillation2_2, Oscillation2_3, Oscillation2_4
  float Oscillation2_5, Oscillation2_6, Oscillation2_7, Oscillation2_8, Oscillation2_9, Oscillation3_0
  float Oscillation3_1, Oscillation3_2, Oscillation3_3, Oscillation3_4, Oscillation3_5, Oscillation3_6
  float Oscillation3_7, Oscillation3_8, Oscillation3_9, Oscillation4_0, Oscillation4_1, Oscillation4_2
  float Oscillation4_3, Oscillation4_4, Oscillation4_5, Oscillation4_6, Oscillation4_7, Oscillation4_8
  float Oscillation4_9, Oscillation5_0, Oscillation5_1, Oscillation5_2, Oscillation5_3, Oscillation5_4
  float Oscillation5_5, Oscillation5_6, Oscillation5_7, Oscillation5_8, Oscillation5_9, Oscillation6_0
  float Oscillation6_1, Oscillation6_2, Oscillation6_3, Oscillation6_4, Oscillation6_5, Oscillation6_6
  float Oscillation6_7, Oscillation6_8, Oscillation6_9, Oscillation7_0, Oscillation7_1, Oscillation7_2
  float Oscillation7_3, Oscillation7_4, Oscillation7_5, Oscillation7_6, Oscillation7_7, Oscillation7_8
  float Oscillation7_9, Oscillation8_0, Oscillation8_1, Oscillation8_2, Oscillation8_3, Oscillation8_4
  float Oscillation8_5, Oscillation8_6, Oscillation8_7, Oscillation8_8, Oscillation8_9, Oscillation9_0
  float Oscillation9_1, Oscillation9_2, Oscillation9_3, Oscillation9_4, Oscillation9_5, Oscillation9_6
  float Oscillation9_7, Oscillation9_8, Oscillation9_9, m_fGlobalHeight, m_fGlobalHeightExponent
  float m_afGlobalDistance_0, m_afGlobalDistance_1, m_afGlobalDistance_2, m_afGlobalDistance_3
  float m_afGlobalDistance_4, m_afGlobalDistance_5, m_afGlobalDistance_6, m_afGlobalDistance_7
  float m_afGlobalDistance_8, m_afGlobalDistance_9, m_afGlobalDirectionAdherence_0
  float m_afGlobalDirectionAdherence_1, m_afGlobalDirectionAdherence_2, m_afGlobalDirectionAdherence_3
  float m_afGlobalDirectionAdherence_4, m_afGlobalDirectionAdherence_5, m_afGlobalDirectionAdherence_6
  float m_afGlobalDirectionAdherence_7, m_afGlobalDirectionAdherence_8, m_afGlobalDirectionAdherence_9
  SBranchWindLevel BranchLevel1, BranchLevel2
  SWindGroup LeafGroup1, LeafGroup2
  float m_afFrondRippleDistance_0, m_afFrondRippleDistance_1, m_afFrondRippleDistance_2
  float m_afFrondRippleDistance_3, m_afFrondRippleDistance_4, m_afFrondRippleDistance_5
  float m_afFrondRippleDistance_6, m_afFrondRippleDistance_7, m_afFrondRippleDistance_8
  float m_afFrondRippleDistance_9, m_fFrondRippleTile, m_fFrondRippleLightingScalar, m_fRollingNoiseSize
  float m_fRollingNoiseTwist, m_fRollingNoiseTurbulence, m_fRollingNoisePeriod, m_fRollingNoiseSpeed
  float m_fRollingBranchFieldMin, m_fRollingBranchLightingAdjust, m_fRollingBranchVerticalOffset
  float m_fRollingLeafRippleMin, m_fRollingLeafTumbleMin, m_fGustFrequency, m_fGustStrengthMin
  float m_fGustStrengthMax, m_fGustDurationMin, m_fGustDurationMax, m_fGustRiseScalar, m_fGustFallScalar
}

struct SBranchWindLevel {
  float m_afDistance_0, m_afDistance_1, m_afDistance_2, m_afDistance_3, m_afDistance_4, m_afDistance_5
  float m_afDistance_6, m_afDistance_7, m_afDistance_8, m_afDistance_9, m_afDirectionAdherence_0
  float m_afDirectionAdherence_1, m_afDirectionAdherence_2, m_afDirectionAdherence_3, m_afDirectionAdherence_4
  float m_afDirectionAdherence_5, m_afDirectionAdherence_6, m_afDirectionAdherence_7, m_afDirectionAdherence_8
  float m_afDirectionAdherence_9, m_afWhip_0, m_afWhip_1, m_afWhip_2, m_afWhip_3, m_afWhip_4, m_afWhip_5
  float m_afWhip_6, m_afWhip_7, m_afWhip_8, m_afWhip_9, m_fTurbulence, m_fTwitch, m_fTwitchFreqScale
}

struct SWindGroup {
  float m_afRippleDistance_0, m_afRippleDistance_1, m_afRippleDistance_2, m_afRippleDistance_3
  float m_afRippleDistance_4, m_afRippleDistance_5, m_afRippleDistance_6, m_afRippleDistance_7
  float m_afRippleDistance_8, m_afRippleDistance_9, m_afTumbleFlip_0, m_afTumbleFlip_1, m_afTumbleFlip_2
  float m_afTumbleFlip_3, m_afTumbleFlip_4, m_afTumbleFlip_5, m_afTumbleFlip_6, m_afTumbleFlip_7
  float m_afTumbleFlip_8, m_afTumbleFlip_9, m_afTumbleTwist_0, m_afTumbleTwist_1, m_afTumbleTwist_2
  float m_afTumbleTwist_3, m_afTumbleTwist_4, m_afTumbleTwist_5, m_afTumbleTwist_6, m_afTumbleTwist_7
  float m_afTumbleTwist_8, m_afTumbleTwist_9, m_afTumbleDirectionAdherence_0, m_afTumbleDirectionAdherence_1
  float m_afTumbleDirectionAdherence_2, m_afTumbleDirectionAdherence_3, m_afTumbleDirectionAdherence_4
  float m_afTumbleDirectionAdherence_5, m_afTumbleDirectionAdherence_6, m_afTumbleDirectionAdherence_7
  float m_afTumbleDirectionAdherence_8, m_afTumbleDirectionAdherence_9, m_afTwitchThrow_0, m_afTwitchThrow_1
  float m_afTwitchThrow_2, m_afTwitchThrow_3, m_afTwitchThrow_4, m_afTwitchThrow_5, m_afTwitchThrow_6
  float m_afTwitchThrow_7, m_afTwitchThrow_8, m_afTwitchThrow_9, m_fTwitchSharpness, m_fRollMaxScale
  float m_fRollMinScale, m_fRollSpeed, m_fRollSeparation, m_fLeewardScalar
}

struct SpeedTreeWindConfig8 {
  float m_fStrengthResponse, m_fDirectionResponse, m_fGustFrequency, m_fGustStrengthMin, m_fGustStrengthMax
  float m_fGustDurationMin, m_fGustDurationMax, m_fGustRiseScalar, m_fGustFallScalar, m_fAnchorOffset
  float m_fAnchorDistanceScale, Oscillation0_0, Oscillation0_1, Oscillation0_2, Oscillation0_3, Oscillation0_4
  float Oscillation0_5, Oscillation0_6, Oscillation0_7, Oscillation0_8, Oscillation0_9, Oscillation1_0
  float Oscillation1_1, Oscillation1_2, Oscillation1_3, Oscillation1_4, Oscillation1_5, Oscillation1_6
  float Oscillation1_7, Oscillation1_8, Oscillation1_9, Oscillation2_0, Oscillation2_1, Oscillation2_2
  float Oscillation2_3, Oscillation2_4, Oscillation2_5, Oscillation2_6, Oscillation2_7, Oscillation2_8
  float Oscillation2_9, Oscillation3_0, Oscillation3_1, Oscillation3_2, Oscillation3_3, Oscillation3_4
  float Oscillation3_5, Oscillation3_6, Oscillation3_7, Oscillation3_8, Oscillation3_9, Oscillation4_0
  float Oscillation4_1, Oscillation4_2, Oscillation4_3, Oscillation4_4, Oscillation4_5, Oscillation4_6
  float Oscillation4_7, Oscillation4_8, Oscillation4_9, Oscillation5_0, Oscillation5_1, Oscillation5_2
  float Oscillation5_3, Oscillation5_4, Oscillation5_5, Oscillation5_6, Oscillation5_7, Oscillation5_8
  float Oscillation5_9, Oscillation6_0, Oscillation6_1, Oscillation6_2, Oscillation6_3, Oscillation6_4
  float Oscillation6_5, Oscillation6_6, Oscillation6_7, Oscillation6_8, Oscillation6_9, Oscillation7_0
  float Oscillation7_1, Oscillation7_2, Oscillation7_3, Oscillation7_4, Oscillation7_5, Oscillation7_6
  float Oscillation7_7, Oscillation7_8, Oscillation7_9, Oscillation8_0, Oscillation8_1, Oscillation8_2
  float Oscillation8_3, Oscillation8_4, Oscillation8_5, Oscillation8_6, Oscillation8_7, Oscillation8_8
  float Oscillation8_9, Oscillation9_0, Oscillation9_1, Oscillation9_2, Oscillation9_3, Oscillation9_4
  float Oscillation9_5, Oscillation9_6, Oscillation9_7, Oscillation9_8, Oscillation9_9, m_fGlobalHeight
  float m_fGlobalHeightExponent, m_afGlobalDistance_0, m_afGlobalDistance_1, m_afGlobalDistance_2
  float m_afGlobalDistance_3, m_afGlobalDistance_4, m_afGlobalDistance_5, m_afGlobalDistance_6
  float m_afGlobalDistance_7, m_afGlobalDistance_8, m_afGlobalDistance_9, m_afGlobalDirectionAdherence_0
  float m_afGlobalDirectionAdherence_1, m_afGlobalDirectionAdherence_2, m_afGlobalDirectionAdherence_3
  float m_afGlobalDirectionAdherence_4, m_afGlobalDirectionAdherence_5, m_afGlobalDirectionAdherence_6
  float m_afGlobalDirectionAdherence_7, m_afGlobalDirectionAdherence_8, m_afGlobalDirectionAdherence_9
  SBranchWindLevel BranchLevel1, BranchLevel2
  SWindGroup LeafGroup1, LeafGroup2
  float m_afFrondRippleDistance_0, m_afFrondRippleDistance_1, m_afFrondRippleDistance_2
  float m_afFrondRippleDistance_3, m_afFrondRippleDistance_4, m_afFrondRippleDistance_5
  float m_afFrondRippleDistance_6, m_afFrondRippleDistance_7, m_afFrondRippleDistance_8
  float m_afFrondRippleDistance_9, m_fFrondRippleTile, m_fFrondRippleLightingScalar, m_fRollingNoiseSize
  float m_fRollingNoiseTwist, m_fRollingNoiseTurbulence, m_fRollingNoisePeriod, m_fRollingNoiseSpeed
  float m_fRollingBranchFieldMin, m_fRollingBranchLightingAdjust, m_fRollingBranchVerticalOffset
  float m_fRollingLeafRippleMin, m_fRollingLeafTumbleMin, BranchWindAnchor0, BranchWindAnchor1
  float BranchWindAnchor2, m_fMaxBranchLevel1Length
  bool GLOBAL_WIND, GLOBAL_PRESERVE_SHAPE, BRANCH_SIMPLE_1, BRANCH_DIRECTIONAL_1, BRANCH_DIRECTIONAL_FROND_1
  bool BRANCH_TURBULENCE_1, BRANCH_WHIP_1, BRANCH_OSC_COMPLEX_1, BRANCH_SIMPLE_2, BRANCH_DIRECTIONAL_2
  bool BRANCH_DIRECTIONAL_FROND_2, BRANCH_TURBULENCE_2, BRANCH_WHIP_2, BRANCH_OSC_COMPLEX_2
  bool LEAF_RIPPLE_VERTEX_NORMAL_1, LEAF_RIPPLE_COMPUTED_1, LEAF_TUMBLE_1, LEAF_TWITCH_1, LEAF_OCCLUSION_1
  bool LEAF_RIPPLE_VERTEX_NORMAL_2, LEAF_RIPPLE_COMPUTED_2, LEAF_TUMBLE_2, LEAF_TWITCH_2, LEAF_OCCLUSION_2
  bool FROND_RIPPLE_ONE_SIDED, FROND_RIPPLE_TWO_SIDED, FROND_RIPPLE_ADJUST_LIGHTING, ROLLING
}

struct SpeedTreeWindConfig9 {
  float m_fStrengthResponse, m_fDirectionResponse, m_fGustFrequency, m_fGustStrengthMin, m_fGustStrengthMax
  float m_fGustDurationMin, m_fGustDurationMax, m_fGustRiseScalar, m_fGustFallScalar, m_fBranch1StretchLimit
  float m_fBranch2StretchLimit, m_fSharedHeightStart
  BranchWindLevel m_sShared, m_sBranch1, m_sBranch2
  RippleGroup m_sRipple
  Vector3f m_vTreeExtents
  float m_fWindIndependence
  int m_bDoShared, m_bDoBranch1, m_bDoBranch2, m_bDoRipple, m_bDoShimmer, m_bLodFade
  int pad @..6000.0.8
  float m_fImportScaling @6000.0.8..
}

struct BranchWindLevel {
  float m_afBend_0, m_afBend_1, m_afBend_2, m_afBend_3, m_afBend_4, m_afBend_5, m_afBend_6, m_afBend_7
  float m_afBend_8, m_afBend_9, m_afBend_10, m_afBend_11, m_afBend_12, m_afBend_13, m_afBend_14, m_afBend_15
  float m_afBend_16, m_afBend_17, m_afBend_18, m_afBend_19, m_afOscillation_0, m_afOscillation_1
  float m_afOscillation_2, m_afOscillation_3, m_afOscillation_4, m_afOscillation_5, m_afOscillation_6
  float m_afOscillation_7, m_afOscillation_8, m_afOscillation_9, m_afOscillation_10, m_afOscillation_11
  float m_afOscillation_12, m_afOscillation_13, m_afOscillation_14, m_afOscillation_15, m_afOscillation_16
  float m_afOscillation_17, m_afOscillation_18, m_afOscillation_19, m_afSpeed_0, m_afSpeed_1, m_afSpeed_2
  float m_afSpeed_3, m_afSpeed_4, m_afSpeed_5, m_afSpeed_6, m_afSpeed_7, m_afSpeed_8, m_afSpeed_9, m_afSpeed_10
  float m_afSpeed_11, m_afSpeed_12, m_afSpeed_13, m_afSpeed_14, m_afSpeed_15, m_afSpeed_16, m_afSpeed_17
  float m_afSpeed_18, m_afSpeed_19, m_afTurbulence_0, m_afTurbulence_1, m_afTurbulence_2, m_afTurbulence_3
  float m_afTurbulence_4, m_afTurbulence_5, m_afTurbulence_6, m_afTurbulence_7, m_afTurbulence_8
  float m_afTurbulence_9, m_afTurbulence_10, m_afTurbulence_11, m_afTurbulence_12, m_afTurbulence_13
  float m_afTurbulence_14, m_afTurbulence_15, m_afTurbulence_16, m_afTurbulence_17, m_afTurbulence_18
  float m_afTurbulence_19, m_afFlexibility_0, m_afFlexibility_1, m_afFlexibility_2, m_afFlexibility_3
  float m_afFlexibility_4, m_afFlexibility_5, m_afFlexibility_6, m_afFlexibility_7, m_afFlexibility_8
  float m_afFlexibility_9, m_afFlexibility_10, m_afFlexibility_11, m_afFlexibility_12, m_afFlexibility_13
  float m_afFlexibility_14, m_afFlexibility_15, m_afFlexibility_16, m_afFlexibility_17, m_afFlexibility_18
  float m_afFlexibility_19, m_fIndependence
}

struct RippleGroup {
  float m_afPlanar_0, m_afPlanar_1, m_afPlanar_2, m_afPlanar_3, m_afPlanar_4, m_afPlanar_5, m_afPlanar_6
  float m_afPlanar_7, m_afPlanar_8, m_afPlanar_9, m_afPlanar_10, m_afPlanar_11, m_afPlanar_12, m_afPlanar_13
  float m_afPlanar_14, m_afPlanar_15, m_afPlanar_16, m_afPlanar_17, m_afPlanar_18, m_afPlanar_19
  float m_afDirectional_0, m_afDirectional_1, m_afDirectional_2, m_afDirectional_3, m_afDirectional_4
  float m_afDirectional_5, m_afDirectional_6, m_afDirectional_7, m_afDirectional_8, m_afDirectional_9
  float m_afDirectional_10, m_afDirectional_11, m_afDirectional_12, m_afDirectional_13, m_afDirectional_14
  float m_afDirectional_15, m_afDirectional_16, m_afDirectional_17, m_afDirectional_18, m_afDirectional_19
  float m_afSpeed_0, m_afSpeed_1, m_afSpeed_2, m_afSpeed_3, m_afSpeed_4, m_afSpeed_5, m_afSpeed_6, m_afSpeed_7
  float m_afSpeed_8, m_afSpeed_9, m_afSpeed_10, m_afSpeed_11, m_afSpeed_12, m_afSpeed_13, m_afSpeed_14
  float m_afSpeed_15, m_afSpeed_16, m_afSpeed_17, m_afSpeed_18, m_afSpeed_19, m_afFlexibility_0
  float m_afFlexibility_1, m_afFlexibility_2, m_afFlexibility_3, m_afFlexibility_4, m_afFlexibility_5
  float m_afFlexibility_6, m_afFlexibility_7, m_afFlexibility_8, m_afFlexibility_9, m_afFlexibility_10
  float m_afFlexibility_11, m_afFlexibility_12, m_afFlexibility_13, m_afFlexibility_14, m_afFlexibility_15
  float m_afFlexibility_16, m_afFlexibility_17, m_afFlexibility_18, m_afFlexibility_19, m_fIndependence
  float m_fShimmer
}

class BillboardAsset @5.0.. {
  version 2 @5.3..
  ...NamedObject
  float width, bottom, height
  vector<Vector4f> imageTexCoords
  padded_vector<UInt8> rotated align @..5.3
  vector<Vector2f> vertices
  align @..5.3
  vector<UInt16> indices align
  PPtr<Material> material
}

class BillboardRenderer @5.0.. {
  ...Renderer
  PPtr<BillboardAsset> m_Billboard
}
`;
