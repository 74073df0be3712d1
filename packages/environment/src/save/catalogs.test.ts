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

test("the signal of a load that has ended does not stop the update of a catalog.bundle", async () => {
  const folder = tempFolder({ ...BUNDLES, "aa/catalog.bundle": CATALOGS["catalog.bundle"](listing(5, 0, 7)) });
  const loading = new AbortController();
  const env = await edited(folder, { signal: loading.signal });
  loading.abort();
  const { files } = await env.saveToMemory();
  expect(files.map(({ name }) => name)).toContain("aa/catalog.bundle");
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

const codesOf = ({ notices }) => notices.map(({ code }) => code);

test.each([
  [1, false],
  [1, true],
  [3, true],
])("a binary catalog of version %i, last part first: %s", async (version, lastFirst) => {
  const catalog = buildBinaryCatalog([{ id: "{Runtime}/Win/a.bundle", crc: 5, size: 1 }], version, lastFirst);
  const env = await edited(tempFolder({ ...BUNDLES, "aa/catalog.bin": catalog }), {}, ["a"]);
  const [bundle, saved] = (await env.saveToMemory()).files;
  expect(readBinaryCatalog(saved.data).entries).toMatchObject([
    { id: "{Runtime}/Win/a.bundle", size: bundle.data.length },
  ]);
});

test("both catalogs of one game are updated, and that of a copy of the game is not", async () => {
  const crc = (await Environment.load(BUNDLES["aa/Win/a.bundle"])).inputs[0].crc();
  const catalog = buildBinaryCatalog(listing(crc));
  const names = ["aa/Win/catalog_2024.bin", "aa/catalog.bin", "copy/aa/catalog.bin"];
  const folder = tempFolder({ ...BUNDLES, ...Object.fromEntries(names.map((name) => [name, catalog])) });
  const { files } = await (await edited(folder, {}, ["a"])).saveToMemory();
  expect(files.map(({ name }) => name)).toEqual(["aa/Win/a.bundle", names[0], names[1]]);
});

test.each([
  [[], "no bundle was found"],
  [[{ id: "z.bundle", crc: 1, size: 1 }], "lists no bundle named a.bundle"],
])("a catalog that lacks the bundle is named (%#)", async (entries, message) => {
  const env = await edited(tempFolder({ ...BUNDLES, "aa/catalog.bin": buildBinaryCatalog(entries) }), {}, ["a"]);
  expect((await env.saveToMemory()).notices).toEqual([
    { code: "CATALOG_NOT_UPDATED", message: expect.stringContaining(message) },
  ]);
});

test("a notice says where the game caches a downloaded catalog", async () => {
  const ids = [
    "https://example.com/catalog_1.hash",
    "{UnityEngine.Application.persistentDataPath}/com.unity.addressables/catalog_1.hash",
  ];
  const settings = {
    m_buildTarget: "StandaloneWindows64",
    m_CatalogLocations: ids.map((m_InternalId) => ({ m_InternalId })),
  };
  const folder = tempFolder({
    "app.info": "Maker\nGame",
    "StreamingAssets/aa/Win/a.bundle": bundleOf("a"),
    "StreamingAssets/aa/catalog.bin": buildBinaryCatalog(listing(5)),
    "StreamingAssets/aa/settings.json": JSON.stringify(settings),
  });
  const result = await (await edited(folder)).saveToMemory();
  expect(codesOf(result)).toEqual(["CATALOG_CACHED", "CATALOG_UPDATED"]);
  expect(result.notices[0].message).toContain("LocalLow/Maker/Game/com.unity.addressables/catalog_1.bin");
});
