import type { ScriptLayouts, ScriptLayoutsOptions } from "@unity-asset-kit/assemblies";
import { loadBrotli } from "@unity-asset-kit/compression";
import { type ByteSource, baseName, UnityError } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { Context } from "../context";
import { isAssemblyName, isMetadataName, mayHoldScriptCode } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { FileOpener } from "../files/file-opener";
import type { BinaryFileView } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import type { InputFile } from "../input/input-file";
import { type GivenCode, sortGivenCode } from "./given-code";
import { type CodeReaders, metadataIn, unwrapped } from "./il2cpp-files";
import { Il2cppFinder, type Il2cppGame, placeOf } from "./il2cpp-finder";
import { optionFiles } from "./option-files";

/** In an APK, the game's bundles are anywhere under `assets`. */
const IN_MANAGED = /^(.*?\/)??(?:(?<=(?:^|\/)assets\/)bin\/Data\/)?Managed\/[^/]+$/i;
/**
 * The files of asset bundles, which may lie outside their game. A player's own files belong to the game around them.
 */
const ASSET_BUNDLE_MEMBER = /^(CAB|BuildPlayer|CustomAssetBundle)/i;

/** DLLs by their names in lower case. */
type Dlls = Map<string, InputFile>;

/** Finds the code of each loaded game, as DLLs or IL2CPP files, and decides which code applies to a file. */
export class AssemblySets {
  private readonly context: Context;
  private readonly disk: Disk;
  private readonly files: OpenFiles;
  private readonly opener: FileOpener;
  private readonly il2cpp: Il2cppFinder;
  private given: GivenCode | undefined;
  /** DLLs that were inputs themselves, outside any `Managed` folder. */
  private readonly loose: Dlls = new Map();
  /** The DLLs of each Mono game, by the location of the game's files. */
  private readonly games = new Map<string, Dlls>();
  private readonly layoutsByGame = new Map<Il2cppGame | string | undefined, ScriptLayouts | undefined>();
  private module: CodeReaders | undefined;

  constructor(context: Context, disk: Disk, files: OpenFiles, opener: FileOpener) {
    this.context = context;
    this.disk = disk;
    this.files = files;
    this.opener = opener;
    this.il2cpp = new Il2cppFinder(disk, opener);
  }

  /** Records the code that is inside, among or beside new inputs. None of it is opened until a script needs it. */
  async discover(roots: readonly LoadedNode[], named: ReadonlySet<InputFile>): Promise<void> {
    const { disk } = this;
    const { options } = this.context;
    this.given ??= await this.loadGiven();
    const onDisk = new Set<InputFile>();
    const stripped: LoadedNode[] = [];
    let hasMetadata = false;
    for (const root of roots) {
      let holdsObjects = false;
      for (const node of root.descend()) {
        holdsObjects ||= node.file !== undefined;
        if (node.binary?.tables.hasTypeTrees === false) stripped.push(node);
        hasMetadata ||= isMetadataName(node.name);
        this.il2cpp.noteNode(node);
        if (node.kind !== "data" || !isAssemblyName(node.name) || this.addManaged(node.location, node.member)) continue;
        if (node.parent?.isBundle) addDll(this.game(`${node.parent.location}/`), node.member);
        else if (!node.parent && (named.has(node.input) || !node.input.diskPath)) addDll(this.loose, node.member);
      }
      const { diskPath } = root.input;
      if (holdsObjects && diskPath !== undefined) for (const file of disk.managedNear(diskPath)) onDisk.add(file);
    }
    for (const file of stripped.length > 0 ? [...onDisk, ...disk.underRoot()] : onDisk) {
      if (isAssemblyName(file.name)) this.addManaged(file.diskPath?.replaceAll("\\", "/") ?? "", file);
      else this.il2cpp.noteFile(file);
    }
    this.layoutsByGame.clear();
    this.il2cpp.forgetGames();
    const hasCode = this.loose.size + this.games.size > 0;
    // The disk is searched only for files without type trees, so that opening a usual bundle costs nothing more.
    const hasIl2cpp = (): boolean =>
      hasMetadata || stripped.some((node) => this.il2cpp.around(node)) || (stripped.length > 0 && !!this.il2cpp.only());
    if (hasCode || (options.il2cpp !== false && hasIl2cpp())) {
      this.module ??= await import("@unity-asset-kit/assemblies");
    }
  }

