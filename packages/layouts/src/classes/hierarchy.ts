export const HIERARCHY = `
class GameObject {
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
  ...Component
  Quaternionf m_LocalRotation
  Vector3f m_LocalPosition, m_LocalScale
  align @2021.2..
  vector<PPtr<Transform>> m_Children
  PPtr<Transform> m_Father
}
`;
