// Normals and tangents for a file that has none.

import type { MeshData } from "@unity-asset-kit/decode";
import { vec3 } from "gl-matrix";

const vectorAt = (values: Float32Array, vertex: number): Float32Array => values.subarray(vertex * 3, vertex * 3 + 3);

/** Calls `visit` with the corners of each triangle, and the two edges that leave its first corner. */
function eachTriangle(
  { positions, subMeshes }: MeshData,
  visit: (corners: Uint32Array, first: vec3, second: vec3) => void,
): void {
  const [first, second] = [vec3.create(), vec3.create()];
  for (const { topology, indices } of subMeshes) {
    for (let at = 0; topology === "triangles" && at < indices.length; at += 3) {
      const origin = vectorAt(positions, indices[at]);
      vec3.subtract(first, vectorAt(positions, indices[at + 1]), origin);
      vec3.subtract(second, vectorAt(positions, indices[at + 2]), origin);
      visit(indices.subarray(at, at + 3), first, second);
    }
  }
}

function addTo(sums: Float32Array, corners: Uint32Array, vector: vec3): void {
  for (const vertex of corners) for (let part = 0; part < 3; part++) sums[vertex * 3 + part] += vector[part];
}

/** The normals are smooth across the faces that share a vertex. Larger faces count for more. */
export function computeNormals(mesh: MeshData): Float32Array {
  const normals = new Float32Array(mesh.positions.length);
  const face = vec3.create();
  eachTriangle(mesh, (corners, first, second) => addTo(normals, corners, vec3.cross(face, first, second)));
  for (let vertex = 0; vertex * 3 < normals.length; vertex++) {
    const normal = vectorAt(normals, vertex);
    if (!(vec3.length(vec3.normalize(normal, normal)) > 0.5)) normal.set([0, 1, 0]);
  }
  return normals;
}

/** Each tangent points toward growing U in the first UV set. Without UVs, any direction along the surface is used. */
export function computeTangents(mesh: MeshData): Float32Array {
  const normals = mesh.normals ?? computeNormals(mesh);
  const [alongU, alongV] = [new Float32Array(normals.length), new Float32Array(normals.length)];
  const [uv] = mesh.uvs;
  const vector = vec3.create();
  if (uv && uv.dimension > 1) {
    eachTriangle(mesh, (corners, first, second) => {
      const step = (corner: number, part: number): number =>
        uv.values[corners[corner] * uv.dimension + part] - uv.values[corners[0] * uv.dimension + part];
      const side = Math.sign(step(1, 0) * step(2, 1) - step(2, 0) * step(1, 1));
      const mix = (ofFirst: number, ofSecond: number): vec3 =>
        vec3.normalize(vector, vec3.scaleAndAdd(vector, vec3.scale(vector, first, ofFirst), second, ofSecond));
      addTo(alongU, corners, mix(side * step(2, 1), -side * step(1, 1)));
      addTo(alongV, corners, mix(-side * step(2, 0), side * step(1, 0)));
    });
  }
  const tangents = new Float32Array((normals.length / 3) * 4);
  for (let vertex = 0; vertex * 3 < normals.length; vertex++) {
    const [normal, tangent] = [vectorAt(normals, vertex), vectorAt(alongU, vertex)];
    vec3.scaleAndAdd(tangent, tangent, normal, -vec3.dot(tangent, normal));
    if (!(vec3.length(tangent) > 1e-6)) vec3.cross(tangent, normal, Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1]);
    tangents.set(vec3.normalize(tangent, tangent), vertex * 4);
    tangents[vertex * 4 + 3] = vec3.dot(vec3.cross(vector, normal, tangent), vectorAt(alongV, vertex)) < 0 ? -1 : 1;
  }
  return tangents;
}
