import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { UnityError } from "@unity-asset-kit/core";
import { type Disk, Environment, type InputFile, neededFiles } from "@unity-asset-kit/environment";
import { type LoadFlags, loadOptions } from "../load-flags";

/** The binary of an IL2CPP game is outside its data folder, and all of a game's code is outside its folders of bundles. */
const METADATA = /global-metadata\.dat$/i;
const BUNDLE_FOLDER = /\/(StreamingAssets|Raw|assets)\//;

/** The files of the paths and those that they need, each named from the folder that holds them all. */
export async function gameFiles(disk: Disk, paths: string[], flags: LoadFlags): Promise<InputFile[]> {
  const byPlace = new Map<string, InputFile>();
  const folders = new Set<string>();
  const add = (file: InputFile, folder: string, name: string): void => {
    folders.add(folder);
    // The page joins `.split` parts itself, and can then save them as parts.
    if (!file.parts) byPlace.set(join(folder, name), file);
    for (const part of file.parts ?? []) byPlace.set(join(folder, dirname(name), basename(part.name)), part);
  };

  let mayNeedOthers = flags.root !== undefined;
  for (const path of paths) {
    const { top, files } = disk.entry(path, { knowsProjects: true });
    mayNeedOthers ||= top === undefined && files[0].diskPath !== undefined;
    mayNeedOthers ||= top !== undefined && (BUNDLE_FOLDER.test(top) || files.some(({ name }) => METADATA.test(name)));
    for (const file of files) add(file, resolve(top ?? realpathSync(dirname(path))), file.name);
  }
  for (const { diskPath } of mayNeedOthers ? await findNeeded(paths, flags) : []) {
    if (diskPath) add(disk.entry(diskPath).files[0], dirname(diskPath), basename(diskPath));
  }
  const base = commonFolder([...folders]);
  return Array.from(byPlace, ([place, file]) => ({ ...file, name: relative(base, place).replaceAll(sep, "/") }));
}

async function findNeeded(paths: string[], flags: LoadFlags): Promise<InputFile[]> {
  let env: Environment | undefined;
  try {
    env = await Environment.load(paths, loadOptions(flags));
    return neededFiles(env);
  } catch (error) {
    // The page will get the same error, and can ask for a key or a version.
    if (error instanceof UnityError && error.code !== "INVALID_ARGUMENT" && !flags.strict) return [];
    throw error;
  } finally {
    env?.close();
  }
}

function commonFolder(folders: string[]): string {
  let common = folders[0] ?? "";
  const isOutside = (folder: string): boolean => relative(common, folder).split(sep)[0] === "..";
  while (folders.some(isOutside)) common = dirname(common);
  return common;
}
