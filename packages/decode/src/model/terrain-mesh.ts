import { checkLimit, type Fields, type Limits, UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "../mesh/mesh-data";
import { hasRowsAlongZ, MAX_HEIGHT } from "../stored-files";
import type { Vector } from "./scene";

export interface Ground {
  mesh: MeshData;
  /** The width, the greatest possible height, and the length. */
  size: Vector;
}

/** A vertex for each height of a TerrainData, and no faces over its holes. */
export function terrainMesh(name: string, terrain: Fields, limits: Limits): Ground {
  const heightmap: Fields = terrain.m_Heightmap;
  const { m_Resolution, m_Width: side = m_Resolution, m_Scale: scale, m_Holes: holes = [] } = heightmap;
  const heights: Int16Array = heightmap.m_Heights;
  if (!(side > 1) || heights.length !== side * side) {
    throw new UnityError("CORRUPT", `the terrain has ${heights.length} heights, not ${side} by ${side}`);
  }
  checkLimit(limits, "vertices", heights.length, "the terrain's vertex count");
  const cells = side - 1;
  if (holes.length > 0 && holes.length !== cells * cells) {
    throw new UnityError("CORRUPT", `the terrain's map of holes has ${holes.length} cells, not ${cells} by ${cells}`);
  }
  const [stepX, stepZ] = hasRowsAlongZ(terrain) ? [side, 1] : [1, side];
  const heightAt = (x: number, z: number): number => (heights[x * stepX + z * stepZ] / MAX_HEIGHT) * scale.y;
  const positions = new Float32Array(heights.length * 3);
  const normals = new Float32Array(heights.length * 3);
  const uvs = new Float32Array(heights.length * 2);
  const indices = new Uint32Array(cells * cells * 6);
  let used = 0;
  for (let z = 0, vertex = 0; z < side; z++) {
    for (let x = 0; x < side; x++, vertex++) {
      const [left, right] = [Math.max(x - 1, 0), Math.min(x + 1, cells)];
      const [near, far] = [Math.max(z - 1, 0), Math.min(z + 1, cells)];
      const slopeX = (heightAt(right, z) - heightAt(left, z)) / ((right - left) * scale.x);
      const slopeZ = (heightAt(x, far) - heightAt(x, near)) / ((far - near) * scale.z);
      const length = Math.sqrt(slopeX ** 2 + 1 + slopeZ ** 2);
      positions.set([x * scale.x, heightAt(x, z), z * scale.z], vertex * 3);
      normals.set([-slopeX / length, 1 / length, -slopeZ / length], vertex * 3);
      uvs.set([x / cells, z / cells], vertex * 2);
      if (x === cells || z === cells || holes[z * cells + x] === 0) continue;
      indices.set([vertex, vertex + side, vertex + side + 1, vertex, vertex + side + 1, vertex + 1], used);
      used += 6;
    }
  }
  return {
    size: [cells * scale.x, scale.y, cells * scale.z],
    mesh: {
      name,
      positions,
      normals,
      uvs: [{ channel: 0, dimension: 2, values: uvs }],
      subMeshes: [{ topology: "triangles", indices: indices.subarray(0, used) }],
      bindPoses: [],
      blendShapes: [],
    },
  };
}
