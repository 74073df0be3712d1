import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { checkFields } from "../field-kinds";
import { readSubMeshes } from "../mesh/sub-meshes";
import { readVertexData } from "../mesh/vertex-data";
import { OLD_SPRITE_MESH, SPRITE_MESH } from "./sprite-fields";

interface Triangles {
  /** x, y and z of each vertex. */
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
}

/** x and y of each triangle's corners, scaled and then moved, from the first of `meshes` that has triangles. */
export function readOutline(
  sprite: UnityObject,
  meshes: readonly (Fields | undefined)[],
  toPixels: { scale: number; x: number; y: number },
): Float64Array | undefined {
  for (const mesh of meshes) {
    if (!mesh) continue;
    const { positions, indices } = readTriangles(sprite, mesh);
    if (indices.length < 3) continue;
    const outline = new Float64Array(Math.floor(indices.length / 3) * 6);
    for (let corner = 0; corner < outline.length / 2; corner++) {
      outline[corner * 2] = positions[indices[corner] * 3] * toPixels.scale + toPixels.x;
      outline[corner * 2 + 1] = positions[indices[corner] * 3 + 1] * toPixels.scale + toPixels.y;
    }
    if (outline.every(Number.isFinite)) return outline;
    throw new UnityError("CORRUPT", "its mesh names a vertex that is absent or not finite");
  }
  return undefined;
}

function readTriangles(sprite: UnityObject, mesh: Fields): Triangles {
  checkFields(mesh, mesh.m_VertexData ? SPRITE_MESH : OLD_SPRITE_MESH);
  if (!mesh.m_VertexData) {
    const vertices: Fields[] = mesh.vertices ?? [];
    return { positions: vertices.flatMap(({ pos }) => [pos.x, pos.y, pos.z]), indices: mesh.indices ?? [] };
  }
  const { positions = new Float32Array(0) } = readVertexData(sprite, mesh.m_VertexData);
  const parts = readSubMeshes(mesh, positions.length / 3, sprite.file);
  return { positions, indices: parts.flatMap((part) => (part.topology === "triangles" ? [...part.indices] : [])) };
}
