import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { foldName, locateError, warnOrPrint } from "@unity-asset-kit/core";
import type { PackageAsset } from "../asset";
import { assetFoldersAbove, isRootFolder } from "../asset-set";
import { whileReading } from "../disk-errors";
import { ProjectChange } from "./change-project.node.js";
import { importPath } from "./import-path";
import { loadManifest, readManifest } from "./load-manifest.node.js";
import { HOME_BASE, homeOf, MANIFEST_SUFFIX } from "./manifest";
import type { RestoredPackage, RestoreOptions } from "./options";
import { resolveDependencies } from "./resolve.node.js";

export async function restore(path: string, options: RestoreOptions): Promise<RestoredPackage[]> {
  const isFolder = whileReading(path, () => fs.statSync(path)).isDirectory();
  const manifestPath = isFolder ? join(path, "UnityPackages.json") : path;
  const { dependencies } = loadManifest(manifestPath, options.onWarning);
  if (!dependencies) options.onWarning?.({ code: "NOT_FOUND", message: `${manifestPath} has no dependencies` });
  const { packages, entries } = await resolveDependencies(dependencies ?? [], options);
  options.signal?.throwIfAborted();
  const backedUp = ProjectChange.run(options.outDir ?? dirname(manifestPath), (change) => {
    if (options.remove) removeRestored(change, entries);
    for (const { path, data, meta } of entries) {
      if (data) change.write(path, data);
      else change.addFolder(path);
      if (meta && !isRootFolder(path)) change.write(`${path}.meta`, meta);
    }
  });
  if (backedUp) warnOrPrint(options, backedUp);
  return packages;
}

/** Removes the files of earlier restores. Paths in `coming` are kept, so that an unchanged file is not touched. */
function removeRestored(change: ProjectChange, coming: readonly PackageAsset[]): void {
  const base = change.locate(`${HOME_BASE}/`);
  if (!fs.existsSync(base)) return;
  const staying = new Set(coming.map(({ path }) => path));
  const folders = new Set<string>();
  for (const name of fs.readdirSync(base)) {
    if (!name.endsWith(MANIFEST_SUFFIX)) continue;
    for (const path of listedFiles(join(base, name), name.slice(0, -MANIFEST_SUFFIX.length))) {
      if (staying.has(path) || fs.lstatSync(change.locate(path), { throwIfNoEntry: false })?.isDirectory()) continue;
      change.remove(path);
      change.remove(`${path}.meta`);
      for (const folder of assetFoldersAbove(path)) folders.add(folder);
    }
  }
  for (const folder of [...folders].sort((a, b) => b.length - a.length)) {
    if (foldName(folder).startsWith(foldName(`${HOME_BASE}/`)) && change.remove(folder))
      change.remove(`${folder}.meta`);
  }
}

function listedFiles(manifestPath: string, id: string): string[] {
  const { files = [] } = readManifest(manifestPath);
  const targets = files.flatMap((item) => (typeof item === "string" ? item : (item.target ?? [])));
  try {
    // UniGet lists the assemblies of a NuGet package by their bare names.
    const paths = targets.map((target) => (/[\\/]/.test(target) ? target : `${homeOf(id)}/${target}`));
    return [...paths, homeOf(id) + MANIFEST_SUFFIX].map(importPath);
  } catch (error) {
    throw locateError(error, manifestPath);
  }
}
