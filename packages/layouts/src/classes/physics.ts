export const PHYSICS = `
struct LayerOverrides { BitField m_IncludeLayers, m_ExcludeLayers }

class Rigidbody {
  version 2; version 4 @2022.2..; version 5 @6000.1..
  ...Component
  float m_Mass
  @..6000.1 { float m_Drag, m_AngularDrag } else { float m_LinearDamping, m_AngularDamping }
  @2022.2.. {
    Vector3f m_CenterOfMass, m_InertiaTensor
    Quaternionf m_InertiaRotation
    ...LayerOverrides
    bool m_ImplicitCom, m_ImplicitTensor
  }
  bool m_UseGravity, m_IsKinematic
  UInt8 m_Interpolate align
  int m_Constraints, m_CollisionDetection
}

struct ColliderContacts {
  PPtr<PhysicMaterial> m_Material @..6000.0
  PPtr<PhysicsMaterial> m_Material @6000.0..
  @2022.2.. {
    ...LayerOverrides
    int m_LayerOverridePriority
  }
}

struct Collider {
  ...Component
  ...ColliderContacts
  bool m_IsTrigger
  bool m_ProvidesContacts align @2022.2..
  bool m_Enabled align
}

class BoxCollider {
  version 2; version 3 @2022.2..
  ...Collider
  Vector3f m_Size, m_Center
}

class SphereCollider {
  version 2; version 3 @2022.2..
  ...Collider
  float m_Radius
  Vector3f m_Center
}

class CapsuleCollider {
  version 2 @2022.2..
  ...Collider
  float m_Radius, m_Height
  int m_Direction
  Vector3f m_Center
}

class MeshCollider {
  version 2; version 3 @2017.3..; version 4 @2019.3.7..; version 5 @2022.2..
  ...Collider
  bool m_SmoothSphereCollisions @..5.0
  bool m_Convex
  bool m_InflateMesh @5.5..2017.3
  align
  int m_CookingOptions align @2017.3..
  float m_SkinWidth @5.5..2018.3
  PPtr<Mesh> m_Mesh
}

class CharacterController {
  version 2; version 3 @2022.2..
  ...Component
  align @..3.5
  @5.0.. {
    ...ColliderContacts
    bool m_IsTrigger @..6000.0
    bool m_ProvidesContacts align @2022.2..
    bool m_Enabled align
  }
  float m_Height, m_Radius, m_SlopeLimit, m_StepOffset, m_SkinWidth, m_MinMoveDistance
  Vector3f m_Center
}

class PhysicsMaterial {
  as PhysicMaterial @..6000.0; version 2 @6000.0..
  ...NamedObject
  @..6000.0 {
    float dynamicFriction, staticFriction, bounciness
    int frictionCombine, bounceCombine
  } else {
    float m_DynamicFriction, m_StaticFriction, m_Bounciness
    int m_FrictionCombine, m_BounceCombine
  }
  @..5.2 {
    Vector3f frictionDirection2
    float dynamicFriction2, staticFriction2
  }
}
`;
