import type { ScriptLayouts } from "@unity-asset-kit/assemblies";
import { baseName } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { Context } from "../context";
import { isAssemblyName } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { BinaryFileView } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import type { InputFile } from "../input/input-file";
import { optionFiles } from "./option-files";

/** In an APK, the game's bundles are anywhere under `assets`. */
const IN_MANAGED = /^(.*?\/)??(?:(?<=(?:^|\/)assets\/)bin\/Data\/)?Managed\/[^/]+$/i;
/** As against a player's own files, which belong to the game that they are in. */
const ASSET_BUNDLE_MEMBER = /^(CAB|BuildPlayer|CustomAssetBundle)/i;

/** DLLs by their names in lower case. */
type Dlls = Map<string, InputFile>;

/** Finds the assemblies of each loaded game, and tells which of them serve a file. */
export class AssemblySets {
  private readonly context: Context;
  private readonly disk: Disk;
  private readonly files: OpenFiles;
  private given: InputFile[] | undefined;
  /** DLLs that were inputs themselves, outside any `Managed` folder. */
  private readonly loose: Dlls = new Map();
  /** By the location under which the game's files are. */
  private readonly games = new Map<string, Dlls>();
  private readonly layoutsByHome = new Map<string | undefined, ScriptLayouts | undefined>();
  private module: typeof import("@unity-asset-kit/assemblies") | undefined;

  constructor(context: Context, disk: Disk, files: OpenFiles) {
    this.context = context;
    this.disk = disk;
    this.files = files;
  }

  /** Takes note of the DLLs in, among and beside new inputs. None is opened until a script needs it. */
  async discover(roots: readonly LoadedNode[], named: ReadonlySet<InputFile>): Promise<void> {
    const { disk } = this;
    const { options, warnings } = this.context;
    this.given ??= await optionFiles(disk, warnings, "assemblies (--assemblies)", options.assemblies, /\.dll$/i);
    const onDisk = new Set<InputFile>();
    let lacksTrees = false;
    for (const root of roots) {
      let holdsObjects = false;
      for (const node of root.descend()) {
        holdsObjects ||= node.file !== undefined;
        lacksTrees ||= node.binary?.tables.hasTypeTrees === false;
        if (node.kind !== "data" || !isAssemblyName(node.name) || this.addManaged(node.location, node.member)) continue;
        if (node.parent?.isBundle) addDll(this.game(`${node.parent.location}/`), node.member);
        else if (!node.parent && (named.has(node.input) || !node.input.diskPath)) addDll(this.loose, node.member);
      }
      const { diskPath } = root.input;
      if (holdsObjects && diskPath !== undefined) for (const file of disk.managedNear(diskPath)) onDisk.add(file);
    }
    for (const file of lacksTrees ? [...onDisk, ...disk.underRoot()] : onDisk) {
      if (isAssemblyName(file.name)) this.addManaged(file.diskPath?.replaceAll("\\", "/") ?? "", file);
    }
    this.layoutsByHome.clear();
    if (this.given.length + this.loose.size + this.games.size > 0) {
      this.module ??= await import("@unity-asset-kit/assemblies");
    }
  }

  /** `undefined` if there are no assemblies for this file. */
  serving(file: BinaryFileView): ScriptLayouts | undefined {
    if (!this.module) return undefined;
    const home = this.homeOf(file);
    if (this.layoutsByHome.has(home)) return this.layoutsByHome.get(home);
    const dlls: Dlls = new Map();
    const found = home === undefined ? [] : this.game(home).values();
    // Bytes that came without a name are all called the same, so those of the option are never merged.
    const given = (this.given ?? []).map((dll) => ({ name: baseName(dll.name), open: () => dll.open() }));
    for (const dll of [...this.loose.values(), ...found]) addDll(dlls, dll);
    for (const { name } of given) dlls.delete(name.toLowerCase());
    const all = [...given, ...[...dlls.values()].map((dll) => ({ name: baseName(dll.name), open: () => dll.open() }))];
    const { limits, warnings } = this.context;
    const layouts =
      all.length > 0 ? new this.module.ScriptLayouts(all, { limits, onWarning: (e) => warnings.add(e) }) : undefined;
    this.layoutsByHome.set(home, layouts);
    return layouts;
  }

  /** Two games have classes of the same name, so a file never gets those of a game that it is not part of. */
  private homeOf(file: BinaryFileView): string | undefined {
    const homes = [...this.games.keys()];
    const around = homes.filter((home) => file.node.location.startsWith(home)).sort((a, b) => b.length - a.length);
    if (around.length > 0 || homes.length !== 1) return around[0];
    const hasOwnFiles = this.files.listedBinary.some(({ node }) => node.location.startsWith(homes[0]));
    return !hasOwnFiles || ASSET_BUNDLE_MEMBER.test(file.name) ? homes[0] : undefined;
  }

  private addManaged(location: string, dll: InputFile): boolean {
    const match = IN_MANAGED.exec(location);
    if (match) addDll(this.game(match[1] ?? ""), dll);
    return match !== null;
  }

  private game(home: string): Dlls {
    const dlls = this.games.get(home) ?? new Map();
    this.games.set(home, dlls);
    return dlls;
  }
}

function addDll(dlls: Dlls, dll: InputFile): void {
  const name = baseName(dll.name).toLowerCase();
  if (!dlls.has(name)) dlls.set(name, dll);
}
