import { findDuplicates, sizesByClass } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { loadBuild } from "./load-build";

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const nodesOf = (node) => [node, ...node.members.flatMap(nodesOf)];

test.each(["renderer", "explorer"])("the streamed sizes in the %s add up to its resource files", async (name) => {
  const env = await loadBuild(`${name}/unity.data`);
  const resources = env.inputs.flatMap(nodesOf).filter((node) => /\.(resS|resource)$/.test(node.name));
  expect(resources).not.toEqual([]);
  expect(sum(sizesByClass(env.objects).map(({ streamedSize }) => streamedSize))).toBe(
    sum(resources.map(({ size }) => size)),
  );
});

// docs/reference/formats.md states these figures, so change both together.
test("the explorer's bundles have as many duplicates as the manual says", async () => {
  const duplicates = findDuplicates((await loadBuild("explorer/StreamingAssets/aa")).objects);
  expect(duplicates).toHaveLength(76);
  expect(sum(duplicates.map(({ wastedSize }) => wastedSize)) / 1e6).toBeCloseTo(11.4, 1);
});
