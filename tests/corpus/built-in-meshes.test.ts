import { decodeMesh } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { vec3 } from "gl-matrix";
import { expect, test } from "vitest";
import { builtInMesh } from "../../packages/decode/src/model/built-in-meshes";
import { corpusPath, describeCorpus } from "./corpus";

const item = (values, index, width = 3) => [...values.subarray(index * width, (index + 1) * width)];

/** Each triangle's area, which is negative if its winding and its normal disagree. */
function areaOf({ positions, normals, subMeshes: [{ indices }] }) {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const edge = (to) => vec3.subtract([], item(positions, indices[at + to]), item(positions, indices[at]));
    const across = vec3.cross([], edge(1), edge(2));
    area += (vec3.length(across) / 2) * Math.sign(vec3.dot(across, item(normals, indices[at])));
  }
  return area;
}

describeCorpus("generated built-in meshes", () => {
  test.each([
    ["10202", 1e-4],
    ["10206", 0.02],
    ["10207", 0.1],
    ["10208", 0.1],
    ["10209", 1e-4],
    ["10210", 1e-4],
  ])("%s has the shape and the texture layout of Unity's", async (id, tolerance) => {
    const env = await Environment.load(corpusPath("games/5.5-humanoid/Resources/unity default resources"));
    const [real, ours] = [decodeMesh(env.object(BigInt(id))), builtInMesh(id)];
    expect(ours.name).toBe(real.name);
    expect(areaOf(ours) / areaOf(real)).toBeCloseTo(1, 1);
    const verticesOf = ({ positions, normals, uvs }) =>
      Array.from({ length: positions.length / 3 }, (_, index) => ({
        place: [...item(positions, index), ...item(normals, index).map((part) => part / 4)],
        uv: item(uvs[0].values, index, 2),
      }));
    const candidates = verticesOf(ours);
    for (const { place, uv } of verticesOf(real)) {
      const near = candidates.filter((each) => each.place.every((part, at) => Math.abs(part - place[at]) <= tolerance));
      // Textures repeat, so a whole turn makes no difference.
      const gap = (a, b) => Math.abs(a - b - (tolerance > 0.01 ? Math.round(a - b) : 0));
      const least = Math.min(...near.map((each) => Math.max(gap(each.uv[0], uv[0]), gap(each.uv[1], uv[1]))));
      expect(least, place.join()).toBeLessThanOrEqual(tolerance);
    }
  });
});
