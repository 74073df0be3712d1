export const EFFECTS = `
class LineRenderer {
  version 2 @2022.1..; version 3 @6000.3..
  ...Renderer
  vector<Vector3f> m_Positions
  LineParameters m_Parameters
  int m_MaskInteraction @2022.1..6000.3
  bool m_UseWorldSpace
  bool m_Loop @5.6..
  bool m_ApplyActiveColorSpace @2022.1..
}

class TrailRenderer {
  version 2 @5.5..; version 3 @2022.1..; version 4 @6000.3..
  ...Renderer
  float m_Time
  @..5.5 {
    float m_StartWidth, m_EndWidth
    TrailColors m_Colors
  } else {
    LineParameters m_Parameters
  }
  float m_MinVertexDistance
  int m_MaskInteraction @2022.1..6000.3
  bool m_Autodestruct
  bool m_Emitting @2018.2..
  bool m_ApplyActiveColorSpace @2022.1..
}

struct TrailColors as Gradient { Color32 m_Color[5] }

struct LineParameters {
  version 2 @5.5..; version 3 @2018.3..
  @..5.5 {
    float startWidth, endWidth
    Color32 m_StartColor, m_EndColor
  } else {
    float widthMultiplier
    AnimationCurve<float> widthCurve
    Gradient colorGradient
    int numCornerVertices, numCapVertices, alignment, textureMode
    Vector2f textureScale @2022.1..
    float shadowBias @2018.3..
    bool generateLightingData align @2017.1..
  }
}

type GradientColor = Color32 @..5.6 | ColorRGBA

struct Gradient {
  version 2 @5.6..
  GradientColor key0, key1, key2, key3, key4, key5, key6, key7
  UInt16 ctime0, ctime1, ctime2, ctime3, ctime4, ctime5, ctime6, ctime7
  UInt16 atime0, atime1, atime2, atime3, atime4, atime5, atime6, atime7
  int m_Mode @5.5..2022.2
  @2022.2.. { UInt8 m_Mode; SInt8 m_ColorSpace }
  UInt8 m_NumColorKeys, m_NumAlphaKeys align
}

class ParticleSystemRenderer @3.5.. {
  version 2 @5.5..; version 3 @5.6..; version 4 @2017.1..; version 5 @2018.1..; version 6 @2018.2..
  version 7 @6000.3..
  ...Renderer
  @..5.3 { int m_RenderMode } else { UInt16 m_RenderMode }
  UInt16 m_SortMode @5.3..2021.2
  UInt8 m_MeshDistribution, m_SortMode @2021.2..
  float m_MinParticleSize @5.3..
  float m_MaxParticleSize, m_CameraVelocityScale, m_VelocityScale, m_LengthScale, m_SortingFudge
  float m_NormalDirection @4.0..
  float m_ShadowBias @2018.3..
  @..5.3 { int m_SortMode } else { int m_RenderAlignment; Vector3f m_Pivot }
  Vector3f m_Flip @2018.3..
  @5.5.. {
    bool m_UseCustomVertexStreams @..2022.3.11 @2023.1..2023.1.16
    bool m_EnableGPUInstancing @2018.1..
    bool m_ApplyActiveColorSpace @2018.2..
    bool m_AllowRoll @2018.3..
    bool m_FreeformStretching, m_RotateWithStretchDirection @2020.1..
    align
    @2022.3.11..2023.1 @2023.1.16.. {
      bool m_UseCustomVertexStreams align
      vector<UInt8> m_VertexStreams
      bool m_UseCustomTrailVertexStreams align
      vector<UInt8> m_TrailVertexStreams align
    } else {
      @..5.6 { int m_VertexStreamMask } else { padded_vector<UInt8> m_VertexStreams align }
    }
  }
  PPtr<Mesh> m_Mesh
  PPtr<Mesh> m_Mesh1, m_Mesh2, m_Mesh3 @4.0..
  float m_MeshWeighting, m_MeshWeighting1, m_MeshWeighting2, m_MeshWeighting3 @2021.2..
  int m_MaskInteraction @2017.1..6000.3
}
`;
