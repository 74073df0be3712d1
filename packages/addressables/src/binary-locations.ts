// The keys and locations of catalog.bin.

import { UnityError } from "@unity-asset-kit/core";
import { Location, NULL, Records } from "./binary-catalog";
import { BUNDLE_TYPE, type CatalogLocation, OPTIONS_CLASS } from "./catalog";

export function readBinaryLocations(bytes: Uint8Array): CatalogLocation[] {
  const records = new Records(bytes);
  const isLastFirst = records.version > 1 || storesLastFirst(records);
  const texts = new Map<string, string>();
  const text = (id: number, separator: string): string => {
    let joined = texts.get(separator + id);
    if (joined === undefined) {
      const parts = records.parts(id);
      joined = (isLastFirst ? parts.reverse() : parts).join(separator);
      texts.set(separator + id, joined);
    }
    return joined;
  };
  const className = (type: number): string => (type === NULL ? "" : text(records.u32(type + 4), "."));

  const locations = new Map<number, CatalogLocation>();
  const locationAt = (offset: number): CatalogLocation => {
    let location = locations.get(offset);
    if (!location) {
      const type = className(records.u32(offset + Location.type));
      const data = records.u32(offset + Location.data);
      location = {
        primaryKey: text(records.u32(offset + Location.primaryKey), "/"),
        id: text(records.u32(offset + Location.id), "/"),
        provider: text(records.u32(offset + Location.provider), "."),
        type,
        isBundle: type.endsWith(BUNDLE_TYPE) || (data !== NULL && className(records.u32(data)).includes(OPTIONS_CLASS)),
        keys: new Set(),
        dependencies: [],
      };
      locations.set(offset, location);
    }
    return location;
  };

  const lists = new Map<number, CatalogLocation[]>();
  let room = bytes.length / 4;
  const listAt = (offset: number): CatalogLocation[] => {
    let list = lists.get(offset);
    if (!list) {
      list = records.array(offset).map(locationAt);
      room -= list.length;
      if (room < 0) throw new UnityError("CORRUPT", "the catalog's lists of locations overlap");
      lists.set(offset, list);
    }
    return list;
  };

  const table = records.array(records.u32(8));
  // Keys share lists, so a small damaged file could otherwise give every key to every location.
  let pairsLeft = 16 * bytes.length;
  for (let row = 0; row + 1 < table.length; row += 2) {
    const [key, list] = [table[row], listAt(table[row + 1])];
    // Skip keys that are not strings. They are the build indices of scenes.
    if (key === NULL || !/^System\.String\b/.test(className(records.u32(key)))) continue;
    const value = records.u32(key + 4);
    const [low, high] = records.slice(value + 4, 2);
    const name = text(records.u32(value), String.fromCharCode(low | (high << 8)));
    pairsLeft -= list.length;
    if (pairsLeft < 0)
      throw new UnityError("CORRUPT", "the catalog's keys name far more locations than its size allows");
    for (const location of list) location.keys.add(name);
  }
  // `listAt` adds to the map, so the loop also visits locations that only a dependency names.
  for (const [offset, location] of locations) {
    location.dependencies = listAt(records.u32(offset + Location.dependencies));
  }
  return [...locations.values()];
}

/**
 * Format 1 stores the parts of a string in either order. A provider's name starts with its namespace, which shows the
 * order.
 */
function storesLastFirst(records: Records): boolean {
  for (const location of records.locations()) {
    const provider = records.parts(records.u32(location + Location.provider));
    if (provider.length > 1 && provider[0].startsWith("UnityEngine")) return false;
    if (provider.length > 1 && provider[provider.length - 1].startsWith("UnityEngine")) return true;
    const id = records.parts(records.u32(location + Location.id));
    if (id.length > 1 && id.some((part) => part.endsWith(".bundle"))) return id[0].endsWith(".bundle");
  }
  return false;
}
