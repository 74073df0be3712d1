// Finds the project that a file is part of. On disk that depends on the folders above it, and in an archive on the
// names of the other members.

import { folderOf } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { LoadedNode } from "../files/file-node";
import type { InputFile } from "../input/input-file";
import { assetPathOf, foldersAbove, homesAmong, isInPackageCache, isPassedOver, PACKAGE_CACHE } from "../project-paths";
import { Project, type ProjectFiles, type ProjectHost } from "./project";

export interface Place {
  project: Project;
  /** The asset path; in a loose project, the path from its top. */
  path: string | undefined;
  isPassedOver?: boolean;
}

type Entry = readonly [name: string, file: InputFile];

const entryOf = (file: InputFile): Entry => [file.name.replaceAll("\\", "/").replace(/^\.\//, ""), file];

/** The members of one archive, or all the files that were handed over as bytes. */
export class NamedPlaces {
  private readonly projects = new Map<string, Project>();
  private readonly loose: Project;

  constructor(host: ProjectHost, files: readonly InputFile[]) {
    const entries = files.map(entryOf);
    const under = (home: string, keeps: (path: string) => boolean): Entry[] =>
      entries.flatMap(([name, file]): Entry[] =>
        name.startsWith(home) && keeps(name.slice(home.length)) ? [[name.slice(home.length), file]] : [],
      );
    for (const [home, isWhole] of homesAmong(entries.map(([name]) => name))) {
      const listing: ProjectFiles = {
        own: () => under(home, (path) => !isPassedOver(path)),
        cached: () => under(home, isInPackageCache),
      };
      this.projects.set(home, new Project(host, isWhole ? "whole" : "partial", listing));
    }
    const own = (): Entry[] => under("", (path) => this.homeOf(path) === undefined);
    this.loose = new Project(host, "loose", { own, cached: () => [] });
  }

  placeOf(file: InputFile): Place {
    const [name] = entryOf(file);
    const home = this.homeOf(name);
    if (home === undefined) return { project: this.loose, path: name };
    const path = name.slice(home.length);
    const project = this.projects.get(home) as Project;
    // A project may be inside a folder that an outer project skips.
    const outer = [...foldersAbove(name)].filter((folder) => this.projects.has(folder));
    return {
      project,
      path: assetPathOf(path),
      isPassedOver: outer.some((top) => isPassedOver(name.slice(top.length))),
    };
  }

  private homeOf(name: string): string | undefined {
    if (this.projects.size > 0) for (const folder of foldersAbove(name)) if (this.projects.has(folder)) return folder;
    return undefined;
  }
}

export class DiskPlaces {
  private readonly host: ProjectHost;
  private readonly disk: Disk;
  private readonly projects = new Map<string, Project>();
  private readonly looseProjects = new Map<string, Project>();

  constructor(host: ProjectHost, disk: Disk) {
    this.host = host;
    this.disk = disk;
  }

  /** `undefined` outside a project's own folders. It costs nothing for a path without a folder of such a name. */
  inProject(location: string): Place | undefined {
    const home = this.disk.folders.homeAbove(location);
    return home === undefined ? undefined : { project: this.at(home), path: assetPathOf(location.slice(home.length)) };
  }

  /** `tops` are the folders that were given. Outside them, a file's project is its package, or else its own folder. */
  placeOf({ location }: LoadedNode, tops: readonly string[]): Place {
    const place = this.inProject(location);
    if (place) return place;
    const { disk } = this;
    const given = tops.find((top) => location.startsWith(top));
    const folder = folderOf(location);
    const top = disk.folders.packageAbove(given ?? folder) ?? given;
    return { project: this.loose(top ?? folder, top !== undefined), path: location.slice((top ?? folder).length) };
  }

  /** The project that `root` is or is inside. If there is none, the whole folder is taken as a loose project. */
  ofRoot(root: string): Project {
    const { disk } = this;
    const home = disk.folders.homeAbove(`${root}Assets/`) ?? disk.folders.homeAbove(root);
    return home === undefined ? this.loose(root, true) : this.at(home);
  }

  private at(home: string): Project {
    const { disk } = this;
    const under = (...folders: string[]): Entry[] =>
      folders.flatMap((folder) => disk.assetsUnder(home, `${folder}/`, true)).map(entryOf);
    const listing: ProjectFiles = {
      own: () => under("Assets", "Packages", "ProjectSettings"),
      cached: () => under(PACKAGE_CACHE),
    };
    const project =
      this.projects.get(home) ?? new Project(this.host, disk.folders.projectKind(home) ?? "partial", listing);
    this.projects.set(home, project);
    return project;
  }

  private loose(top: string, isDeep: boolean): Project {
    const own = (): Entry[] => this.disk.assetsUnder(top, "", isDeep).map(entryOf);
    const key = `${isDeep} ${top}`;
    const project = this.looseProjects.get(key) ?? new Project(this.host, "loose", { own, cached: () => [] });
    this.looseProjects.set(key, project);
    return project;
  }
}
