import { decodeMesh } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { seededBytes } from "../samples/build-texture";
import { answersFor, largestDifference } from "./answers";

const answers = answersFor(import.meta.url);
const COUNT = 8;

/** A packed vector of random items. */
const packed = (m_NumItems: number, m_BitSize: number, range = {}) => ({
  m_NumItems,
  m_BitSize,
  m_Data: seededBytes(Math.ceil((m_NumItems * m_BitSize) / 8), m_NumItems + m_BitSize),
  ...range,
});

// Pairs this short always leave room for a third component.
const DIRECTIONS = { m_Start: -0.7, m_Range: 1.4 };

const file = buildFile([
  {
    type: "Mesh",
    value: {
      m_SubMeshes: [{ indexCount: 12, vertexCount: COUNT }],
      // Unity lists the channels even when all are empty, and UnityPy relies on that.
      m_VertexData: { m_Channels: Array(14).fill({}) },
      m_CompressedMesh: {
        m_Vertices: packed(COUNT * 3, 19, { m_Start: -3, m_Range: 7.5 }),
        m_UV: packed(COUNT * 4, 11, { m_Start: 0.25, m_Range: 2 }),
        m_UVInfo: 0x55,
        m_Normals: packed(COUNT * 2, 7, DIRECTIONS),
        m_NormalSigns: packed(COUNT, 1),
        m_Tangents: packed(COUNT * 2, 9, DIRECTIONS),
        m_TangentSigns: packed(COUNT * 2, 1),
        m_FloatColors: packed(COUNT * 4, 6, { m_Start: 0, m_Range: 1 }),
        m_Triangles: packed(12, 3),
      },
    },
  },
]);

test.each([
  ["m_Vertices", (mesh) => mesh.positions],
  ["m_UV0", (mesh) => mesh.uvs[0].values],
  ["m_UV1", (mesh) => mesh.uvs[1].values],
  ["m_Normals", (mesh) => mesh.normals],
  ["m_Tangents", (mesh) => mesh.tangents],
  ["m_Colors", (mesh) => mesh.colors],
  ["triangles", (mesh) => mesh.subMeshes[0].indices],
])("a compressed mesh has UnityPy's %s", async (field, pick) => {
  const mesh = decodeMesh((await Environment.load(file)).objects[0]);
  const theirs = new Float32Array(answers.bytes("unitypy_mesh", file, field).buffer);
  expect(largestDifference(pick(mesh), theirs)).toBeLessThan(1e-5);
});
