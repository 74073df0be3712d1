import { type Warning, warnOfUnknownOptions, warnOrPrint } from "@unity-asset-kit/core";
import {
  DEPENDENCY_OPTIONS,
  type DependencyOptions,
  type PackedManifest,
  RESTORE_OPTIONS,
  type RestoredPackage,
  type RestoreOptions,
} from "./options";

export type * from "./options";

/**
 * Builds the package that a UniGet manifest describes, with the same GUIDs, `.meta` files and file name as UniGet gives
 * it. It needs Node. Nothing is written to disk, and dependencies are fetched only if `files` lists `$dependencies$`.
 * {@link restorePackages} installs such a package.
 *
 * If two files have the same target, the first is packed and a warning names the other.
 *
 * @param path - The manifest, which is a JSON file with an `id`, a `version` and `files`.
 * @throws `INVALID_VALUE` if the manifest is malformed or the versions of its dependencies conflict.
 * @throws `NOT_FOUND` if a listed file or a dependency does not exist, and `IO` if it cannot be read or downloaded.
 * @throws `UNSAFE_PATH` if a target lies outside `Assets`, `Packages` and `ProjectSettings`.
 *
 * @example
 * const built = await packManifest("Sdk.unitypackage.json");
 * await writeFile(built.fileName, await built.package.toBytes());
 */
export async function packManifest(path: string, options: DependencyOptions = {}): Promise<PackedManifest> {
  warnOfUnknownOptions("packManifest", options, DEPENDENCY_OPTIONS);
  return (await import("#uniget")).pack(path, withOnWarning(options));
}

/**
 * Installs the dependencies of a UniGet manifest, and their own dependencies, into a project. It needs Node.
 * {@link packManifest} builds such packages.
 *
 * Version ranges are npm's. The lowest version that fits is chosen, unless the range has a `*` or `x`, which chooses
 * the highest. Dependencies are followed breadth first, and the first version chosen for an id is final.
 *
 * Everything is fetched and checked before the first write, and a failed write is undone, so a failure leaves the
 * project as it was. Files that are replaced or removed go to a hidden backup folder, which a warning names.
 *
 * @param path - The manifest, or a folder that holds `UnityPackages.json`.
 * @throws `INVALID_VALUE` if the manifest is malformed, or a range excludes a version that was already chosen.
 * @throws `NOT_FOUND` if the manifest or a fitting version does not exist, and `IO` if a download or a write fails.
 * @throws `CORRUPT` if a download is damaged.
 * @throws `UNSAFE_PATH` if a path leads outside `Assets`, `Packages` and `ProjectSettings`, or through a symbolic link.
 *
 * @example
 * const restored = await restorePackages("MyGame/UnityPackages.json", { local: "packages" });
 */
export async function restorePackages(path: string, options: RestoreOptions = {}): Promise<RestoredPackage[]> {
  warnOfUnknownOptions("restorePackages", options, RESTORE_OPTIONS);
  return (await import("#uniget")).restore(path, withOnWarning(options));
}

/** Sends the warnings to the console if the caller gave no `onWarning`. */
function withOnWarning<Options extends DependencyOptions>(options: Options): Options {
  return { ...options, onWarning: (warning: Warning) => warnOrPrint(options, warning) };
}
