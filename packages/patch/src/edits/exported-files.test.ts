import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { exportAll } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { applyEdits } from "./apply-edits";

const gameOf = (texts) =>
  Environment.load(
    buildBundle(
      texts.map(([m_Name, containerPath]) => ({
        type: "TextAsset",
        containerPath,
        value: { m_Name, m_Script: "old" },
      })),
    ),
  );

async function editedExport(texts) {
  const outDir = tempFolder();
  const entries = await exportAll(await gameOf(texts), { outDir, jobs: 1 });
  for (const { path } of entries.flatMap(({ files }) => files)) writeFileSync(join(outDir, path), "new");
  return outDir;
}

test("an exported file warns if an update gave its path id to another object", async () => {
  const folder = await editedExport([["line 1"], ["line 2"], ["intro", "assets/intro.txt"]]);
  const updated = await gameOf([["line 1"], ["line 20"], ["outro", "assets/outro.txt"]]);
  const { warnings } = await applyEdits(updated, [folder]);
  expect(
    warnings.map(({ message }) => /(\w[\w ]*)\.txt: .* is named "(.*)" in this game/.exec(message).slice(1)),
  ).toEqual([
    ["line 2", "line 20"],
    ["intro", "outro"],
  ]);
});

test("no name that export gives is taken for another object's", async () => {
  const names = ["", "same", "Same", "a/b: c?", "dots..", "con", "v1.2", "x~2", "é".repeat(300), "😀".repeat(80)];
  const paths = ["assets/a.bytes", "assets/b.txt", "assets/b.json", "assets/c.atlas.txt", "text/d.1", "assets/e?.txt"];
  const texts = [...names.map((name) => [name]), ...paths.map((path) => ["other", path])];
  const { changes, warnings } = await applyEdits(await gameOf(texts), [await editedExport(texts)]);
  expect([changes.length, warnings]).toEqual([texts.length, []]);
});
