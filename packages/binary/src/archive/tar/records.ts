// A .unitypackage has one folder for each asset, named by its GUID, with the members that `PackageRecord` lists.

import { concatBytes, decodeUtf8, encodeUtf8, type Limits, UnityError } from "@unity-asset-kit/core";
import type { UnpackBudget } from "../unpack-budget";
import type { TarEntry } from "./tar-gz";

/** `Body` is whatever the reader made of a member's bytes. */
export interface PackageRecord<Body> {
  /** The folder's name, which is the asset's GUID. */
  id: string;
  path: string;
  /** The asset's files: `asset` (absent for a folder), `asset.meta` (`metaData` up to Unity 4.3) and `preview.png`. */
  members: Map<string, Body>;
}

export interface PackageContent<Body> {
  records: PackageRecord<Body>[];
  /** The files that belong to no asset, such as the Asset Store's `.icon.png`, by name. */
  extras: Map<string, Body>;
}

/** Keeps a member's bytes, or gives `undefined` to pass over them. `member` is its name without the GUID. */
export type KeepBody<Body> = (entry: TarEntry, member: string) => Promise<Body | undefined>;

/** This folder lists the package's dependencies. It looks like the folder of an asset, but is none. */
const MANIFEST = "packagemanagermanifest";
const MAX_PATHNAME_SIZE = 1 << 16;
/** The resource forks that the tar of macOS adds. */
const APPLE_DOUBLE = /(^|\/)\._[^/]*$/;

/** Reads a whole package, in whatever order its members come. A tar archive of another kind is `NOT_UNITY`. */
export async function readRecords<Body>(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  keep: KeepBody<Body>,
  budget?: UnpackBudget,
): Promise<PackageContent<Body>> {
  const { readTarGz } = await import("./tar-gz");
  const folders = new Map<string, Map<string, Body>>();
  const paths = new Map<string, string>();
  const extras = new Map<string, Body>();
  let special: TarEntry | undefined;
  let isEmpty = true;
  for await (const entry of readTarGz(chunks, limits, budget)) {
    const name = entry.name.replaceAll("\\", "/").replace(/^(\.?\/)+/, "");
    if (entry.type === "directory" || APPLE_DOUBLE.test(name)) continue;
    isEmpty = false;
    const [, id, member = name] = /^([^/]+)\/([^/]+)$/.exec(name) ?? [];
    const isOfAsset = id !== undefined && id !== MANIFEST && id !== "..";
    if (entry.type !== "file") special ??= entry;
    else if (isOfAsset && member === "pathname") paths.set(id, await readPathname(entry, paths.get(id)));
    else {
      const body = await keep(entry, isOfAsset ? member : name);
      if (body === undefined) continue;
      if (isOfAsset) folders.set(id, (folders.get(id) ?? new Map()).set(member, body));
      else extras.set(name, body);
    }
  }
  if (special && (paths.size > 0 || special.name.endsWith("/pathname"))) {
    const kind = special.type.endsWith("link") ? "link" : special.type;
    throw new UnityError("UNSAFE_PATH", `"${special.name}" is a ${kind}, which a package may not hold`);
  }
  for (const [id, members] of folders) {
    if (paths.has(id)) continue;
    if (isGuid(id) && members.has("asset")) throw new UnityError("CORRUPT", `the asset ${id} has no pathname`);
    for (const [member, body] of members) extras.set(`${id}/${member}`, body);
  }
  if (paths.size === 0 && !isEmpty) {
    throw new UnityError(
      "NOT_UNITY",
      "the file is a tar archive, but not a .unitypackage, since no member is named pathname",
    );
  }
  const records = [...paths].map(([id, path]) => ({ id, path, members: folders.get(id) ?? new Map<string, Body>() }));
  return { records, extras };
}

/** Gives the bytes of a package in pieces. */
export async function writeRecords({ records, extras }: PackageContent<Uint8Array>): Promise<Uint8Array[]> {
  function* files(): Generator<readonly [string, Uint8Array]> {
    for (const { id, path, members } of records) {
      for (const [member, data] of members) yield [`${id}/${member}`, data];
      yield [`${id}/pathname`, encodeUtf8(path)];
    }
    yield* extras;
  }
  return (await import("./tar-gz")).writeTarGz(files());
}

export function isGuid(text: string): boolean {
  return /^[0-9a-f]{32}$/i.test(text);
}

/** The path with single forward slashes. One that leads out of a project is refused. */
export function projectPath(path: string): string {
  const names = path.split(/[\\/]/).filter((name) => name !== "" && name !== ".");
  if (names.length === 0) throw new UnityError("UNSAFE_PATH", `the path "${path}" names nothing in the project`);
  if (/^([\\/]|[a-z]:)/i.test(path) || names.includes("..")) {
    throw new UnityError("UNSAFE_PATH", `the path "${path}" leads outside the project`);
  }
  return names.join("/");
}

/** A minimal `.meta` file for an asset that has none. It keeps the GUID, so that references to the asset still work. */
export function standInMeta({ id, members }: PackageRecord<unknown>): Uint8Array | undefined {
  if (!isGuid(id)) return undefined;
  const folder = members.has("asset") ? "" : "folderAsset: yes\n";
  return encodeUtf8(`fileFormatVersion: 2\nguid: ${id.toLowerCase()}\n${folder}`);
}

export async function bytesOf({ body }: TarEntry): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) chunks.push(chunk);
  return concatBytes(chunks);
}

/** Only the first line is the path: Unity 5 adds `00`, and earlier versions a hash. */
async function readPathname(entry: TarEntry, earlier: string | undefined): Promise<string> {
  if (entry.size > MAX_PATHNAME_SIZE) throw new UnityError("CORRUPT", `"${entry.name}" is too long to hold a path`);
  const bytes = await bytesOf(entry);
  const end = bytes.findIndex((byte) => byte === 10 || byte === 13 || byte === 0);
  const path = projectPath(decodeUtf8(end < 0 ? bytes : bytes.subarray(0, end)).replace(/^\ufeff/, ""));
  if (earlier === undefined || earlier === path) return path;
  throw new UnityError("CORRUPT", `"${earlier}" and "${path}" have the same GUID, in "${entry.name}"`);
}
