import type { ManagedType } from "@unity-asset-kit/core";
import { decodeUtf8, locateError, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { Context } from "../context";
import { normalPath } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { LoadedFile } from "../files/loaded-file";
import type { InputFile } from "../input/input-file";
import { assetPathOf, isMetaName } from "../project-paths";
import { mainAssetOf } from "./main-asset";

/** A `.meta` file has its GUID on the second line, and may go on for megabytes. */
const META_HEAD = 4096;

/** `whole` has `ProjectSettings`, `partial` only `Assets`. `loose` is any other folder or archive, such as a package. */
export type ProjectKind = "whole" | "partial" | "loose";

export interface ProjectFiles {
  /** The project's own files, by their paths from its home. `cached` lists the package cache in the same way. */
  own(): Iterable<readonly [string, InputFile]>;
  cached(): Iterable<readonly [string, InputFile]>;
}

/** What a project needs from its environment. */
export interface ProjectHost {
  readonly context: Context;
  /** Opens the file of an asset. */
  open(file: InputFile, place: { project: Project; path: string }): LoadedNode;
  metaGuid(head: Uint8Array): string | undefined;
}

export class Asset implements ProjectAsset {
  readonly #project: Project;
  readonly #meta: InputFile;
  readonly #content: InputFile | undefined;
  #file: LoadedFile | null | undefined;
  readonly guid: string;
  readonly path: string;

  constructor(project: Project, guid: string, path: string, meta: InputFile, content: InputFile | undefined) {
    this.#project = project;
    this.#meta = meta;
    this.#content = content;
    this.guid = guid;
    this.path = path;
  }

  get isPresent(): boolean {
    return this.#content !== undefined;
  }

  get file(): LoadedFile | undefined {
    const project = this.#project;
    project.host.context.checkOpen();
    if (this.#file === undefined && this.#content) {
      this.#file = project.host.open(this.#content, { project, path: this.path }).file ?? null;
    }
    return this.#file ?? undefined;
  }

  get objects(): UnityObject[] {
    const { file } = this;
    if (!file) return [];
    const stated = /^ {2}mainObjectFileID: (-?\d+)/m.exec(decodeUtf8(headOf(this.#meta)));
    return withMainFirst(file, stated ? BigInt(stated[1]) : undefined);
  }
}

export function withMainFirst(file: LoadedFile, statedId?: bigint): UnityObject[] {
  const main = mainAssetOf(file, statedId);
  return main ? [main, ...file.objects.filter((object) => object !== main)] : [];
}

/** The files of a project, or those of its package cache, by asset path. */
class Shelf {
  private readonly project: Project;
  readonly files = new Map<string, InputFile>();
  private readonly assets = new Map<string, Asset | undefined>();
  private spellings: Map<string, string> | undefined;
  private guids: Map<string, Asset> | undefined;

  constructor(project: Project, files: Iterable<readonly [string, InputFile]>) {
    this.project = project;
    for (const [name, file] of files) {
      const path = project.kind === "loose" ? name : assetPathOf(name);
      if (path !== undefined) this.files.set(path.replace(/\.meta$/i, ".meta"), file);
    }
  }

  byPath(path: string): Asset | undefined {
    if (this.files.has(`${path}.meta`)) return this.assetAt(path);
    this.spellings ??= new Map(this.paths.map((known) => [normalPath(known), known]));
    const spelling = this.spellings.get(normalPath(path));
    return spelling === undefined ? undefined : this.assetAt(spelling);
  }

  byGuid(guid: string): Asset | undefined {
    this.guids ??= this.indexGuids();
    return this.guids.get(guid);
  }

  get all(): Asset[] {
    return this.paths.flatMap((path) => this.assetAt(path) ?? []);
  }

  private get paths(): string[] {
    return [...this.files.keys()].filter(isMetaName).map((name) => name.slice(0, -".meta".length));
  }

  private indexGuids(): Map<string, Asset> {
    const guids = new Map<string, Asset>();
    for (const asset of this.all) {
      const twin = guids.get(asset.guid);
      // A move outside the editor leaves the old .meta behind.
      const winner = twin && (twin.isPresent || !asset.isPresent) ? twin : asset;
      guids.set(asset.guid, winner);
      if (!twin) continue;
      const message = `${twin.path} and ${asset.path} have the same GUID ${asset.guid}. Pointers lead to ${winner.path}`;
      this.project.host.context.warnings.add({ code: "AMBIGUOUS", message });
    }
    return guids;
  }

  private assetAt(path: string): Asset | undefined {
    if (!this.assets.has(path)) this.assets.set(path, this.readAsset(path));
    return this.assets.get(path);
  }

  private readAsset(path: string): Asset | undefined {
    const { project } = this;
    const meta = this.files.get(`${path}.meta`) as InputFile;
    const guid = orFault(() => project.host.metaGuid(headOf(meta)));
    if (typeof guid === "string") return new Asset(project, guid.toLowerCase(), path, meta, this.files.get(path));
    // Other programs have files of this extension too.
    if (project.kind === "loose" && !guid) return undefined;
    const fault = guid ?? new UnityError("CORRUPT", "it has no GUID, so no pointer leads to its asset");
    project.host.context.warnings.add(locateError(fault, `${path}.meta`) as UnityError);
    return undefined;
  }
}

/**
 * Files that refer to each other by GUID. They are listed on first use, and the package cache only if a lookup misses.
 */
export class Project {
  readonly host: ProjectHost;
  readonly kind: ProjectKind;
  private readonly files: ProjectFiles;
  private version: string | null | undefined;
  private ownShelf: Shelf | undefined;
  private cacheShelf: Shelf | undefined;

  constructor(host: ProjectHost, kind: ProjectKind, files: ProjectFiles) {
    this.host = host;
    this.kind = kind;
    this.files = files;
  }

  get own(): Shelf {
    this.ownShelf ??= new Shelf(this, this.files.own());
    return this.ownShelf;
  }

  get unityVersion(): string | undefined {
    if (this.version === undefined) {
      const file = this.own.files.get("ProjectSettings/ProjectVersion.txt");
      const text = file && orFault(() => decodeUtf8(headOf(file)));
      this.version = (typeof text === "string" && /m_EditorVersion: (\S+)/.exec(text)?.[1]) || null;
    }
    return this.version ?? undefined;
  }

  private get cache(): Shelf {
    this.cacheShelf ??= new Shelf(this, this.files.cached());
    return this.cacheShelf;
  }

  byGuid(guid: string): Asset | undefined {
    return this.own.byGuid(guid) ?? this.cache.byGuid(guid);
  }

  byPath(path: string): Asset | undefined {
    return this.own.byPath(path) ?? (/^packages[\\/]/i.test(path) ? this.cache.byPath(path) : undefined);
  }
}

function headOf(file: InputFile): Uint8Array {
  const source = file.open();
  return source.read(0, Math.min(META_HEAD, source.length));
}

/**
 * A file or folder of a project that has a `.meta` file. {@link ProjectAssets} finds them.
 *
 * @example
 * const asset = env.assets.byPath("Assets/Art/Skin.mat");
 * if (asset) console.log(asset.guid, asset.objects[0]?.name);
 */
export interface ProjectAsset {
  /** The GUID from the `.meta` file, by which pointers name the asset. It has 32 hex digits in lower case. */
  readonly guid: string;
  /** The path that the editor shows, such as `Assets/UI/logo.png`. */
  readonly path: string;
  /**
   * The objects that are stored in the file, with the main asset first. Reading this opens the file if necessary. It is
   * empty for folders, scripts and media, and if the file is missing.
   */
  readonly objects: readonly UnityObject[];
}

/**
 * The assets of the projects that the inputs are part of, as {@link Environment.assets} gives them. This includes
 * assets that were not loaded. The `.meta` files are read when they are first needed.
 *
 * Iteration gives every {@link ProjectAsset}, except those of the packages in `Library/PackageCache`.
 *
 * @example
 * const { guid } = env.assets.byPath("Assets/Scripts/Player.cs");
 * const players = env.find({ where: { "m_Script.guid": guid } });
 */
export interface ProjectAssets extends Iterable<ProjectAsset> {
  /**
   * The asset with a GUID, or `undefined` if there is none. If two assets share the GUID, that is a warning, and the
   * first one whose file exists is returned.
   *
   * @throws {@link UnityError} `INVALID_ARGUMENT` if `guid` is not 32 hex digits.
   */
  byGuid(guid: string): ProjectAsset | undefined;
  /** The asset at a path such as `Assets/UI/logo.png`, or `undefined`. Any letter case and either slash will do. */
  byPath(path: string): ProjectAsset | undefined;
}

/**
 * A script's class, taken from its file name, which Unity requires to match. The namespace, the assembly and the
 * classes in a DLL cannot be told from a path.
 */
export function scriptTypeOf(asset: ProjectAsset | undefined): ManagedType | undefined {
  const name = asset && /([^/]+)\.(cs|js|boo)$/i.exec(asset.path)?.[1];
  return name ? { class: name, ns: "", asm: "" } : undefined;
}
