// The keys and locations of catalog.json. Each key has a bucket, which lists rows of the table of entries.

import { asText, ByteReader, checkRange, decodeUtf8, fromBase64, UnityError } from "@unity-asset-kit/core";
import { BUNDLE_TYPE, type CatalogLocation } from "./catalog";
import { expandId, parse, readOptions } from "./json-catalog";

const KeyKind = { ascii: 0, utf16: 1 } as const;
const Column = { id: 0, provider: 1, dependencyKey: 2, data: 4, primaryKey: 5, type: 6 } as const;

/** Returns `undefined` for JSON that is not an Addressables catalog. */
export function readJsonLocations(bytes: Uint8Array): CatalogLocation[] | undefined {
  const text = decodeUtf8(bytes);
  if (!text.replaceAll("\0", "").includes('"m_InternalIds"')) return undefined;
  const json = parse(text.trim());
  const data = (field: string): Uint8Array => {
    const value = json[field];
    if (typeof value === "string") return fromBase64(value);
    throw new UnityError("CORRUPT", `the catalog lacks ${field}`);
  };
  const buckets = readBuckets(data("m_BucketDataString"), data("m_KeyDataString"));
  const extra = data("m_ExtraDataString");
  const rows = readRows(data("m_EntryDataString"));

  const locations = rows.map((row): CatalogLocation => {
    const type = asText(Object(itemOf(json.m_resourceTypes, row[Column.type], "type")).m_ClassName);
    const id = asText(itemOf(json.m_InternalIds, row[Column.id], "internal id"));
    return {
      primaryKey: itemOf<Bucket>(buckets, row[Column.primaryKey], "key").key ?? id,
      id: expandId(id, json.m_InternalIdPrefixes),
      provider: asText(itemOf(json.m_ProviderIds, row[Column.provider], "provider")),
      type,
      isBundle: type.endsWith(BUNDLE_TYPE) || (row[Column.data] >= 0 && !!readOptions(extra, row[Column.data])),
      keys: new Set(),
      dependencies: [],
    };
  });
  const lists = buckets.map(({ key, rows }) => {
    const list = rows.map((row) => itemOf<CatalogLocation>(locations, row, "entry"));
    if (key !== undefined) for (const location of list) location.keys.add(key);
    return list;
  });
  for (const [index, { [Column.dependencyKey]: key }] of rows.entries()) {
    if (key >= 0) locations[index].dependencies = itemOf(lists, key, "key");
  }
  return locations;
}

interface Bucket {
  /** `undefined` for a key that is no text, such as a scene's build index or the hash of a list of bundles. */
  key: string | undefined;
  rows: number[];
}

function readBuckets(table: Uint8Array, keys: Uint8Array): Bucket[] {
  const reader = new ByteReader(table, true);
  const buckets: Bucket[] = [];
  let room = keys.length;
  for (let left = reader.u32(); left > 0; left--) {
    const key = readKey(keys, reader.u32());
    room -= key?.length ?? 0;
    if (room < 0) throw new UnityError("CORRUPT", "the catalog's keys overlap");
    buckets.push({ key, rows: readInts(reader, reader.u32()) });
  }
  return buckets;
}

function readKey(keys: Uint8Array, offset: number): string | undefined {
  checkRange(keys.length, offset, 1);
  const reader = new ByteReader(keys.subarray(offset), true);
  const kind = reader.u8();
  if (kind === KeyKind.ascii) return decodeUtf8(reader.bytes(reader.u32()));
  return kind === KeyKind.utf16 ? new TextDecoder("utf-16le").decode(reader.bytes(reader.u32())) : undefined;
}

function readRows(table: Uint8Array): number[][] {
  const reader = new ByteReader(table, true);
  const count = reader.u32();
  const columns = (table.length - 4) / 4 / count;
  if (count > 0 && !Number.isInteger(columns)) {
    throw new UnityError("CORRUPT", `the catalog's table of ${count} entries has ${table.length} bytes`);
  }
  if (count > 0 && columns <= Column.type) {
    throw new UnityError(
      "UNSUPPORTED",
      `the catalog's entries have ${columns} columns, so they lack addresses or types`,
    );
  }
  return Array.from({ length: count }, () => readInts(reader, columns));
}

function readInts(reader: ByteReader, count: number): number[] {
  const values: number[] = [];
  while (values.length < count) values.push(reader.u32() | 0);
  return values;
}

function itemOf<Item>(list: unknown, index: number, what: string): Item {
  if (Array.isArray(list) && index >= 0 && index < list.length) return list[index];
  throw new UnityError("CORRUPT", `the catalog refers to ${what} ${index}, which it does not have`);
}
