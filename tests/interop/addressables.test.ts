import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readBinaryLocations, readJsonLocations } from "../../packages/addressables/src";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { productionBuild } from "../production/builds";
import { describePython, runPython } from "./python";

function compare(path: string): void {
  const theirs = JSON.parse(runPython(fileURLToPath(new URL("catalog_locations.py", import.meta.url)), [path]));
  const ours = (path.endsWith(".json") ? readJsonLocations : readBinaryLocations)(readFileSync(path)).flatMap(
    ({ keys, primaryKey, id, provider, type, dependencies }) =>
      [...keys].map((key) => [key, primaryKey, id, provider, type, ...dependencies.map((need) => need.id)]),
  );
  const lines = (rows: string[][]) => [...new Set(rows.map((row) => row.join(" | ")))].sort();
  expect(ours.length).toBeGreaterThan(5);
  expect(lines(ours)).toEqual(lines(theirs));
}

describePython("addressablestools reads the same keys, locations and dependencies", () => {
  test("in the explorer's catalog", async () => {
    compare(join(await productionBuild("explorer"), "StreamingAssets/aa/catalog.json"));
  });

  describeCorpus("in the corpus", () => {
    test.each([
      "bundles/2023.2-addressables/catalog.json",
      "bundles/6000.0-addressables/catalog_0.1.1.bin",
      "bundles/6000.2-addressables/catalog.bin",
      "games/2020.3-ios/Raw/aa/catalog.json",
      "games/6000.0-diced/aa/catalog.bin",
      "games/localization-bin/aa/catalog.bin",
      "games/localization-json/aa/catalog.json",
      "players/6000.0-windows/StreamingAssets/aa/catalog.bin",
    ])("%s", (path) => compare(corpusPath(path)));
  });
});
