import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { onTestFinished } from "vitest";
import { type BuildName, productionBuild } from "./builds";

/** Opens a file or folder of a build, such as `renderer/unity.data`, until the test ends. */
export async function loadBuild(path: string): Promise<Environment> {
  const [name, ...inner] = path.split("/");
  const env = await Environment.load(join(await productionBuild(name as BuildName), ...inner));
  onTestFinished(() => env.close());
  return env;
}
