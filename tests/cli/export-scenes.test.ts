import { readFileSync } from "node:fs";
import { join } from "node:path";
import { WebIO } from "@gltf-transform/core";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { drawn, node, triangle, xyz } from "../samples/build-model";
import { tempFolder } from "../samples/temp-folder";
import { validateGlb } from "../samples/validate-glb";
import { filesIn, runCli, samplePath } from "./run-cli";

function level(name: string, x: number): Uint8Array {
  const [shown, hidden] = [100, 200].map((id) =>
    node(id, name, { m_LocalPosition: xyz(x) }, drawn({ m_Enabled: true })),
  );
  Object.assign(shown[0].value, { m_IsActive: true });
  return buildFile([triangle(), { type: "RenderSettings", pathId: 50, value: {} }, ...shown, ...hidden]);
}

test("--scenes writes one valid GLB for each scene, under the scene's name, and tells what it leaves out", async () => {
  const scenes = ["Assets/Menu.unity", "Assets/Levels/Forest.unity"];
  const game = tempFolder({
    globalgamemanagers: buildFile([{ type: "BuildSettings", value: { scenes } }]),
    level0: level("logo", 1),
    level1: level("oak", 5),
  });
  const out = tempFolder();
  const { status, stderr } = runCli("export", game, "-o", out, "--scenes");
  expect([status, stderr]).toEqual([0, expect.stringContaining("switched-off MeshRenderer (1)")]);
  expect(filesIn(out)).toEqual(["Scene/Forest.glb", "Scene/Menu.glb", "unity-asset-manifest.jsonl"]);
  const glb = new Uint8Array(readFileSync(join(out, "Scene/Forest.glb")));
  expect((await validateGlb(glb)).errors).toEqual([]);
  const nodes = (await new WebIO().readBinary(glb)).getRoot().listNodes();
  const shown = nodes.filter((each) => each.getMesh()).map((each) => [each.getName(), each.getWorldTranslation()]);
  expect(shown).toEqual([["oak", [-5, 0, 0]]]);
});

test("--scenes fails on files without a scene, and says where scenes are", () => {
  const { status, stderr } = runCli("export", samplePath("hello.bundle"), "-o", tempFolder(), "--scenes");
  expect([status === 0, stderr]).toEqual([false, expect.stringContaining("no scene matches")]);
});
