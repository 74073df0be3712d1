// The fields of a Mesh that holds new geometry, in the layout that its old value shows.

import { crc32, encodeUtf8, type Fields, parseUnityVersion, UnityError, type UnityFile } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { COLUMN_BY_COLUMN } from "@unity-asset-kit/decode/model";
import type { Notify } from "../texture/encoder";
import { boneBounds, boundsOf, boundsOfVertices, toAabb, xyz } from "./bounds";
import { vertexCountOf } from "./model";
import { vertexData } from "./vertex-data";

/** Unity's `MeshTopology`. */
const TOPOLOGIES = { triangles: 0, lines: 3, points: 5 };
/** Some graphics APIs reserve the last 16-bit index. */
const MOST_SHORT_INDEXED: number = 0xffff;
const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Refuses a Mesh that `meshValue` cannot write. */
export function checkLayout(old: Fields): void {
  if (!old.m_VertexData?.m_Channels) {
    throw new UnityError(
      "UNSUPPORTED",
      "a mesh from before Unity 4 cannot be replaced. Edit what export --dump writes",
    );
  }
  if (old.hierarchyNodes?.length > 0 || old.rootClusterPage?.length > 0) {
    throw new UnityError("UNSUPPORTED", "the mesh has Tuanjie's virtual geometry, which only its editor can build");
  }
}

/** `old` is the value that the Mesh has now. The new one is neither compressed nor streamed. */
export function meshValue(mesh: MeshData, old: Fields, file: UnityFile, notify: Notify): Fields {
  const count = vertexCountOf(mesh);
  const indexSize = count > MOST_SHORT_INDEXED ? 4 : 2;
  if (indexSize === 4 && !("m_IndexFormat" in old)) {
    const limit = `a mesh from before Unity 2017.3 holds at most ${MOST_SHORT_INDEXED}`;
    throw new UnityError("UNSUPPORTED", `the file has ${count} vertices, but ${limit}. Simplify it`);
  }
  const hasOldShapes = !old.m_Shapes || Array.isArray(old.m_Shapes);
  if (hasOldShapes && mesh.blendShapes.length > 0) {
    throw new UnityError("UNSUPPORTED", "blend shapes cannot be imported into a mesh from before Unity 4.3");
  }
  const isBaked = old.m_BakedConvexCollisionMesh?.length > 0 || old.m_BakedTriangleCollisionMesh?.length > 0;
  noteLosses(old, isBaked, notify);
  const hasBaseVertex = old.m_SubMeshes.length > 0 ? "baseVertex" in old.m_SubMeshes[0] : "m_IndexFormat" in old;
  const changes: Fields = {
    ...indexFields(mesh, indexSize, hasBaseVertex, file.littleEndian),
    m_VertexData: vertexData(mesh, old, majorVersion(old, file), file.littleEndian, notify),
    m_Skin: old.m_Skin && skinRows(mesh),
    m_BindPose: mesh.bindPoses.map((pose) => Object.fromEntries(COLUMN_BY_COLUMN.map((name, at) => [name, pose[at]]))),
    m_BonesAABB: mesh.skin
      ? boneBounds(mesh).map(({ min, max }) => ({ m_Min: xyz(min), m_Max: xyz(max) }))
      : old.m_BonesAABB,
    m_VariableBoneCountWeights: { m_Data: [] },
    m_Shapes: hasOldShapes ? [] : shapeFields(mesh),
    m_LocalAABB: toAabb(boundsOf(mesh)),
    m_MeshCompression: 0,
    m_StreamCompression: 0,
    m_CompressedMesh: emptied(old.m_CompressedMesh),
    m_StreamData: emptied(old.m_StreamData),
    m_BakedConvexCollisionMesh: NO_BYTES,
    m_BakedTriangleCollisionMesh: NO_BYTES,
    // The player builds a collider from the vertices, which it otherwise drops once the graphics card has them.
    ...(isBaked && { m_KeepVertices: true, m_KeepIndices: true }),
    m_MeshLodInfo: old.m_MeshLodInfo && {
      ...old.m_MeshLodInfo,
      m_NumLevels: 1,
      m_SubMeshes: mesh.subMeshes.map(() => ({ m_Levels: [{ m_IndexStart: 0, m_IndexCount: 0 }] })),
    },
  };
  return { ...old, ...Object.fromEntries(Object.entries(changes).filter(([name]) => name in old)) };
}

