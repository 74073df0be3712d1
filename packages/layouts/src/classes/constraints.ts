export const CONSTRAINTS = `
class AimConstraint @2018.1.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_RotationAtRest, m_RotationOffset, m_AimVector, m_UpVector, m_WorldUpVector
  PPtr<Transform> m_WorldUpObject
  int m_UpType
  bool m_AffectRotationX, m_AffectRotationY, m_AffectRotationZ
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}

struct ConstraintSource {
  PPtr<Transform> sourceTransform
  float weight
}

class LookAtConstraint @2018.2.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_RotationAtRest, m_RotationOffset
  float m_Roll
  PPtr<Transform> m_WorldUpObject
  bool m_UseUpObject align
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}

class ParentConstraint @2018.1.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_TranslationAtRest, m_RotationAtRest
  vector<Vector3f> m_TranslationOffsets, m_RotationOffsets
  bool m_AffectTranslationX, m_AffectTranslationY, m_AffectTranslationZ, m_AffectRotationX, m_AffectRotationY
  bool m_AffectRotationZ
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}

class PositionConstraint @2018.1.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_TranslationAtRest, m_TranslationOffset
  bool m_AffectTranslationX, m_AffectTranslationY, m_AffectTranslationZ
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}

class RotationConstraint @2018.1.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_RotationAtRest, m_RotationOffset
  bool m_AffectRotationX, m_AffectRotationY, m_AffectRotationZ
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}

class ScaleConstraint @2018.1.. {
  version 2 @2022.1..
  ...Behaviour
  float m_Weight
  Vector3f m_ScaleAtRest, m_ScaleOffset
  bool m_AffectScalingX, m_AffectScalingY, m_AffectScalingZ
  bool m_IsContraintActive @..2022.1
  bool m_Active @2022.1..
  align
  vector<ConstraintSource> m_Sources
}
`;
