import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../samples/temp-folder";
import { gameVersion } from "../samples/two-versions";
import { filesIn, runCli } from "./run-cli";

const versions = () => [tempFolder(gameVersion(1)), tempFolder(gameVersion(2))];
const assetsIn = (folder: string) => filesIn(folder).filter((path) => !path.endsWith(".jsonl"));
const CHANGED = ["Sprite/hero face.png", "TextAsset/news.txt", "TextAsset/story.txt", "Texture2D/hero.png"];

test("writes what is new or changed, with the sprite of a changed texture, as a whole export would", () => {
  const [old, next] = versions();
  const [out, whole] = [tempFolder(), tempFolder()];
  expect(runCli("export", next, "-o", out, "--changed-since", old).stderr).toMatch(/wrote 4 files.*; 3 unchanged\n$/);
  expect(assetsIn(out)).toEqual(CHANGED);
  runCli("export", next, "-o", whole);
  for (const path of CHANGED) expect(readFileSync(join(out, path))).toEqual(readFileSync(join(whole, path)));
});

test("shards share the changed objects, and --resume writes only what is gone", () => {
  const [old, next] = versions();
  const out = tempFolder();
  const run = (...flags: string[]) => runCli("export", next, "-o", out, "--changed-since", old, ...flags).stderr;
  expect(run("--shard", "1/2")).toContain("wrote 2 files");
  expect(run("--shard", "2/2")).toContain("wrote 2 files");
  expect(assetsIn(out)).toEqual(CHANGED);
  rmSync(join(out, "TextAsset/news.txt"));
  expect(run("--shard", "2/2", "--resume")).toMatch(/wrote 1 file.*1 done earlier/);
});

test("a hierarchy counts as changed if a child moved, but its dump does not", () => {
  const [old, next] = versions();
  const exported = (...flags: string[]) => {
    const out = tempFolder();
    const roots = ["--name", "tree", "--name", "rock", "--type", "GameObject"];
    expect(runCli("export", next, "-o", out, "--changed-since", old, ...roots, ...flags).status).toBe(0);
    return assetsIn(out).map((path) => basename(path).split(".")[0]);
  };
  expect(exported()).toEqual(["tree"]);
  expect(exported("--dump")).toEqual([]);
});

test("an old version that is missing is an error, and nothing is written", () => {
  const out = tempFolder();
  const { status, stderr } = runCli("export", versions()[1], "-o", out, "--changed-since", join(out, "gone"));
  expect([status, filesIn(out)]).toEqual([1, []]);
  expect(stderr).toContain("gone");
});

test("diff --summary gives the growth by class, and by bundle although the hashes differ", () => {
  const summary = JSON.parse(runCli("diff", ...versions(), "--summary", "--json").stdout);
  expect(summary).toMatchObject({
    added: 1,
    removed: 1,
    changed: 3,
    total: { growth: 400 },
    byClass: [{ name: "TextAsset", growth: 400 }],
    byFile: [{ name: `texts_${"2".repeat(32)}.bundle`, growth: 400 }],
  });
});
