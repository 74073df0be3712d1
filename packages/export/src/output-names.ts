// File names are chosen from the whole input, before anything is decoded. So they do not depend on the filters,
// the shard or the number of jobs.

import {
  compareText,
  type Fields,
  foldName,
  orFault,
  safeName,
  safePath,
  splitExtension,
  UniquePaths,
  type UnityFile,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import type { ExportOptions } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import type { Batch } from "./batches";
import { MANIFEST_STEM } from "./manifest";
import { spineFolders } from "./spine-folders";

/** Stands for any extension while a name is claimed, so that a file and a folder may share a stem. */
const ANY = "._";

export interface OutputName {
  /** No other object has a file with this stem. */
  stem: string;
  /** The stem ends in the asset's own extension, which is then not added again. */
  whole?: boolean;
  /** Warnings for the object's entry about files that belong beside it, such as a Spine atlas's missing pictures. */
  warnings?: Warning[];
}

/** The output name of each object, by the object's key. */
export type Names = Map<string, OutputName>;

export function namesOf(env: Environment, batches: readonly Batch[], options: ExportOptions = {}): Names {
  const objects = batches.flatMap((batch) => batch.objects);
  const names = outputNames(env, objects, options);
  return new Map(objects.map((object) => [object.key, names.get(object) ?? { stem: "" }]));
}

function outputNames(
  env: Environment,
  chosen: readonly UnityObject[],
  { spine, scenes }: ExportOptions,
): Map<UnityObject, OutputName> {
  const paths = new UniquePaths();
  const claim = (stem: string): string => paths.claim(stem + ANY).slice(0, -ANY.length);
  const objects = [...env.files].sort((a, b) => compareText(a.path, b.path)).flatMap((file) => file.objects);
  const names = nameAssets(env, objects, claim);
  for (const { atlas, name, files, faults } of spine ? spineFolders(objects) : []) {
    const folder = claim(`Spine/${safeName(name).replaceAll(".", "_")}`);
    const warnings = faults.map(([code, message]) => ({ code, message: `${atlas.file.path}: ${message}` }));
    for (const [object, file] of files) {
      names.set(object, { stem: claim(`${folder}/${file}`), whole: true, ...(object === atlas && { warnings }) });
    }
  }
  for (const object of scenes ? objects : []) {
    if (object.type === "RenderSettings")
      names.set(object, { stem: claim(`Scene/${safeName(sceneName(env, object))}`) });
  }

  // The rest go in a folder for each class, so names are read only in the folders that hold a chosen object.
  const folders = new Map<string | undefined, string>([[undefined, ""]]);
  const folderOf = ({ containerPath, type }: UnityObject): string => {
    // Claiming a dummy file fixes the folder's spelling, since paths may differ only in letter case.
    const folder =
      folders.get(containerPath) ?? paths.claim(`${partsFolder(containerPath ?? "")}/_`).replace(/[^/]*$/, "");
    folders.set(containerPath, folder);
    return folder + type;
  };
  const rest = objects.filter((object) => !names.has(object));
  for (const object of rest) folderOf(object);
  const wanted = new Set(chosen.filter((object) => !names.has(object)).map(folderOf));
  const types = new Set(chosen.map(({ type }) => type));
  // A key may name an object of a file that was opened only as a dependency.
  for (const object of [...rest, ...chosen]) {
    if (!types.has(object.type) || names.has(object) || !wanted.has(folderOf(object))) continue;
    names.set(object, { stem: claim(`${folderOf(object)}/${safeName(object.name || String(object.pathId))}`) });
  }
  return names;
}

/** A player numbers its scenes' files, and lists their names in its BuildSettings. */
function sceneName(env: Environment, { file }: UnityObject): string {
  const level = /^level(\d+)$/.exec(file.name)?.[1];
  const folderOf = ({ path, name }: UnityFile): string => path.slice(0, -name.length);
  const settings = env.ofType("BuildSettings").find((each) => folderOf(each.file) === folderOf(file));
  // Where the first scene is in mainData, beside the settings, level0 is the second.
  const index = settings?.file === file ? 0 : Number(level) + (settings?.file.name === "mainData" ? 1 : 0);
  const path = orFault(() => {
    const value: Fields | undefined = settings?.read();
    return (value?.scenes ?? value?.levels)?.[index];
  });
  if (typeof path !== "string" || path === "") return file.name.replace(/^BuildPlayer-/, "");
  return path.replace(/^.*\/|\.unity$/g, "");
}

/** Names the main asset of each container path. Sub-assets and dependencies are named later. */
function nameAssets(
  env: Environment,
  objects: UnityObject[],
  claim: (stem: string) => string,
): Map<UnityObject, OutputName> {
  const mains = new Map<string, Set<UnityObject>>();
  const assets = objects.flatMap((object) => {
    const path = object.containerPath;
    if (path === undefined) return [];
    const main = mains.get(path) ?? mainAssets(env, path);
    mains.set(path, main);
    return main.has(object) ? [{ object, path: cleanPath(path) }] : [];
  });
  const extensions = new Map<string, Set<string>>();
  for (const { path } of assets) {
    const [stem, extension] = splitPath(foldName(path));
    extensions.set(stem, (extensions.get(stem) ?? new Set<string>()).add(extension));
  }
  // hero.psd becomes hero.png, unless there is a hero.wav as well.
  const stems = assets.map(({ object, path }) => {
    const [stem, extension] = splitPath(path);
    // A path into Resources has no extension, so a dot in it is part of the name.
    const isName =
      extension && !/^(assets|packages)\//i.test(path) && foldName(object.name).endsWith(foldName(extension));
    return claim(extensions.get(foldName(stem))?.size === 1 && !isName ? stem : path);
  });
  const taken = new Set(stems.map(foldName));
  return new Map(
    assets.map(({ object, path }, i) => {
      const whole = stems[i] === path && !taken.has(foldName(splitPath(path)[0]));
      return [object, { stem: stems[i], whole }];
    }),
  );
}

/** Several bundles may each have a copy of an asset. */
function mainAssets(env: Environment, path: string): Set<UnityObject> {
  const [main, ...others] = env.container.getAll(path);
  const isCopy = ({ file, type, name }: UnityObject): boolean =>
    file !== main.file && type === main.type && name === main.name;
  return new Set([main, ...others.filter(isCopy)]);
}

function cleanPath(containerPath: string): string {
  const path = safePath(containerPath);
  return foldName(path).startsWith(MANIFEST_STEM) ? `_${path}` : path;
}

function splitPath(path: string): [stem: string, extension: string] {
  const [, extension] = splitExtension(path.slice(path.lastIndexOf("/") + 1));
  return [path.slice(0, path.length - extension.length), extension];
}

/** The folder for an asset's sub-assets. Its name has no dot, so it cannot clash with a file. */
function partsFolder(containerPath: string): string {
  const [stem] = splitPath(cleanPath(containerPath));
  const start = stem.lastIndexOf("/") + 1;
  return stem.slice(0, start) + stem.slice(start).replaceAll(".", "_");
}

/** Several files go in a folder of their own and keep their names, by which they refer to each other. */
export function filePaths(name: OutputName, files: readonly { name: string; extension: string }[]): string[] {
  const { stem, whole } = name;
  if (files.length === 1) {
    const extension = `.${safeName(files[0].extension)}`;
    return [whole && foldName(stem).endsWith(foldName(extension)) ? stem : stem + extension];
  }
  const paths = new UniquePaths();
  return files.map((file) => `${stem}.files/${paths.claim(safeName(`${file.name}.${file.extension}`))}`);
}
