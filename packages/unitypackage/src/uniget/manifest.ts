// UniGet's manifest. Users write one for pack and restore, and each package carries one that describes it.

import { decodeText, encodeUtf8, foldName, lineAt, messageOf, safeName, UnityError } from "@unity-asset-kit/core";
import stripJsonComments from "strip-json-comments";

export const HOME_BASE = "Assets/UnityPackages";
export const MANIFEST_SUFFIX = ".unitypackage.json";

export const homeOf = (id: string): string => `${HOME_BASE}/${id}`;
export const manifestPathOf = (id: string): string => homeOf(id) + MANIFEST_SUFFIX;

/** The fields are optional because a base manifest may supply them. */
export interface Dependency {
  id: string;
  version?: string;
  source?: string;
  includeExtra?: boolean;
  includeMerged?: boolean;
}

export interface FileItem {
  source?: string;
  target?: string;
  extra?: boolean;
  merged?: boolean;
}

export interface Manifest {
  base?: string;
  id?: string;
  version?: string;
  title?: string;
  description?: string;
  authors?: string[];
  owners?: string[];
  dependencies?: Dependency[];
  mergedDependencies?: Dependency[];
  /** A string is a source in a user's manifest, and a target in a package's. */
  files?: (string | FileItem)[];
}

type Read<Value> = (value: unknown, place: string) => Value;

/** Like UniGet's JSON reader, this accepts keys in any letter case, comments and trailing commas. */
export function parseManifest(bytes: Uint8Array, warn: (message: string) => void = () => {}): Manifest {
  function fields<Value>(readers: { [Key in keyof Value]-?: Read<Value[Key]> }): Read<Value> {
    const names = Object.keys(readers) as (keyof Value & string)[];
    return (value, place) => {
      const result: Partial<Value> = {};
      for (const [key, field] of entriesOf(value, place)) {
        const name = names.find((known) => known.toLowerCase() === key.toLowerCase());
        const fieldPlace = place ? `${place}.${key}` : key;
        if (name !== undefined && field !== null) result[name] = readers[name](field, fieldPlace);
        else if (name === undefined && key !== "$schema")
          warn(`${fieldPlace} is not a field of a manifest, so it is ignored`);
      }
      return result as Value;
    };
  }
  const dependency = fields<Omit<Dependency, "id">>({
    version: text,
    source: text,
    includeExtra: flag,
    includeMerged: flag,
  });
  const dependencies: Read<Dependency[]> = (value, place) =>
    entriesOf(value, place).map(([id, entry]) => ({ id: readId(id, place), ...dependency(entry, `${place}.${id}`) }));
  const item = fields<FileItem>({ source: text, target: text, extra: flag, merged: flag });
  const { "#base": base, ...manifest } = fields<Omit<Manifest, "base"> & { "#base"?: string }>({
    "#base": text,
    id: readId,
    version: text,
    title: text,
    description: text,
    authors: listOf(text),
    owners: listOf(text),
    dependencies,
    mergedDependencies: dependencies,
    files: listOf((value, place) => (typeof value === "string" ? value : item(value, place))),
  })(parseJson(decodeText(bytes), warn), "");
  return base === undefined ? manifest : { base, ...manifest };
}

function parseJson(source: string, warn: (message: string) => void): unknown {
  // Comments become spaces, so the position in an error is still right.
  const json = stripJsonComments(source, { trailingCommas: true });
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (cause) {
    const position = /at position (\d+)/.exec(messageOf(cause))?.[1];
    const line = position ? ` in line ${lineAt(json, Number(position))}` : "";
    throw new UnityError("INVALID_VALUE", `not valid JSON${line}: ${messageOf(cause)}`, { cause });
  }
  for (const { key, position } of repeatedKeys(json)) {
    warn(`"${key}" is repeated in line ${lineAt(json, position)}, and only its last value is used. Remove one of them`);
  }
  return value;
}

/** `JSON.parse` keeps the last value of a repeated key and does not tell. The text must be valid JSON. */
function* repeatedKeys(json: string): Generator<{ key: string; position: number }> {
  const openObjects: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === "{") openObjects.push(new Set());
    else if (token === "}") openObjects.pop();
    else if (colon) {
      const key: string = JSON.parse(quoted);
      const keys = openObjects[openObjects.length - 1];
      if (keys.has(key)) yield { key, position: index };
      keys.add(key);
    }
  }
}

function refuse(place: string, fault: string): never {
  throw new UnityError("INVALID_VALUE", `${place || "the manifest"} ${fault}`);
}

function entriesOf(value: unknown, place: string): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(place, "must be an object");
  const seen = new Set<string>();
  for (const key of Object.keys(value)) {
    if (seen.has(foldName(key)))
      refuse(place, `has "${key}" twice. Keys that differ only in letter case count as the same key`);
    seen.add(foldName(key));
  }
  return Object.entries(value);
}

function text(value: unknown, place: string): string {
  return typeof value === "string" ? value : refuse(place, "must be a string");
}

function flag(value: unknown, place: string): boolean {
  return typeof value === "boolean" ? value : refuse(place, "must be true or false");
}

/** An id becomes the name of a folder and part of a URL. */
function readId(value: unknown, place: string): string {
  const id = text(value, place).trim();
  return safeName(id) === id ? id : refuse(place, `holds "${id}", which cannot be the name of a folder`);
}

function listOf<Item>(read: Read<Item>): Read<Item[]> {
  return (value, place) =>
    Array.isArray(value) ? value.map((item, i) => read(item, `${place}[${i}]`)) : refuse(place, "must be a list");
}

/** Objects merge, lists are joined with the base's first, and the child's other values win. */
export function inherit(base: Manifest, child: Manifest): Manifest {
  const join = <Item>(first?: Item[], second?: Item[]): Item[] | undefined =>
    first && second ? [...first, ...second] : (first ?? second);
  const merge = (all?: Dependency[]): Dependency[] | undefined => {
    const byId = new Map<string, Dependency>();
    for (const entry of all ?? []) byId.set(foldName(entry.id), { ...byId.get(foldName(entry.id)), ...entry });
    return all && [...byId.values()];
  };
  return {
    ...base,
    ...child,
    authors: join(base.authors, child.authors),
    owners: join(base.owners, child.owners),
    files: join(base.files, child.files),
    dependencies: merge(join(base.dependencies, child.dependencies)),
  };
}

/** Writes the manifest that a package carries. Its keys are in PascalCase, and absent or false values are left out. */
export function writeManifest(manifest: Manifest): Uint8Array {
  const byId = (all?: Dependency[]): object | undefined =>
    all &&
    Object.fromEntries(
      all.map(({ id, version, source, includeExtra, includeMerged }) => [
        id,
        { Version: version, Source: source, IncludeExtra: includeExtra, IncludeMerged: includeMerged },
      ]),
    );
  const stored = {
    Id: manifest.id,
    Version: manifest.version,
    Title: manifest.title,
    Authors: manifest.authors,
    Owners: manifest.owners,
    Description: manifest.description,
    Dependencies: byId(manifest.dependencies),
    MergedDependencies: byId(manifest.mergedDependencies),
    Files: manifest.files?.map((item) => {
      if (typeof item === "string") return item;
      return item.extra || item.merged ? { Target: item.target, Extra: item.extra, Merged: item.merged } : item.target;
    }),
  };
  return encodeUtf8(JSON.stringify(stored, (_, value) => (value === false ? undefined : value), 2));
}
