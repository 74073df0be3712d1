import { asText, type Fields, UnityError } from "@unity-asset-kit/core";
import type { BlendShapeFrame, MeshData } from "./mesh-data";
import { flatten, XYZ } from "./vertex-arrays";

export function readBlendShapes(mesh: Fields, vertexCount: number): MeshData["blendShapes"] {
  if (!mesh.m_Shapes) return [];
  const { vertices, shapes, channels, fullWeights } = Array.isArray(mesh.m_Shapes)
    ? fromBefore4_3(mesh)
    : mesh.m_Shapes;
  const deltas = (name: string): Float32Array =>
    flatten(
      vertices.map((vertex: Fields) => vertex[name]),
      XYZ,
    );
  const [positions, normals, tangents] = ["vertex", "normal", "tangent"].map(deltas);
  const indices = Uint32Array.from(vertices as Fields[], ({ index }) => index);
  if (indices.some((index) => index >= vertexCount)) {
    throw new UnityError("CORRUPT", `a blend shape moves a vertex beyond the ${vertexCount} that there are`);
  }
  const frames = (shapes as Fields[]).map((shape, place): BlendShapeFrame => {
    const end = shape.firstVertex + shape.vertexCount;
    if (end > indices.length) throw new UnityError("CORRUPT", `blend shape frame ${place} ends beyond its vertices`);
    const part = (values: Float32Array): Float32Array => values.subarray(shape.firstVertex * 3, end * 3);
    return {
      weight: fullWeights[place] ?? 100,
      indices: indices.subarray(shape.firstVertex, end),
      positions: part(positions),
      normals: shape.hasNormals ? part(normals) : undefined,
      tangents: shape.hasTangents ? part(tangents) : undefined,
    };
  });
  let used = 0;
  return (channels as Fields[]).map(({ name, frameIndex, frameCount }) => {
    used += frameCount;
    if (frameIndex < 0 || frameCount < 0 || Math.max(used, frameIndex + frameCount) > frames.length) {
      throw new UnityError("CORRUPT", `the blend shapes name more frames than the ${frames.length} that there are`);
    }
    return { name: asText(name), frames: frames.slice(frameIndex, frameIndex + frameCount) };
  });
}

/** Before Unity 4.3, each blend shape was a single named frame. */
function fromBefore4_3({ m_Shapes: shapes, m_ShapeVertices: vertices = [] }: Fields): Fields {
  const channels = (shapes as Fields[]).map(({ name }, frameIndex) => ({ name, frameIndex, frameCount: 1 }));
  return { vertices, shapes, channels, fullWeights: [] };
}
