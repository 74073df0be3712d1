import { mat3, mat4, vec3 } from "gl-matrix";
import type { MeshData, SubMesh } from "../mesh/mesh-data";

/** Copies some submeshes with only the vertices that they use. Static batches have no skin or blend shapes to copy. */
export function extractSubMeshes(mesh: MeshData, chosen: readonly SubMesh[]): MeshData {
  const places = new Map<number, number>();
  const renumber = (vertex: number): number => places.get(vertex) ?? places.set(vertex, places.size).size - 1;
  const subMeshes = chosen.map(({ topology, indices }) => ({ topology, indices: indices.map(renumber) }));
  const pick = (values: Float32Array, width: number): Float32Array => {
    const picked = new Float32Array(places.size * width);
    for (const [from, to] of places)
      for (let part = 0; part < width; part++) picked[to * width + part] = values[from * width + part];
    return picked;
  };
  return {
    name: mesh.name,
    positions: pick(mesh.positions, 3),
    normals: mesh.normals && pick(mesh.normals, 3),
    tangents: mesh.tangents && pick(mesh.tangents, 4),
    colors: mesh.colors && pick(mesh.colors, 4),
    uvs: mesh.uvs.map((set) => ({ ...set, values: pick(set.values, set.dimension) })),
    subMeshes,
    bindPoses: [],
    blendShapes: [],
  };
}

/**
 * Transforms the vertices by their weighted `bones`, or else by `matrix`. Mirrored faces are rewound to face outward.
 */
export function transformMesh(mesh: MeshData, matrix: mat4, bones: readonly mat4[] = []): MeshData {
  const positions = mesh.positions.slice();
  const normals = mesh.normals?.slice();
  const tangents = mesh.tangents?.slice();
  const mirrored = mat4.determinant(bones[0] ?? matrix) < 0;
  const current = mat4.copy(new Array(16), matrix);
  const forNormals = mat3.create();
  const forTangents = mat3.create();
  const width = ((mesh.skin?.weights.length ?? 0) * 3) / positions.length;
  const vector = vec3.create();
  const load = (values: Float32Array, at: number): vec3 => vec3.set(vector, values[at], values[at + 1], values[at + 2]);
  const turn = (values: Float32Array, at: number, by: mat3): void =>
    values.set(vec3.normalize(vector, vec3.transformMat3(vector, load(values, at), by)), at);
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    if (mesh.skin && bones.length > 0 && !blend(current, mesh.skin, vertex, width, bones)) mat4.copy(current, matrix);
    if (vertex === 0 || bones.length > 0) {
      mat3.normalFromMat4(forNormals, current);
      mat3.fromMat4(forTangents, current);
    }
    // This divides by w, which also makes up for weights that do not add up to 1.
    positions.set(vec3.transformMat4(vector, load(positions, vertex * 3), current), vertex * 3);
    if (normals) turn(normals, vertex * 3, forNormals);
    if (tangents) turn(tangents, vertex * 4, forTangents);
    if (tangents && mirrored) tangents[vertex * 4 + 3] *= -1;
  }
  return {
    ...mesh,
    positions,
    normals,
    tangents,
    subMeshes: mirrored ? mesh.subMeshes.map(reverseWinding) : mesh.subMeshes,
  };
}

function blend(
  sum: mat4,
  skin: NonNullable<MeshData["skin"]>,
  vertex: number,
  width: number,
  bones: readonly mat4[],
): boolean {
  for (let at = 0; at < 16; at++) sum[at] = 0;
  for (let slot = vertex * width; slot < (vertex + 1) * width; slot++) {
    const bone = bones[skin.boneIndices[slot]];
    if (bone && skin.weights[slot] > 0) mat4.multiplyScalarAndAdd(sum, sum, bone, skin.weights[slot]);
  }
  return sum[15] > 0;
}

export function reverseWinding({ topology, indices }: SubMesh): SubMesh {
  return {
    topology,
    indices: topology === "triangles" ? indices.map((_, at) => indices[at + 2 - 2 * (at % 3)]) : indices,
  };
}
