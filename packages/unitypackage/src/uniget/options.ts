import type { Limits, OptionNames, Warning } from "@unity-asset-kit/core";
import type { UnityPackage } from "../unity-package";

/**
 * Where the dependencies of a UniGet manifest come from.
 *
 * @example
 * await packManifest("Sdk.unitypackage.json", { local: "packages", githubToken: process.env.GITHUB_TOKEN });
 */
export interface DependencyOptions {
  /** A folder of `<id>.<version>.unitypackage` files, which is tried before any other source. */
  local?: string;
  /** The root of GitHub's REST API. The default is `https://api.github.com`. */
  githubUrl?: string;
  /** Sent to the origin of `githubUrl`, and nowhere else. */
  githubToken?: string;
  /** The service index of a NuGet V3 feed. The default is that of nuget.org. */
  nugetUrl?: string;
  /** Stands in for the global `fetch`, as for a proxy. It must not follow redirects itself. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  limits?: Partial<Limits>;
  signal?: AbortSignal;
  /** Told of what is probably a mistake, such as an unknown field or a wildcard that matches nothing. */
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
 * The options of `restorePackages`.
 *
 * @example
 * await restorePackages("UnityPackages.json", { outDir: "MyGame", remove: true });
 */
export interface RestoreOptions extends DependencyOptions {
  /** The project's folder, which holds `Assets`. The default is the manifest's folder. */
  outDir?: string;
  /** Also removes the packages that were restored before. */
  remove?: boolean;
}

export const RESTORE_OPTIONS: OptionNames<RestoreOptions> = { ...DEPENDENCY_OPTIONS, outDir: true, remove: true };

/**
 * A package that a restore chose.
 *
 * @example
 * for (const { id, version } of await restorePackages("UnityPackages.json")) console.log(id, version);
 */
export interface RestoredPackage {
  id: string;
  version: string;
  /** `local`, `github:<owner>/<repo>`, `nuget:<framework>`, or `merged:<id>` for one that came inside another. */
  source: string;
}

/**
 * What `packManifest` built.
 *
 * @example
 * const built = await packManifest("Sdk.unitypackage.json");
 * await writeFile(built.fileName, await built.package.toBytes());
 */
export interface PackedManifest {
  /** `<id>.<version>.unitypackage`, the name by which a restore finds it. */
  fileName: string;
  package: UnityPackage;
}
