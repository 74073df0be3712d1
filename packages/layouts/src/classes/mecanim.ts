export const MECANIM = `
class Animator @4.0.. {
  version 2 @4.3..; version 3 @4.5..; version 5 @2020.3.43..; version 3 @2021.1..; version 4 @2021.2..
  version 5 @2021.3.16..; version 4 @2022.1..; version 5 @2022.1.24..; version 7 @2023.1..
  ...Behaviour
  PPtr<Avatar> m_Avatar
  PPtr<AnimatorController> m_Controller @..4.3
  PPtr<RuntimeAnimatorController> m_Controller @4.3..
  int m_CullingMode
  int m_UpdateMode @4.5..
  bool m_ApplyRootMotion
  bool m_LinearVelocityBlending @5.0..
  bool m_StabilizeFeet @2020.3.43..2021.1 @2021.2..
  bool m_AnimatePhysics @..4.5 @2023.1..
  align @4.5..
  bool m_HasTransformHierarchy @4.3..
  bool m_AllowConstantClipSamplingOptimization @4.5.3..
  @2020.3.43..2021.1 @2021.3.16..2022.1 @2022.1.24.. {
    bool m_KeepAnimatorStateOnDisable
  } else {
    bool m_KeepAnimatorControllerStateOnDisable @2018.1..
  }
  bool m_WriteDefaultValuesOnDisable @2020.3.46..2021.1 @2021.3.20..2022.1 @2022.2.9..2023.1 @2023.1.0b7..
  align @5.0..
}

// These types are shared by clips, avatars and controllers.
struct float3 { float x, y, z }
struct float4 { float x, y, z, w }
type MecanimVector = float4 @..5.4 | float3
struct xform { MecanimVector t; float4 q; MecanimVector s }

struct ValueArrayConstant { packed_vector<ValueConstant> m_ValueArray }

struct ValueConstant {
  UInt32 m_ID
  UInt32 m_TypeID @..5.5
  UInt32 m_Type, m_Index
}
`;
