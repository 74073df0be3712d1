export const NAVIGATION = `
class NavMeshProjectSettings @3.5.. {
  as NavMeshLayers @..5.0
  as NavMeshAreas @5.0..5.5
  version 2
  @..5.0 {
    NavMeshLayerData "Built-in Layer 0", "Built-in Layer 1", "Built-in Layer 2", "User Layer 0", "User Layer 1"
    NavMeshLayerData "User Layer 2", "User Layer 3", "User Layer 4", "User Layer 5", "User Layer 6"
    NavMeshLayerData "User Layer 7", "User Layer 8", "User Layer 9", "User Layer 10", "User Layer 11"
    NavMeshLayerData "User Layer 12", "User Layer 13", "User Layer 14", "User Layer 15", "User Layer 16"
    NavMeshLayerData "User Layer 17", "User Layer 18", "User Layer 19", "User Layer 20", "User Layer 21"
    NavMeshLayerData "User Layer 22", "User Layer 23", "User Layer 24", "User Layer 25", "User Layer 26"
    NavMeshLayerData "User Layer 27", "User Layer 28"
  } else {
    vector<NavMeshAreaData> areas
  }
  @5.6.. {
    int m_LastAgentTypeID
    vector<NavMeshBuildSettings> m_Settings
    vector<string> m_SettingNames
  }
}

struct NavMeshLayerData {
  string name
  float cost
  int editType
}

struct NavMeshAreaData {
  string name
  float cost
}

struct NavMeshBuildSettings {
  version 2; version 3 @2022.2..
  int agentTypeID
  float agentRadius, agentHeight, agentSlope, agentClimb, ledgeDropHeight, maxJumpAcrossDistance, minRegionArea
  bool manualCellSize align @..5.6.0f2
  int manualCellSize @5.6.0f2..
  float cellSize
  bool manualTileSize align @..5.6.0f2
  int manualTileSize @5.6.0f2..
  int tileSize
  bool accuratePlacement align @..5.6.0f2
  int accuratePlacement @5.6.0f2..2022.2
  int buildHeightMesh @2022.2..
  @2020.1.. {
    UInt32 maxJobWorkers
    int preserveTilesOutsideBounds
  }
  NavMeshBuildDebugSettings debug @2017.2..
}

struct NavMeshBuildDebugSettings { UInt8 m_Flags align }

class NavMeshData @5.0.. {
  version 2 @5.6..
  ...NamedObject
  vector<NavMeshTileData> m_NavMeshTiles
  NavMeshParams m_NavMeshParams @..5.6
  NavMeshBuildSettings m_NavMeshBuildSettings @5.6..
  vector<HeightmapData> m_Heightmaps
  vector<HeightMeshData> m_HeightMeshes
  vector<AutoOffMeshLinkData> m_OffMeshLinks
  @5.6.1.. {
    AABB m_SourceBounds
    Quaternionf m_Rotation
    Vector3f m_Position
    int m_AgentTypeID
  }
}

struct NavMeshTileData {
  padded_vector<UInt8> m_MeshData
  Hash128 m_Hash @5.6..
}

struct NavMeshParams { float tileSize, walkableHeight, walkableRadius, walkableClimb, cellSize }

struct HeightmapData {
  version 2 @2022.2..
  Vector3f position @..2022.2
  Matrix4x4f surfaceToTerrain @2022.2..
  PPtr<Object> terrainData
  bool isRotated @2022.2..
}

struct HeightMeshData {
  vector<Vector3f> m_Vertices
  vector<int> m_Indices
  AABB m_Bounds
  vector<HeightMeshBVNode> m_Nodes
}

struct HeightMeshBVNode {
  Vector3f min, max
  int i, n
}

struct AutoOffMeshLinkData {
  Vector3f m_Start, m_End
  float m_Radius
  UInt16 m_LinkType
  UInt8 m_Area, m_LinkDirection
}

class NavMeshAgent @3.5.. {
  ...Behaviour
  int m_AgentTypeID @5.6..
  float m_Radius, m_Speed, m_Acceleration
  int avoidancePriority @4.0..
  float m_AngularSpeed, m_StoppingDistance
  bool m_AutoTraverseOffMeshLink
  bool m_AutoBraking @4.1..
  bool m_AutoRepath align
  float m_Height, m_BaseOffset
  UInt32 m_WalkableMask
  int m_ObstacleAvoidanceType
}

class NavMeshObstacle @4.0.. {
  version 3
  ...Behaviour
  @..5.0 {
    float m_Radius, m_Height
  } else {
    int m_Shape
    Vector3f m_Extents
  }
  @4.3.. {
    float m_MoveThreshold
    bool m_Carve
  }
  @5.0.. {
    bool m_CarveOnlyStationary align
    Vector3f m_Center
    float m_TimeToStationary
  }
}

class OffMeshLink @3.5.. {
  version 3
  ...Component @..4.3
  ...Behaviour @4.3..
  UInt32 m_NavMeshLayer @4.0..5.0
  UInt32 m_AreaIndex @5.0..
  int m_AgentTypeID @5.6..
  PPtr<Transform> m_Start, m_End
  unsigned int m_DtPolyRef @..5.0
  float m_CostOverride align
  bool m_BiDirectional, m_Activated
  bool m_AutoUpdatePositions @4.3..
}

class NavMeshObsolete @3.5..5.3 {
  as NavMesh @..5.0
  ...NamedObject
  @..5.0 {
    padded_vector<UInt8> m_MeshData
    vector<HeightmapData> m_Heightmaps
  }
}
`;
