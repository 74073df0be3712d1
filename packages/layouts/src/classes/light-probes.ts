export const LIGHT_PROBES = `
class LightProbes @3.5.. {
  version 2 @2023.2..
  ...NamedObject
  @..5.0 {
    vector<Vector3f> bakedPositions
    vector<ProbeCoefficients> bakedCoefficients
    vector<Tetrahedron> tetrahedra
    vector<Vector3f> hullRays
  } else {
    LightProbeData m_Data
    vector<SphericalHarmonicsL2> m_BakedCoefficients
  }
  vector<LightProbeOcclusion> m_BakedLightOcclusion @5.4..
  bool m_HasBeenEdited @2023.2..
}

struct ProbeCoefficients as LightmapData { float sh[27] }

struct Tetrahedron {
  int indices[4], neighbors[4]
  Matrix3x4f matrix
}

struct Matrix3x4f { float e00, e01, e02, e03, e10, e11, e12, e13, e20, e21, e22, e23 }

struct LightProbeData {
  ProbeSetTetrahedralization m_Tetrahedralization
  vector<ProbeSetIndex> m_ProbeSets
  vector<Vector3f> m_Positions
  map<Hash128, int> m_NonTetrahedralizedProbeSetIndexMap
}

struct ProbeSetTetrahedralization {
  vector<Tetrahedron> m_Tetrahedra
  vector<Vector3f> m_HullRays
}

struct ProbeSetIndex {
  Hash128 m_Hash
  int m_Offset, m_Size
}

struct LightProbeOcclusion {
  staticvector<int> m_BakedLightIndex @..5.6
  staticvector<int> m_ProbeOcclusionLightIndex @5.6..
  staticvector<float> m_Occlusion
  staticvector<SInt8> m_OcclusionMaskChannel @5.6..
}

class LightProbeGroup @3.5.. {
  ...Component @..4.0
  ...Behaviour @4.0..
}

class LightProbeProxyVolume @5.4.. {
  ...Behaviour
  int m_BoundingBoxMode
  UInt32 m_ResolutionX, m_ResolutionY, m_ResolutionZ
  float m_ResolutionProbesPerUnit
  Vector3f m_BoundingBoxSize, m_BoundingBoxOrigin
  int m_ResolutionMode, m_ProbePositionMode, m_RefreshMode
  int m_QualityMode @2018.2..
  int m_DataFormat @2020.2..
}

class LightingSettings @2020.1.. {
  version 2; version 3 @2020.2..; version 4 @2021.2..; version 5 @2022.1..; version 6 @2022.2..; version 7 @2023.1..
  version 8 @2023.2..; version 9 @6000.0.22..; version 10 @6000.3..
  ...NamedObject
  int m_GIWorkflowMode @..2023.2
  bool m_EnableBakedLightmaps, m_EnableRealtimeLightmaps, m_RealtimeEnvironmentLighting align
  float m_BounceScale, m_AlbedoBoost, m_IndirectOutputScale
  bool m_UsingShadowmask align
}
`;
