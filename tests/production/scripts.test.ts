import { join } from "node:path";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { dumpOf, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { applyEdits, listStrings } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { productionBuild } from "./builds";
import { loadBuild } from "./load-build";

// writing.test.ts checks that these are written back unchanged.
test.each([
  ["renderer/unity.data", 9032],
  ["explorer/unity.data", 15_662],
])("with no option, %s has at least %i scripts that read to their last byte", async (path, least) => {
  const scripts = (await loadBuild(path)).ofType("MonoBehaviour");
  expect(scripts.filter((object) => !object.read().$unparsed).length).toBeGreaterThanOrEqual(least);
});

test("the renderer's labels are among its strings", async () => {
  const rows = listStrings(await loadBuild("renderer/unity.data"), { field: "m_text" });
  expect(rows.length).toBeGreaterThanOrEqual(1426);
});

test("a dump that was made without the game's code still applies", async () => {
  const without = await Environment.load(join(await productionBuild("renderer"), "unity.data"), { il2cpp: false });
  const dump = dumpOf(without.find({ script: "TextMeshProUGUI", limit: 1 })[0]);
  without.close();
  expect(dump.value.$unparsed).toBeDefined();
  dump.value.m_Name = "renamed";

  const env = await loadBuild("renderer/unity.data");
  const before = env.byKey(dump.key).read();
  await applyEdits(env, { name: "edit.json", data: encodeUtf8(toJson(dump)) });
  expect(env.byKey(dump.key).read()).toEqual({ ...before, m_Name: "renamed" });
  expect(before.m_text).toBeDefined();
});

test("Unity's own scripts are known in a file that comes without the default resources", async () => {
  const whole = await loadBuild("explorer/unity.data");
  const own = whole
    .ofType("MonoBehaviour")
    .filter((object) => !/default.resources/.test(object.file.name))
    .filter((object) => /default.resources/.test(object.file.externals[object.read().m_Script.m_FileID - 1] ?? ""));
  expect(own.length).toBeGreaterThan(0);
  const nodesOf = (node) => [node, ...node.members.flatMap(nodesOf)];
  for (const { file, pathId, script } of own) {
    const node = whole.inputs.flatMap(nodesOf).find((one) => one.file === file);
    const alone = await Environment.load(node.open(), { unityVersion: file.unityVersion });
    expect(alone.object(pathId).script).toEqual(script);
  }
});
