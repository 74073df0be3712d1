import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { readBinaryCatalog } from "../../packages/addressables/src/binary-catalog";
import { readJsonCatalog } from "../../packages/addressables/src/json-catalog";
import { corpusPath, describeCorpus } from "./corpus";

describeCorpus("Addressables", () => {
  test.each([
    ["bundles/2023.2-addressables", "catalog.json", 1],
    ["bundles/6000.0-addressables", "catalog_0.1.1.bin", 4],
    ["bundles/6000.2-addressables", "catalog.bin", 31],
    ["players/6000.0-windows", "StreamingAssets/aa/catalog.bin", 2],
  ])("%s: the catalog agrees with its bundles before and after a save", async (set, catalog, count) => {
    const agreeing = (bytes: Uint8Array, { inputs }: Environment) =>
      (catalog.endsWith("json") ? readJsonCatalog : readBinaryCatalog)(bytes).entries.filter(({ id, crc, size }) => {
        const bundle = inputs.find(({ name }) => name === basename(id.replaceAll("\\", "/")));
        return bundle?.size === size && bundle.crc() === crc;
      }).length;
    const env = await Environment.load(corpusPath(set));
    const original = readFileSync(corpusPath(set, catalog));
    expect(agreeing(original, env)).toBe(count);

    for (const bundle of env.ofType("AssetBundle")) bundle.write({ ...bundle.read(), m_Name: "another name" });
    const { files, notices } = await env.saveToMemory();
    env.close();
    const saved = await Environment.load(files.filter(({ name }) => name !== catalog));
    const cached = set.startsWith("players") ? ["CATALOG_CACHED"] : [];
    expect(notices.map(({ code }) => code)).toEqual([...cached, ...Array(count).fill("CATALOG_UPDATED")]);
    expect(agreeing(original, saved)).toBe(0);
    expect(agreeing(files.find(({ name }) => name === catalog).data, saved)).toBe(count);
  });
});
