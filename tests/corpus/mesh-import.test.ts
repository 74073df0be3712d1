import { decodeMesh, exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importMesh } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { corpusPath, describeCorpus } from "./corpus";

const SETS = [
  "players/4.5-android",
  "players/5.4-webgl",
  "bundles/unitypy-samples",
  "players/2018.3-webgl",
  "bundles/2021.3-unity",
  "bundles/2022.3-crunch",
  "bundles/6000.0-mods",
];

/** The largest difference between two lists of numbers. */
function gap(a, b) {
  if (a?.length !== b?.length) return Infinity;
  let most = 0;
  for (let at = 0; at < a?.length; at++) if (a[at] !== b[at]) most = Math.max(most, Math.abs(a[at] - b[at]));
  return most;
}

const numbersIn = (value) => (typeof value === "object" ? Object.values(value).flatMap(numbersIn) : [value ?? 0]);
const weightedBones = ({ skin }) => skin?.boneIndices.map((bone, slot) => (skin.weights[slot] > 0 ? bone : 0));

function offsets({ positions }, frame) {
  const all = new Float32Array(positions.length);
  for (const [item, vertex] of frame.indices.entries())
    all.set(frame.positions.subarray(item * 3, item * 3 + 3), vertex * 3);
  return all;
}

describeCorpus("importing meshes", () => {
  test.each(SETS)("the meshes of %s take their own GLB back, with the bounds that Unity wrote", async (set) => {
    const env = await Environment.load(corpusPath(set));
    const renderers = () => env.ofType("SkinnedMeshRenderer").map((each) => each.read());
    const shipped = renderers();
    expect(env.ofType("Mesh").length).toBeGreaterThan(0);
    for (const object of env.ofType("Mesh")) {
      const [old, oldValue] = [decodeMesh(object), object.read()];
      const [glb] = await exportObject(object);
      const warnings = [];
      await importMesh(object, glb.data, { onWarning: ({ message }) => warnings.push(message) });
      const [mesh, value] = [decodeMesh(object), object.read()];
      const near = (what, a, b, most) => expect.soft(gap(a, b), `${what} of ${object.name}`).toBeLessThanOrEqual(most);
      expect.soft(warnings.filter((text) => !/colliders|static|no tangents/.test(text))).toEqual([]);
      near("positions", mesh.positions, old.positions, 0);
      near("normals", mesh.normals, old.normals, 2e-3);
      near("tangents", mesh.tangents, old.tangents, 2e-3);
      near("colours", mesh.colors, old.colors, 0);
      near("weights", mesh.skin?.weights, old.skin?.weights, 1e-5);
      near("bones", weightedBones(mesh), weightedBones(old), 0);
      near("UV channels", ...[mesh, old].map(({ uvs }) => uvs.map(({ channel }) => channel)), 0);
      for (const [at, { values }] of old.uvs.entries()) near("UVs", mesh.uvs[at].values, values, 1e-5);
      for (const [at, { indices }] of old.subMeshes.entries()) near("faces", mesh.subMeshes[at].indices, indices, 0);
      for (const [at, { frames }] of old.blendShapes.entries()) {
        near("a shape", offsets(mesh, mesh.blendShapes[at].frames[0]), offsets(old, frames[0]), 0);
      }
      expect.soft(value.m_Shapes.channels).toEqual(oldValue.m_Shapes.channels);
      expect.soft(value.m_BindPose).toEqual(oldValue.m_BindPose);
      const size = Math.max(...numbersIn(oldValue.m_LocalAABB.m_Extent));
      for (const field of ["m_LocalAABB", "m_BonesAABB", "m_SubMeshes"].filter((name) => name in oldValue)) {
        near(field, numbersIn(value[field]), numbersIn(oldValue[field]), size * 1e-3);
      }
      // Where Unity stored only 32-bit numbers too, the vertices must be laid out exactly as it did.
      const channels = oldValue.m_VertexData.m_Channels;
      if (channels.every(({ format, dimension }) => format !== 1 && (format < 10 || dimension === 4))) {
        expect
          .soft({ ...value.m_VertexData, m_DataSize: 0 }, object.name)
          .toEqual({ ...oldValue.m_VertexData, m_DataSize: 0 });
      }
    }
    expect(renderers()).toEqual(shipped);
    env.close();
  });
});
