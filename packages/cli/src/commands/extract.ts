import { statSync } from "node:fs";
import { mayBePackage } from "@unity-asset-kit/binary";
import { anyGlob, baseName, chunksOf, UnityError } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { Disk, type FileNode, OutputFolder, Warnings } from "@unity-asset-kit/environment";
import type { Command } from "commander";
import { examples } from "../examples";
import { collect, parseCount, parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { keepBackup } from "../output";
import { ProgressLine } from "../progress";
import { attempt, counted, reportNote, reportWarning } from "../report";
import { writeStdout } from "../streams";

interface Flags extends LoadFlags {
  output: string;
  recursive?: boolean;
  name?: string[];
  path?: string[];
  limit?: number;
  json?: boolean;
}

interface Member {
  node: FileNode;
  /** The path inside the output folder, before unsafe characters are replaced. */
  path: string;
}

export function define(command: Command): void {
  command
    .requiredOption("-o, --output <folder>", "the folder to write to", parsePath)
    .option("--recursive", "also unpack nested bundles and archives, each into a folder of its name")
    .option("--name <glob>", "only files with this name, where * is any text (repeatable)", collect)
    .option("--path <glob>", "only files with this path inside the output folder (repeatable)", collect)
    .option("--limit <count>", "write at most this many files", parseCount)
    .option("--json", "print a line of JSON for each file written");
  addLoadFlags(command);
  command
    .action(extract)
    .addHelpText(
      "after",
      examples(
        ["extract game.bundle -o members", "The SerializedFiles and .resS files of a bundle"],
        ["extract game.apk -o unpacked --recursive", "An APK, and the bundles in it"],
        ['extract Build.data.br -o out --name "global-metadata.dat"', "One file of a WebGL build"],
        ["extract Sdk.unitypackage -o MyProject", "The Assets tree of a package, with its .meta files"],
      ),
    );
}

async function extract(paths: string[], flags: Flags): Promise<void> {
  const packages = paths.filter(isPackage);
  const others = paths.filter((path) => !packages.includes(path));
  const count = packages.length > 0 ? await extractPackages(packages, flags) : 0;
  const limit = flags.limit === undefined ? undefined : flags.limit - count;
  if (others.length > 0) await extractContainers(others, { ...flags, limit });
}

function isPackage(path: string): boolean {
  const disk = new Disk(undefined, new Warnings());
  try {
    return statSync(path).isFile() && mayBePackage(disk.entry(path).files[0].open());
  } catch {
    // The error is reported later, when the path is loaded.
    return false;
  } finally {
    disk.close();
  }
}

/** Packages are streamed, not loaded, and all go into one project. Gives the number of assets written. */
async function extractPackages(paths: string[], flags: Flags): Promise<number> {
  const { extractPackage } = await import("@unity-asset-kit/unitypackage");
  const isWanted = memberFilter(flags);
  const lines: string[] = [];
  let [seen, taken] = [0, 0];
  const filter = ({ path }: { path: string }): boolean => {
    seen++;
    return isWanted(path) && taken++ < (flags.limit ?? Infinity);
  };
  for (const input of paths) {
    for (const { guid, path, output, size } of await extractPackage(input, flags.output, {
      limits: flags.limits,
      filter,
      onWarning: ({ message }) => reportWarning(message),
    })) {
      lines.push(`${toJson({ member: `${baseName(input)}/${path}`, output, size, guid })}\n`);
    }
  }
  if (taken === 0) throw new UnityError("NOT_FOUND", `no asset matches (the input has ${seen}; info shows them)`);
  reportNote(`wrote ${counted(lines.length, "asset")} to ${flags.output}`);
  if (flags.json) writeStdout(lines.join(""));
  return lines.length;
}

function extractContainers(paths: string[], flags: Flags): Promise<void> {
  return withEnvironment(paths, { ...flags, keepsBrokenMembers: true }, (env) => {
    const containers = env.inputs.filter(isContainer);
    if (containers.length === 0) {
      throw new UnityError(
        "NOT_FOUND",
        `${paths.join(", ")}: no bundle, WebFile or archive to extract. For the objects of a file, use list or dump`,
      );
    }
    const loose = env.inputs.filter((node) => !isContainer(node));
    if (loose.length > 0) {
      reportNote(`passed over ${counted(loose.length, "Unity file")} with no members, such as ${loose[0].path}`);
    }
    // The members of different containers often share names.
    const apart = env.inputs.length > 1;
    const shared = sharedFolder(env.inputs).length;
    const all = containers.flatMap((node) => membersOf(node, apart ? `${node.path.slice(shared)}/` : "", flags));
    const isWanted = memberFilter(flags);
    const members = all.filter(({ path }) => isWanted(path)).slice(0, flags.limit);
    if (members.length === 0 && flags.limit !== 0) {
      throw new UnityError("NOT_FOUND", `no member matches (the input has ${all.length}; info shows them)`);
    }
    writeMembers(members, paths, flags);
  });
}

/** The kind is not enough to tell: a gzip file with other data than Unity's has no members, and is written as it is. */
const isContainer = ({ members }: FileNode): boolean => members.length > 0;
const isWrapper = ({ kind }: FileNode): boolean => kind === "gzip" || kind === "brotli";

/** gzip and Brotli hold one file under their own name, so they add no folder. */
function unwrap(node: FileNode): FileNode {
  return isWrapper(node) && isContainer(node) ? unwrap(node.members[0]) : node;
}

function membersOf(container: FileNode, prefix: string, flags: Flags): Member[] {
  const content = unwrap(container);
  if (!isContainer(content)) return [{ node: content, path: prefix ? prefix.slice(0, -1) : baseName(content.name) }];
  return content.members.flatMap((node) => {
    const path = prefix + node.name;
    return flags.recursive && isContainer(node) ? membersOf(node, `${path}/`, flags) : [{ node, path }];
  });
}

/** The longest folder prefix that all the paths share. */
function sharedFolder(nodes: readonly FileNode[]): string {
  let folder = nodes[0].path.replace(/[^/]*$/, "");
  for (const { path } of nodes) while (!path.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

function memberFilter(flags: Flags): (path: string) => boolean {
  const nameMatches = anyGlob(flags.name);
  const pathMatches = anyGlob(flags.path);
  return (path) => nameMatches(baseName(path)) && pathMatches(path);
}

function writeMembers(members: Member[], inputs: string[], flags: Flags): void {
  const folder = new OutputFolder(flags.output, inputs, keepBackup);
  const progress = new ProgressLine();
  const lines: string[] = [];
  try {
    for (const { node, path } of members) {
      progress.show(`writing ${lines.length + 1}/${members.length}`);
      const output = attempt(() => folder.write(path, chunksOf(node.open())), flags.strict);
      if (output) lines.push(`${toJson({ member: node.path, output, size: node.size })}\n`);
    }
  } finally {
    progress.clear();
  }
  reportNote(`wrote ${counted(lines.length, "file")} to ${flags.output}`);
  // Printed last, so that a closed pipe, as with `| head`, does not stop the extraction.
  if (flags.json) writeStdout(lines.join(""));
}
