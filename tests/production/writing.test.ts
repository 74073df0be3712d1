import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readJsonCatalog } from "@unity-asset-kit/addressables";
import { sameBytes } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { writeBack } from "../samples/write-back";
import { productionBuild } from "./builds";
import { loadBuild } from "./load-build";

// The known gaps in what we read must match exactly, so lower them here when you close one. A script is partial
// if its class or its MonoScript is not in the build. The Addressables bundles have their own type trees.
test.each([
  ["renderer/unity.data", { "partial MonoBehaviour": 4 }],
  ["explorer/unity.data", { "partial MonoBehaviour": 19 }],
  ["explorer/StreamingAssets/aa", {}],
])("every readable object of %s writes back unchanged", async (path, gaps) => {
  expect(writeBack(await loadBuild(path))).toEqual({ changed: [], gaps });
});

test("saving an edit inside unity.data changes that object and no other", async () => {
  const env = await loadBuild("renderer/unity.data");
  const before = new Map(env.objects.map((object) => [object.key, object.raw()]));
  const cursor = env.ofType("GameObject").find(({ name, file }) => name === "Cursor" && file.name === "level0");
  cursor.write({ ...cursor.read(), m_Name: "A cursor with a longer name" });

  const saved = await Environment.load((await env.saveToMemory()).files);
  expect(saved.objects).toHaveLength(before.size);
  const changed = saved.objects.filter((object) => !sameBytes(object.raw(), before.get(object.key)));
  expect(changed.map(({ key, name }) => [key, name])).toEqual([[cursor.key, "A cursor with a longer name"]]);
});

test("the explorer's catalog has our CRC and size for each bundle, and follows an edit", async () => {
  const stated = (catalog: Uint8Array) =>
    Object.fromEntries(readJsonCatalog(catalog).entries.map(({ id, crc, size }) => [basename(id), { crc, size }]));
  const measured = ({ inputs }: Environment) =>
    Object.fromEntries(
      inputs
        .filter(({ name }) => name.endsWith(".bundle"))
        .map((bundle) => [basename(bundle.name), { crc: bundle.crc(), size: bundle.size }]),
    );
  const env = await loadBuild("explorer/StreamingAssets/aa");
  const unitys = stated(readFileSync(join(await productionBuild("explorer"), "StreamingAssets/aa/catalog.json")));
  // A CRC of 0 means that the game does not check that bundle.
  const ours = Object.entries(measured(env)).map(([name, { crc, size }]) => [
    name,
    { crc: unitys[name].crc && crc, size },
  ]);
  expect(Object.fromEntries(ours)).toEqual(unitys);
  expect(Object.values(unitys).filter(({ crc }) => crc !== 0)).toHaveLength(9);

  const edited = env.ofType("AssetBundle").find(({ key }) => key.includes("duplicateassetisolation3"));
  edited.write({ ...edited.read(), m_Name: "another name" });
  const { files } = await env.saveToMemory();
  const isCatalog = ({ name }) => name.endsWith("catalog.json");
  const saved = measured(await Environment.load(files.filter((file) => !isCatalog(file))));
  const [name, ...others] = Object.keys(saved);
  expect(others).toEqual([]);
  expect(saved[name].crc).not.toBe(unitys[name].crc);
  expect(stated(files.find(isCatalog).data)).toEqual({ ...unitys, ...saved });
});
