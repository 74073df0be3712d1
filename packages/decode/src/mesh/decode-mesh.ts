import { checkLimit, type Fields, parseUnityVersion, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { readFields } from "../field-kinds";
import { inObject } from "../in-object";
import { openPayload } from "../payload";
import { readBlendShapes } from "./blend-shapes";
import { readCompressedMesh } from "./compressed-mesh";
import type { MeshData, VertexAttributes } from "./mesh-data";
import { COLUMN_BY_COLUMN, MESH_FIELDS } from "./mesh-fields";
import { unpackFloats } from "./packed-bits";
import { readSubMeshes } from "./sub-meshes";
import { flatten, readVertexArrays } from "./vertex-arrays";
import { readVertexData } from "./vertex-data";

const MOST_BONES: number = 2 ** 16;

/**
 * Decodes the vertices, faces, skin and blend shapes of a Mesh to typed arrays, in Unity's own coordinates. It reads
 * inline, streamed and compressed meshes. The result has the finest level of detail, and the strongest four bones of
 * each vertex.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if the object is not a Mesh, `NOT_FOUND` if its `.resS` file is
 * missing, `UNSUPPORTED` if a vertex format is not known, `CORRUPT` or `TRUNCATED` if its data is damaged, and `LIMIT`
 * if it has more than `limits.vertices`.
 * @see {@link exportObject}, which gives a GLB or OBJ file.
 *
 * @example
 * // Measure how tall a mesh is.
 * const { positions } = decodeMesh(env.ofType("Mesh")[0]);
 * const heights = positions.filter((_, index) => index % 3 === 1).sort();
 * console.log(heights[heights.length - 1] - heights[0]);
 */
export function decodeMesh(object: UnityObject<unknown>): MeshData {
  return inObject(object, () => {
    if (object.type !== "Mesh") throw new UnityError("INVALID_ARGUMENT", "decodeMesh takes a Mesh");
    const mesh = readFields(object, MESH_FIELDS);
    const { positions = new Float32Array(0), uvs = [], ...others } = readVertices(object, mesh);
    const count = positions.length / 3;
    return {
      name: object.name,
      positions,
      uvs,
      ...others,
      subMeshes: readSubMeshes(mesh, count, object.file),
      bindPoses: readBindPoses(mesh),
      blendShapes: readBlendShapes(mesh, count),
    };
  });
}

function readVertices(object: UnityObject<unknown>, mesh: Fields): VertexAttributes {
  const { limits, littleEndian } = object.file;
  const packedCount = Math.floor((mesh.m_CompressedMesh?.m_Vertices.m_NumItems ?? 0) / 3);
  const count: number = packedCount || mesh.m_Vertices?.length || mesh.m_VertexData?.m_VertexCount || 0;
  checkLimit(limits, "vertices", count, "the vertex count");
  const found: VertexAttributes = {};
  if (mesh.m_VertexData?.m_VertexCount === count) {
    const payload = openPayload(object, mesh.m_VertexData.m_DataSize, mesh.m_StreamData);
    const bytes = payload.read(0, payload.length);
    if (bytes.length > 0 || !packedCount) {
      Object.assign(found, readVertexData(object, mesh.m_VertexData, bytes, majorVersion(object, mesh)));
    }
  }
  Object.assign(found, readVertexArrays(mesh, count, littleEndian));
  if (mesh.m_CompressedMesh) Object.assign(found, readCompressedMesh(mesh.m_CompressedMesh, count, limits));
  // A mesh of additional vertex streams may have colours or UVs alone.
  found.positions ??= new Float32Array(count * 3);
  return found;
}

/**
 * The numbers of vertex formats changed in 2019.1. That release also added `m_BonesAABB`, which is better evidence than
 * a version that the user may have guessed.
 */
function majorVersion(object: UnityObject<unknown>, mesh: Fields): number {
  const stated = parseUnityVersion(object.file.unityVersion)?.major;
  return "m_BonesAABB" in mesh ? Math.max(stated ?? 0, 2019) : Math.min(stated ?? 2017, 2018);
}

function readBindPoses(mesh: Fields): Float32Array[] {
  const packed: Fields | undefined = mesh.m_CompressedMesh?.m_BindPoses;
  const all = packed?.m_NumItems
    ? unpackFloats(packed, MOST_BONES * 16)
    : flatten(mesh.m_BindPose ?? [], COLUMN_BY_COLUMN);
  return Array.from({ length: all.length >> 4 }, (_, bone) => all.slice(bone * 16, bone * 16 + 16));
}
