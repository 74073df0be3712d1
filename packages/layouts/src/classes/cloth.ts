export const CLOTH = `
// Before 5.0, Cloth was only the base of InteractiveCloth and SkinnedCloth.
class Cloth {
  @..5.0 { as Component; ...Component } else { ...ClothSimulation }
}

struct ClothSimulation {
  ...Behaviour
  float m_StretchingStiffness, m_BendingStiffness
  bool m_UseTethers, m_UseGravity align
  float m_Damping
  Vector3f m_ExternalAcceleration, m_RandomAcceleration
  float m_WorldVelocityScale, m_WorldAccelerationScale, m_Friction, m_CollisionMassScale
  bool m_UseContinuousCollision
  bool m_UseVirtualParticles @..2017.3 @2018.3..
  align
  UInt32 m_SolverFrequency @..5.4
  float m_SolverFrequency @5.4..
  float m_SleepThreshold
  vector<ClothConstrainCoefficients> m_Coefficients align
  vector<PPtr<CapsuleCollider>> m_CapsuleColliders
  vector<pair<PPtr<SphereCollider>, PPtr<SphereCollider>>> m_SphereColliders @..2019.1
  vector<ClothSphereColliderPair> m_SphereColliders @2019.1..
  @2017.3.. {
    float m_SelfCollisionDistance, m_SelfCollisionStiffness
    vector<UInt32> m_SelfAndInterCollisionIndices
    vector<Vector3f> m_VirtualParticleWeights
    vector<UInt32> m_VirtualParticleIndices
  }
}

struct ClothConstrainCoefficients {
  float maxDistance
  float maxDistanceBias, collisionSphereRadius @..5.0
  float collisionSphereDistance
}

struct ClothSphereColliderPair { PPtr<SphereCollider> first, second }

struct LegacyCloth {
  ...Behaviour
  float m_BendingStiffness, m_StretchingStiffness, m_Damping, m_Thickness
  bool m_UseGravity, m_SelfCollision align
  Vector3f m_ExternalAcceleration, m_RandomAcceleration
}

class InteractiveCloth @..5.0 {
  ...LegacyCloth
  PPtr<Mesh> m_Mesh
  float m_Friction, m_Density, m_Pressure, m_CollisionResponse, m_AttachmentTearFactor, m_AttachmentResponse
  float m_TearFactor
  vector<ClothAttachment> m_AttachedColliders
}

struct ClothAttachment {
  PPtr<Collider> m_Collider
  bool m_TwoWayInteraction, m_Tearable
}

class SkinnedCloth @..5.0 {
  ...LegacyCloth
  float m_WorldVelocityScale, m_WorldAccelerationScale
  vector<ClothConstrainCoefficients> m_Coefficients
}

class ClothRenderer @..5.0 {
  ...Renderer
  bool m_PauseWhenNotVisible
}
`;
