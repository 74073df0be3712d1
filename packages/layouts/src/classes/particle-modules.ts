// The modules that act on a particle after it is emitted.
export const PARTICLE_MODULES = `
struct SizeCurves {
  ...ParticleModule
  MinMaxCurve curve
  MinMaxCurve y, z @5.4..
}

struct SizeModule {
  ...SizeCurves
  bool separateAxes align @5.4..
}

struct SizeBySpeedModule {
  ...SizeCurves
  Vector2f range
  bool separateAxes align @5.4..
}

struct RotationModule {
  ...ParticleModule
  MinMaxCurve x, y @5.3..
  MinMaxCurve curve
  bool separateAxes align @5.3..
}

struct RotationBySpeedModule { ...RotationModule; Vector2f range }
struct ColorModule { ...ParticleModule; MinMaxGradient gradient }
struct ColorBySpeedModule { ...ColorModule; Vector2f range }
struct InheritVelocityModule { ...ParticleModule; int m_Mode; MinMaxCurve m_Curve }
struct LifetimeByEmitterSpeedModule { ...ParticleModule; MinMaxCurve m_Curve; Vector2f m_Range }

struct UVModule {
  version 2 @2019.1..
  ...ParticleModule
  int mode @2017.1..
  @2018.3.. { int timeMode; float fps }
  MinMaxCurve frameOverTime
  MinMaxCurve startFrame @5.4..
  Vector2f speedRange @2018.3..
  int tilesX, tilesY, animationType, rowIndex
  float cycles
  int uvChannelMask @5.4..
  float flipU, flipV @5.5..2018.3
  @..2019.1 { bool randomRow align } else { int rowMode }
  vector<ParticleSprite> sprites @2017.1..
  float flipU, flipV @2018.3..
}

struct ParticleSprite as SpriteData { PPtr<Object> sprite }

struct VelocityModule {
  ...ParticleModule
  MinMaxCurve x, y, z
  MinMaxCurve orbitalX, orbitalY, orbitalZ, orbitalOffsetX, orbitalOffsetY, orbitalOffsetZ, radial @2018.1..
  MinMaxCurve speedModifier @2017.3..
  bool inWorldSpace align
}

struct ForceModule {
  ...ParticleModule
  MinMaxCurve x, y, z
  bool inWorldSpace, randomizePerFrame align
}

struct ExternalForcesModule {
  version 2 @2019.1..
  ...ParticleModule
  @..2019.1 { float multiplier } else { MinMaxCurve multiplierCurve }
  @2018.3.. {
    int influenceFilter
    BitField influenceMask
    vector<PPtr<ParticleSystemForceField>> influenceList
  }
}

struct ClampVelocityModule {
  ...ParticleModule
  MinMaxCurve x, y, z, magnitude
  bool separateAxis
  bool inWorldSpace @4.0..
  bool multiplyDragByParticleSize, multiplyDragByParticleVelocity @2017.2..
  align
  float dampen
  MinMaxCurve drag @2017.2..
}

struct NoiseModule {
  ...ParticleModule
  MinMaxCurve strength, strengthY, strengthZ
  bool separateAxes align
  float frequency
  bool damping align
  int octaves
  float octaveMultiplier, octaveScale
  int quality
  MinMaxCurve scrollSpeed, remap, remapY, remapZ
  bool remapEnabled
  @2017.1.. {
    align
    MinMaxCurve positionAmount, rotationAmount, sizeAmount
  }
}

struct CollisionModule {
  version 2 @5.3..; version 3 @5.4..; version 4 @2020.2..
  ...ParticleModule
  int type
  int collisionMode @5.3..
  @2017.1.. {
    float colliderForce
    bool multiplyColliderForceByParticleSize, multiplyColliderForceByParticleSpeed
    bool multiplyColliderForceByCollisionAngle align
  }
  PPtr<Transform> plane0, plane1, plane2, plane3, plane4, plane5 @..2020.2
  vector<PPtr<Transform>> m_Planes @2020.2..
  @..5.3 {
    float dampen, bounce, energyLossOnCollision, minKillSpeed
    @4.0.. {
      float particleRadius align
      BitField collidesWith
      int quality align
      float voxelSize
    }
    bool collisionMessages @4.2..
  } else {
    MinMaxCurve m_Dampen, m_Bounce, m_EnergyLossOnCollision
    float minKillSpeed
    float maxKillSpeed @5.4..
    float radiusScale
    BitField collidesWith
    int maxCollisionShapes, quality
    float voxelSize
    bool collisionMessages, collidesWithDynamic, interiorCollisions align
  }
}

struct TriggerModule {
  version 2 @2020.2..
  ...ParticleModule
  @..2020.2 {
    PPtr<Component> collisionShape0, collisionShape1, collisionShape2, collisionShape3, collisionShape4, collisionShape5
  }
  int inside, outside, enter, exit
  int colliderQueryMode @2020.2..
  float radiusScale
  vector<PPtr<Component>> primitives @2020.2..
}

struct LightsModule {
  ...ParticleModule
  float ratio
  PPtr<Light> light
  bool randomDistribution, color, range, intensity
  MinMaxCurve rangeCurve, intensityCurve
  int maxLights
}

struct TrailModule {
  ...ParticleModule
  int mode @2017.3..
  float ratio
  MinMaxCurve lifetime
  float minVertexDistance
  int textureMode
  Vector2f textureScale @2022.1..
  int ribbonCount @2017.3..
  float shadowBias @2018.3..
  bool worldSpace, dieWithParticles, sizeAffectsWidth, sizeAffectsLifetime, inheritParticleColor
  bool generateLightingData @2017.1..
  bool splitSubEmitterRibbons @2017.3..
  bool attachRibbonsToTransform @2018.3..
  align
  MinMaxGradient colorOverLifetime
  MinMaxCurve widthOverTrail
  MinMaxGradient colorOverTrail
}

struct CustomDataModule {
  ...ParticleModule
  int mode0, vectorComponentCount0
  MinMaxGradient color0
  MinMaxCurve vector0_0, vector0_1, vector0_2, vector0_3
  int mode1, vectorComponentCount1
  MinMaxGradient color1
  MinMaxCurve vector1_0, vector1_1, vector1_2, vector1_3
}
`;
