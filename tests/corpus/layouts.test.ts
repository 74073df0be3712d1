import { className, type TypeTreeNode } from "@unity-asset-kit/core";
import { builtinClassIds, builtinLayout } from "@unity-asset-kit/layouts";
import { beforeAll, expect, test } from "vitest";
import { describeCorpus } from "./corpus";
import { firstDifference, firstHashDifference, type Release, referenceReleases } from "./reference-trees";

describeCorpus("the built-in layout equals the engine's tree in every release", () => {
  let releases: Release[];
  beforeAll(() => {
    releases = referenceReleases();
  });

  test("the releases cover every line from 5.0 to 6000.7", () => {
    const minors = {
      5: [0, 6],
      2017: [1, 4],
      2018: [1, 4],
      2019: [1, 4],
      2020: [1, 3],
      2021: [1, 3],
      2022: [1, 3],
      2023: [1, 2],
      6000: [0, 7],
    };
    const lines = Object.entries(minors).flatMap(([major, [first, last]]) =>
      Array.from({ length: last - first + 1 }, (_, index) => `${major}.${first + index}`),
    );
    const described = releases.filter(({ tree }) => tree(1)).map(({ version }) => `${version.major}.${version.minor}`);
    expect(lines.filter((line) => !described.includes(line))).toEqual([]);
  });

  test.each(builtinClassIds().map((id) => [className(id), id]))("%s", (_, classId) => {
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
      const compare = version.major < 5 ? firstDifference : firstHashDifference;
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
