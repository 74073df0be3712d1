export const SPECIAL_COLLIDERS = `
class WheelCollider {
  version 2 @2022.2..
  ...Component
  Vector3f m_Center
  float m_Radius
  float m_SuspensionDistance @..5.0
  JointSpring m_SuspensionSpring
  float m_SuspensionDistance, m_ForceAppPointDistance @5.0..
  float m_Mass
  float m_WheelDampingRate @5.0..
  WheelFrictionCurve m_ForwardFriction, m_SidewaysFriction
  @2022.2.. {
    ...LayerOverrides
    int m_LayerOverridePriority
  }
  bool m_Enabled @3.5..
  bool m_ProvidesContacts @2022.2..
  align @3.5..
}

struct WheelFrictionCurve {
  float extremumSlip, extremumValue, asymptoteSlip, asymptoteValue, stiffnessFactor @..5.0
  float m_ExtremumSlip, m_ExtremumValue, m_AsymptoteSlip, m_AsymptoteValue, m_Stiffness @5.0..
}

class TerrainCollider {
  version 2 @2022.2..
  ...Component
  ...ColliderContacts @..4.3 @5.0..
  bool m_IsTrigger @..5.0
  bool m_ProvidesContacts align @2022.2..
  bool m_Enabled align
  PPtr<TerrainData> m_TerrainData
  bool m_CreateTreeColliders @..5.0
  bool m_EnableTreeColliders @5.0..
}

class RaycastCollider @..5.0 {
  ...Collider
  Vector3f m_Center
  float m_Length
}

class CustomCollider2D @2021.2.. {
  version 3 @2023.1..
  ...Collider2D
  PhysicsShapeGroup2D m_CustomShapes
}

struct PhysicsShapeGroup2D {
  vector<PhysicsShape> m_Shapes
  vector<Vector2f> m_Vertices
}

struct PhysicsShape {
  int m_ShapeType
  float m_Radius
  int m_VertexStartIndex, m_VertexCount, m_UseAdjacentStart, m_UseAdjacentEnd
  Vector2f m_AdjacentStart, m_AdjacentEnd
}
`;
