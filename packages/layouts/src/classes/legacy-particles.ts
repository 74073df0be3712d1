export const LEGACY_PARTICLES = `
struct ParticleEmitter {
  ...Component
  bool m_Enabled, m_Emit align
  float minSize, maxSize, minEnergy, maxEnergy, minEmission, maxEmission
  Vector3f worldVelocity, localVelocity, rndVelocity
  float emitterVelocityScale
  Vector3f tangentVelocity
  float angularVelocity, rndAngularVelocity
  bool rndRotation, "Simulate in Worldspace?"
}

class EllipsoidParticleEmitter @..2018.3 {
  version 2
  ...ParticleEmitter
  bool m_OneShot align
  Vector3f m_Ellipsoid
  float m_MinEmitterRange
}

class MeshParticleEmitter @..2018.3 {
  version 2
  ...ParticleEmitter
  bool m_OneShot, m_InterpolateTriangles, m_Systematic align
  float m_MinNormalVelocity, m_MaxNormalVelocity
  PPtr<Mesh> m_Mesh
}

class ParticleAnimator @..2018.3 {
  ...Component
  bool "Does Animate Color?" align
  Color32 colorAnimation[5]
  Vector3f worldRotationAxis, localRotationAxis
  float sizeGrow
  Vector3f rndForce, force
  float damping
  bool stopSimulation, autodestruct
}

class ParticleRenderer @..2018.3 {
  version 2
  ...Renderer
  float m_CameraVelocityScale
  int m_StretchParticles
  float m_LengthScale, m_VelocityScale, m_MaxParticleSize
  UVAnimation "UV Animation"
}

struct UVAnimation {
  int "x Tile", "y Tile"
  float cycles
}

class WorldParticleCollider @..2018.3 {
  ...Component
  float m_BounceFactor, m_CollisionEnergyLoss
  BitField m_CollidesWith
  bool m_SendCollisionMessage align
  float m_MinKillVelocity
}
`;
