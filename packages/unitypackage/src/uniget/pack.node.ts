import * as fs from "node:fs";
import { dirname } from "node:path";
import { foldName, locateError, UnityError, type WarningOptions, warnOrPrint } from "@unity-asset-kit/core";
import { metaGuid } from "@unity-asset-kit/yaml";
import type { PackageAsset } from "../asset";
import { assetFoldersAbove } from "../asset-set";
import { whileReading } from "../disk-errors";
import { warnOfLfsPointers } from "../lfs-pointers";
import { UnityPackage } from "../unity-package";
import { placementsOf } from "./file-items.node.js";
import { generatedEntry } from "./generated-meta";
import { loadManifest } from "./load-manifest.node.js";
import { type Dependency, type FileItem, type Manifest, manifestPathOf, writeManifest } from "./manifest";
import type { DependencyOptions, PackedManifest } from "./options";
import { resolveDependencies } from "./resolve.node.js";
import { normalVersion } from "./versions";

export async function pack(path: string, options: DependencyOptions): Promise<PackedManifest> {
  const manifest = loadManifest(path, options.onWarning);
  try {
    return await build(manifest, dirname(path), options);
  } catch (error) {
    throw locateError(error, path);
  }
}

async function build(manifest: Manifest, folder: string, options: DependencyOptions): Promise<PackedManifest> {
  const { id, files: items = [], dependencies = [] } = manifest;
  const version = normalVersion(manifest.version ?? "");
  if (!id) throw new UnityError("INVALID_VALUE", "the manifest has no id");
  if (!version) throw new UnityError("INVALID_VALUE", "the version must be three numbers, as in 1.0.0 or 1.0.0-beta.1");
  if (items.length === 0) throw new UnityError("INVALID_VALUE", "the manifest lists no files");

  const files = new ClaimedFiles(manifestPathOf(id), options);
  let mergedDependencies: Dependency[] | undefined;
  for (const [index, item] of items.entries()) {
    options.signal?.throwIfAborted();
    try {
      if (typeof item !== "string" || !item.startsWith("$")) {
        const fileItem = typeof item === "string" ? { source: item } : item;
        const placements = placementsOf(fileItem, folder, id);
        if (placements.length === 0)
          options.onWarning?.({ code: "NOT_FOUND", message: `no file matches ${fileItem.source}` });
        for (const { source, target } of placements) files.addFile(source, target, fileItem.extra);
      } else if (item.toLowerCase() !== "$dependencies$") {
        throw new UnityError("INVALID_VALUE", `"${item}" is not a keyword. The only keyword is $dependencies$`);
      } else if (!mergedDependencies) {
        const { packages, entries } = await resolveDependencies(dependencies, options, { id, version, source: "" });
        mergedDependencies = packages.map(({ id, version }) => ({ id, version }));
        for (const entry of entries)
          if (entry.data) files.claim(entry.path, "the file of a dependency", { merged: true }, () => entry);
      }
    } catch (error) {
      throw locateError(error, `files[${index}]`);
    }
  }
  const embedded = writeManifest({ ...manifest, version, mergedDependencies, files: files.listed });
  const entries = [...files.entries, generatedEntry(manifestPathOf(id), embedded)];
  warnOfLfsPointers(entries, options);
  const folders = new Map(entries.flatMap(({ path }) => assetFoldersAbove(path)).map((path) => [foldName(path), path]));
  const clash = entries.find(({ path }) => folders.has(foldName(path)) || !path.includes("/"));
  if (clash) {
    throw new UnityError("INVALID_VALUE", `${clash.path} is both a file and a folder. End a folder's target with /`);
  }
  const assets = [...[...folders.values()].map((path) => generatedEntry(path)), ...entries];
  return { fileName: `${id}.${version}.unitypackage`, package: new UnityPackage().add(assets) };
}

/** The files of the package. As in UniGet, the first file that is given a target keeps it. */
class ClaimedFiles {
  readonly entries: PackageAsset[] = [];
  readonly listed: FileItem[] = [];
  /** Where each file came from, by its folded target. */
  private readonly sources: Map<string, string>;
  private readonly options: WarningOptions;

  constructor(manifestPath: string, options: WarningOptions) {
    this.sources = new Map([[foldName(manifestPath), "the package's own manifest"]]);
    this.options = options;
  }

  /** Returns whether the target was still free. Two items may match the same file, which loses nothing. */
  claim(target: string, source: string, flags: FileItem, read: () => PackageAsset): boolean {
    const earlier = this.sources.get(foldName(target));
    if (earlier === undefined) {
      this.sources.set(foldName(target), source);
      this.entries.push(read());
      this.listed.push({ target, ...flags });
    } else if (earlier !== source) {
      const message = `${source} is left out, because ${earlier} already has the target ${target}. To pack both, give them different targets`;
      warnOrPrint(this.options, { code: "AMBIGUOUS", message });
    }
    return earlier === undefined;
  }

  addFile(source: string, target: string, extra?: boolean): void {
    const isNew = this.claim(target, source, { extra }, () => fileEntry(source, target));
    const symbols = `${source}.mdb`;
    if (!isNew || !/\.dll$/i.test(source) || !fs.existsSync(symbols)) return;
    this.claim(`${target}.mdb`, symbols, { extra }, () => generatedEntry(`${target}.mdb`, readFile(symbols)));
  }
}

const readFile = (path: string): Uint8Array => whileReading(path, () => fs.readFileSync(path));

function fileEntry(source: string, path: string): PackageAsset {
  const data = readFile(source);
  if (!fs.existsSync(`${source}.meta`)) return generatedEntry(path, data, source);
  const meta = readFile(`${source}.meta`);
  const guid = metaGuid(meta);
  if (guid) return { guid, path, data, meta };
  throw new UnityError(
    "CORRUPT",
    `${source}.meta has no guid line. Repair the file, or delete it to have one generated`,
  );
}
