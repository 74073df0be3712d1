// Where each platform keeps an IL2CPP game's metadata and binary. The search goes by names, and opens neither file.

import { baseName } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import {
  isAndroidPackageName,
  isHashedWebName,
  isIl2cppBinaryName,
  isMetadataName,
  isWebCodeName,
  isWebDataName,
} from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { FileOpener } from "../files/file-opener";
import type { InputFile } from "../input/input-file";
import { isUnlistedWebData } from "./il2cpp-files";

/** A file that was loaded, or that is on disk. */
export interface Place {
  /** The absolute path, continued through archives, as in `LoadedNode.location`. */
  readonly location: string;
  readonly file: InputFile;
  /** The outermost file, which is this file or an archive around it. */
  readonly input: InputFile;
  readonly node?: LoadedNode;
}

export interface Il2cppGame {
  /** The metadata file. With `isPacked`, these are instead the candidates for the WebGL data file that holds it. */
  readonly metadata: readonly Place[];
  readonly isPacked: boolean;
  /** The files that may be its binary, the likeliest first. */
  binaries(): Place[];
}

const METADATA = "Metadata/global-metadata.dat";
const ANDROID_METADATA = `assets/bin/Data/Managed/${METADATA}`;
const ANDROID_BINARY = "lib/*/libil2cpp.so";
const IOS_EXECUTABLE = /\.app\/[^/.]+$/i;

export class Il2cppFinder {
  private readonly disk: Disk;
  private readonly opener: FileOpener;
  /** The loaded files and the files under `root` whose names suggest IL2CPP code or its containers. */
  private readonly known = new Map<string, Place>();
  /** The folders, as locations that end in a slash, in which the disk may be searched. */
  private readonly onDisk = new Set<string>();
  private readonly byFolder = new Map<string, Il2cppGame | undefined>();

  constructor(disk: Disk, opener: FileOpener) {
    this.disk = disk;
    this.opener = opener;
  }

  noteNode(node: LoadedNode): void {
    if (node.parent?.isWrapper || node.parent?.isBundle) return;
    this.note({ location: node.location, file: node.member, input: node.input, node });
  }

  noteFile(file: InputFile): void {
    this.note(placeOf(file));
  }

  /** The game that a file is part of. */
  around(node: LoadedNode): Il2cppGame | undefined {
    this.allowDisk(node.input);
    for (let outer: LoadedNode | undefined = node; outer; outer = outer.parent) {
      if (!isUnlistedWebData(outer)) continue;
      const data = this.known.get(outer.location) ?? { ...placeOf(outer.input), node: outer };
      return this.cached(`${outer.location}/`, () => this.packedGame([data]));
    }
    return this.inOrAbove(above(node.location)) ?? this.ofSplitPackage(node);
  }

  /** The game of the one metadata file that is known. `undefined` if there are several. */
  only(): Il2cppGame | undefined {
    const found = [...this.known.values()].filter(({ location }) => isMetadataName(location));
    if (found.length !== 1) return undefined;
    this.allowDisk(found[0].input);
    return this.inOrAbove(above(found[0].location));
  }

  /** Call when more files were loaded. */
  forgetGames(): void {
    this.byFolder.clear();
  }

  private note(place: Place): void {
    const { location } = place;
    if (!mayMatter(location) || this.known.get(location)?.node) return;
    this.known.set(location, place);
  }

  private allowDisk({ diskPath }: InputFile): void {
    let folder = above(diskPath?.replaceAll("\\", "/") ?? "");
    for (; folder && !this.onDisk.has(folder); folder = above(folder)) this.onDisk.add(folder);
  }

