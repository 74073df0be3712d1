import type { Limits, OptionNames, Warning } from "@unity-asset-kit/core";

/**
 * The options of {@link UnityPackage.read}.
 *
 * @example
 * const pkg = await UnityPackage.read(bytes, { limits: { decompressedBytes: 100_000_000 } });
 */
export interface ReadPackageOptions {
  /**
   * Overrides of the default limits. `decompressedBytes` bounds the whole content of a package that is read into
   * memory, and each single file of a package that is extracted.
   */
  limits?: Partial<Limits>;
  /** Stops the reading. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const READ_PACKAGE_OPTIONS: OptionNames<ReadPackageOptions> = { limits: true, signal: true };

/**
 * The options of {@link extractPackage}.
 *
 * @example
 * await extractPackage("Sdk.unitypackage", "MyProject", { filter: ({ path }) => !path.includes("/Samples/") });
 */
export interface ExtractPackageOptions extends ReadPackageOptions {
  /** Return `false` to skip an asset. It is called in the order of the paths, after the whole package has been read. */
  filter?: (asset: { guid: string; path: string; isFolder: boolean }) => boolean;
  /**
   * Receives warnings about files that were replaced, names that were changed, and Package Manager dependencies that
   * were not added. By default they are printed to the console.
   */
  onWarning?: (warning: Warning) => void;
}

export const EXTRACT_PACKAGE_OPTIONS: OptionNames<ExtractPackageOptions> = {
  ...READ_PACKAGE_OPTIONS,
  onWarning: true,
  filter: true,
};

/**
 * An asset that {@link extractPackage} wrote.
 *
 * @example
 * for (const { path, output } of await extractPackage("Sdk.unitypackage", "MyProject")) console.log(path, output);
 */
export interface ExtractedAsset {
  /** The GUID that the package gives the asset, in lower case. */
  guid: string;
  /** The path in the project as the package states it, such as `Assets/Art/Logo.png`. */
  path: string;
  /** Whether the asset is a folder and not a file. */
  isFolder: boolean;
  /** The path on disk, which has another name than `path` if that had to be changed. The `.meta` file is beside it. */
  output: string;
  /** The size of the file in bytes, or 0 for a folder. */
  size: number;
}

/**
 * The options of {@link UnityPackage.addFolder}, which say what is taken from a folder and where it goes.
 *
 * Each glob is tried on the path in the project, on the path below the folder, and on the name alone. Letter case is
 * ignored, and `*` also matches `/`. A glob that matches a folder stands for everything in that folder.
 *
 * @example
 * await new UnityPackage().addFolder("sdk", { path: "Assets/Plugins/Sdk", exclude: ["Tests", "*.pdb"] });
 */
export interface AddFolderOptions {
  /**
   * The path that the folder gets in the package. By default a folder that lies in a Unity project keeps its path
   * there, and any other folder becomes `Assets/<its name>`.
   */
  path?: string;
  /** Globs for the files and folders to add. By default everything is added. */
  include?: readonly string[];
  /** Globs for the files and folders to leave out. They win over `include`. */
  exclude?: readonly string[];
  /**
   * Return `false` to skip a file. It is called with the project path of each file and folder that the globs select. A
   * folder that it rejects is still searched, and is added if anything in it is.
   */
  filter?: (path: string) => boolean;
  /**
   * Receives warnings about Git LFS pointers, and about names that are left out because Unity ignores them. By default
   * they are printed to the console.
   */
  onWarning?: (warning: Warning) => void;
}

export const ADD_FOLDER_OPTIONS: OptionNames<AddFolderOptions> = {
  path: true,
  include: true,
  exclude: true,
  onWarning: true,
  filter: true,
};
