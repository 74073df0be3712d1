export const JOINTS_2D = `
struct Joint2D {
  ...Behaviour
  bool m_CollideConnected @..5.0.1
  bool m_EnableCollision @5.0.1..
  align
  PPtr<Rigidbody2D> m_ConnectedRigidBody
  Vector2f m_Anchor, m_ConnectedAnchor @..5.3
  float m_BreakForce, m_BreakTorque @5.3..
  int m_BreakAction @2022.2..
}

struct AnchoredJoint2D {
  ...Joint2D
  @5.3.. {
    bool m_AutoConfigureConnectedAnchor align
    Vector2f m_Anchor, m_ConnectedAnchor
  }
}

class SpringJoint2D @4.3.. {
  version 3 @5.1.2..; version 4 @5.3..
  ...AnchoredJoint2D
  bool m_AutoConfigureDistance align @5.3..
  float m_Distance, m_DampingRatio, m_Frequency
}

class DistanceJoint2D @4.3.. {
  version 3 @5.1.2..; version 4 @5.3..
  ...AnchoredJoint2D
  bool m_AutoConfigureDistance align @5.3..
  float m_Distance
  bool m_MaxDistanceOnly align @4.5..
}

class HingeJoint2D @4.3.. {
  version 3 @5.1.2..; version 4 @5.3..
  ...AnchoredJoint2D
  bool m_UseConnectedAnchor @2023.1..
  bool m_UseMotor align
  JointMotor2D m_Motor
  bool m_UseLimits align
  JointAngleLimit2D m_AngleLimits @..5.0
  JointAngleLimits2D m_AngleLimits @5.0..
}

struct JointMotor2D { float m_MotorSpeed, m_MaximumMotorForce }
struct JointAngleLimit2D { float m_LowerAngle, m_UpperAngle }
struct JointAngleLimits2D { float m_LowerAngle, m_UpperAngle }

class SliderJoint2D @4.3.. {
  version 2; version 3 @5.1.2..; version 4 @5.3..
  ...AnchoredJoint2D
  bool m_AutoConfigureAngle align @5.3..
  float m_Angle
  bool m_UseMotor align
  JointMotor2D m_Motor
  bool m_UseLimits align
  JointTranslationLimits2D m_TranslationLimits
}

struct JointTranslationLimits2D { float m_LowerTranslation, m_UpperTranslation }

class WheelJoint2D @4.5.. {
  version 3 @5.1.2..; version 4 @5.3..
  ...AnchoredJoint2D
  JointSuspension2D m_Suspension
  bool m_UseMotor align
  JointMotor2D m_Motor
}

struct JointSuspension2D {
  version 2 @..5.3
  float m_DampingRatio, m_Frequency, m_Angle
}

class RelativeJoint2D @5.3.. {
  version 4
  ...Joint2D
  float m_MaxForce, m_MaxTorque, m_CorrectionScale
  bool m_AutoConfigureOffset align
  Vector2f m_LinearOffset
  float m_AngularOffset
}

class FixedJoint2D @5.3.. {
  version 4
  ...AnchoredJoint2D
  float m_DampingRatio, m_Frequency
}

class FrictionJoint2D @5.3.. {
  version 4
  ...AnchoredJoint2D
  float m_MaxForce, m_MaxTorque
}

class TargetJoint2D @5.3.. {
  version 4
  ...Joint2D
  Vector2f m_Anchor, m_Target
  bool m_AutoConfigureTarget align
  float m_MaxForce, m_DampingRatio, m_Frequency
}
`;
