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
 * A `.unitypackage` in memory. Start with an empty one or with {@link UnityPackage.read}, add assets, and get the file
 * from {@link UnityPackage.toBytes}. To unpack a package to disk, use {@link extractPackage}.
 *
 * Adding an asset also adds the folders above it. If two assets would have the same GUID, or the same path in any
 * letter case, the method throws `AMBIGUOUS` and adds nothing.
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

  /**
   * Reads a whole package into memory. {@link extractPackage} writes one to disk without holding it in memory.
   *
   * @param input - The package, as a path, bytes, a `Blob` or a stream.
   * @throws `UNSAFE_PATH` if the package holds a link, or a path that leads outside the project.
   * @throws `CORRUPT` if the package is damaged, and `TRUNCATED` if it is cut short.
   * @throws `LIMIT` if its content is larger than `limits.decompressedBytes`.
   * @throws `NOT_FOUND` if the input path does not exist.
   *
   * @example
   * const { assets } = await UnityPackage.read("Sdk.unitypackage");
   * for (const { guid, path } of assets) console.log(guid, path);
   */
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

  /** The files and folders of the package, in the order in which they were read or added. */
  get assets(): readonly PackageAsset[] {
    return this.#assets.list;
  }

  /**
   * Adds assets or arrays of assets, such as those of another package or from {@link createAsset}, and returns this
   * package. An asset without `meta` gets one from {@link defaultMeta}. Each asset is checked as in `createAsset`.
   */
  add(...assets: readonly (PackageAsset | readonly PackageAsset[])[]): this {
    this.#assets.add(
      assets.flat().map((asset) => {
        const made = createAsset(asset?.path, asset?.data, { guid: asset?.guid, meta: asset?.meta });
        return { ...asset, ...made, ...(asset.legacyMeta && { meta: asset.meta }) };
      }),
    );
    return this;
  }

  /**
   * Adds a file with this text in UTF-8, and returns its asset. `path` is the path in the project, such as
   * `Assets/Sdk/Sdk.cs`. The defaults and errors are those of {@link createAsset}.
   */
  addText(path: string, text: string, options?: AssetOptions): PackageAsset {
    return this.#addContent(path, text, options);
  }

  /** Adds a file with these bytes, and returns its asset. It is otherwise like {@link UnityPackage.addText}. */
  addBytes(path: string, data: Uint8Array, options?: AssetOptions): PackageAsset {
    return this.#addContent(path, data, options);
  }

  /**
   * Adds a file on disk with the `.meta` file beside it, and returns its asset. It needs Node. A file that is only a
   * Git LFS pointer is still added, with a warning on the console.
   *
   * @param file - The path on disk.
   * @param path - The path in the package. By default a file that lies in a Unity project keeps its path there, and any
   * other file becomes `Assets/<its name>`.
   * @throws `NOT_FOUND` if the file does not exist, `IO` if it cannot be read, and `INVALID_ARGUMENT` for a folder.
   */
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

  /**
   * Adds a folder on disk with everything in it, and returns the assets that were read. For a whole project, it adds
   * the `Assets` folder. It needs Node, and it writes nothing into the folder.
   *
   * Existing `.meta` files are kept byte for byte, and missing ones come from {@link defaultMeta}. Names that Unity
   * ignores are left out with a warning: those that start with a dot, end in `~` or `.tmp`, or are `cvs`. A `.meta`
   * file without an asset is left out too.
   *
   * @throws `NOT_FOUND` if the folder does not exist, and `IO` if something in it cannot be read.
   * @throws `UNSAFE_PATH` if it holds a link that does not lead to a file in the same folder tree.
   */
  async addFolder(folder: string, options: AddFolderOptions = {}): Promise<PackageAsset[]> {
    warnOfUnknownOptions("addFolder", options, ADD_FOLDER_OPTIONS);
    const assets = folderAssets(folder, options);
    warnOfLfsPointers(assets, options);
    this.#assets.add(assets);
    return assets;
  }

  /**
   * Builds the `.unitypackage` file. The same assets give the same bytes, in whatever order they were added. The
   * compression is the platform's, so the bytes can differ between releases of Node and in a browser. A package that
   * was read keeps its icon, its cover and its list of Package Manager dependencies.
   *
   * @throws `AMBIGUOUS` if two assets have the same GUID or path.
   */
  async toBytes(): Promise<Uint8Array> {
    // Check again, because the caller may have changed an asset after adding it.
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
  if (isFolder) throw new UnityError("INVALID_ARGUMENT", `${path} is a folder. To pack it, use addFolder`);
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
