export const OCCLUSION = `
class OcclusionCullingSettings {
  as Scene @..4.0
  as SceneSettings @4.0..5.5
  version 2 @5.5..
  padded_vector<UInt8> m_PVSData @..5.5
  UInt32 m_QueryMode @3.5..4.3
  vector<PPtr<Renderer>> m_PVSObjectsArray @..5.5
  vector<PPtr<OcclusionPortal>> m_PVSPortalsArray @3.5..5.5
  @2022.3.48t1.. {
    PPtr<OcclusionCullingData> m_OcclusionCullingData
    GUID m_SceneGUID
    bool m_OcclusionEnabled, m_DisplayOccluded align
    int m_SceneDepthBufferWidth, m_SceneDepthBufferHeight, m_ShadowDepthBufferWidth, m_ShadowDepthBufferHeight
  } else {
    @5.5.. {
      GUID m_SceneGUID
      PPtr<OcclusionCullingData> m_OcclusionCullingData
      vector<PPtr<Renderer>> m_StaticRenderers
      vector<PPtr<OcclusionPortal>> m_Portals
    }
  }
}

class OcclusionCullingData @5.5.. {
  ...NamedObject
  padded_vector<UInt8> m_PVSData
  vector<OcclusionScene> m_Scenes
}

struct OcclusionScene {
  int indexRenderers, sizeRenderers, indexPortals, sizePortals
  GUID scene
}

class OcclusionArea {
  version 2
  ...Component
  Vector3f m_Size, m_Center
  bool m_IsViewVolume
  bool m_IsTargetVolume @..4.3
  align
  int m_TargetResolution @..4.3
}

class OcclusionPortal @3.5.. {
  ...Component
  bool m_Open align
  Vector3f m_Center, m_Size
}
`;
