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
 * Builds the package that a UniGet manifest describes. Needs Node.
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
 * Puts the dependencies of a UniGet manifest, and theirs, into a project. If it fails, the project is as it was.
 * `path` is the manifest, or a folder that holds `UnityPackages.json`. Needs Node.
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
