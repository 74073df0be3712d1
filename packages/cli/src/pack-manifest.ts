// The branch of `pack` for UniGet manifests.

import { dirname, join } from "node:path";
import { UnityError } from "@unity-asset-kit/core";
import { writeWholeFile } from "@unity-asset-kit/environment";
import { packManifest, type UnityPackage } from "@unity-asset-kit/unitypackage";
import { type DependencyFlags, dependencyOptions } from "./dependency-flags";

const FOLDER_FLAGS = ["as", "include", "exclude", "interactive"];
const MANIFEST_FLAGS = ["local", "token", "githubUrl", "nugetUrl"];

/** Also refuses the flags that belong to the other kind of input, which would be ignored. */
export function isManifestInput(paths: string[], flags: object): boolean {
  const isManifest = paths.some((path) => /\.unitypackage\.json$/i.test(path));
  if (isManifest && paths.length > 1) throw new UnityError("INVALID_ARGUMENT", "a manifest is packed by itself");
  const stray = (isManifest ? FOLDER_FLAGS : MANIFEST_FLAGS).find((name) => name in flags);
  if (stray === undefined) return isManifest;
  const fault = `is ${isManifest ? "not" : "only"} for a .unitypackage.json manifest`;
  throw new UnityError("INVALID_ARGUMENT", `--${stray.replace("Url", "-url")} ${fault}`);
}

/** As in UniGet, `-o` is a folder, unless it is plainly a package's name. */
export async function writeManifestPackage(
  manifest: string,
  flags: DependencyFlags & { output?: string },
): Promise<[pkg: UnityPackage, output: string]> {
  const built = await packManifest(manifest, dependencyOptions(flags));
  const place = flags.output ?? dirname(manifest);
  const output = flags.output && /\.unitypackage$/i.test(place) ? place : join(place, built.fileName);
  writeWholeFile(output, [await built.package.toBytes()]);
  return [built.package, output];
}
