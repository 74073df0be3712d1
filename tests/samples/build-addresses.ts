// A small Addressables build: three bundles, and a catalog of their assets in each format.

import { buildBundle } from "./build-bundle";

const RUNTIME = "{UnityEngine.AddressableAssets.Addressables.RuntimePath}";
const PROVIDERS = "UnityEngine.ResourceManagement.ResourceProviders";
export const HERO_GUID = "0123456789abcdef0123456789abcdef";

/** Two bundles have the same file name, and both call their asset "0", as short internal ids do. */
const textBundle = (name: string) =>
  buildBundle([{ type: "TextAsset", containerPath: "0", value: { m_Name: name, m_Script: `text of ${name}` } }], {
    name,
  });

export const ADDRESSED_BUNDLES = {
  "Win/a/text.bundle": textBundle("hero"),
  "Win/b/text.bundle": textBundle("villain"),
  "Win/shared.bundle": textBundle("shared"),
};

function locations(base: string) {
  const bundle = { type: `${PROVIDERS}.IAssetBundleResource`, provider: `${PROVIDERS}.AssetBundleProvider` };
  const asset = { id: "0", type: "UnityEngine.TextAsset", provider: `${PROVIDERS}.BundledAssetProvider` };
  return [
    ...Object.keys(ADDRESSED_BUNDLES).map((path) => ({ ...bundle, id: `${base}/${path}`, keys: [path], needs: [] })),
    { ...asset, keys: ["Texts/Hero", HERO_GUID, "good", "story"], needs: [0, 2] },
    { ...asset, keys: ["Texts/Villain", "story"], needs: [1] },
  ];
}

const int32s = (...values: number[]) => Buffer.from(new Int32Array(values).buffer);

function byKey(all: ReturnType<typeof locations>): [string, number[]][] {
  const keys = [...new Set(all.flatMap((location) => location.keys))];
  return keys.map((key) => [key, all.flatMap((location, index) => (location.keys.includes(key) ? index : []))]);
}

export function jsonAddresses(base = RUNTIME): string {
  const all = locations(base);
  const named = byKey(all);
  const buckets = [...named, ...all.map(({ needs }, index) => [`-${index}`, needs] as const)];
  let keys = int32s(buckets.length);
  const table = buckets.map(([key, rows]) => {
    const offset = keys.length;
    keys = Buffer.concat([keys, Buffer.of(0), int32s(key.length), Buffer.from(key)]);
    return int32s(offset, rows.length, ...rows);
  });
  const rows = all.map(({ keys: [primary], needs }, index) => {
    const primaryKey = named.findIndex(([key]) => key === primary);
    return int32s(index, index, needs.length > 0 ? named.length + index : -1, 0, -1, primaryKey, index);
  });
  return JSON.stringify({
    m_LocatorId: "AddressablesMainContentCatalog",
    m_ProviderIds: all.map(({ provider }) => provider),
    m_InternalIds: all.map(({ id }) => id),
    m_KeyDataString: keys.toString("base64"),
    m_BucketDataString: Buffer.concat([int32s(table.length), ...table]).toString("base64"),
    m_EntryDataString: Buffer.concat([int32s(rows.length), ...rows]).toString("base64"),
    m_ExtraDataString: "",
    m_resourceTypes: all.map(({ type }) => ({ m_AssemblyName: "", m_ClassName: type })),
  });
}

export function binaryAddresses(version: number, lastFirst = true): Uint8Array {
  let bytes = int32s(0x0de38942, version, 0);
  const put = (data: Buffer) => {
    bytes = Buffer.concat([bytes, int32s(data.length), data]);
    return bytes.length - data.length;
  };
  const text = (whole: string, separator: string) => {
    const parts = whole.split(separator);
    const link = (next: number, part: string) => put(int32s(put(Buffer.from(part)), next));
    return (lastFirst ? parts : parts.toReversed()).reduce(link, -1) | 0x40000000;
  };
  const typeOf = (name: string) => put(int32s(-1, text(name, ".")));
  const all = locations(RUNTIME);
  const offsets: number[] = [];
  const list = (rows: number[]) => (rows.length > 0 ? put(int32s(...rows.map((row) => offsets[row]))) : -1);
  for (const { keys, id, provider, needs, type } of all) {
    offsets.push(put(int32s(text(keys[0], "/"), text(id, "/"), text(provider, "."), list(needs), 0, -1, typeOf(type))));
  }
  const table = byKey(all).flatMap(([key, rows]) => [
    put(int32s(typeOf("System.String"), put(int32s(text(key, "/"), "/".charCodeAt(0))))),
    list(rows),
  ]);
  const tableAt = put(int32s(...table));
  bytes.writeInt32LE(tableAt, 8);
  return new Uint8Array(bytes);
}
