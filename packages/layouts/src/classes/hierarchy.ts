export const HIERARCHY = `
class GameObject {
  version 3; version 4 @4.0..; version 5 @5.5..; version 6 @2018.2..
  vector<pair<SInt32, PPtr<Component>>> m_Component @..5.5
  vector<ComponentPair> m_Component @5.5..
  UInt32 m_Layer
  bool m_HasEditorInfo align @2022.3.2t11..
  string m_Name
  UInt16 m_Tag
  UInt8 m_IsActive @..4.0
  bool m_IsActive @4.0..
}

struct ComponentPair { PPtr<Component> component }

class Transform {
  version 2 @2022.3.5..; version 1 @2023.1..; version 2 @2023.1.4..
  ...Component
  Quaternionf m_LocalRotation
  Vector3f m_LocalPosition, m_LocalScale
  align @2021.2..
  vector<PPtr<Transform>> m_Children
  PPtr<Transform> m_Father
}
`;
