export const NETWORKING = `
class NetworkManager @..2018.2 {
  int m_DebugLevel
  float m_Sendrate
  map<GUID, PPtr<GameObject>> m_AssetToPrefab
}

class NetworkView @..2018.2 {
  ...Behaviour
  int m_StateSynchronization
  PPtr<Component> m_Observed
  NetworkViewID m_ViewID
}

struct NetworkViewID { UInt32 m_ID, m_Type }
class MasterServerInterface @..2018.2 { as GlobalGameManager }

class MultiplayerManager @2023.2.. {
  int m_ActiveMultiplayerRole @..6000.0
  int m_ActiveMultiplayerRoles @6000.0..
}

class MultiplayerRolesData @2023.2.. {
  ...Component
  int m_GameObjectRolesMask
  vector<ObjectRolePair> m_ComponentsRolesMasks
}

struct ObjectRolePair {
  PPtr<Object> m_Object
  int m_RolesMask
}

class NScreenBridge @5.0..2017.3 {}
`;
