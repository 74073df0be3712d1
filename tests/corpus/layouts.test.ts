import { className, type TypeTreeNode } from "@unity-asset-kit/core";
import { builtinClassIds, builtinLayout } from "@unity-asset-kit/layouts";
import { beforeAll, expect, test } from "vitest";
import { TOPICS } from "../../packages/layouts/src/classes";
import { describeCorpus } from "./corpus";
import { firstDifference, firstHashDifference, type Release, referenceReleases } from "./reference-trees";

const NOT_EXACT_YET = TOPICS.join("").match(/(?<=^class )\w+/gm) ?? [];

describeCorpus("the built-in layout equals the engine's tree in every release", () => {
  let releases: Release[];
  beforeAll(() => {
    releases = referenceReleases();
  });

  test.each(builtinClassIds().map((id) => [className(id), id]))("%s", (title, classId) => {
    const runs: { first: string; last: string; difference?: string }[] = [];
    let previous: (TypeTreeNode | undefined)[] = [];
    let compared = 0;
    for (const { name, version, tree } of releases) {
      const [actual, expected] = [builtinLayout(classId, version), tree(classId)];
      // No file of a release holds a class that the release lacks.
      if (!expected) continue;
      compared++;
      const run = runs.at(-1);
      const unchanged = actual === previous[0] && expected === previous[1];
      // Unity 3 names a tree after the base class, where a class adds no fields.
      const type = version.major < 4 && actual ? actual.type : expected.type;
      // Types have hashes from Unity 5.0.
      const compare = version.major < 5 || NOT_EXACT_YET.includes(title) ? firstDifference : firstHashDifference;
      const difference = unchanged && version.major !== 5 ? run?.difference : compare(actual, { ...expected, type });
      if (run && run.difference === difference) run.last = name;
      else runs.push({ first: name, last: name, difference });
      previous = [actual, expected];
    }
    const faults = runs.flatMap(({ first, last, difference }) => (difference ? `${first}-${last} ${difference}` : []));
    expect(faults.join("\n")).toBe("");
    expect(compared).toBeGreaterThan(0);
  });
});
