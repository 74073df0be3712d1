import { UnityError } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { Context } from "../context";
import type { FileFinder } from "../files/file-finder";
import type { LoadedNode } from "../files/file-node";
import type { OpenFiles } from "../files/open-files";
import type { InputFile } from "../input/input-file";
import { isMetaName } from "../project-paths";
import { DiskPlaces, NamedPlaces, type Place } from "./places";
import type { Asset, Project, ProjectAssets, ProjectHost } from "./project";

/** The null GUID and the GUIDs of the engine's own resources, which are in no project. */
const NO_ASSET = /^0{16}[0def]0{15}$/;

export function namesAsset(guid: string): boolean {
  return !NO_ASSET.test(guid);
}

/** The projects that the files of an environment are part of. */
export class Projects implements ProjectHost {
  readonly context: Context;
  private readonly disk: Disk;
  private readonly files: OpenFiles;
  private readonly finder: FileFinder;
  private readonly onDisk: DiskPlaces;
  private readonly inArchives = new WeakMap<LoadedNode, NamedPlaces>();
  /** The places of the files that were opened by their GUID. */
  private readonly found = new WeakMap<InputFile, Place>();
  private readonly opened = new WeakMap<InputFile, LoadedNode>();
  private readonly assetPaths: () => Map<LoadedNode, string | undefined>;
  private readonly ofInputs: () => Project[];
  private handedOver: NamedPlaces | undefined;
  private readonly pending = new Set<InputFile>();
  private readonly tops: string[] = [];
  /** Set when the first YAML or `.meta` file is found. Until then no file counts as an asset. */
  private guidReader: ProjectHost["metaGuid"] | undefined;

  constructor(context: Context, disk: Disk, files: OpenFiles, finder: FileFinder) {
    this.context = context;
    this.disk = disk;
    this.files = files;
    this.finder = finder;
    this.onDisk = new DiskPlaces(this, disk);
    this.assetPaths = context.derived.untilLoad(() => new Map());
    this.ofInputs = context.derived.untilLoad(() => this.projectsOfInputs());
  }

  readGuidsWith(reader: ProjectHost["metaGuid"]): void {
    this.guidReader = reader;
  }

  metaGuid(head: Uint8Array): string | undefined {
    return this.guidReader?.(head);
  }

  /** Registers the inputs before `load` runs, because a file's project depends on the other inputs. */
  async whileLoading(
    files: readonly InputFile[],
    tops: readonly string[],
    load: () => Promise<LoadedNode[]>,
  ): Promise<void> {
    for (const file of files) this.pending.add(file);
    this.handedOver = undefined;
    try {
      for (const root of await load()) for (const node of root.descend()) this.opened.set(node.member, node);
      this.tops.push(...tops);
    } finally {
      for (const file of files) this.pending.delete(file);
      this.handedOver = undefined;
    }
  }

  /** Whether these files include `.meta` files, or editor files whose GUIDs may lead to some. */
  areNeededBy(nodes: readonly LoadedNode[]): boolean {
    return nodes.some((root) =>
      [...root.descend()].some(({ name, binary }) => isMetaName(name) || binary?.isEditorFile),
    );
  }

  /** A file's place, unless its project is a loose one. This reads no `.meta` file, and is cheap for a game's files. */
  inProject(node: LoadedNode): Place | undefined {
    if (node.parent?.isBundle) return undefined;
    if (!node.parent && node.input.diskPath !== undefined) return this.onDisk.inProject(node.location);
    const place = this.placeOf(node);
    return place.project.kind === "loose" ? undefined : place;
  }

  placeOf(node: LoadedNode): Place {
    const { parent, member, input } = node;
    if (parent?.isWrapper) return this.placeOf(parent);
    if (parent) {
      const members = (): InputFile[] => parent.members.map((sibling) => sibling.member);
      const places = this.inArchives.get(parent) ?? new NamedPlaces(this, members());
      this.inArchives.set(parent, places);
      return places.placeOf(member);
    }
    const found = this.found.get(input);
    if (found) return found;
    if (input.diskPath !== undefined) return this.onDisk.placeOf(node, this.tops);
    this.handedOver ??= new NamedPlaces(this, this.handedOverFiles());
    return this.handedOver.placeOf(input);
  }

