import type { Limits, OptionNames, Warning } from "@unity-asset-kit/core";
import type { UnityPackage } from "../unity-package";

/**
 * Says where {@link packManifest} and {@link restorePackages} find the dependencies of a UniGet manifest. The library
 * reads no environment variables, so pass a token yourself.
 *
 * @example
 * await packManifest("Sdk.unitypackage.json", { local: "packages", githubToken: process.env.GITHUB_TOKEN });
 */
export interface DependencyOptions {
  /** A folder of `<id>.<version>.unitypackage` files, which is tried before any other source. */
  local?: string;
  /** The root of GitHub's REST API, such as `https://HOST/api/v3`. The default is `https://api.github.com`. */
  githubUrl?: string;
  /** A token for private repositories and a higher rate limit. It is sent only to the origin of `githubUrl`. */
  githubToken?: string;
  /** The URL of the `index.json` of a NuGet V3 feed that needs no login. The default is that of nuget.org. */
  nugetUrl?: string;
  /** Replaces the global `fetch`, for example to use a proxy. It must not follow redirects itself. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Overrides of the default limits. `decompressedBytes` bounds each download and the content of each package. */
  limits?: Partial<Limits>;
  /**
   * Stops the work, including a download or a wait for a rate limit. The call then rejects with the signal's reason.
   */
  signal?: AbortSignal;
  /**
   * Receives warnings about likely mistakes, such as an unknown field or a wildcard that matches nothing, and about
   * backups and waits. By default they are printed to the console.
   */
  onWarning?: (warning: Warning) => void;
}

export const DEPENDENCY_OPTIONS: OptionNames<DependencyOptions> = {
  local: true,
  githubUrl: true,
  githubToken: true,
  nugetUrl: true,
  fetch: true,
  limits: true,
  signal: true,
  onWarning: true,
};

/**
 * The options of {@link restorePackages}.
 *
 * @example
 * await restorePackages("UnityPackages.json", { outDir: "MyGame", remove: true });
 */
export interface RestoreOptions extends DependencyOptions {
  /** The project's folder, which holds `Assets`. The default is the manifest's folder. */
  outDir?: string;
  /**
   * Also removes the files that the manifests of earlier restored packages list, and the folders in
   * `Assets/UnityPackages` that become empty. It is off by default, so a file that a new version has dropped stays.
   */
  remove?: boolean;
}

export const RESTORE_OPTIONS: OptionNames<RestoreOptions> = { ...DEPENDENCY_OPTIONS, outDir: true, remove: true };

/**
 * A package that {@link restorePackages} installed.
 *
 * @example
 * for (const { id, version } of await restorePackages("UnityPackages.json")) console.log(id, version);
 */
export interface RestoredPackage {
  /** The package's id, which is its key in `dependencies`. */
  id: string;
  /** The exact version that was chosen from the range. */
  version: string;
  /**
   * Where the package came from: `local`, `github:<owner>/<repo>`, `nuget:<framework>`, or `merged:<id>` if it came
   * inside another package.
   */
  source: string;
}

/**
 * The result of {@link packManifest}.
 *
 * @example
 * const built = await packManifest("Sdk.unitypackage.json");
 * await writeFile(built.fileName, await built.package.toBytes());
 */
export interface PackedManifest {
  /** The name `<id>.<version>.unitypackage`. Save the package under it, because a restore finds packages by name. */
  fileName: string;
  /** The package in memory. {@link UnityPackage.toBytes} gives the content of its file. */
  package: UnityPackage;
}
