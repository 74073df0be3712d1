import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildBundle } from "../samples/build-bundle";
import { textureValue } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { filesIn, runCli } from "./run-cli";

const ATLAS =
  "\nhero.png\nsize: 1,1\nfilter: Linear,Linear\nhead\n  size: 9, 9\n\r\nHero_2.png\r\nsize:4,4\n\ngone.png\n";
const text = (m_Name: string, m_Script: string, containerPath?: string) => ({
  type: "TextAsset",
  value: { m_Name, m_Script },
  containerPath,
});
const picture = (m_Name: string, red: number, containerPath?: string) => ({
  type: "Texture2D",
  value: { ...textureValue(4, 1, 1, [red, 2, 3, 4]), m_Name },
  containerPath,
});

test("--spine puts an atlas beside its skeletons and pictures, and patch takes them back", async () => {
  const folder = tempFolder();
  const [bundle, out, patched] = ["a.bundle", "out", "patched"].map((name) => join(folder, name));
  const assets = [
    picture("hero", 1, "assets/icons/hero.png"),
    picture("hero", 2, "assets/spine/hero.png"),
    picture("Hero_2", 3),
    text("hero.atlas", ATLAS, "assets/spine/hero.atlas.txt"),
    text("hero.skel", "\x01bones", "assets/spine/hero.skel.bytes"),
    text("hero-pro", '{ "skeleton": {} }'),
    text("hero-notes", "{}"),
  ];
  writeFileSync(bundle, buildBundle(assets));
  const { status, stderr } = runCli("export", bundle, "-o", out, "--spine");
  expect(status).toBe(0);
  expect(filesIn(join(out, "Spine/hero")).sort()).toEqual([
    "Hero_2.png",
    "hero-pro.json",
    "hero.atlas",
    "hero.png",
    "hero.skel",
  ]);
  expect(filesIn(join(out, "assets"))).toEqual(["icons/hero.png"]);
  expect(readFileSync(join(out, "Spine/hero/hero.atlas"), "utf8")).toBe(ATLAS);
  expect(stderr.match(/the picture \S+/g)).toEqual(["the picture Hero_2.png", "the picture gone.png"]);

  const edits = { "hero.atlas": "edited atlas", "hero.skel": "edited skeleton", "hero-pro.json": '{"bones":[]}' };
  for (const [name, content] of Object.entries(edits)) writeFileSync(join(out, "Spine/hero", name), content);
  expect(runCli("patch", bundle, out, "-o", patched)).toMatchObject({ status: 0 });
  const env = await Environment.load(patched);
  expect(env.ofType("TextAsset").map((object) => object.read().m_Script)).toEqual([...Object.values(edits), "{}"]);
  env.close();
});
