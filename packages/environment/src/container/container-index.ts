import type { ObjectOf } from "@unity-asset-kit/core";
import { appendTo, type Derived, type PPtr, stemOf, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { Context } from "../context";
import { normalPath } from "../file-names";
import type { BinaryFileView, BinaryObjectView, LoadedFile } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import { withMainFirst } from "../projects/project";
import type { Projects } from "../projects/projects";
import { isOfType } from "../query/query";
import { type ContainerEntry, containerEntries, holdsContainer } from "./container-entries";

/**
 * Files do not mark the main asset of a path. These classes seldom are it, and the later in the list, the less often.
 */
const SUB_ASSET_TYPES = ["Texture2D", "Material", "AnimationClip", "Avatar", "Mesh", "Sprite"];

type Paths = Map<BinaryObjectView, string>;

const NO_PATHS: ReadonlyMap<BinaryObjectView, string> = new Map();

/**
 * Finds assets by the paths that a game loads them by, as {@link Environment.container} gives them. The paths come from
 * `m_Container` of every loaded AssetBundle and ResourceManager. In a project they are the asset paths of the loaded
 * files. For the path of a given object, see {@link UnityObject.containerPath}.
 *
 * Paths match in any letter case and with either slash. Iteration gives `[path, object]` pairs, and a path repeats for
 * each of its sub-assets. A built scene has no asset of its own, so it is not found here. Use {@link Query.path} to get
 * its objects.
 *
 * @example
 * const logo = env.container.get("Assets/UI/logo.png", "Sprite");
 * for (const [path, object] of env.container) console.log(path, object.type);
 */
export interface Container extends Iterable<[path: string, object: UnityObject]> {
  /** The first object of a class at a path, typed by the class's name. It is `undefined` if there is none. */
  get<Class extends string>(path: string, type: Class): ObjectOf<Class> | undefined;
  /**
   * The main asset at a path, or `undefined` if there is none. Built files do not mark the main asset, so it is taken
   * to be the object that is named like the file, with meshes, sprites and the like last.
   */
  get(path: string, type?: string): UnityObject | undefined;
  /** The main asset at a path, then its sub-assets, such as a texture's sprites. It is empty for an unknown path. */
  getAll(path: string): UnityObject[];
}

/** What has been read of the containers so far. */
class ContainerTables implements Derived {
  readonly entries = new Map<UnityFile, ContainerEntry[]>();
  entriesByPath: Map<string, ContainerEntry[]> | undefined;
  readonly ownPaths = new Map<UnityFile, ReadonlyMap<BinaryObjectView, string>>();
  allPaths: Paths | undefined;
  /** The listed files of projects, by their asset paths. */
  assetFiles: Map<string, { path: string; file: LoadedFile }[]> | undefined;

  outlives(changed: UnityObject, isAddedOrRemoved: boolean): boolean {
    if (holdsContainer(changed)) {
      this.entries.delete(changed.file);
      this.entriesByPath = undefined;
    } else if (!isAddedOrRemoved) return true;
    this.ownPaths.delete(changed.file);
    this.allPaths = undefined;
    return true;
  }
}

/** Reads the containers when first asked, and again after a change. */
export class ContainerIndex implements Container {
  readonly #context: Context;
  readonly #files: OpenFiles;
  readonly #projects: Projects;

  constructor(context: Context, files: OpenFiles, projects: Projects) {
    this.#context = context;
    this.#files = files;
    this.#projects = projects;
  }

  get(path: string, type?: string): UnityObject | undefined {
    return this.getAll(path).find((object) => type === undefined || isOfType(object, type));
  }

  getAll(path: string): UnityObject[] {
    const { tables } = this;
    if (!tables.entriesByPath) {
      const byPath = new Map<string, ContainerEntry[]>();
      for (const entry of this.listedEntries()) {
        const key = normalPath(entry.path);
        appendTo(byPath, key, entry);
      }
      tables.entriesByPath = byPath;
    }
    const entries = tables.entriesByPath.get(normalPath(path)) ?? [];
    const built = mainAssetFirst(path, [...new Set(entries.flatMap(({ file, asset }) => file.resolve(asset) ?? []))]);
    return [...(this.assetFiles.get(normalPath(path)) ?? []).flatMap(({ file }) => this.objectsOf(file)), ...built];
  }

  *[Symbol.iterator](): Iterator<[string, UnityObject]> {
    for (const { path, file } of [...this.assetFiles.values()].flat()) {
      for (const object of this.objectsOf(file)) yield [path, object];
    }
    for (const { file, path, asset } of this.listedEntries()) {
      const object = file.resolve(asset);
      if (object) yield [path, object];
    }
  }

  /** Most objects are listed in their own file, and then no other file is read. */
  pathOf(object: BinaryObjectView): string | undefined {
    const { tables } = this;
    if (object.file.assetPath !== undefined) return object.file.assetPath;
    const own = (tables.ownPaths.get(object.file) ?? this.findOwnPaths(object.file)).get(object);
    if (own !== undefined) return own;
    tables.allPaths ??= assignPaths(this.listedEntries());
    return tables.allPaths.get(object);
  }

  private findOwnPaths(holder: BinaryFileView): ReadonlyMap<BinaryObjectView, string> {
    const paths: Paths = new Map();
    for (const { file, path, asset } of this.entriesOf(holder)) {
      if (asset.m_FileID === 0) claim(paths, file.resolve(asset), path);
    }
    const kept = paths.size > 0 ? paths : NO_PATHS;
    this.tables.ownPaths.set(holder, kept);
    return kept;
  }

  private get tables(): ContainerTables {
    this.#context.checkOpen();
    return this.#context.derived.get(ContainerTables);
  }

  private get assetFiles(): Map<string, { path: string; file: LoadedFile }[]> {
    const { tables } = this;
    if (!tables.assetFiles) {
      tables.assetFiles = new Map();
      for (const file of this.#files.listed) {
        const path = file.assetPath;
        if (path !== undefined) appendTo(tables.assetFiles, normalPath(path), { path, file });
      }
    }
    return tables.assetFiles;
  }

  private objectsOf(file: LoadedFile): readonly UnityObject[] {
    const asset = this.#projects.assetOf(file.node);
    return asset?.file === file ? asset.objects : withMainFirst(file);
  }

  private entriesOf(file: BinaryFileView): ContainerEntry[] {
    const entries = this.tables.entries.get(file) ?? containerEntries(file, this.#context.warnings);
    this.tables.entries.set(file, entries);
    return entries;
  }

  private listedEntries(): ContainerEntry[] {
    return this.#files.listedBinary.flatMap((file) => this.entriesOf(file));
  }
}

export function mainAssetFirst(path: string, objects: BinaryObjectView[]): BinaryObjectView[] {
  if (objects.length < 2) return objects;
  const stem = stemOf(normalPath(path));
  const rank = (object: BinaryObjectView): number =>
    SUB_ASSET_TYPES.indexOf(object.type) + (object.name.toLowerCase() === stem ? 0 : SUB_ASSET_TYPES.length + 1);
  const main = objects.reduce((best, object) => (rank(object) < rank(best) ? object : best));
  return [main, ...objects.filter((object) => object !== main)];
}

function claim(paths: Paths, object: BinaryObjectView | undefined, path: string): void {
  if (object && !paths.has(object)) paths.set(object, path);
}

/**
 * Gives each object a path without opening any file. The object's own entry wins, then an asset or scene of the same
 * bundle that preloads it, then one of another bundle.
 */
function assignPaths(entries: readonly ContainerEntry[]): Paths {
  const paths: Paths = new Map();
  const targets = new Map<BinaryFileView, (BinaryFileView | null)[]>();
  const find = (file: BinaryFileView, { m_FileID, m_PathID }: PPtr): BinaryObjectView | undefined => {
    const known = targets.get(file) ?? [];
    targets.set(file, known);
    if (known[m_FileID] === undefined) known[m_FileID] = file.openTarget(m_FileID) ?? null;
    return known[m_FileID]?.object(BigInt(m_PathID));
  };
  for (const { file, path, asset } of entries) claim(paths, find(file, asset), path);
  for (const { file, path, preloads, sceneFiles } of entries) {
    for (const pointer of preloads) if (pointer.m_FileID === 0) claim(paths, find(file, pointer), path);
    for (const object of sceneFiles.flatMap(({ objects }) => objects)) {
      if (object.type !== "AssetBundle") claim(paths, object, path);
    }
  }
  for (const { file, path, preloads } of entries) {
    for (const pointer of preloads) if (pointer.m_FileID !== 0) claim(paths, find(file, pointer), path);
  }
  return paths;
}
