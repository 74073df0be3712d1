import { diff } from "@unity-asset-kit/compare";
import type { Environment } from "@unity-asset-kit/environment";
import { applyEdits, createMod } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { loadBuild } from "./load-build";

const quietly = { onWarning: () => {} };
const headOf = (env: Environment) => env.find({ type: "GameObject", name: "ChatHead" })[0];

test("one changed field is one difference, and a mod carries changes into the next release", async () => {
  const original = await loadBuild("earlierRenderer/unity.data");
  const modded = await loadBuild("earlierRenderer/unity.data");
  const head = headOf(modded);
  head.write({ ...head.read(), m_Layer: 29 });
  expect(diff(original, modded, quietly)).toMatchObject([{ key: head.key, fields: [{ path: "m_Layer", new: 29 }] }]);

  const materialOf = (env: Environment) => env.find({ type: "Material", name: "Avatar Material" })[0];
  const imageOf = (env: Environment) => env.find({ script: "UnityEngine.UI.Image", path: "bgentry" })[0];
  const image = imageOf(modded);
  image.write({ ...image.read(), m_Material: image.file.pointerTo(materialOf(modded)) });

  const later = await loadBuild("renderer/unity.data");
  expect(headOf(later).pathId).not.toBe(head.pathId);
  const { changes } = await applyEdits(later, createMod(original, modded, quietly));
  expect(changes).toHaveLength(2);
  expect(headOf(later).read().m_Layer).toBe(29);
  expect(imageOf(later).resolve(imageOf(later).read().m_Material)).toBe(materialOf(later));
});

// docs/reference/analysis.md states these counts, so change both together.
test("two releases are matched as well as the manual says", async () => {
  const earlier = await loadBuild("earlierRenderer/unity.data");
  const changes = diff(earlier, await loadBuild("renderer/unity.data"), quietly).map(({ change }) => change);
  const count = (kind: string) => changes.filter((change) => change === kind).length;
  const objects = earlier.objects.length;
  expect({ objects, matched: objects - count("removed"), changed: count("changed") }).toEqual({
    objects: 32_416,
    matched: 32_206,
    changed: 395,
  });
});
