import { checkLimit, type Fields, UnityError, type UnityFile } from "@unity-asset-kit/core";
import type { SubMesh } from "./mesh-data";
import { unpackInts } from "./packed-bits";

/**
 * A closed surface has about six indices for each vertex. The limit on indices is derived from this, because many
 * submeshes could otherwise repeat the same indices without bound.
 */
export const INDICES_PER_VERTEX: number = 6;

/** By Unity's `MeshTopology`. */
const TOPOLOGIES: readonly ((indices: Uint32Array) => SubMesh)[] = [
  (indices) => ({ topology: "triangles", indices: indices.subarray(0, indices.length - (indices.length % 3)) }),
  (indices) => ({ topology: "triangles", indices: stripTriangles(indices) }),
  (indices) => ({ topology: "triangles", indices: quadTriangles(indices) }),
  (indices) => ({ topology: "lines", indices: indices.subarray(0, indices.length - (indices.length % 2)) }),
  (indices) => ({
    topology: "lines",
    indices: new Uint32Array(Math.max(indices.length - 1, 0) * 2).map((_, at) => indices[(at + 1) >> 1]),
  }),
  (indices) => ({ topology: "points", indices }),
];

export function readSubMeshes(mesh: Fields, vertexCount: number, { limits, littleEndian }: UnityFile): SubMesh[] {
  const size = mesh.m_IndexFormat === 1 || mesh.m_Use16BitIndices === 0 ? 4 : 2;
  const packed: Fields | undefined = mesh.m_CompressedMesh?.m_Triangles;
  const all = packed?.m_NumItems
    ? unpackInts(packed, limits.vertices * INDICES_PER_VERTEX)
    : indexBuffer(mesh.m_IndexBuffer, size, littleEndian);
  let total = 0;
  return (mesh.m_SubMeshes as Fields[]).map((subMesh, place) => {
    // From 6000.2 a submesh may hold its levels of detail one after the other, the finest first.
    const levels: Fields[] = mesh.m_MeshLodInfo?.m_SubMeshes[place]?.m_Levels ?? [];
    const finest = levels.length > 1 ? levels[0] : { m_IndexStart: 0, m_IndexCount: subMesh.indexCount };
    const start = Math.floor(subMesh.firstByte / size) + finest.m_IndexStart;
    const count: number = vertexCount === 0 ? 0 : finest.m_IndexCount;
    if (count > 0 && start + count > all.length) {
      throw new UnityError("CORRUPT", `submesh ${place} ends at index ${start + count}, but there are ${all.length}`);
    }
    total += count;
    checkLimit(limits, "vertices", Math.ceil(total / INDICES_PER_VERTEX), "a sixth of the index count");
    const indices = new Uint32Array(count);
    const base: number = subMesh.baseVertex ?? 0;
    for (let at = 0; at < count; at++) {
      const vertex = all[start + at] + base;
      if (vertex >= vertexCount) {
        throw new UnityError("CORRUPT", `submesh ${place} names vertex ${vertex}, but there are ${vertexCount}`);
      }
      indices[at] = vertex;
    }
    const assemble = TOPOLOGIES[subMesh.topology ?? (subMesh.isTriStrip ? 1 : 0)];
    if (!assemble) throw new UnityError("UNSUPPORTED", `submesh ${place} has the unknown topology ${subMesh.topology}`);
    return assemble(indices);
  });
}

function indexBuffer(bytes: Uint8Array, size: 2 | 4, littleEndian: boolean): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const indices = new Uint32Array(Math.floor(bytes.length / size));
  for (let at = 0; at < indices.length; at++) {
    indices[at] = size === 2 ? view.getUint16(at * 2, littleEndian) : view.getUint32(at * 4, littleEndian);
  }
  return indices;
}

/** Every other triangle of a strip is wound the other way. Degenerate triangles only join pieces, and are dropped. */
export function stripTriangles(strip: Uint32Array): Uint32Array {
  const triangles = new Uint32Array(Math.max(strip.length - 2, 0) * 3);
  let length = 0;
  for (let at = 0; at + 2 < strip.length; at++) {
    const a = strip[at + (at & 1)];
    const b = strip[at + 1 - (at & 1)];
    const c = strip[at + 2];
    if (a === b || b === c || a === c) continue;
    triangles[length++] = a;
    triangles[length++] = b;
    triangles[length++] = c;
  }
  return triangles.slice(0, length);
}

function quadTriangles(quads: Uint32Array): Uint32Array {
  const corners = [0, 1, 2, 0, 2, 3];
  return new Uint32Array((quads.length >> 2) * 6).map((_, at) => quads[Math.floor(at / 6) * 4 + corners[at % 6]]);
}
