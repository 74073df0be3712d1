import { join } from "node:path";
import { expect, test } from "vitest";
import {
  ADDRESSED_BUNDLES,
  binaryAddresses,
  HERO_GUID,
  jsonAddresses,
} from "../../../../tests/samples/build-addresses";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { serveFiles } from "../../../../tests/samples/file-server";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";

const type = "UnityEngine.TextAsset";

test.each([
  ["catalog.json", jsonAddresses()],
  [
    "catalog.json",
    JSON.stringify({ m_InternalIdPrefixes: [], m_Other: " ".repeat(300), ...JSON.parse(jsonAddresses()) }),
  ],
  ["catalog.bin", binaryAddresses(1, false)],
  ["catalog.bin", binaryAddresses(1)],
  ["renamed", binaryAddresses(2)],
  ["catalog.bin", binaryAddresses(3)],
  ["catalog.bundle", buildBundle([{ type: "TextAsset", value: { m_Script: jsonAddresses() } }])],
])("%s (%#) alone gives its addresses, and opens only the bundles of one", async (name, catalog) => {
  using env = await Environment.load(join(tempFolder({ ...ADDRESSED_BUNDLES, [name]: catalog }), name));
  expect(env.warnings).toEqual([]);
  expect([...env.addresses]).toEqual([
    {
      address: "Texts/Hero",
      type,
      labels: ["good", "story"],
      bundles: ["text.bundle", "shared.bundle"],
      guid: HERO_GUID,
    },
    { address: "Texts/Villain", type, labels: ["story"], bundles: ["text.bundle"] },
  ]);
  expect(env.addresses.get("Texts/Villain").name).toBe("villain");
  expect(env.inputs.map(({ path }) => path).filter((path) => path !== name)).toEqual(["Win/b/text.bundle"]);
  expect(env.addresses.get(HERO_GUID).name).toBe("hero");
  expect(env.addresses.get("Texts/Hero", "Sprite")).toBeUndefined();
  expect(env.addresses.get("story")).toBeUndefined();
});

test("a loaded folder is filtered by address and label", async () => {
  using env = await Environment.load(tempFolder({ ...ADDRESSED_BUNDLES, "catalog.json": jsonAddresses() }));
  const names = (query) => env.find(query).map(({ name }) => name);
  expect(names({ label: "story" })).toEqual(["hero", "villain"]);
  expect(names({ label: "story", address: "*/v*" })).toEqual(["villain"]);
  expect(env.inputs.length).toBe(3);
});

test("an object tells its addresses", async () => {
  using env = await Environment.load(tempFolder({ ...ADDRESSED_BUNDLES, "catalog.json": jsonAddresses() }));
  const found = env.objects.flatMap((object) => env.addresses.of(object).map(({ address }) => [object.name, address]));
  expect(found).toEqual([
    ["hero", "Texts/Hero"],
    ["villain", "Texts/Villain"],
  ]);
  using plain = await Environment.load(ADDRESSED_BUNDLES["Win/shared.bundle"]);
  expect(plain.addresses.of(plain.objects[0])).toEqual([]);
});

test("a missing bundle or catalog is named", async () => {
  using env = await Environment.load({ name: "catalog.bin", data: binaryAddresses(2) });
  expect(() => env.addresses.get("Texts/Hero")).toThrow("Texts/Hero: the bundle text.bundle was not found");
  using wide = await Environment.load(Buffer.from(`\ufeff${jsonAddresses()}`, "utf16le"));
  expect(() => wide.addresses.find()).toThrow("not JSON in UTF-8");
  using plain = await Environment.load(ADDRESSED_BUNDLES["Win/shared.bundle"]);
  expect(() => plain.find({ label: "a" })).toThrow("no Addressables catalog is loaded");
  await expect(Environment.load({ name: "catalog.json", data: Buffer.from("{}") })).rejects.toThrow("not a Unity file");
});

test("a remote catalog fetches only the bundles of an address", async () => {
  const server = await serveFiles({ ...ADDRESSED_BUNDLES, "catalog.json": jsonAddresses() });
  using env = await Environment.load(server.url("catalog.json"));
  const [first, second] = await Promise.all([1, 2].map(() => env.addresses.get("Texts/Villain")));
  expect(first.read().m_Script).toBe("text of villain");
  expect(second).toBe(first);
  expect(first.key).toBe("Win/b/text.bundle/CAB-villain#2");
  expect(server.requests.map(({ url }) => url)).toEqual(["/catalog.json", "/Win/b/text.bundle"]);
  expect(() => env.find({ label: "good" })).toThrow("await env.addresses.open");
  await env.addresses.open({ label: "good" });
  expect(env.find({ label: "good" }).map(({ name }) => name)).toEqual(["hero"]);
});

test("a catalog's URLs are followed only to the origin that the user named", async () => {
  const other = await serveFiles(ADDRESSED_BUNDLES);
  const catalog = jsonAddresses(other.origin);
  const server = await serveFiles({ "catalog.json": catalog });
  for (const input of [server.url("catalog.json"), { name: "catalog.json", data: Buffer.from(catalog) }]) {
    using env = await Environment.load(input);
    await expect(async () => env.addresses.get("Texts/Hero")).rejects.toThrow("which you did not name");
  }
  expect(other.requests).toEqual([]);
});
