import { Environment } from "@unity-asset-kit/environment";
import { importMesh } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { buildGlb, riggedTriangle } from "../samples/build-glb";
import { bareMesh, IDENTITY } from "../samples/build-model";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";

const VERSIONS = [
  [9, "4.7.2f1"],
  [15, "5.4.6f3"],
  [17, "2017.4.40f1"],
  [17, "2018.4.36f1"],
  [22, "2022.3.5f1"],
  [22, "6000.2.1f1"],
] as const;

/** One vertex on one bone, stored as that version stores a skin. */
function skinnedMesh(version: string) {
  const m_BindPose = [IDENTITY, IDENTITY];
  if (Number.parseInt(version, 10) < 2018) {
    const m_CompressedMesh = { m_Vertices: { m_NumItems: 3 } };
    return bareMesh({ m_BindPose, m_CompressedMesh, m_Skin: [{ "weight[0]": 1 }] });
  }
  const m_Channels = Array.from({ length: 14 }, () => ({}));
  m_Channels[13] = { format: version.startsWith("2018") ? 11 : 10, dimension: 1 };
  return bareMesh({ m_BindPose, m_VertexData: { m_VertexCount: 1, m_Channels, m_DataSize: [0, 0, 0, 0] } });
}

const rows = (...values: number[][]) => values.map((row, at) => [at, row.map((part) => expect.closeTo(part, 5))]);

describePython("imported meshes against UnityPy", () => {
  test("it reads the file's vertices, skin and faces in each layout", async () => {
    const files = {};
    for (const [format, unityVersion] of VERSIONS) {
      const data = buildFile([skinnedMesh(unityVersion)], { format, unityVersion });
      const env = await Environment.load({ name: `${unityVersion}.assets`, data });
      await importMesh(env.objects[0], buildGlb(riggedTriangle(["bone_1", "bone_0"])));
      const imported = [{ type: "Mesh", data: env.objects[0].raw() }];
      files[`${unityVersion}.assets`] = buildFile(imported, { format, unityVersion });
    }
    const meshes = JSON.parse(runPython("tests/interop/unitypy_meshes.py", [tempFolder(files)]));
    expect(meshes).toHaveLength(VERSIONS.length);
    for (const { file, attributes, triangles } of meshes) {
      // UnityPy leaves colour bytes unscaled.
      const full = file.startsWith("4.") ? 255 : 1;
      expect(attributes, file).toEqual({
        m_Vertices: rows([0, 0, 0], [-2, 0, 0], [0, 3, 0]),
        m_Normals: rows([0, 0, 1], [0, 0, 1], [0, 0, 1]),
        m_Tangents: rows([-1, 0, 0, -1], [-1, 0, 0, -1], [-1, 0, 0, -1]),
        m_Colors: rows([full, 0, 0, full], [0, full, 0, full], [0, 0, full, full]),
        m_UV0: rows([0, 0], [1, 0], [0, 0.75]),
        m_UV1: rows([0.5, 0.5], [0, 1], [1, 0]),
        m_BoneWeights: rows([1, 0, 0, 0], [0.75, 0.25, 0, 0], [1, 0, 0, 0]),
        m_BoneIndices: rows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0]),
      });
      expect(triangles, file).toEqual([[[0, [2, 1, 0]]]]);
    }
  });
});
