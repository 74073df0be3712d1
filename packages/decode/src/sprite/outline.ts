import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { checkFields } from "../field-kinds";
import { readSubMeshes } from "../mesh/sub-meshes";
import { readVertexData } from "../mesh/vertex-data";
import { OLD_SPRITE_MESH, SPRITE_MESH } from "./sprite-fields";

interface Triangles {
  /** x, y and z of each vertex. */
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  /** u and v of each vertex. Unity mostly leaves them out or zero, and works them out when it loads the sprite. */
  uvs?: ArrayLike<number>;
}

/** Two numbers for each corner of each triangle. */
export interface Outline {
  corners: Float64Array;
  /** Absent unless the mesh stores meaningful UVs. */
  uvs: Float64Array | undefined;
}

/** Reads the triangles of the first of `meshes` that has any, and converts their corners to pixels. */
export function readOutline(
  sprite: UnityObject,
  meshes: readonly (Fields | undefined)[],
  toPixels: { scale: number; x: number; y: number },
): Outline | undefined {
  for (const mesh of meshes) {
    if (!mesh) continue;
    const { positions, indices, uvs } = readTriangles(sprite, mesh);
    if (indices.length < 3) continue;
    const outline = new Float64Array(Math.floor(indices.length / 3) * 6);
    for (let corner = 0; corner < outline.length / 2; corner++) {
      outline[corner * 2] = positions[indices[corner] * 3] * toPixels.scale + toPixels.x;
      outline[corner * 2 + 1] = positions[indices[corner] * 3 + 1] * toPixels.scale + toPixels.y;
    }
    if (outline.every(Number.isFinite)) {
      const stored = uvs && outline.map((_, at) => uvs[indices[at >> 1] * 2 + (at & 1)]);
      const areReal = stored?.some((uv, at) => uv !== stored[at & 1]) && stored.every((uv) => uv > -0.01 && uv < 1.01);
      return { corners: outline, uvs: areReal ? stored : undefined };
    }
    throw new UnityError("CORRUPT", "its mesh names a vertex that is absent or not finite");
  }
  return undefined;
}

function readTriangles(sprite: UnityObject, mesh: Fields): Triangles {
  checkFields(mesh, mesh.m_VertexData ? SPRITE_MESH : OLD_SPRITE_MESH);
  if (!mesh.m_VertexData) {
    const vertices: Fields[] = mesh.vertices ?? [];
    return {
      positions: vertices.flatMap(({ pos }) => [pos.x, pos.y, pos.z]),
      indices: mesh.indices ?? [],
      uvs: vertices.flatMap(({ uv }) => [uv?.x ?? 0, uv?.y ?? 0]),
    };
  }
  const { positions = new Float32Array(0), uvs } = readVertexData(sprite, mesh.m_VertexData);
  const parts = readSubMeshes(mesh, positions.length / 3, sprite.file);
  return {
    positions,
    indices: parts.flatMap((part) => (part.topology === "triangles" ? [...part.indices] : [])),
    uvs: uvs?.find(({ channel, dimension }) => channel === 0 && dimension === 2)?.values,
  };
}
