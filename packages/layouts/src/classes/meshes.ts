export const MESHES = `
class Mesh {
  version 5; version 6 @3.5..; version 8 @4.0..; version 9 @2018.2..; version 10 @2019.1..; version 11 @2022.1..
  version 12 @6000.2..
  ...NamedObject
  int m_Use16BitIndices @..3.5
  vector<SubMesh> m_SubMeshes
  @4.1..4.3 {
    padded_vector<MeshBlendShape> m_Shapes
    vector<MeshBlendShapeVertex> m_ShapeVertices
  }
  @4.3.. {
    BlendShapeData m_Shapes
    vector<Matrix4x4f> m_BindPose
    vector<UInt32> m_BoneNameHashes
    UInt32 m_RootBoneNameHash
  }
  @2019.1.. {
    vector<MinMaxAABB> m_BonesAABB
    VariableBoneCountWeights m_VariableBoneCountWeights
  }
  UInt8 m_MeshCompression
  UInt8 m_StreamCompression @4.0..5.0
  bool m_IsReadable, m_KeepVertices, m_KeepIndices @4.0..
  ...VirtualGeometry @2022.3.0t1..
  align
  int m_IndexFormat @2017.3..
  padded_vector<UInt8> m_IndexBuffer
  vector<Vector3f> m_Vertices @..3.5
  vector<BoneInfluence> m_Skin @..2017.1
  vector<BoneWeights4> m_Skin @2017.1..2018.2
  vector<Matrix4x4f> m_BindPose @..4.3
  @..3.5 {
    vector<Vector2f> m_UV, m_UV1
    vector<Vector4f> m_Tangents
    padded_vector<Vector3f> m_Normals
  } else {
    VertexData m_VertexData align
  }
  CompressedMesh m_CompressedMesh
  AABB m_LocalAABB
  @..3.5 {
    vector<Color32> m_Colors
    vector<UInt32> m_CollisionTriangles
    int m_CollisionVertexCount
  }
  int m_MeshUsageFlags @..6000.6
  int m_CookingOptions @2022.1..
  bool m_PreBakeConvexCollisionMesh, m_PreBakeTriangleCollisionMesh align @6000.6..
  padded_vector<UInt8> m_BakedConvexCollisionMesh, m_BakedTriangleCollisionMesh @5.0..
  float m_MeshMetrics[2] @2018.2..
  @2018.3.. {
    align
    StreamingInfo m_StreamData
  }
  bool m_GenerateGeometryBuffer, m_HasVirtualGeometryMesh @2022.3.2t13..
  MeshLodInfo m_MeshLodInfo @6000.2..
}

// Tuanjie's clusters of triangles. A mesh that does not use them still has these fields, with empty arrays.
struct VirtualGeometry {
  int m_LightmapUseUV1
  float m_fileScale @..2022.3.62t1
  ...VGInputCounts @..2022.3.48t3
  vector<UInt8> rootClusterPage
  vector<UInt16> imposterAtlas @..2022.3.48t3
  vector<VGPackedHierarchyNode> hierarchyNodes
  vector<UInt32> hierarchyRootOffsets @..2022.3.48t3
  vector<VGPageStreamingInfo> pageStreamingInfos
  vector<UInt32> pageIndicesOfDependencies
  @2022.3.48t3..2022.3.61t2 {
    ...VGInputCounts
    vector<UInt16> imposterAtlas
    vector<UInt32> hierarchyRootOffsets
  }
  TypelessData streamableClusterPageSize align
}

struct VGInputCounts {
  UInt32 inputTrianglesCount, inputVerticesCount
  UInt16 inputMeshesCount, inputTexCoordsCount
  UInt32 resourceFlags
}

struct VGPackedHierarchyNode {
  Vector4f LODBounds0; Vector3f AABBCenter0; UInt32 minLodError_maxParentLodError0
  Vector3f AABBExtent0; UInt32 childStartIndex0, pageIndex_pageCount_pageBlockCount0
  Vector4f LODBounds1; Vector3f AABBCenter1; UInt32 minLodError_maxParentLodError1
  Vector3f AABBExtent1; UInt32 childStartIndex1, pageIndex_pageCount_pageBlockCount1
  Vector4f LODBounds2; Vector3f AABBCenter2; UInt32 minLodError_maxParentLodError2
  Vector3f AABBExtent2; UInt32 childStartIndex2, pageIndex_pageCount_pageBlockCount2
  Vector4f LODBounds3; Vector3f AABBCenter3; UInt32 minLodError_maxParentLodError3
  Vector3f AABBExtent3; UInt32 childStartIndex3, pageIndex_pageCount_pageBlockCount3
  Vector4f LODBounds4; Vector3f AABBCenter4; UInt32 minLodError_maxParentLodError4
  Vector3f AABBExtent4; UInt32 childStartIndex4, pageIndex_pageCount_pageBlockCount4
  Vector4f LODBounds5; Vector3f AABBCenter5; UInt32 minLodError_maxParentLodError5
  Vector3f AABBExtent5; UInt32 childStartIndex5, pageIndex_pageCount_pageBlockCount5
  Vector4f LODBounds6; Vector3f AABBCenter6; UInt32 minLodError_maxParentLodError6
  Vector3f AABBExtent6; UInt32 childStartIndex6, pageIndex_pageCount_pageBlockCount6
  Vector4f LODBounds7; Vector3f AABBCenter7; UInt32 minLodError_maxParentLodError7
  Vector3f AABBExtent7; UInt32 childStartIndex7, pageIndex_pageCount_pageBlockCount7
}

struct VGPageStreamingInfo { UInt32 offset, wholeSize, dataSize, dependencyOffset, dependencyCount, flags }

struct SubMesh {
  version 2 @4.0..
  UInt32 firstByte, indexCount
  @..4.0 { UInt32 isTriStrip, triangleCount } else { int topology }
  UInt32 baseVertex @2017.3..
  UInt32 firstVertex, vertexCount
  AABB localAABB
}

struct VertexData {
  version 2 @2018.1..; version 3 @2019.1..
  UInt32 m_CurrentChannels @..5.6
  int m_CurrentChannels @5.6..2018.1
  UInt32 m_VertexCount
  @..4.0 { StreamInfo m_Streams[4] } else { vector<ChannelInfo> m_Channels }
  vector<StreamInfo> m_Streams @4.0..5.0
  TypelessData m_DataSize align // Despite its name, the vertices themselves.
}

struct ChannelInfo { UInt8 stream, offset, format, dimension }

struct StreamInfo {
  UInt32 channelMask, offset
  @..4.0 { UInt32 stride, "align" } else { UInt8 stride, dividerOp; UInt16 frequency }
}

struct BoneWeights4 { float weight[4]; int boneIndex[4] }
struct BoneInfluence { ...BoneWeights4 }
struct VariableBoneCountWeights { vector<UInt32> m_Data }
struct MinMaxAABB { Vector3f m_Min, m_Max }

struct BlendShapeData {
  vector<BlendShapeVertex> vertices
  vector<MeshBlendShape> shapes
  vector<MeshBlendShapeChannel> channels
  vector<float> fullWeights
}

struct MeshBlendShape {
  string name @..4.3
  UInt32 firstVertex, vertexCount
  Vector3f aabbMinDelta, aabbMaxDelta @..4.3
  bool hasNormals, hasTangents
  align @4.3..
}

struct BlendShapeVertex { Vector3f vertex, normal, tangent; UInt32 index }
struct MeshBlendShapeVertex { Vector3f vertex, normal, tangent; int index }
struct MeshBlendShapeChannel { string name; UInt32 nameHash; int frameIndex, frameCount }

struct CompressedMesh {
  PackedFloats m_Vertices, m_UV
  PackedFloats m_BindPoses @..5.0
  PackedFloats m_Normals, m_Tangents
  PackedInts m_Weights, m_NormalSigns, m_TangentSigns
  PackedFloats m_FloatColors @5.0..
  PackedInts m_BoneIndices, m_Triangles
  PackedInts m_Colors @3.5..5.0
  UInt32 m_UVInfo @5.0..
}

struct MeshLodInfo {
  version 2
  LodSelectionCurve m_LodSelectionCurve
  int m_NumLevels align
  vector<MeshLodSubMesh> m_SubMeshes align
}

struct LodSelectionCurve { float m_LodSlope, m_LodBias align }
struct MeshLodSubMesh { version 2; vector<MeshLodRange> m_Levels align }
struct MeshLodRange { UInt32 m_IndexStart, m_IndexCount align }
`;
