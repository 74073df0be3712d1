import type { Limits } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { restorePackages } from "@unity-asset-kit/unitypackage";
import type { Command } from "commander";
import { addDependencyFlags, type DependencyFlags, dependencyOptions } from "../dependency-flags";
import { examples } from "../examples";
import { parsePath } from "../flag-values";
import { addLimitsFlag } from "../load-flags";
import { counted, reportNote } from "../report";
import { writeStdout } from "../streams";

interface Flags extends DependencyFlags {
  output?: string;
  remove?: boolean;
  limits?: Partial<Limits>;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[manifest]", "a UniGet manifest, or a folder with UnityPackages.json", parsePath, ".")
    .option("-o, --output <folder>", "the project to put the packages in (default: the manifest's folder)", parsePath)
    .option("-r, --remove", "also remove the files of packages that were restored earlier")
    .option("--json", "print a line of JSON for each package");
  addDependencyFlags(command);
  addLimitsFlag(command);
  command
    .action(restore)
    .addHelpText(
      "after",
      examples(
        ["restore MyGame/UnityPackages.json", "A project's direct and indirect dependencies"],
        ["restore MyGame --local packages --remove", "Prefer packages from a folder, and remove older versions"],
      ),
    );
}

async function restore(manifest: string, flags: Flags): Promise<void> {
  const { output: outDir, remove, limits } = flags;
  const packages = await restorePackages(manifest, { ...dependencyOptions(flags), outDir, remove, limits });
  if (flags.json) writeStdout(packages.map((entry) => `${toJson(entry)}\n`).join(""));
  else for (const { id, version, source } of packages) reportNote(`${id} ${version} (${source})`);
  reportNote(`restored ${counted(packages.length, "package")}`);
}
