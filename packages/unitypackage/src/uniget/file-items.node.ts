// Expands the wildcards and variables in one item of a manifest's `files` into pairs of a source and a target.

import * as fs from "node:fs";
import { basename, join, resolve } from "node:path";
import { globMatcher, UnityError } from "@unity-asset-kit/core";
import { whileReading } from "../disk-errors";
import { importPath } from "./import-path";
import { type FileItem, HOME_BASE, homeOf } from "./manifest";

export interface Placement {
  source: string;
  target: string;
}

const WILDCARD = /[*?]/;

export function placementsOf(item: FileItem, folder: string, id: string): Placement[] {
  if (!item.source) throw new UnityError("INVALID_VALUE", "the item has no source");
  const source = item.source.replaceAll("\\", "/");
  const target = expandVariables(item.target ?? "$home$/", id).replaceAll("\\", "/");
  if (!WILDCARD.test(source)) {
    const file = resolve(folder, source);
    if (whileReading(file, () => fs.statSync(file)).isDirectory()) {
      throw new UnityError(
        "INVALID_VALUE",
        `${file} is a folder. To pack its files, write "${source.replace(/\/$/, "")}/**/*"`,
      );
    }
    return [{ source: file, target: importPath(target.endsWith("/") ? target + basename(file) : target) }];
  }
  const names = source.replace(/(^|\/)\*\*$/, "$1**/*").split("/");
  const pattern = names.pop() ?? "";
  const isDeep = names.at(-1) === "**";
  const start = (isDeep ? names.slice(0, -1) : names).join("/");
  if (WILDCARD.test(start)) {
    throw new UnityError("INVALID_VALUE", `in "${source}", wildcards work only in the file name, and as **/ before it`);
  }
  // On Windows, *.* also matches a name without a dot.
  const matches = globMatcher(pattern === "*.*" ? "*" : pattern);
  const root = resolve(folder, start);
  return whileReading(root, () => filesBelow(root, isDeep, []))
    .filter((path) => matches(basename(path)) && !/\.meta$/i.test(path))
    .map((path) => ({ source: join(root, path), target: importPath(`${target}/${path}`) }));
}

function expandVariables(target: string, id: string): string {
  const values = new Map(Object.entries({ id, home: homeOf(id), homebase: HOME_BASE }));
  return target.replace(/\$(\w+)\$/g, (variable, name: string) => {
    const value = values.get(name.toLowerCase());
    if (value !== undefined) return value;
    throw new UnityError(
      "INVALID_VALUE",
      `${variable} is not a variable. The variables are $id$, $home$ and $homebase$`,
    );
  });
}

/** The paths are sorted, so that every system gives the same package. `above` stops a cycle of links. */
function filesBelow(folder: string, isDeep: boolean, above: readonly string[]): string[] {
  const real = fs.realpathSync.native(folder);
  if (above.includes(real)) return [];
  return fs
    .readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
      if (stats?.isFile()) return name;
      if (!isDeep || !stats?.isDirectory()) return [];
      return filesBelow(join(folder, name), true, [...above, real]).map((path) => `${name}/${path}`);
    });
}
