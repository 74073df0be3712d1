export const CAMERAS = `
class Camera {
  version 2
  ...Behaviour
  unsigned int m_ClearFlags
  ColorRGBA m_BackGroundColor
  @2018.2.. {
    int m_projectionMatrixMode
    int m_GateFitMode @2019.1..
    align
    @2022.2.. {
      int m_Iso
      float m_ShutterSpeed, m_Aperture, m_FocusDistance, m_FocalLength
      int m_BladeCount
      Vector2f m_Curvature
      float m_BarrelClipping, m_Anamorphism
    }
    Vector2f m_SensorSize, m_LensShift
    int m_GateFitMode @2018.3..2019.1
    float m_FocalLength @..2022.2
  }
  Rectf m_NormalizedViewPortRect
  float "near clip plane", "far clip plane", "field of view"
  bool orthographic align
  float "orthographic size", m_Depth
  BitField m_CullingMask
  int m_RenderingPath
  PPtr<RenderTexture> m_TargetTexture
  UInt32 m_TargetDisplay @4.5..5.3
  int m_TargetDisplay @5.3..
  int m_TargetEye @5.1.3..
  bool m_HDR @3.5..
  @5.6.. {
    bool m_AllowMSAA
    bool m_enableGDRP, m_backfaceCulling @2022.3.48t1..
    bool m_AllowDynamicResolution @2017.3..
    bool m_ForceIntoRT
  }
  bool m_OcclusionCulling @4.3..
  @4.5.. {
    align
    float m_StereoConvergence, m_StereoSeparation
  }
  bool m_StereoMirrorMode @5.1..2017.2
}

class FlareLayer { as Behaviour; ...Behaviour }
class GUILayer { as Behaviour @..2019.3; ...Behaviour }
`;
