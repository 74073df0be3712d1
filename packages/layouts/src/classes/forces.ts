export const FORCES = `
class ConstantForce {
  ...Behaviour
  Vector3f m_Force, m_RelativeForce, m_Torque, m_RelativeTorque
}

class ConstantForce2D @5.0.. {
  ...Behaviour
  Vector2f m_Force, m_RelativeForce
  float m_Torque
}

struct Effector2D {
  ...Behaviour
  bool m_UseColliderMask align @5.0.2..
  BitField m_ColliderMask
}

class AreaEffector2D @5.0.. {
  version 2 @5.0.2..; version 3 @6000.1..
  ...Effector2D
  @..5.0.2 {
    float m_ForceDirection
  } else {
    bool m_UseGlobalAngle align
    float m_ForceAngle
  }
  float m_ForceMagnitude, m_ForceVariation
  int m_ForceTarget @5.5..
  float m_Drag, m_AngularDrag @..6000.1
  UInt8 m_ForceTarget align @..5.5
  float m_LinearDamping, m_AngularDamping @6000.1..
}

class PointEffector2D @5.0.. {
  version 2 @6000.1..
  ...Effector2D
  float m_ForceMagnitude, m_ForceVariation, m_DistanceScale
  int m_ForceSource, m_ForceTarget, m_ForceMode @5.5..
  float m_Drag, m_AngularDrag @..6000.1
  UInt8 m_ForceSource, m_ForceTarget, m_ForceMode align @..5.5
  float m_LinearDamping, m_AngularDamping @6000.1..
}

class PlatformEffector2D @5.0.. {
  ...Effector2D
  bool m_OneWay, m_SideFriction, m_SideBounce @..5.0.1
  float m_RotationalOffset @5.5..
  bool m_UseOneWay @5.0.1..
  bool m_UseOneWayGrouping @5.2.4..
  @5.1.2.. {
    align
    float m_SurfaceArc
  }
  bool m_UseSideFriction, m_UseSideBounce @5.0.1..
  align
  float m_SideAngleVariance @..5.1.2
  float m_SideArc @5.2.2..
}

class SurfaceEffector2D @5.0.. {
  ...Effector2D
  float m_Speed, m_SpeedVariation
  @5.0.1.. {
    float m_ForceScale
    bool m_UseContactForce, m_UseFriction, m_UseBounce align
  }
}

class BuoyancyEffector2D @5.3.. {
  version 2 @6000.1..
  ...Effector2D
  float m_SurfaceLevel, m_Density
  float m_LinearDrag, m_AngularDrag @..6000.1
  float m_LinearDamping, m_AngularDamping @6000.1..
  float m_FlowAngle, m_FlowMagnitude, m_FlowVariation
}

class WindZone {
  ...Behaviour
  int m_Mode
  float m_Radius, m_WindMain, m_WindTurbulence, m_WindPulseMagnitude, m_WindPulseFrequency
}

class ParticleSystemForceField @2018.3.. {
  ...Behaviour
  ParticleSystemForceFieldParameters m_Parameters
}

struct ParticleSystemForceFieldParameters {
  int m_Shape
  float m_StartRange, m_EndRange, m_Length, m_GravityFocus
  Vector2f m_RotationRandomness
  MinMaxCurve m_DirectionCurveX, m_DirectionCurveY, m_DirectionCurveZ, m_GravityCurve, m_RotationSpeedCurve
  MinMaxCurve m_RotationAttractionCurve, m_DragCurve
  PPtr<Texture3D> m_VectorField
  MinMaxCurve m_VectorFieldSpeedCurve, m_VectorFieldAttractionCurve
  bool m_MultiplyDragByParticleSize, m_MultiplyDragByParticleVelocity align
}
`;
