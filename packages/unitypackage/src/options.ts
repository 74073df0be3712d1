import type { Limits, OptionNames, Warning } from "@unity-asset-kit/core";

/**
 * How a package is read. The options mean what they do for `Environment.load`.
 *
 * @example
 * const pkg = await UnityPackage.read(upload, { limits: { decompressedBytes: 100_000_000 } });
 */
export interface ReadPackageOptions {
  limits?: Partial<Limits>;
  signal?: AbortSignal;
}

export const READ_PACKAGE_OPTIONS: OptionNames<ReadPackageOptions> = { limits: true, signal: true };

/**
 * Which assets are extracted.
 *
 * @example
 * await extractPackage("Sdk.unitypackage", "MyProject", { filter: ({ path }) => !path.includes("/Samples/") });
 */
export interface ExtractPackageOptions extends ReadPackageOptions {
  /** Asked for each asset, in the order of their paths, once the whole package has been read. */
  filter?: (asset: { guid: string; path: string; isFolder: boolean }) => boolean;
  /** Hears of files that were replaced, names that were changed, and what was left out. */
  onWarning?: (warning: Warning) => void;
}

export const EXTRACT_PACKAGE_OPTIONS: OptionNames<ExtractPackageOptions> = {
  ...READ_PACKAGE_OPTIONS,
  onWarning: true,
  filter: true,
};

/**
 * An asset that `extractPackage` wrote.
 *
 * @example
 * for (const { path, output } of await extractPackage("Sdk.unitypackage", "MyProject")) console.log(path, output);
 */
export interface ExtractedAsset {
  guid: string;
  path: string;
  isFolder: boolean;
  /** Where it is on disk. Its `.meta` file is beside it. */
  output: string;
  size: number;
}

/**
 * What is taken from a folder, and where it goes. A glob is tried on the path in the project, on the path below the
 * folder and on the name; one that matches a folder stands for all that is in it.
 *
 * @example
 * await pkg.addFolder("sdk", { path: "Assets/Plugins/Sdk", exclude: ["Tests", "*.pdb"] });
 */
export interface AddFolderOptions {
  /** The folder's path in the project. By default the one that it has in its own project, or `Assets/<its name>`. */
  path?: string;
  include?: readonly string[];
  exclude?: readonly string[];
  /** Asked for each file and folder that the globs leave, with its path in the project. */
  filter?: (path: string) => boolean;
  /** Hears of Git LFS pointers, and of folders that are left out because Unity ignores them. */
  onWarning?: (warning: Warning) => void;
}

export const ADD_FOLDER_OPTIONS: OptionNames<AddFolderOptions> = {
  path: true,
  include: true,
  exclude: true,
  onWarning: true,
  filter: true,
};
