// Two production WebGL games that their makers publish on npm, under the Apache-2.0 licence. They are only unpacked
// here: their npm scripts never run. The games call their makers' servers, so never start one with a network.
import { execFile } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { makeOnce } from "../samples/make-once";

const PACKAGES = {
  /** Unity 2020.3.0 with IL2CPP. All its objects are in `unity.data`. */
  renderer: "@dcl/unity-renderer@1.0.10896",
  /** The release before `renderer`, for comparing two versions. */
  earlierRenderer: "@dcl/unity-renderer@1.0.8874",
  /** Unity 2022.3.6 with IL2CPP. Besides `unity.data`, it has Addressables in `StreamingAssets/aa`. */
  explorer: "@dcl/explorer@1.0.164509-20240802172549.commit-fb95b9b",
} as const;

export type BuildName = keyof typeof PACKAGES;

const run = promisify(execFile);

/**
 * The folder of a build, with `unity.data` and `unity.wasm` at its top. The first call downloads it into the folder
 * that `UNITY_NPM_CACHE` names. Later runs use the same files, so copy them before you change them.
 */
export function productionBuild(name: BuildName): Promise<string> {
  const spec = PACKAGES[name];
  const cache = process.env.UNITY_NPM_CACHE || ".cache/npm";
  return makeOnce(resolve(cache, spec.slice(1).replace(/[/@]/g, "-")), async (cwd) => {
    mkdirSync(cwd);
    try {
      const { stdout } = await run("npm", ["pack", "--ignore-scripts", "--json", "--prefer-offline", spec], { cwd });
      const [{ filename }] = JSON.parse(stdout) as [{ filename: string }];
      await run("tar", ["-xzf", filename, "--strip-components=1"], { cwd });
      rmSync(join(cwd, filename));
    } catch (cause) {
      const advice = "This needs npm, tar and access to the npm registry.";
      throw new Error(`${spec} could not be fetched. ${advice}\n${(cause as Error).message}`, { cause });
    }
  });
}

/** Vitest's global set-up, so that the downloads happen once and do not count against a test's time limit. */
export async function setup(): Promise<void> {
  await Promise.all((Object.keys(PACKAGES) as BuildName[]).map(productionBuild));
}
