// Reads one dependency: the files that it adds to a project, and the packages that it needs in turn.

import { standInMeta } from "@unity-asset-kit/binary";
import { foldName, locateError } from "@unity-asset-kit/core";
import type { PackageAsset } from "../asset";
import { assetFoldersAbove } from "../asset-set";
import { UnityPackage } from "../unity-package";
import { importPath } from "./import-path";
import { type Dependency, type Manifest, manifestPathOf, parseManifest } from "./manifest";
import type { DependencyOptions } from "./options";
import type { Offer } from "./versions";

export interface Content {
  entries: PackageAsset[];
  dependencies: Dependency[];
  /** The packages whose files are among the entries. */
  merged: Dependency[];
}

export async function readContent(offer: Offer, dependency: Dependency, options: DependencyOptions): Promise<Content> {
  const bytes = await offer.read();
  try {
    const { assets } = await UnityPackage.read(bytes, { limits: options.limits, signal: options.signal });
    const entries = assets.map(importable);
    const manifestKey = foldName(manifestPathOf(dependency.id));
    const manifest = entries.find(({ path }) => foldName(path) === manifestKey)?.data;
    return manifest ? select(entries, parseManifest(manifest), dependency) : { entries, dependencies: [], merged: [] };
  } catch (error) {
    throw locateError(error, offer.name);
  }
}

function importable({ guid, path, data, meta }: PackageAsset): PackageAsset {
  const members = new Map(data ? [["asset", data]] : []);
  return { guid, path: importPath(path), data, meta: meta ?? standInMeta({ id: guid, path, members }) };
}

function select(all: PackageAsset[], manifest: Manifest, { includeExtra, includeMerged }: Dependency): Content {
  const unwanted = new Set<string>();
  for (const item of manifest.files ?? []) {
    if (typeof item === "string" || item.target === undefined) continue;
    if ((item.extra && !includeExtra) || (item.merged && !includeMerged)) {
      unwanted.add(foldName(importPath(item.target)));
    }
  }
  const files = all.filter(({ path, data }) => data && !unwanted.has(foldName(path)));
  const folders = new Set(files.flatMap(({ path }) => assetFoldersAbove(path).map(foldName)));
  return {
    entries: [...all.filter(({ path, data }) => !data && folders.has(foldName(path))), ...files],
    dependencies: manifest.dependencies ?? [],
    merged: (includeMerged && manifest.mergedDependencies) || [],
  };
}
