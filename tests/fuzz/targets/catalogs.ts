import { bundleCrc } from "@unity-asset-kit/binary";
import { Environment } from "@unity-asset-kit/environment";
import { ADDRESSED_BUNDLES, binaryAddresses, jsonAddresses } from "../../samples/build-addresses";
import { buildBundle } from "../../samples/build-bundle";
import { buildBinaryCatalog, buildJsonCatalog } from "../../samples/build-catalog";
import { bundleOf } from "../../samples/bundle-variants";
import { attempt, type Seed, type Target } from "../target";
import { JSON_WORDS } from "./layout-sources";
import { useEnvironment } from "./use-environment";

const bundle = buildBundle([{ type: "TextAsset" }], { compression: "none" });
const entries = () => [
  { id: "{Addressables.RuntimePath}/shared.bundle", crc: bundleCrc(bundleOf(bundle)), size: bundle.length },
  { id: "0#other.bundle", crc: 0, size: 1 },
];

/** Saving the bundle reads the catalog beside it, and updates it. */
const savingBeside = (name: string) => (data: Uint8Array) =>
  useEnvironment([
    { name: "aa/shared.bundle", data: bundle },
    { name: `aa/${name}`, data },
  ]);

const jsonCatalog = () => ({ ...JSON.parse(buildJsonCatalog(entries())), m_InternalIdPrefixes: ["folder/"] });

const insideBase64 = (field: string, catalog = jsonCatalog()): Seed => {
  return {
    bytes: Buffer.from(catalog[field], "base64"),
    wrap: (bytes) => Buffer.from(JSON.stringify({ ...catalog, [field]: Buffer.from(bytes).toString("base64") })),
  };
};

const openingAddresses = (name: string) => async (data: Uint8Array) => {
  const bundles = Object.entries(ADDRESSED_BUNDLES).map(([path, bytes]) => ({ name: `aa/${path}`, data: bytes }));
  using env = await Environment.load([...bundles, { name: `aa/${name}`, data }]);
  for (const { address } of env.addresses) attempt(() => env.addresses.get(address));
  env.find({ label: "*" });
};

const ADDRESS_TABLES = ["m_KeyDataString", "m_BucketDataString", "m_EntryDataString"];

export const CATALOG_TARGETS: Target[] = [
  {
    name: "addresses-binary",
    seeds: () => [binaryAddresses(1, false), binaryAddresses(2)],
    run: openingAddresses("catalog.bin"),
  },
  {
    name: "addresses-json",
    seeds: () => [
      Buffer.from(jsonAddresses()),
      ...ADDRESS_TABLES.map((field) => insideBase64(field, JSON.parse(jsonAddresses()))),
    ],
    words: JSON_WORDS,
    run: openingAddresses("catalog.json"),
  },
  { name: "catalog-binary", seeds: () => [buildBinaryCatalog(entries())], run: savingBeside("catalog.bin") },
  {
    name: "catalog-json",
    seeds: () => [Buffer.from(JSON.stringify(jsonCatalog()))],
    words: JSON_WORDS,
    run: savingBeside("catalog.json"),
  },
  {
    name: "catalog-tables",
    seeds: () => ["m_EntryDataString", "m_ExtraDataString"].map((field) => insideBase64(field)),
    run: savingBeside("catalog.json"),
  },
];
