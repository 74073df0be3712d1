import { isGuid, type PackageRecord, projectPath, readPackageContent, writeRecords } from "@unity-asset-kit/binary";
import {
  compareText,
  concatBytes,
  locateError,
  resolveLimits,
  UnityError,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { Disk, fileFromData, type Input, type InputFile, isPath, Warnings } from "@unity-asset-kit/environment";
import { metaGuid } from "@unity-asset-kit/yaml";
import { fileAssets, folderAssets } from "#disk-assets";
import { type AssetOptions, createAsset, type PackageAsset } from "./asset";
import { AssetSet } from "./asset-set";
import { guidFromPath } from "./guid";
import { warnOfLfsPointers } from "./lfs-pointers";
import { ADD_FOLDER_OPTIONS, type AddFolderOptions, READ_PACKAGE_OPTIONS, type ReadPackageOptions } from "./options";

const MEMBERS = [
  ["data", "asset"],
  ["meta", "asset.meta"],
  ["legacyMeta", "metaData"],
  ["preview", "preview.png"],
] as const;

/**
 * A `.unitypackage` in memory. Adding an asset adds the folders above it too; two assets with one GUID or one path
 * are an `AMBIGUOUS` error, and nothing is added.
 *
 * @example
 * const pkg = new UnityPackage();
 * pkg.addText("Assets/Sdk/version.txt", "1.2.0");
 * await pkg.addFolder("MyProject/Assets/Sdk");
 * await writeFile("Sdk.unitypackage", await pkg.toBytes());
 */
export class UnityPackage {
  readonly #assets = new AssetSet();
  #extras = new Map<string, Uint8Array>();

  /** Reads a whole package into memory. `extractPackage` needs no such room. */
  static async read(input: Input, options: ReadPackageOptions = {}): Promise<UnityPackage> {
    warnOfUnknownOptions("UnityPackage.read", options, READ_PACKAGE_OPTIONS);
    const limits = resolveLimits(options.limits);
    const disk = new Disk(undefined, new Warnings());
    try {
      const file = isPath(input) ? fileAt(disk, input) : await fileFromData(input);
      const { records, extras } = await readPackageContent(file.open(), limits, options.signal).catch((error) => {
        throw locateError(error, file.name);
      });
      const pkg = new UnityPackage();
      for (const record of records) pkg.#assets.keep(assetOf(record));
      pkg.#extras = extras;
      return pkg;
    } finally {
      disk.close();
    }
  }

  /** Files and folders, in the order in which they were read or added. */
  get assets(): readonly PackageAsset[] {
    return this.#assets.list;
  }

  /** Adds ready-made assets, such as those of another package. One without `meta` gets a new one. */
  add(...assets: readonly (PackageAsset | readonly PackageAsset[])[]): this {
    this.#assets.add(
      assets.flat().map((asset) => {
        const made = createAsset(asset?.path, asset?.data, { guid: asset?.guid, meta: asset?.meta });
        return { ...asset, ...made, ...(asset.legacyMeta && { meta: asset.meta }) };
      }),
    );
    return this;
  }

  /** Adds a file with this text, as UTF-8. `path` is the one in the project, such as `Assets/Sdk/Sdk.cs`. */
  addText(path: string, text: string, options?: AssetOptions): PackageAsset {
    return this.#addContent(path, text, options);
  }

  addBytes(path: string, data: Uint8Array, options?: AssetOptions): PackageAsset {
    return this.#addContent(path, data, options);
  }

  /** Adds a file on disk with its `.meta` file. `path` is by default the one in its own project, or in `Assets`. */
  addFile(file: string, path?: string): Promise<PackageAsset>;
  /** Adds a file on disk in the same way, and gives the warning about a Git LFS pointer to `options.onWarning`. */
  addFile(file: string, path: string | undefined, options: WarningOptions): Promise<PackageAsset>;
  async addFile(file: string, path?: string, options: WarningOptions = {}): Promise<PackageAsset> {
    warnOfUnknownOptions("addFile", options, WARNING_OPTIONS);
    const assets = fileAssets(file, path);
    warnOfLfsPointers(assets, options);
    this.#assets.add(assets);
    return assets[assets.length - 1];
  }

  /** Adds a folder on disk, without the names that Unity ignores. Of a whole project, it adds `Assets`. */
  async addFolder(folder: string, options: AddFolderOptions = {}): Promise<PackageAsset[]> {
    warnOfUnknownOptions("addFolder", options, ADD_FOLDER_OPTIONS);
    const assets = folderAssets(folder, options);
    warnOfLfsPointers(assets, options);
    this.#assets.add(assets);
    return assets;
  }

  /** The same assets give the same bytes, in whatever order they were added. */
  async toBytes(): Promise<Uint8Array> {
    // Assets can be changed after they were added.
    const checked = new AssetSet();
    for (const asset of this.assets) {
      checked.refuseClash(asset);
      checked.keep(asset);
    }
    const records = this.assets.map(recordOf).sort((a, b) => compareText(a.path, b.path));
    return concatBytes(await writeRecords({ records, extras: this.#extras }));
  }

  #addContent(path: string, content: Uint8Array | string, options: AssetOptions | undefined): PackageAsset {
    if (content === undefined) throw new UnityError("INVALID_ARGUMENT", `"${path}" was given no content`);
    const asset = createAsset(path, content, options);
    this.#assets.add([asset]);
    return asset;
  }
}

function fileAt(disk: Disk, path: string | URL): InputFile {
  const { isFolder, files } = disk.entry(path);
  if (isFolder) throw new UnityError("INVALID_ARGUMENT", `${path} is a folder; to pack it, use addFolder`);
  return files[0];
}

function assetOf({ id, path, members }: PackageRecord<Uint8Array>): PackageAsset {
  const meta = members.get("asset.meta");
  const guid = isGuid(id) ? id.toLowerCase() : ((meta && metaGuid(meta)) ?? guidFromPath(path));
  const asset: PackageAsset = { guid, path };
  for (const [field, member] of MEMBERS) if (members.has(member)) asset[field] = members.get(member);
  return asset;
}

function recordOf(asset: PackageAsset): PackageRecord<Uint8Array> {
  const members = new Map<string, Uint8Array>();
  for (const [field, member] of MEMBERS) {
    const data = asset[field];
    if (data instanceof Uint8Array) members.set(member, data);
    else if (data !== undefined) throw new UnityError("INVALID_ARGUMENT", `"${asset.path}": ${field} must be bytes`);
  }
  if (!isGuid(asset.guid)) throw new UnityError("INVALID_ARGUMENT", `"${asset.path}": "${asset.guid}" is no GUID`);
  return { id: asset.guid, path: projectPath(asset.path), members };
}
