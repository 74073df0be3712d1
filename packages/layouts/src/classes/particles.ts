export const PARTICLES = `
class ParticleSystem @3.5.. {
  version 2 @5.3..; version 4 @5.4.1..; version 5 @5.5..; version 6 @2018.3..; version 7 @2020.2..
  version 8 @2021.1..
  ...Component
  float lengthInSec
  float startDelay @..5.3
  MinMaxCurve startDelay @5.3..5.5
  @..5.5.1 { float speed } else { float simulationSpeed }
  UInt32 randomSeed @..5.4.1
  int stopAction @2017.2..
  @2018.3.. {
    int cullingMode, ringBufferMode
    Vector2f ringBufferLoopRange
  }
  int emitterVelocityMode @2021.1..
  bool looping, prewarm, playOnAwake
  bool moveWithTransform @..5.5
  bool useUnscaledTime @2017.1..
  @5.4.1.. {
    bool autoRandomSeed
    bool useRigidbodyForVelocity @2017.1..2021.1
    align
  }
  @5.5.. {
    MinMaxCurve startDelay
    align @..5.6
    align @5.6..
    int moveWithTransform align
    PPtr<Transform> moveWithCustomTransform
  }
  int scalingMode @5.3..
  int randomSeed @5.4.1..
  InitialModule InitialModule
  ShapeModule ShapeModule
  EmissionModule EmissionModule
  SizeModule SizeModule
  RotationModule RotationModule
  ColorModule ColorModule
  UVModule UVModule
  VelocityModule VelocityModule
  InheritVelocityModule InheritVelocityModule @5.3..
  LifetimeByEmitterSpeedModule LifetimeByEmitterSpeedModule @2020.1..
  ForceModule ForceModule
  ExternalForcesModule ExternalForcesModule @4.0..
  ClampVelocityModule ClampVelocityModule
  NoiseModule NoiseModule @5.5..
  SizeBySpeedModule SizeBySpeedModule
  RotationBySpeedModule RotationBySpeedModule
  ColorBySpeedModule ColorBySpeedModule
  CollisionModule CollisionModule
  TriggerModule TriggerModule @5.4..
  SubModule SubModule
  LightsModule LightsModule @5.5..
  TrailModule TrailModule @5.5..
  CustomDataModule CustomDataModule @5.6..
}

struct ParticleModule { bool enabled align }

type MinMaxState = SInt16 @..5.6.1 | UInt16

struct MinMaxCurve {
  version 2 @5.6.1..; version 3 @6000.6..
  MinMaxState minMaxState align @5.6..
  float scalar
  float minScalar @5.6.1..
  AnimationCurve<float> maxCurve, minCurve
  MinMaxState minMaxState align @..5.6
}

struct GradientNEW { ...Gradient }

struct MinMaxGradient {
  version 2 @5.4..
  MinMaxState minMaxState align @5.6..
  GradientNEW maxGradient, minGradient @..5.5
  Gradient maxGradient, minGradient @5.5..5.6.1
  @..5.4 { Color32 minColor, maxColor } else { ColorRGBA minColor, maxColor }
  Gradient maxGradient, minGradient @5.6.1..
  MinMaxState minMaxState align @..5.6
}

struct InitialModule {
  version 2 @5.3..; version 3 @5.5..
  ...ParticleModule
  MinMaxCurve startLifetime, startSpeed
  MinMaxGradient startColor
  MinMaxCurve startSize
  MinMaxCurve startSizeY, startSizeZ @5.4..
  MinMaxCurve startRotationX, startRotationY @5.3..
  MinMaxCurve startRotation
  float randomizeRotationDirection @5.3..
  float gravityModifier @..5.5
  float inheritVelocity @..5.3
  int gravitySource @2022.1..
  int maxNumParticles
  Vector3f customEmitterVelocity @2021.1..
  bool size3D @5.4..
  bool rotation3D align @5.3..
  MinMaxCurve gravityModifier @5.5..
}

struct ShapeModule {
  version 2 @4.0..; version 3 @5.5..; version 4 @5.6..; version 5 @2017.1..; version 6 @2018.3..
  ...ParticleModule
  int type
  float radius @..5.6
  float angle
  float length @4.0..
  @..2017.1 {
    float boxX, boxY, boxZ
    float arc @5.0..5.6
    MultiModeParameter radius, arc @5.6..
  } else {
    Vector3f boxThickness
    float radiusThickness, donutRadius
    Vector3f m_Position, m_Rotation, m_Scale
  }
  int placementMode
  @2017.3.. { int m_MeshMaterialIndex; float m_MeshNormalOffset }
  SpawnMode m_MeshSpawn @2018.3..
  PPtr<Mesh> m_Mesh
  @5.3.. {
    PPtr<MeshRenderer> m_MeshRenderer
    PPtr<SkinnedMeshRenderer> m_SkinnedMeshRenderer
    @..2017.3 { int m_MeshMaterialIndex; float m_MeshNormalOffset }
    float m_MeshScale @5.5..2017.1
    @2018.2.. { PPtr<Sprite> m_Sprite; PPtr<SpriteRenderer> m_SpriteRenderer }
    bool m_UseMeshMaterialIndex, m_UseMeshColors
  }
  @..5.5 { bool randomDirection } else { bool alignToDirection }
  align
  @2018.1.. {
    PPtr<Texture2D> m_Texture
    int m_TextureClipChannel
    float m_TextureClipThreshold
    int m_TextureUVChannel
    bool m_TextureColorAffectsParticles, m_TextureAlphaAffectsParticles, m_TextureBilinearFiltering align
  }
  float randomDirectionAmount, sphericalDirectionAmount @5.5..
  @2017.1.. {
    float randomPositionAmount
    MultiModeParameter radius, arc
  }
}

struct MultiModeParameter { float value; ...SpawnMode }
struct SpawnMode as MultiModeParameter { int mode; float spread; MinMaxCurve speed }

type BurstCount = UInt16 @..5.4 | int

struct EmissionModule {
  version 2 @5.3..; version 3 @5.5..; version 4 @5.6..
  ...ParticleModule
  @..5.5 { int m_Type; MinMaxCurve rate } else { MinMaxCurve rateOverTime, rateOverDistance }
  @..5.6 {
    BurstCount cnt0, cnt1, cnt2, cnt3
    BurstCount cntmax0, cntmax1, cntmax2, cntmax3 @5.3..
    float time0, time1, time2, time3
  }
  @..5.4 { UInt8 m_BurstCount } else { int m_BurstCount }
  align
  vector<ParticleSystemEmissionBurst> m_Bursts @5.6..
}

struct ParticleSystemEmissionBurst {
  version 2 @2017.2..
  float time
  @..2017.2 { UInt32 minCount, maxCount } else { MinMaxCurve countCurve }
  @..2017.3 { UInt32 cycleCount } else { int cycleCount }
  float repeatInterval
  float probability @2018.3..
}

struct SubModule {
  version 2 @5.5..
  ...ParticleModule
  PPtr<ParticleSystem> subEmitterBirth, subEmitterDeath, subEmitterCollision @..4.0
  @4.0..5.5 {
    PPtr<ParticleSystem> subEmitterBirth, subEmitterBirth1, subEmitterCollision, subEmitterCollision1
    PPtr<ParticleSystem> subEmitterDeath, subEmitterDeath1
  }
  vector<SubEmitterData> subEmitters @5.5..
}

struct SubEmitterData {
  version 2 @2017.2..; version 3 @2018.3..
  PPtr<ParticleSystem> emitter
  int type, properties
  float emitProbability @2018.3..
}
`;
