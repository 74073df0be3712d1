import { join } from "node:path";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { tempFolder } from "../samples/temp-folder";
import { runCli, samplePath } from "./run-cli";

test("a registry from a file with trees reads one without", () => {
  const objects = [
    { type: "AnnotationManager", layout: "class AnnotationManager { int strength }", value: { strength: 7 } },
  ];
  const folder = tempFolder({ full: buildFile(objects), bare: buildFile(objects, { hasTypeTrees: false }) });
  const [full, bare, trees] = ["full", "bare", "trees.json"].map((name) => join(folder, name));
  expect(runCli("dump", bare)).toMatchObject({ status: 1, stderr: expect.stringContaining("--type-trees") });
  expect(runCli("typetrees", full, full, "-o", trees).stderr).toContain("wrote 1 type tree ");
  expect(JSON.parse(runCli("dump", bare, "--type-trees", trees).stdout).value).toEqual({ strength: 7 });
});

test("an input without trees is a failure", () => {
  expect(runCli("typetrees", samplePath("no-trees.assets"))).toMatchObject({ status: 1, stdout: "" });
});

test.each(["--type-trees", "--assemblies"])("%s names itself when its path is missing", (flag) => {
  const { status, stderr } = runCli("list", samplePath("no-trees.assets"), flag, "absent");
  expect([status, stderr]).toEqual([1, expect.stringContaining(`(${flag}): absent`)]);
});