function noteLosses(old: Fields, isBaked: boolean, notify: Notify): void {
  const note = (applies: boolean, text: string): void => (applies ? notify("UNSUPPORTED", text) : undefined);
  note(isBaked, "its baked collision data was removed, so the player builds colliders from the new mesh when it loads");
  note(old.m_MeshCompression > 0, "the mesh was compressed, and is now stored uncompressed");
  note(old.m_MeshLodInfo?.m_NumLevels > 1, "the mesh had levels of detail, and now has only one");
  note(
    old.m_VariableBoneCountWeights?.m_Data?.length > 0,
    "the mesh had vertices with more than 4 bones, and now has none",
  );
  note(
    old.m_SubMeshes.some(({ topology }: Fields) => topology === 2),
    "the mesh had quads, and now has triangles. A shader that tessellates quads will not draw them",
  );
}

/** The fields are more reliable than a version that the user gave, so the version is clamped to what they allow. */
function majorVersion(old: Fields, file: UnityFile): number {
  if (old.m_VertexData.m_Streams) return 4;
  const stated = parseUnityVersion(file.unityVersion)?.major ?? 2017;
  if ("m_CurrentChannels" in old.m_VertexData) return Math.min(Math.max(stated, 5), 2017);
  return "m_BonesAABB" in old ? Math.max(stated, 2019) : 2018;
}

/** The same fields, with zeros and nothing in them. */
function emptied(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return NO_BYTES;
  if (typeof value === "string") return "";
  if (typeof value !== "object" || !value) return 0;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, emptied(field)]));
}

function indexFields(
  { subMeshes, positions }: MeshData,
  size: 2 | 4,
  hasBaseVertex: boolean,
  littleEndian: boolean,
): Fields {
  const m_IndexBuffer = new Uint8Array(subMeshes.reduce((sum, { indices }) => sum + indices.length * size, 0));
  const view = new DataView(m_IndexBuffer.buffer);
  let at = 0;
  const m_SubMeshes = subMeshes.map(({ topology, indices }) => {
    const firstByte = at;
    let [lowest, highest] = [indices[0] ?? 0, -1];
    for (const vertex of indices) {
      if (size === 2) view.setUint16(at, vertex, littleEndian);
      else view.setUint32(at, vertex, littleEndian);
      at += size;
      lowest = Math.min(lowest, vertex);
      highest = Math.max(highest, vertex);
    }
    return {
      firstByte,
      indexCount: indices.length,
      topology: TOPOLOGIES[topology],
      ...(hasBaseVertex && { baseVertex: 0 }),
      firstVertex: lowest,
      vertexCount: highest - lowest + 1,
      localAABB: toAabb(boundsOfVertices(positions, indices)),
    };
  });
  return { m_IndexBuffer, m_SubMeshes, m_IndexFormat: size === 4 ? 1 : 0 };
}

/** Before 2018.2 the skin is a list beside the vertices. */
function skinRows({ skin }: MeshData): Fields[] {
  if (!skin) return [];
  return Array.from({ length: skin.weights.length / 4 }, (_, vertex) => {
    const row: Fields = {};
    for (let slot = 0; slot < 4; slot++) {
      row[`weight[${slot}]`] = skin.weights[vertex * 4 + slot];
      row[`boneIndex[${slot}]`] = skin.boneIndices[vertex * 4 + slot];
    }
    return row;
  });
}

function shapeFields({ blendShapes }: MeshData): Fields {
  const [vertices, shapes, channels]: Fields[][] = [[], [], []];
  const fullWeights: number[] = [];
  for (const { name, frames } of blendShapes) {
    channels.push({ name, nameHash: crc32(encodeUtf8(name)), frameIndex: shapes.length, frameCount: frames.length });
    for (const { weight, indices, positions, normals, tangents } of frames) {
      const [hasNormals, hasTangents] = [normals, tangents].map((deltas) => deltas?.some(Boolean) ?? false);
      shapes.push({ firstVertex: vertices.length, vertexCount: indices.length, hasNormals, hasTangents });
      fullWeights.push(weight);
      for (const [item, index] of indices.entries()) {
        const [vertex, normal, tangent] = [positions, normals, tangents].map((deltas) =>
          xyz(deltas?.subarray(item * 3, item * 3 + 3) ?? [0, 0, 0]),
        );
        vertices.push({ vertex, normal, tangent, index });
      }
    }
  }
  return { vertices, shapes, channels, fullWeights };
}
