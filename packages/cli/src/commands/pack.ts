import { statSync } from "node:fs";
import { resolve } from "node:path";
import { UnityError } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { writeWholeFile } from "@unity-asset-kit/environment";
import {
  type AddFolderOptions,
  listFolder,
  readListed,
  UnityPackage,
  warnOfLfsPointers,
} from "@unity-asset-kit/unitypackage";
import type { Command } from "commander";
import { addDependencyFlags, type DependencyFlags } from "../dependency-flags";
import { examples } from "../examples";
import { collect, parsePath } from "../flag-values";
import { isManifestInput, writeManifestPackage } from "../pack-manifest";
import { counted, reportNote, reportWarning } from "../report";
import { writeStdout } from "../streams";

interface Flags extends DependencyFlags {
  output?: string;
  as?: string;
  include?: string[];
  exclude?: string[];
  interactive?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<paths...>", "folders and files, a whole project, or a UniGet manifest (ID.unitypackage.json)")
    .option("-o, --output <path>", "the .unitypackage to write. For a manifest, this may be a folder", parsePath)
    .option("--as <path>", "the path that the input gets in a project, such as Assets/Plugins/Sdk", parsePath)
    .option("--include <glob>", 'pack only the files and folders that match, such as "*.cs" (repeatable)', collect)
    .option("--exclude <glob>", "leave out the files and folders that match (repeatable)", collect)
    .option("--interactive", "choose the files from a list")
    .option("--json", "print a line of JSON for each asset packed")
    .action(pack)
    .addHelpText(
      "after",
      examples(
        ["pack MyProject/Assets/Sdk -o Sdk.unitypackage", "A folder, at the place that it has in its project"],
        ['pack sdk --as Assets/Plugins/Sdk --exclude "*.pdb" -o Sdk.unitypackage', "Files from outside a project"],
        ["pack MyProject --interactive -o Some.unitypackage", "Choose from all of Assets"],
        ["pack Sdk.unitypackage.json -o dist", "What a UniGet manifest lists, as dist/Sdk.VERSION.unitypackage"],
      ),
    );
  addDependencyFlags(command);
}

async function pack(paths: string[], flags: Flags): Promise<void> {
  if (isManifestInput(paths, flags)) return report(...(await writeManifestPackage(paths[0], flags)), flags);
  const { output, include, exclude } = flags;
  if (output === undefined) throw new UnityError("INVALID_ARGUMENT", "name the package to write with -o");
  if (flags.as !== undefined && paths.length > 1) throw new UnityError("INVALID_ARGUMENT", "--as takes one input");
  const options: AddFolderOptions = {
    path: flags.as,
    include,
    exclude,
    onWarning: ({ message }) => reportWarning(message),
  };
  const files = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  const folders = paths.filter((path) => !files.includes(path));
  // The package from an earlier run may be inside the folder, and must not be packed.
  const listings = folders.map((path) => listFolder(path, options).filter((item) => item.diskPath !== resolve(output)));
  const found = listings.flat();
  const chosen = flags.interactive ? await (await import("../picker")).pickAssets(found) : found;
  if (!chosen) {
    reportNote("cancelled; nothing was written");
    process.exitCode = 1;
    return;
  }

  const pkg = new UnityPackage();
  const wanted = new Set(chosen.map(({ path }) => path));
  for (const items of listings) pkg.add(readListed(items, wanted));
  warnOfLfsPointers(pkg.assets, options);
  for (const file of files) await pkg.addFile(file, flags.as, { onWarning: options.onWarning });
  if (pkg.assets.length === 0) throw new UnityError("NOT_FOUND", `${paths.join(", ")}: there is nothing to pack`);
  writeWholeFile(output, [await pkg.toBytes()], /\.unitypackage$/i.test(output) ? files : paths);
  report(pkg, output, flags);
}

function report(pkg: UnityPackage, output: string, flags: Flags): void {
  reportNote(`packed ${counted(pkg.assets.length, "asset")} into ${output}`);
  if (!flags.json) return;
  for (const { guid, path, data } of pkg.assets) writeStdout(`${toJson({ guid, path, size: data?.length ?? null })}\n`);
}