  /** In a loose project, a file is an asset only if it has a `.meta` file. */
  assetPathOf(node: LoadedNode): string | undefined {
    if (!this.guidReader || node.parent?.isBundle) return undefined;
    const known = this.assetPaths();
    if (!known.has(node)) {
      const { project, path } = this.placeOf(node);
      known.set(node, project.kind !== "loose" || project.own.files.has(`${path}.meta`) ? path : undefined);
    }
    return known.get(node);
  }

  /** The asset that a file is, if it has a `.meta` file. */
  assetOf(node: LoadedNode): Asset | undefined {
    const { project, path } = this.placeOf(node);
    return path === undefined ? undefined : project.byPath(path);
  }

  /** Finds an asset by GUID. Two whole projects do not see each other, or a backup copy would hide missing assets. */
  find(from: LoadedNode, guid: string): Asset | undefined {
    if (!this.guidReader || !namesAsset(guid)) return undefined;
    const { project } = this.placeOf(from);
    const own = project.byGuid(guid);
    if (own) return own;
    const isInSight = (other: Project): boolean => project.kind !== "whole" || other.kind !== "whole";
    return firstOf([...this.ofInputs().filter(isInSight), ...this.ofRoot], (other) => other.byGuid(guid));
  }

  /** The file of an asset. If loading skipped the file, it is opened now. */
  open(file: InputFile, place: Place): LoadedNode {
    const known = this.opened.get(file);
    if (known && !known.isPassedOver) return known;
    const input: InputFile =
      file.diskPath === undefined ? { name: known?.path ?? file.name, size: file.size, open: () => file.open() } : file;
    this.found.set(input, place);
    const node = this.finder.open(input);
    this.opened.set(file, node);
    return node;
  }

  get assets(): ProjectAssets {
    const all = (): Project[] => {
      this.context.checkOpen();
      return [...new Set([...this.ofInputs(), ...this.ofRoot])];
    };
    return {
      byGuid(guid: string): Asset | undefined {
        if (typeof guid !== "string" || !/^[0-9a-f]{32}$/i.test(guid)) {
          throw new UnityError("INVALID_ARGUMENT", `"${guid}" is not a GUID. A GUID has 32 hex digits`);
        }
        return firstOf(all(), (project) => project.byGuid(guid.toLowerCase()));
      },
      byPath: (path: string): Asset | undefined => firstOf(all(), (project) => project.byPath(String(path))),
      *[Symbol.iterator](): Iterator<Asset> {
        for (const project of all()) yield* project.own.all;
      },
    };
  }

  private get ofRoot(): Project[] {
    const { root } = this.disk;
    return root === undefined || !this.guidReader
      ? []
      : [this.onDisk.ofRoot(root.replaceAll("\\", "/").replace(/\/?$/, "/"))];
  }

  private projectsOfInputs(): Project[] {
    const projects = new Set<Project>();
    for (const root of this.guidReader ? this.givenRoots : []) {
      for (const node of root.descend()) {
        const counts = !node.isPassedOver && !node.parent?.isBundle && (node.file || isMetaName(node.name));
        if (counts) projects.add(this.placeOf(node).project);
      }
    }
    return [...projects];
  }

  private get givenRoots(): LoadedNode[] {
    return this.files.roots.filter((root) => this.files.isGiven(root));
  }

  private handedOverFiles(): InputFile[] {
    const loaded = this.givenRoots.map(({ input }) => input);
    return [...new Set([...loaded, ...this.pending])].filter(({ diskPath }) => diskPath === undefined);
  }
}

function firstOf(projects: readonly Project[], find: (project: Project) => Asset | undefined): Asset | undefined {
  for (const project of projects) {
    const asset = find(project);
    if (asset) return asset;
  }
  return undefined;
}
