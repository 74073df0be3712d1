import type { Fields } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { type mat4, vec3 } from "gl-matrix";

export interface Bounds {
  min: number[];
  max: number[];
}

export const xyz = ([x, y, z]: ArrayLike<number> & Iterable<number>): Fields => ({ x, y, z });

/** Unity too stores infinities for a bone that moves no vertex. */
const emptyBounds = (): Bounds => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });

const moved: vec3 = vec3.create();

function include({ min, max }: Bounds, point: vec3, matrix?: mat4): void {
  const placed = matrix ? vec3.transformMat4(moved, point, matrix) : point;
  for (let axis = 0; axis < 3; axis++) {
    if (placed[axis] < min[axis]) min[axis] = placed[axis];
    if (placed[axis] > max[axis]) max[axis] = placed[axis];
  }
}

/** Visits each vertex where it rests, and where each blend shape takes it. */
function eachPlace({ positions, blendShapes }: MeshData, visit: (point: vec3, vertex: number) => void): void {
  const pointAt = (values: Float32Array, item: number): vec3 => values.subarray(item * 3, item * 3 + 3);
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) visit(pointAt(positions, vertex), vertex);
  const point = vec3.create();
  for (const frame of blendShapes.flatMap(({ frames }) => frames)) {
    for (const [item, vertex] of frame.indices.entries()) {
      visit(vec3.add(point, pointAt(positions, vertex), pointAt(frame.positions, item)), vertex);
    }
  }
}

/** The box around the mesh and its blend shapes, after they are transformed by `matrix`. */
export function boundsOf(mesh: MeshData, matrix?: mat4): Bounds {
  const bounds = emptyBounds();
  eachPlace(mesh, (point) => include(bounds, point, matrix));
  return bounds;
}

export function boundsOfVertices(positions: Float32Array, indices: Uint32Array): Bounds {
  const bounds = emptyBounds();
  for (const vertex of indices) include(bounds, positions.subarray(vertex * 3, vertex * 3 + 3));
  return bounds;
}

/** For each bone, the box around the vertices that it moves, in the bone's space. */
export function boneBounds(mesh: MeshData): Bounds[] {
  const { skin, bindPoses } = mesh;
  if (!skin) return [];
  const all = bindPoses.map(emptyBounds);
  eachPlace(mesh, (point, vertex) => {
    for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
      const bone = skin.boneIndices[slot];
      if (skin.weights[slot] > 0 && all[bone]) include(all[bone], point, bindPoses[bone]);
    }
  });
  return all;
}

export function toAabb({ min, max }: Bounds): Fields {
  const half = (sign: number): Fields =>
    xyz(max.map((high, axis) => (high < min[axis] ? 0 : (high + sign * min[axis]) / 2)));
  return { m_Center: half(1), m_Extent: half(-1) };
}