  private cached(folder: string, find: () => Il2cppGame | undefined): Il2cppGame | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, find());
    return this.byFolder.get(folder);
  }

  private inOrAbove(folder: string): Il2cppGame | undefined {
    return this.cached(folder, () => this.inFolder(folder) ?? (folder ? this.inOrAbove(above(folder)) : undefined));
  }

  /** The game whose data folder this is, or whose bundles this folder holds. */
  private inFolder(folder: string): Il2cppGame | undefined {
    const parent = above(folder);
    const game = (path: string, binaries: () => Place[]): Il2cppGame | undefined => {
      const metadata = this.at(folder, path);
      return metadata.length > 0 ? { metadata, isPacked: false, binaries } : undefined;
    };
    const desktop = (): Place[] => [
      ...this.at(parent, "GameAssembly.dll"),
      ...this.at(parent, "GameAssembly.so"),
      ...this.at(above(parent), "Frameworks/GameAssembly.dylib"),
    ];
    const ios = (): Place[] => [
      ...this.at(parent, "Frameworks/UnityFramework.framework/UnityFramework"),
      ...this.at(parent, "UnityFramework"),
      ...(/\.app\/$/i.test(parent) ? this.at(parent, "*") : [])
        .filter(({ location }) => IOS_EXECUTABLE.test(location))
        .sort((a, b) => b.file.size - a.file.size),
    ];
    const name = baseName(folder.slice(0, -1)).toLowerCase();
    const isAndroidData = /(^|\/)assets\/bin\/Data\/$/i.test(folder);
    return (
      game(`il2cpp_data/${METADATA}`, desktop) ??
      game(`Il2CppData/${METADATA}`, () => this.webBinaries(folder.slice(0, -1))) ??
      game(`Managed/${METADATA}`, isAndroidData ? () => this.androidBinaries(above(above(parent))) : ios) ??
      (name === "assets" ? game(`bin/Data/Managed/${METADATA}`, () => this.androidBinaries(parent)) : undefined) ??
      (name === "streamingassets" ? this.webGameIn(parent) : undefined) ??
      this.looseGame(folder)
    );
  }

  /** A game whose metadata and binary were given as loose files, beside its other files. */
  private looseGame(folder: string): Il2cppGame | undefined {
    const metadata = this.known.get(`${folder}global-metadata.dat`);
    if (!metadata || /\/Metadata\/$/i.test(folder)) return undefined;
    const binaries = (): Place[] => this.at(folder, "*").filter(({ location }) => isIl2cppBinaryName(location));
    return { metadata: [metadata], isPacked: false, binaries };
  }

  private webGameIn(site: string): Il2cppGame | undefined {
    const files = ["Build/*", "Release/*", "Development/*", "*"].flatMap((path) => this.at(site, path));
    const named = files.filter(({ location }) => isWebDataName(location));
    // With several games in the folder, nothing tells which one the bundles belong to.
    if (new Set(named.map(({ location }) => stemOf(location))).size > 1) return undefined;
    const data = named.length > 0 ? named : files.filter(({ location }) => isHashedWebName(location));
    return data.length > 0 ? this.packedGame(data) : undefined;
  }

  private packedGame(data: readonly Place[]): Il2cppGame {
    const binaries = (): Place[] => this.webBinaries(data[0].location, data.length > 1);
    return { metadata: data, isPacked: true, binaries };
  }

  /** With hashed names, the binary does not share the data file's name. A binary of another build is refused later. */
  private webBinaries(data: string, mayBeData: boolean = false): Place[] {
    const isNamesake = ({ location }: Place): number => Number(stemOf(location) === stemOf(data));
    return this.at(above(data), "*")
      .filter(
        ({ location }) => isWebCodeName(location) || (isHashedWebName(location) && (mayBeData || location !== data)),
      )
      .sort((a, b) => isNamesake(b) - isNamesake(a) || b.file.size - a.file.size);
  }

  /** `root` is an APK or an unpacked one. A split set has the binary in another APK. */
  private androidBinaries(root: string): Place[] {
    const own = this.at(root, ANDROID_BINARY);
    if (own.length > 0 || root === "") return own;
    return [...this.inPackages(above(root), ANDROID_BINARY), ...this.at(above(root), `*/${ANDROID_BINARY}`)].filter(
      (place, index, all) => all.findIndex(({ location }) => location === place.location) === index,
    );
  }

  /** An asset pack or an OBB file has no `Managed` folder, and belongs to the APK beside it that has one. */
  private ofSplitPackage(node: LoadedNode): Il2cppGame | undefined {
    let pack = node.parent;
    while (pack && !isAndroidPackageName(pack.name)) pack = pack.parent;
    if (!pack) return undefined;
    const { location, members } = pack;
    return this.cached(`${location}//split`, () => {
      if (members.some(({ name }) => /^assets\/bin\/Data\/Managed\//i.test(name))) return undefined;
      const metadata = this.inPackages(above(location), ANDROID_METADATA);
      if (metadata.length !== 1) return undefined;
      const root = metadata[0].location.slice(0, -ANDROID_METADATA.length);
      const binaries = (): Place[] => {
        const all = this.inPackages(above(location), ANDROID_BINARY);
        const own = all.filter((place) => place.location.startsWith(root));
        return own.length > 0 ? own : all;
      };
      return { metadata, isPacked: false, binaries };
    });
  }

  /** The members at `path` of the APKs in a folder. */
  private inPackages(folder: string, path: string): Place[] {
    const packages = this.at(folder, "*").filter(({ location }) => isAndroidPackageName(location));
    return packages.flatMap(({ location, file, node }) => {
      if (node) return this.at(`${location}/`, path);
      const members = this.opener.zipMembers(file).filter(({ name }) => isAt(name, path));
      return members.map((member) => ({ location: `${location}/${member.name}`, file: member, input: file }));
    });
  }

  /** The files at a path below a folder. A step of the path may be `*`. */
  private at(folder: string, path: string): Place[] {
    const places = new Map<string, Place>();
    for (const [location, place] of this.known) {
      if (location.startsWith(folder) && isAt(location.slice(folder.length), path)) places.set(location, place);
    }
    for (const file of this.onDisk.has(folder) ? this.disk.matching(folder, path.split("/")) : []) {
      const place = placeOf(file);
      if (!places.has(place.location)) places.set(place.location, place);
    }
    for (const { input } of places.values()) this.allowDisk(input);
    return [...places.values()];
  }
}

export function placeOf(file: InputFile): Place {
  return { location: (file.diskPath ?? file.name).replaceAll("\\", "/"), file, input: file };
}

function mayMatter(location: string): boolean {
  const tests = [isMetadataName, isIl2cppBinaryName, isWebDataName, isHashedWebName, isAndroidPackageName];
  return tests.some((test) => test(location)) || IOS_EXECUTABLE.test(location);
}

/** The folder around a file or a folder, with a slash at its end; empty at the top. */
function above(location: string): string {
  return location.length < 2 ? "" : location.slice(0, location.lastIndexOf("/", location.length - 2) + 1);
}

function stemOf(location: string): string {
  return baseName(location).replace(/\.(data|wasm|asm|mem)(gz)?(\..*)?$/i, "");
}

function isAt(name: string, path: string): boolean {
  const [names, steps] = [name, path].map((text) => text.toLowerCase().split("/"));
  return names.length === steps.length && steps.every((step, index) => step === "*" || step === names[index]);
}
