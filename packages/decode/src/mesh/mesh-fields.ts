// The fields of a Mesh that are decoded, in all versions of Unity.

import {
  BYTES,
  COUNT,
  either,
  type FieldKind,
  INTEGER,
  list,
  NUMBER,
  NUMBERS,
  struct,
  VECTOR_2,
  VECTOR_3,
  VECTOR_4,
} from "../field-kinds";
import { STREAMING_INFO } from "../payload";

const numbered = (name: string): string => [0, 1, 2, 3].map((index) => `${name}[${index}]`).join(", ");

export const PACKED_INTS: FieldKind = struct({ "m_NumItems, m_BitSize": COUNT, m_Data: BYTES });
const PACKED_FLOATS: FieldKind = struct({ "m_NumItems, m_BitSize": COUNT, "m_Start, m_Range": NUMBER, m_Data: BYTES });

const STREAM: FieldKind = struct({ "channelMask, offset, stride": COUNT });

export const VERTEX_DATA: FieldKind = either(
  struct({
    m_VertexCount: COUNT,
    m_Channels: list(struct({ "stream, offset, format, dimension": COUNT })),
    "m_Streams?": list(STREAM),
    m_DataSize: BYTES,
  }),
  // Unity 3.5.
  struct({ m_VertexCount: COUNT, [numbered("m_Streams")]: STREAM, m_DataSize: BYTES }),
);

export const SUB_MESHES: FieldKind = list(
  struct({ "firstByte, indexCount, baseVertex?": COUNT, "topology?": INTEGER }),
);

const SHAPE_FRAMES: FieldKind = list(struct({ "firstVertex, vertexCount": COUNT }));
const SHAPE_VERTICES: FieldKind = list(struct({ "vertex, normal, tangent": VECTOR_3, index: COUNT }));
const BLEND_SHAPES: FieldKind = struct({
  vertices: SHAPE_VERTICES,
  shapes: SHAPE_FRAMES,
  channels: list(struct({ "frameIndex, frameCount": INTEGER })),
  fullWeights: NUMBERS,
});

/** Unity names a matrix's fields by row, then column. */
export const COLUMN_BY_COLUMN: readonly string[] = Array.from({ length: 16 }, (_, at) => `e${at & 3}${at >> 2}`);

export const MESH_FIELDS: FieldKind = struct({
  m_SubMeshes: SUB_MESHES,
  m_IndexBuffer: BYTES,
  "m_VertexData?": VERTEX_DATA,
  "m_StreamData?": STREAMING_INFO,
  "m_CompressedMesh?": struct({
    "m_Vertices, m_UV?, m_Normals, m_Tangents, m_FloatColors?, m_BindPoses?": PACKED_FLOATS,
    "m_NormalSigns, m_TangentSigns, m_Weights, m_BoneIndices, m_Colors?, m_Triangles?": PACKED_INTS,
    "m_UVInfo?": NUMBER,
  }),
  "m_MeshLodInfo?": struct({
    m_SubMeshes: list(struct({ "m_Levels?": list(struct({ "m_IndexStart, m_IndexCount": COUNT })) })),
  }),
  "m_BindPose?": list(struct({ [COLUMN_BY_COLUMN.join(", ")]: NUMBER })),
  "m_BoneNameHashes?": NUMBERS,
  "m_Skin?": list(struct({ [numbered("boneIndex")]: NUMBER, [numbered("weight")]: NUMBER })),
  // Before 4.3 the frames and their vertices are two fields of the mesh.
  "m_Shapes?": either(BLEND_SHAPES, SHAPE_FRAMES),
  "m_ShapeVertices?": SHAPE_VERTICES,
  // Before 3.5.
  "m_Vertices?, m_Normals?": list(VECTOR_3),
  "m_UV?, m_UV1?": list(VECTOR_2),
  "m_Tangents?": list(VECTOR_4),
  "m_TangentSpace?": list(struct({ "normal, tangent": VECTOR_3, handedness: NUMBER })),
  "m_Colors?": list(struct({ rgba: NUMBER })),
});
