export const PHYSICS_SETTINGS = `
class PhysicsManager {
  version 2 @5.2..; version 3 @5.5..; version 7 @2017.3..; version 10 @2018.3..; version 13 @2019.1..
  version 14 @2022.2..; version 16 @2023.1..; version 17 @6000.0..; version 18 @6000.0.26..
  version 19 @6000.0.50..6000.1 @6000.1.4..; version 20 @6000.0.59..6000.1 @6000.2.6..
  version 21 @6000.0.65..6000.1 @6000.3.1..; version 22 @6000.0.65..6000.1 @6000.3.3..
  version 23 @6000.0.67..6000.1 @6000.3.7..
  Vector3f m_Gravity
  PPtr<PhysicMaterial> m_DefaultMaterial @..6000.0
  PPtr<PhysicsMaterial> m_DefaultMaterial @6000.0..
  float m_BounceThreshold
  float m_SleepVelocity, m_SleepAngularVelocity, m_MaxAngularVelocity, m_MinPenetrationForPenalty @..5.0
  float m_DefaultMaxDepenetrationVelocity @2020.1..
  float m_SleepThreshold, m_DefaultContactOffset @5.0..
  int m_SolverIterationCount @..5.5
  bool m_RaycastsHitTriggers @..5.2
  int m_SolverVelocityIterations @5.4..5.5
  @5.5.. {
    int m_DefaultSolverIterations, m_DefaultSolverVelocityIterations
    bool m_QueriesHitBackfaces
  }
  bool m_QueriesHitTriggers @5.2..
  bool m_EnableAdaptiveForce @5.0..
  bool m_EnablePCM @5.5..2017.3
  align
  float m_ClothInterCollisionDistance, m_ClothInterCollisionStiffness @2017.3..
  int m_ContactsGeneration @2017.3..2023.1
  align @2017.3..
  vector<UInt32> m_LayerCollisionMatrix
  bool m_AutoSimulation @2017.1..2022.2
  int m_SimulationMode align @2022.2..
  bool m_AutoSyncTransforms @2017.2..
  bool m_ReuseCollisionCallbacks @2018.3..
  bool m_InvokeCollisionCallbacks @2022.2..
  bool m_ClothInterCollisionSettingsToggle align @2017.3..
  Vector3f m_ClothGravity @2019.1..
  int m_ContactPairsMode, m_BroadphaseType @2017.3..
  @2017.3..2023.1 @6000.0.59..6000.1 @6000.2.6.. {
    AABB m_WorldBounds
    int m_WorldSubdivisions
  }
  align @2023.1..
  @2018.3.. {
    int m_FrictionType
    bool m_EnableEnhancedDeterminism
  }
  bool m_EnableUnifiedHeightmaps @2018.3..6000.0.26
  bool m_ImprovedPatchFriction @2021.2..
  bool m_GenerateOnTriggerStayEvents @6000.0.50..6000.1 @6000.1.4..
  align @2019.1..
  int m_SolverType align @2019.3..
  float m_DefaultMaxAngularSpeed @2019.1..
  float m_FastMotionThreshold @2022.3.21..2023.1
  UInt32 m_ScratchBufferChunkCount @2023.1..
  UInt32 m_CurrentBackendId @6000.0..
  float m_FastMotionThreshold @2023.2.12..
  @6000.0.65..6000.1 @6000.3.1.. {
    UInt32 m_SceneBuffersReleaseInterval
    bool m_ReleaseSceneBuffers align
  }
  int m_LogVerbosity @6000.0.65..6000.1 @6000.3.3..
  bool m_IncrementalStaticBroadphase align @6000.0.67..6000.1 @6000.3.7..
}

class Physics2DSettings @4.3.. {
  version 2 @5.2..; version 3 @5.6..; version 4 @2018.3..; version 5 @2020.1..; version 6 @2022.2..
  version 11 @6000.3..
  Vector2f m_Gravity
  PPtr<PhysicsMaterial2D> m_DefaultMaterial
  int m_VelocityIterations, m_PositionIterations
  float m_VelocityThreshold @4.5..2023.1
  float m_BounceThreshold @2023.1..
  float m_MaxLinearCorrection, m_MaxAngularCorrection, m_MaxTranslationSpeed, m_MaxRotationSpeed @4.5..
  float m_MinPenetrationForPenalty @4.6.1..5.6
  @4.5.. {
    float m_BaumgarteScale, m_BaumgarteTimeOfImpactScale, m_TimeToSleep, m_LinearSleepTolerance
    float m_AngularSleepTolerance
  }
  bool m_RaycastsHitTriggers @..5.2
  bool m_DeleteStopsCallbacks @4.5.3..4.6.1
  bool m_RaycastsStartInColliders @4.6.1..5.2
  float m_DefaultContactOffset @5.6..
  float m_ContactThreshold @6000.0.1..
  PhysicsJobOptions2D m_JobOptions align @2018.1..
  bool m_AutoSimulation @2017.1..2020.1
  int m_SimulationMode @2020.1..
  @2023.1.. {
    BitField m_SimulationLayers
    int m_MaxSubStepCount
    float m_MinSubStepFPS
    bool m_UseSubStepping, m_UseSubStepContacts
  }
  bool m_QueriesHitTriggers, m_QueriesStartInColliders @5.2..
  bool m_ChangeStopsCallbacks @4.6.1..2018.1
  bool m_CallbacksOnDisable @5.6.1..
  bool m_ReuseCollisionCallbacks @2018.3..
  bool m_AutoSyncTransforms @2017.2..
  align
  vector<UInt32> m_LayerCollisionMatrix
  PPtr<Object> m_PhysicsLowLevelSettings @6000.3..
}

struct PhysicsJobOptions2D {
  version 2
  bool useMultithreading, useConsistencySorting align
  int m_InterpolationPosesPerJob, m_NewContactsPerJob, m_CollideContactsPerJob, m_ClearFlagsPerJob
  int m_ClearBodyForcesPerJob, m_SyncDiscreteFixturesPerJob, m_SyncContinuousFixturesPerJob
  int m_FindNearestContactsPerJob, m_UpdateTriggerContactsPerJob, m_IslandSolverCostThreshold
  int m_IslandSolverBodyCostScale, m_IslandSolverContactCostScale, m_IslandSolverJointCostScale
  int m_IslandSolverBodiesPerJob, m_IslandSolverContactsPerJob
}

class PhysicsCoreProjectSettings2D @6000.5.. { PPtr<Object> m_PhysicsCoreSettings }
`;