  /** `undefined` if there is no code for this file. */
  serving(file: BinaryFileView): ScriptLayouts | undefined {
    if (!this.module) return undefined;
    const { home, game } = this.gameOf(file);
    const key = game ?? home;
    if (this.layoutsByGame.has(key)) return this.layoutsByGame.get(key);
    const dlls: Dlls = new Map();
    const found = home === undefined ? [] : this.game(home).values();
    // Inputs without a name all get the same one, so DLLs from the `assemblies` option are never deduplicated by name.
    const given = (this.given?.dlls ?? []).map((dll) => ({ name: baseName(dll.name), open: () => dll.open() }));
    for (const dll of [...this.loose.values(), ...found]) addDll(dlls, dll);
    for (const { name } of given) dlls.delete(name.toLowerCase());
    const all = [...given, ...[...dlls.values()].map((dll) => ({ name: baseName(dll.name), open: () => dll.open() }))];
    const { limits, warnings } = this.context;
    const il2cpp = this.il2cppFiles(game, this.module);
    const options = { limits, il2cpp, onWarning: (error: UnityError): void => warnings.add(error) };
    const layouts = all.length > 0 || il2cpp ? new this.module.ScriptLayouts(all, options) : undefined;
    this.layoutsByGame.set(key, layouts);
    return layouts;
  }

  /** Whether the metadata of an IL2CPP game is known for this file, with or without a binary. */
  hasMetadata(file: BinaryFileView): boolean {
    return (this.givenMetadata() ?? this.gameOf(file).game) !== undefined;
  }

  /**
   * The game that a file is part of. `home` is the location of a Mono game's files, and `game` is an IL2CPP game.
   * Different games have classes of the same name, so a file must never get the code of another game.
   */
  gameOf(file: BinaryFileView): { home?: string; game?: Il2cppGame } {
    const homes = [...this.games.keys()];
    const around = homes.filter((home) => file.node.location.startsWith(home)).sort((a, b) => b.length - a.length);
    const finder = this.context.options.il2cpp === false ? undefined : this.il2cpp;
    const game = finder?.around(file.node);
    if (around.length > 0 || game) return { home: around[0], game };

    const only = finder?.only();
    // An IL2CPP game may have been given DLLs in its own Managed folder, and is still one game.
    const isAnotherGame = only !== undefined && !homes.some((home) => only.metadata[0].location.startsWith(home));
    if (homes.length + Number(isAnotherGame) !== 1) return {};
    const isOwn = ({ node }: BinaryFileView): boolean =>
      only ? finder?.around(node) === only : node.location.startsWith(homes[0]);
    const mayBeStray = ASSET_BUNDLE_MEMBER.test(file.name) || !this.files.listedBinary.some(isOwn);
    return mayBeStray ? { home: homes[0], game: only } : {};
  }

  /** The DLLs of the Mono game whose files are at `home`. */
  dllsAt(home: string): InputFile[] {
    return [...(this.games.get(home)?.values() ?? [])];
  }

  private async loadGiven(): Promise<GivenCode> {
    const { options, warnings } = this.context;
    const label = "assemblies (--assemblies)";
    const files = await optionFiles(this.disk, warnings, label, options.assemblies, mayHoldScriptCode);
    if (files.length === 0) return { dlls: [], metadata: [], packed: [], binaries: [] };
    this.module ??= await import("@unity-asset-kit/assemblies");
    const given = sortGivenCode(files, this.opener, this.module);
    if (given.packed.length + given.binaries.length > 0) await loadBrotli();
    return given;
  }

  private givenMetadata(): Pick<Il2cppGame, "metadata" | "isPacked"> | undefined {
    const { metadata = [], packed = [] } = this.given ?? {};
    if (metadata.length > 0) return { metadata: metadata.map(placeOf), isPacked: false };
    return packed.length > 0 ? { metadata: packed.map(placeOf), isPacked: true } : undefined;
  }

  /** Files from the `assemblies` option come first. The metadata and the binary may each be given without the other. */
  private il2cppFiles(game: Il2cppGame | undefined, readers: CodeReaders): ScriptLayoutsOptions["il2cpp"] {
    const holder = this.givenMetadata() ?? game;
    if (!holder) return undefined;
    const binaries = [...(this.given?.binaries ?? []), ...(game?.binaries() ?? []).map(({ file }) => file)];
    if (binaries.length === 0) return undefined;
    const { metadata, isPacked } = holder;
    const { limits } = this.context;
    const openPacked = (): ByteSource => {
      for (const { file, node } of metadata) {
        const source = metadataIn(node ?? this.opener.openNow(file).node);
        if (source) return source;
      }
      throw new UnityError("NOT_FOUND", "no IL2CPP metadata was found in this WebGL data file");
    };
    return {
      metadata: { name: baseName(metadata[0].location), open: isPacked ? openPacked : () => metadata[0].file.open() },
      binaries: binaries.map((file) => ({ name: baseName(file.name), open: () => unwrapped(file, limits, readers) })),
    };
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
