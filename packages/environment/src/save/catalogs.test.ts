import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeZip } from "@unity-asset-kit/binary";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildBinaryCatalog, buildJsonCatalog, type SampleEntry } from "../../../../tests/samples/build-catalog";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { readBinaryCatalog } from "../../../addressables/src/binary-catalog";
import { readJsonCatalog } from "../../../addressables/src/json-catalog";
import { Environment } from "../environment";

const bundleOf = (name: string, m_Script = "old") =>
  buildBundle([{ type: "TextAsset", value: { m_Name: name, m_Script } }], { name, compression: "lz4" });
const listing = (...crcs: number[]) =>
  crcs.map((crc, i) => ({ id: `{Runtime}\\Win\\${"abc"[i]}.bundle`, crc, size: 1 }));
const BUNDLES = Object.fromEntries([..."abc"].map((name) => [`aa/Win/${name}.bundle`, bundleOf(name)]));
const CATALOGS = {
  "catalog.json": (entries: SampleEntry[]) => encodeUtf8(buildJsonCatalog(entries)),
  "catalog.bin": buildBinaryCatalog,
  "catalog.bundle": (entries: SampleEntry[]) => bundleOf("catalog", buildJsonCatalog(entries)),
};

async function edited(input, options = {}, names = ["a", "b"]) {
  const env = await Environment.load(input, options);
  for (const text of env.ofType("TextAsset")) {
    if (names.includes(text.name)) text.write({ ...text.read(), m_Script: "new ".repeat(50) });
  }
  return env;
}

async function valuesIn(name: string, bytes: Uint8Array) {
  if (name.endsWith("bundle"))
    bytes = encodeUtf8((await Environment.load(bytes)).ofType("TextAsset")[0].read().m_Script);
  return (name.endsWith("bin") ? readBinaryCatalog : readJsonCatalog)(bytes).entries.map((e) => [e.crc, e.size]);
}

test.each(Object.entries(CATALOGS))("%s gets the CRC and size, and a CRC of 0 stays", async (name, build) => {
  const folder = tempFolder({ ...BUNDLES, [`aa/${name}`]: build(listing(5, 0, 7)), "aa/catalog.hash": "hash" });
  const env = await edited(folder);
  const { files, notices } = await env.save({ inPlace: true });
  expect(files).toHaveLength(3);
  expect(notices.map(({ code }) => code)).toEqual(["CATALOG_UPDATED", "CATALOG_UPDATED"]);
  const [a, b] = (await Environment.load(join(folder, "aa/Win"))).inputs;
  const expected = [
    [a.crc(), a.size],
    [0, b.size],
    [7, 1],
  ];
  expect(await valuesIn(name, readFileSync(join(folder, "aa", name)))).toEqual(expected);
  expect((await env.save({ inPlace: true })).files).toEqual([]);
});

test.each(Object.entries(CATALOGS))("%s is updated inside an APK", async (name, build) => {
  const members = Object.entries({ [`aa/${name}`]: build(listing(5, 6, 7)), ...BUNDLES });
  const env = await edited(writeZip(members.map(([path, data]) => ({ name: `assets/${path}`, data }))));
  const [catalog, a] = (await Environment.load((await env.saveToMemory()).files)).inputs[0].members;
  expect((await valuesIn(name, catalog.open().read(0, catalog.size)))[0]).toEqual([a.crc(), a.size]);
});

test("a catalog outside what was given is named, and written only under root", async () => {
  const folder = tempFolder({ ...BUNDLES, "aa/catalog.bin": buildBinaryCatalog(listing(5)) });
  const bundle = join(folder, "aa/Win/a.bundle");
  const alone = await (await edited(bundle)).saveToMemory();
  expect(alone.files.map(({ name }) => name)).toEqual(["a.bundle"]);
  expect(alone.notices).toEqual([{ code: "CATALOG_NOT_UPDATED", message: expect.stringContaining("--root") }]);
  const rooted = await (await edited(bundle, { root: folder })).saveToMemory();
  expect(rooted.files.map(({ name }) => name)).toEqual(["a.bundle", "aa/catalog.bin"]);
});

test("the catalog of another build is left alone, and an unreadable one is named", async () => {
  const folder = tempFolder({
    ...BUNDLES,
    "aa/catalog.json": buildJsonCatalog(listing(5)),
    "aa/catalog_2.bin": "encrypted",
    "other/catalog.json": buildJsonCatalog(listing(6)),
    "shop_catalog.json": "[1]",
  });
  const { files, notices } = await (await edited(folder, {}, ["a"])).saveToMemory();
  expect(files.map(({ name }) => name)).toEqual(["aa/Win/a.bundle", "aa/catalog.json"]);
  expect(notices.map(({ code }) => code)).toEqual(["CATALOG_NOT_UPDATED", "CATALOG_UPDATED"]);
});
