export const RENDERERS = `
struct Renderer {
  ...Component
  bool m_Enabled
  @..5.0 {
    bool m_CastShadows, m_ReceiveShadows
    UInt8 m_LightmapIndex
    Vector4f m_LightmapTilingOffset
  } else {
    align @..5.4
    UInt8 m_CastShadows
    bool m_ReceiveShadows @..5.4
    UInt8 m_ReceiveShadows @5.4..
    UInt8 m_DynamicOccludee @2017.2..
    UInt8 m_StaticShadowCaster @2021.1..
    UInt8 m_MotionVectors, m_LightProbeUsage, m_ReflectionProbeUsage @5.4..
    UInt8 m_RayTracingMode @2019.3..
    UInt8 m_RayTraceProcedural @2020.1..
    @2022.3.0t1.. {
      UInt8 m_virtualGeometry
      UInt8 m_virtualGeometryShadow @..2022.3.62t2
      align @2022.3.48t3..
      UInt8 m_ShadingRate @2022.3.48t3..
      UInt8 m_ForceDisableGRD @2022.3.61t1..
      UInt8 m_ForceDisableSmallMeshCull @2022.3.62t12..
    }
    UInt8 m_RayTracingAccelStructBuildFlagsOverride, m_RayTracingAccelStructBuildFlags @2023.2..
    UInt8 m_SmallMeshCulling @6000.0..
    align
    @6000.2.. {
      SInt16 m_ForceMeshLod align
      float m_MeshLodSelectionBias
    }
    UInt32 m_RenderingLayerMask @2018.1..
    int m_RendererPriority @2018.3..
    UInt16 m_LightmapIndex, m_LightmapIndexDynamic
    Vector4f m_LightmapTilingOffset, m_LightmapTilingOffsetDynamic
  }
  vector<PPtr<Material>> m_Materials
  vector<UInt32> m_SubsetIndices @..5.5
  StaticBatchInfo m_StaticBatchInfo @5.5..
  PPtr<Transform> m_StaticBatchRoot
  bool m_UseLightProbes align @3.5..5.4
  int m_ReflectionProbeUsage @5.0..5.4
  PPtr<Transform> m_LightProbeAnchor @3.5..5.0
  PPtr<Transform> m_ProbeAnchor @5.0..
  PPtr<GameObject> m_LightProbeVolumeOverride @5.4..
  align @4.3..
  UInt32 m_SortingLayerID @4.5..5.0
  int m_SortingLayerID @5.0..5.6 @5.6.0f3..
  SInt16 m_SortingLayer @4.3..4.5 @5.6..
  SInt16 m_SortingOrder @4.3..
  align @4.5..
  int m_MaskInteraction align @6000.3..
}

struct StaticBatchInfo { UInt16 firstSubMesh, subMeshCount }

class MeshFilter {
  ...Component
  PPtr<Mesh> m_Mesh
}

class MeshRenderer {
  ...Renderer
  PPtr<Mesh> m_AdditionalVertexStreams @5.0..
  PPtr<Mesh> m_EnlightenVertexStream @2020.1..
}

class SkinnedMeshRenderer {
  version 2
  ...Renderer
  int m_Quality
  bool m_UpdateWhenOffscreen
  bool m_SkinnedMotionVectors @5.4..
  align
  PPtr<Mesh> m_Mesh
  vector<PPtr<Transform>> m_Bones @..4.3
  @4.3.. {
    vector<PPtr<Transform>> m_Bones align
    vector<float> m_BlendShapeWeights
  }
  PPtr<Transform> m_RootBone @3.5..
  AABB m_AABB
  bool m_DirtyAABB
  align @4.1..
}

class SpriteRenderer @4.3.. {
  version 2 @6000.3..; version 3 @6000.5..
  ...Renderer
  PPtr<Sprite> m_Sprite
  ColorRGBA m_Color
  align @4.5..
  bool m_FlipX, m_FlipY @5.3..
  align @5.4..
  @5.6.. {
    int m_DrawMode
    Vector2f m_Size
    float m_AdaptiveModeThreshold
    int m_SpriteTileMode
    bool m_WasSpriteAssigned @5.6.1p4..
    align
  }
  int m_MaskInteraction @2017.1..6000.3
  int m_SpriteSortPoint @2018.2..
  vector<float> m_BlendShapeWeights @6000.5..
}

class SpriteMask @2017.1.. {
  ...Renderer
  PPtr<Sprite> m_Sprite
  float m_MaskAlphaCutoff
  int m_FrontSortingLayerID, m_BackSortingLayerID @2018.4.5..2019.1 @2019.1.7..
  SInt16 m_FrontSortingLayer, m_BackSortingLayer, m_FrontSortingOrder, m_BackSortingOrder
  bool m_IsCustomRangeActive align
  int m_SpriteSortPoint @2018.2..
  int m_MaskSource @2023.1..
  align
}

class SortingGroup @5.6.. {
  ...Behaviour
  int m_SortingLayerID @5.6.0f3..
  SInt16 m_SortingLayer, m_SortingOrder
  bool m_SortAtRoot @2022.1..
  bool m_Sort3DAs2D @6000.3..
  align
}

class LODGroup @3.5.. {
  version 2 @5.1..; version 3 @6000.4..
  ...Component
  Vector3f m_LocalReferencePoint
  float m_Size
  float m_ScreenRelativeTransitionHeight @..5.0
  @5.1.. {
    int m_FadeMode
    bool m_AnimateCrossFading
    bool m_LastLODIsBillboard @2018.3..
    align
  }
  vector<LOD> m_LODs
  bool m_Enabled
  align @5.0..
  int m_GlobalIlluminationLOD @6000.4..
}

struct LOD {
  float screenRelativeHeight
  int fadeMode @5.0..5.1
  float fadeTransitionWidth @5.0..
  vector<LODRenderer> renderers
}

struct LODRenderer { PPtr<Renderer> renderer }
`;
