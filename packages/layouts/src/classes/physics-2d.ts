export const PHYSICS_2D = `
class Rigidbody2D @4.3.. {
  version 2 @5.1..; version 4 @5.5..; version 5 @6000.0.11..
  ...Component
  @5.5.. {
    int m_BodyType
    bool m_Simulated, m_UseFullKinematicContacts
  }
  bool m_UseAutoMass align @5.3..
  float m_Mass
  @..6000.0.11 { float m_LinearDrag, m_AngularDrag } else { float m_LinearDamping, m_AngularDamping }
  float m_GravityScale
  @..5.5 {
    bool m_FixedAngle @..5.1
    bool m_IsKinematic
    UInt8 m_Interpolate, m_SleepingMode, m_CollisionDetection align
  } else {
    PPtr<PhysicsMaterial2D> m_Material
    ...LayerOverrides @2022.2..
    int m_Interpolate, m_SleepingMode, m_CollisionDetection
  }
  int m_Constraints @5.1..
}

struct Collider2D {
  ...Behaviour
  float m_Density @5.3..
  PPtr<PhysicsMaterial2D> m_Material
  @2022.2.. {
    ...LayerOverrides
    int m_LayerOverridePriority
    BitField m_ForceSendLayers, m_ForceReceiveLayers, m_ContactCaptureLayers, m_CallbackLayers
  }
  bool m_IsTrigger
  bool m_UsedByEffector @5.0..
  bool m_UsedByComposite @5.6..2023.1
  align
  int m_CompositeOperation, m_CompositeOrder @2023.1..
  Vector2f m_Offset @5.0..
}

struct ColliderTiling {
  SpriteTilingProperty m_SpriteTilingProperty
  bool m_AutoTiling align
}

struct SpriteTilingProperty {
  Vector4f border
  Vector2f pivot, oldSize, newSize
  float adaptiveTilingThreshold
  int drawMode
  bool adaptiveTiling align
}

class BoxCollider2D @4.3.. {
  version 2 @5.0..; version 3 @2023.1..
  ...Collider2D
  ...ColliderTiling @5.6..
  Vector2f m_Size
  Vector2f m_Center @..5.0
  float m_EdgeRadius @5.6..
}

class CircleCollider2D @4.3.. {
  version 2 @5.0..; version 3 @2023.1..
  ...Collider2D
  float m_Radius
  Vector2f m_Center @..5.0
}

class CapsuleCollider2D @5.5.. {
  version 3 @2023.1..
  ...Collider2D
  Vector2f m_Size
  int m_Direction
}

class PolygonCollider2D @4.3.. {
  version 3 @2023.1..
  ...Collider2D
  ...ColliderTiling @5.6..
  @..5.0 { Polygon2D m_Poly } else { Polygon2D m_Points }
  bool m_UseDelaunayMesh align @2022.1..
}

struct Polygon2D { vector<vector<Vector2f>> m_Paths }

class EdgeCollider2D @4.3.. {
  version 3 @2023.1..
  ...Collider2D
  float m_EdgeRadius @5.6..
  vector<Vector2f> m_Points
  @2020.1.. {
    Vector2f m_AdjacentStartPoint, m_AdjacentEndPoint
    bool m_UseAdjacentStartPoint, m_UseAdjacentEndPoint align
  }
}

class PhysicsMaterial2D @4.3.. {
  version 2 @6000.0.14..
  ...NamedObject
  float friction, bounciness
  int m_FrictionCombine, m_BounceCombine @6000.0.14..
}

class CompositeCollider2D @5.6.. {
  version 3 @2023.1..
  ...Collider2D
  int m_GeometryType, m_GenerationType
  float m_EdgeRadius
  vector<SubCollider> m_ColliderPaths
  Polygon2D m_CompositePaths
  float m_VertexDistance
  float m_OffsetDistance @2019.1.3..
  bool m_UseDelaunayMesh align @2022.1..
  PPtr<GameObject> m_CompositeGameObject @2022.1.18..
}

struct SubCollider {
  PPtr<Collider2D> m_Collider
  vector<vector<IntPoint>> m_ColliderPaths
}

struct IntPoint { SInt64 X, Y }

class TilemapCollider2D @2017.2.. {
  version 3 @2023.1..
  ...Collider2D
  UInt32 m_MaximumTileChangeCount @2019.1..
  float m_ExtrusionFactor @2019.1.3..
  bool m_UseDelaunayMesh align @2022.1..
}
`;
