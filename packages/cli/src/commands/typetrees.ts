import { UnityError } from "@unity-asset-kit/core";
import { registryEntries } from "@unity-asset-kit/environment";
import { jsonRegistryPieces } from "@unity-asset-kit/layouts";
import type { Command } from "commander";
import { examples } from "../examples";
import { parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { isFileOutput, writeText } from "../output";
import { counted, reportFailure, reportNote, reportWarning } from "../report";

interface Flags extends LoadFlags {
  output?: string;
}

export function define(command: Command): void {
  command
    .option("-o, --output <path>", "write to this file instead of stdout", parsePath)
    .option("--json", "has no effect, because the output is always JSON");
  addLoadFlags(command);
  command
    .action(writeRegistry)
    .addHelpText(
      "after",
      examples(
        ["typetrees bundles/ -o trees.json", "Collect the trees of files that have them"],
        ["dump Game_Data --type-trees trees.json", "Use them on files that do not"],
      ),
    );
}

function writeRegistry(paths: string[], { output, ...flags }: Flags): Promise<void> {
  return withEnvironment(paths, flags, (env) => {
    const entries = registryEntries(env.files, (error) => {
      if (flags.strict) throw error;
      reportFailure(error.message);
    });
    if (entries.length === 0) {
      throw new UnityError(
        "NOT_FOUND",
        "the input has no type trees. Asset bundles usually have them, but a built game's own files usually do not",
      );
    }
    if (entries.some(({ unityVersion }) => !unityVersion)) {
      reportWarning(
        "trees from files without an engine version will match every version. Set one with --unity-version",
      );
    }
    writeText(jsonRegistryPieces(entries), output, paths);
    if (isFileOutput(output)) reportNote(`wrote ${counted(entries.length, "type tree")} to ${output}`);
  });
}
