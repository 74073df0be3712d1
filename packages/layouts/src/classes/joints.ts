export const JOINTS = `
struct Joint {
  ...Component
  PPtr<Rigidbody> m_ConnectedBody
  PPtr<ArticulationBody> m_ConnectedArticulationBody @2020.2..
}

struct JointStrength {
  float m_BreakForce, m_BreakTorque
  bool m_EnableCollision @4.5..
  bool m_EnablePreprocessing @5.0..
  @2017.1.. {
    align
    float m_MassScale, m_ConnectedMassScale
  }
}

class FixedJoint {
  ...Joint
  ...JointStrength
}

class HingeJoint {
  version 2 @2022.2..; version 3 @2023.2..
  ...Joint
  Vector3f m_Anchor, m_Axis
  @4.3.. {
    bool m_AutoConfigureConnectedAnchor align
    Vector3f m_ConnectedAnchor
  }
  bool m_UseSpring align
  JointSpring m_Spring
  bool m_UseMotor align
  JointMotor m_Motor
  bool m_UseLimits
  bool m_ExtendedLimits, m_UseAcceleration @2022.2..
  align
  JointLimits m_Limits
  ...JointStrength
}

struct JointSpring { float spring, damper, targetPosition }

struct JointMotor {
  float targetVelocity, force
  int freeSpin
}

struct JointLimits {
  float min, max
  float minBounce, maxBounce @..5.1
  float bounciness, bounceMinVelocity @5.1..
  float contactDistance @5.0..
}

class SpringJoint {
  version 2 @5.2.3..; version 3 @2023.2..; version 4 @6000.0.48..
  ...Joint
  Vector3f m_Anchor
  Vector3f m_Axis @2023.2..6000.0.48
  @4.3.. {
    bool m_AutoConfigureConnectedAnchor align
    Vector3f m_ConnectedAnchor
  }
  float m_Spring, m_Damper, m_MinDistance, m_MaxDistance
  float m_Tolerance @5.2.3..
  ...JointStrength
}

class CharacterJoint {
  version 2; version 3 @2023.2..
  ...Joint
  Vector3f m_Anchor, m_Axis
  @4.3.. {
    bool m_AutoConfigureConnectedAnchor align
    Vector3f m_ConnectedAnchor
  }
  Vector3f m_SwingAxis
  SoftJointLimitSpring m_TwistLimitSpring @5.0..
  SoftJointLimit m_LowTwistLimit, m_HighTwistLimit
  SoftJointLimitSpring m_SwingLimitSpring @5.0..
  SoftJointLimit m_Swing1Limit, m_Swing2Limit
  @5.0.. {
    bool m_EnableProjection align
    float m_ProjectionDistance, m_ProjectionAngle
  }
  ...JointStrength
}

struct SoftJointLimit {
  float limit, bounciness
  float spring, damper @..5.0
  float contactDistance @5.0..
}

struct SoftJointLimitSpring { float spring, damper }

class ConfigurableJoint {
  version 2; version 3 @2022.2..; version 4 @2023.2..
  ...Joint
  Vector3f m_Anchor, m_Axis
  @4.3.. {
    bool m_AutoConfigureConnectedAnchor align
    Vector3f m_ConnectedAnchor
  }
  Vector3f m_SecondaryAxis
  int m_XMotion, m_YMotion, m_ZMotion, m_AngularXMotion, m_AngularYMotion, m_AngularZMotion
  SoftJointLimitSpring m_LinearLimitSpring @5.0..
  SoftJointLimit m_LinearLimit
  SoftJointLimitSpring m_AngularXLimitSpring @5.0..
  SoftJointLimit m_LowAngularXLimit, m_HighAngularXLimit
  SoftJointLimitSpring m_AngularYZLimitSpring @5.0..
  SoftJointLimit m_AngularYLimit, m_AngularZLimit
  Vector3f m_TargetPosition, m_TargetVelocity
  JointDrive m_XDrive, m_YDrive, m_ZDrive
  Quaternionf m_TargetRotation
  Vector3f m_TargetAngularVelocity
  int m_RotationDriveMode
  JointDrive m_AngularXDrive, m_AngularYZDrive, m_SlerpDrive
  int m_ProjectionMode
  float m_ProjectionDistance, m_ProjectionAngle
  bool m_ConfiguredInWorldSpace
  bool m_SwapBodies @3.5..
  align
  ...JointStrength
}

struct JointDrive {
  version 2; version 3 @5.3..; version 4 @2022.2..
  int mode @..5.3
  float positionSpring, positionDamper, maximumForce
  int useAcceleration @2022.2..
}

class ArticulationBody @2020.1.. {
  version 2 @2020.3.16..2021.1 @2021.1.28..; version 3 @2020.3.22..2021.1 @2021.1.28..2021.2 @2021.2.1..
  version 5 @2022.2..; version 6 @6000.0.78..6000.1 @6000.3.18..6000.4 @6000.4.12..
  ...Behaviour
  float m_Mass
  Vector3f m_ParentAnchorPosition
  Quaternionf m_ParentAnchorRotation
  Vector3f m_AnchorPosition
  Quaternionf m_AnchorRotation
  bool m_ComputeParentAnchor @..2021.2
  bool m_MatchAnchors @2021.2..
  align
  int m_ArticulationJointType, m_LinearX, m_LinearY, m_LinearZ, m_SwingY, m_SwingZ, m_Twist
  ArticulationDrive m_XDrive, m_YDrive, m_ZDrive
  float m_LinearDamping, m_AngularDamping, m_JointFriction
  @2022.2.. {
    Vector3f m_CenterOfMass, m_InertiaTensor
    Quaternionf m_InertiaRotation
    ...LayerOverrides
    bool m_ImplicitCom, m_ImplicitTensor
  }
  bool m_Immovable, m_UseGravity
  @2020.3.5.. {
    align
    int m_CollisionDetectionMode
  }
}

struct ArticulationDrive {
  float lowerLimit, upperLimit, stiffness, damping, forceLimit, target, targetVelocity
  int driveType @2022.2..
}
`;
