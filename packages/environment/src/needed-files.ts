import { UnityError } from "@unity-asset-kit/core";
import type { Environment } from "./environment";
import { isAssemblyName, isResourceName, referenceName } from "./file-names";
import type { InputFile } from "./input/input-file";
import type { Il2cppGame } from "./layouts/il2cpp-finder";
import { BinaryFile } from "./objects/binary-file";
import { hostOf } from "./objects/file-host";
import type { Parts } from "./parts";

const stemOf = (name: string): string => referenceName(name).replace(/(\.assets)?(\.ress|\.resource|\.resg)?$/, "");

/**
 * The files on disk that reading the inputs may open, for a reader that cannot search the disk itself. These are the
 * direct and indirect dependencies, the resources beside each, and the game's code if type trees are missing.
 */
export function neededFiles(env: Environment): InputFile[] {
  const parts = hostOf(env.files[0]) as Parts | undefined;
  if (!parts) return [];
  const { disk, files } = parts;
  const needed = new Set<InputFile>();
  const games = new Set<Il2cppGame>();
  for (const file of files.all()) {
    const { input, parent } = file.node;
    if (!(file instanceof BinaryFile) || input.diskPath === undefined) continue;
    needed.add(input);
    for (let fileId = 1; fileId <= file.tables.externals.length; fileId++) openDependency(file, fileId);
    const stem = stemOf(file.name);
    // Only objects name their resources, and reading them all would take long. Unity names a resource after its file.
    if (!parent || !/^CAB-/i.test(file.name)) {
      for (const other of disk.beside(input.diskPath)) {
        if (isResourceName(other.name) && stemOf(other.name) === stem) needed.add(other);
      }
    }
    if (file.tables.hasTypeTrees) continue;
    for (const other of disk.managedNear(input.diskPath)) if (isAssemblyName(other.name)) needed.add(other);
    const { game } = parts.layouts.assemblies.gameOf(file);
    if (game) games.add(game);
  }
  for (const game of games) for (const { input } of [...game.metadata, ...game.binaries()]) needed.add(input);
  return [...needed];
}

/** Ignores a broken dependency, so that the others are still found. */
function openDependency(file: BinaryFile, fileId: number): void {
  try {
    file.links.target(fileId);
  } catch (error) {
    if (!(error instanceof UnityError) || file.host.context.options.strict) throw error;
  }
}
