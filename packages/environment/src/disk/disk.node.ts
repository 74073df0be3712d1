import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { bufferSource, compareText, locateError, UnityError } from "@unity-asset-kit/core";
import type { DiskEntry, FileIdentity, InputFile } from "../input/input-file";
import { joinInputParts, wholeName } from "../input/input-file";
import { isHidden, isPassedOver } from "../project-paths";
import type { Warnings } from "../warnings";
import { DescriptorPool, diskError } from "./descriptor-pool.node.js";
import { JOURNAL_NAME, settleJournal } from "./journal.node.js";
import { ProjectFolders } from "./project-folders.node.js";

const VERSION_CONTROL = new Set([".git", ".hg", ".svn"]);
/** What saving leaves beside a file. It would load as a second copy of that file. */
const SAVE_LEFTOVER = /\.unity-asset-(backup|partial|journal)$/;

interface Walk {
  /** Links may lead into this folder or `root`, and nowhere else. */
  top: string;
  /** Without this, unreadable entries are skipped silently, as a search for a dependency needs. */
  warnings?: Warnings;
  enters(name: string): boolean;
  /** Skips what Unity ignores in any project that the walk enters, such as `Library`. */
  knowsProjects?: boolean;
  /** Set while the walk is inside a project. */
  inProject?: boolean;
  visited: Set<string>;
  files: InputFile[];
}

/** Finds and reads the files of one environment. */
export class Disk {
  readonly pool = new DescriptorPool();
  readonly folders = new ProjectFolders();
  readonly root: string | undefined;
  /** By path, the files that saving in place has put there, or `undefined` where it removed one. */
  readonly saved = new Map<string, FileIdentity | undefined>();
  /** The folders in which the journal of an interrupted save was found. */
  readonly unfinishedSaves = new Set<string>();
  /** A folder whose files are read in place of those with the same path below `overlaid`, the first input. */
  readonly overlay: string | undefined;
  private overlaid: string | undefined;
  private readonly warnings: Warnings;
  private readonly listings = new Map<string, InputFile[]>();
  private readonly managedListings = new Map<string, InputFile[]>();
  private rootListing: InputFile[] | undefined;

  constructor(root: string | undefined, warnings: Warnings, overlay?: string) {
    this.overlay = overlay;
    this.warnings = warnings;
    try {
      this.root = root === undefined ? undefined : realpathSync(root);
      if (this.root && !statSync(this.root).isDirectory())
        throw new UnityError("INVALID_ARGUMENT", "it is not a folder");
    } catch (error) {
      throw locateError(diskError(error), `root (--root) ${root}`);
    }
  }

  /** The file at `path`, or all files under it. */
  entry(path: string | URL, { knowsProjects = false }: { knowsProjects?: boolean } = {}): DiskEntry {
    try {
      const given = typeof path === "string" ? path : fileURLToPath(path);
      if (given === "") throw new UnityError("NOT_FOUND", "the path is empty");
      const folder = dirname(resolve(given));
      if (existsSync(join(folder, JOURNAL_NAME)) && !statSync(given, { throwIfNoEntry: false })?.isDirectory()) {
        this.noteJournal(realpathSync(folder));
      }
      if (this.overlay !== undefined) {
        this.overlaid ??= realpathSync(statSync(given, { throwIfNoEntry: false })?.isDirectory() ? given : folder);
      }
      const joined = this.splitFile(given);
      if (joined) return { isFolder: false, files: [joined] };
      const stats = statSync(given);
      if (stats.isFile()) return { isFolder: false, files: [this.file(realpathSync(given), basename(given))] };
      if (stats.isDirectory()) {
        const real = realpathSync(given);
        const top = withSlashes(real);
        const inProject = knowsProjects && this.folders.homeAbove(top) !== undefined;
        const files = this.list(real, () => true, { warnings: this.warnings, knowsProjects, inProject });
        return { isFolder: true, top, files };
      }
      // A pipe cannot be read by range.
      const source = bufferSource(readFileSync(given));
      return { isFolder: false, files: [{ name: basename(given), size: source.length, open: () => source }] };
    } catch (error) {
      throw locateError(diskError(error), String(path));
    }
  }

  /** The files in the folder of `diskPath`, and in the `Resources` folder that players keep there. */
  beside(diskPath: string): readonly InputFile[] {
    const folder = dirname(diskPath);
    const files = this.listings.get(folder) ?? this.list(folder, (name) => name.toLowerCase() === "resources");
    this.listings.set(folder, files);
    return files;
  }

  /** The files of the `Managed` folder of the game that `diskPath` is part of. */
  managedNear(diskPath: string): readonly InputFile[] {
    const folder = dirname(diskPath);
    let files = this.managedListings.get(folder);
    if (!files) {
      const data = dataFolders(folder).find((path) => existsSync(join(path, "Managed")));
      const listed = data && (this.managedListings.get(data) ?? this.list(data, (name) => /^managed$/i.test(name)));
      files = listed ? listed.filter(({ name }) => name.includes("/")) : [];
      this.managedListings.set(folder, files);
      if (data) this.managedListings.set(data, files);
    }
    return files;
  }

  /** The files of `folder` whose names match, without a look at the others. */
  named(folder: string, pattern: RegExp): InputFile[] {
    const walk: Walk = { top: folder, enters: () => false, visited: new Set(), files: [] };
    this.orWarn(walk, folder, () => {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (pattern.test(entry.name))
          this.orWarn(walk, folder, () => this.visit(walk, join(folder, entry.name), "", entry));
      }
    });
    return walk.files;
  }

  /** The files at a path below `folder`. A step of the path is a name, or `*` for every name. */
  matching(folder: string, steps: readonly string[]): InputFile[] {
    const walk: Walk = { top: resolve(folder), enters: () => false, visited: new Set(), files: [] };
    const follow = (path: string, [step, ...rest]: readonly string[]): void => {
      if (!existsSync(path)) return;
      this.orWarn(walk, path, () => {
        if (step !== undefined) {
          for (const name of step === "*" ? readdirSync(path).sort() : [step]) follow(join(path, name), rest);
          return;
        }
        const real = realpathSync(path);
        const staysInside = [walk.top, this.root].some((top) => top && isInside(real, top));
        if (staysInside && statSync(real).isFile()) walk.files.push(this.file(real, basename(path)));
      });
    };
    follow(walk.top, steps);
    return walk.files;
  }

  /** The files of the `folder` of a project or package, named from its `home`. */
  assetsUnder(home: string, folder: string, isDeep: boolean): InputFile[] {
    const top = resolve(home);
    const inProject = folder !== "";
    const walk: Walk = { top, enters: () => isDeep, knowsProjects: true, inProject, visited: new Set(), files: [] };
    this.walk(walk, join(top, folder), folder);
    return walk.files;
  }

  underRoot(): readonly InputFile[] {
    this.rootListing ??= this.root ? this.list(this.root, () => true) : [];
    return this.rootListing;
  }

  close(): void {
    this.pool.close();
  }

  /** Finishes the interrupted saves whose journals were found while listing folders. */
  finishSaves(): { folder: string; outcome: "finished" | "undone" }[] {
    return [...this.unfinishedSaves].flatMap((folder) => {
      const outcome = settleJournal(folder);
      return outcome ? { folder, outcome } : [];
    });
  }

  private noteJournal(folder: string): void {
    this.unfinishedSaves.add(folder);
    const cause = "a save was interrupted, so some files may be old and others new";
    const advice = "To finish it, run the same patch command again, or call finishSave";
    this.warnings.addOnce(JOURNAL_NAME, { code: "IO", message: `${folder}: ${cause}. ${advice}` });
  }

  /** The joined file for a path that names one `.split` part, or that is the parts' name without `.splitN`. */
  private splitFile(path: string): InputFile | undefined {
    const whole = wholeName(path);
    if (whole === path ? existsSync(path) || !existsSync(`${path}.split0`) : !existsSync(path)) return undefined;
    const siblings = this.beside(join(realpathSync(dirname(resolve(path))), basename(path)));
    return siblings.find((file) => file.parts && file.name.toLowerCase() === basename(whole).toLowerCase());
  }

  private list(top: string, enters: Walk["enters"], rules: Partial<Walk> = {}): InputFile[] {
    const walk: Walk = { ...rules, top, enters, visited: new Set(), files: [] };
    this.walk(walk, top, "");
    return joinInputParts(walk.files);
  }

  private walk(walk: Walk, folder: string, prefix: string): void {
    if (walk.visited.has(folder)) return;
    walk.visited.add(folder);
    this.orWarn(walk, folder, () => {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
      const mayBeHome = walk.knowsProjects && entries.some(({ name }) => name === "Assets");
      const isHome = mayBeHome && !walk.inProject && this.folders.projectKind(withSlashes(folder)) !== undefined;
      const inner = isHome ? { ...walk, inProject: true } : walk;
      for (const entry of entries) {
        if (entry.name === JOURNAL_NAME) this.noteJournal(folder);
        if (isHome ? isPassedOver(entry.name) : walk.inProject && isHidden(entry.name)) continue;
        this.orWarn(walk, prefix + entry.name, () => this.visit(inner, join(folder, entry.name), prefix, entry));
      }
    });
  }

  private visit(walk: Walk, path: string, prefix: string, entry: Dirent): void {
    if (SAVE_LEFTOVER.test(entry.name)) return;
    const name = prefix + entry.name;
    const real = entry.isSymbolicLink() ? realpathSync(path) : path;
    if (real !== path && ![walk.top, this.root].some((folder) => folder && isInside(real, folder))) {
      const advice = "Give its target as an input, or put it under root (--root)";
      throw new UnityError("UNSAFE_PATH", `this link leads outside the folder and was skipped. ${advice}`);
    }
    const kind = real === path ? entry : statSync(real);
    if (kind.isFile()) walk.files.push(this.file(real, name));
    else if (kind.isDirectory() && !VERSION_CONTROL.has(entry.name) && walk.enters(name)) {
      this.walk(walk, real, `${name}/`);
    }
  }

  private orWarn(walk: Walk, place: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      const { code, message } = diskError(error);
      walk.warnings?.add({ code, message: `${place}: ${message}` });
    }
  }

  private file(diskPath: string, name: string): InputFile {
    const path = this.savedCopy(diskPath) ?? diskPath;
    const { size, mtimeMs } = statSync(path);
    const identity: FileIdentity = { path, size, modified: mtimeMs };
    return { name, size, diskPath, identity, open: () => this.pool.source(identity) };
  }

  private savedCopy(diskPath: string): string | undefined {
    if (!this.overlay || !this.overlaid || !isInside(diskPath, this.overlaid)) return undefined;
    const path = resolve(this.overlay, relative(this.overlaid, diskPath));
    if (!existsSync(path) || !statSync(path).isFile()) return undefined;
    // Allow a second, because marking an output rounds its time down a little.
    if (statSync(path).mtimeMs + 1000 < statSync(diskPath).mtimeMs) {
      const message = `${path} is older than the game's file. If the game was updated since, use an empty folder`;
      this.warnings.addOnce(path, { code: "IO", message });
    }
    return path;
  }
}

/** The candidates for a game's data folder, given a folder inside a player or an unpacked APK. */
function dataFolders(folder: string): string[] {
  const folders = [folder];
  for (let inner = folder; dirname(inner) !== inner; inner = dirname(inner)) {
    if (/^(StreamingAssets|Resources|Raw)$/i.test(basename(inner))) folders.push(dirname(inner));
    if (basename(inner) === "assets") folders.push(join(inner, "bin", "Data"));
  }
  return folders;
}

function withSlashes(folder: string): string {
  return folder.replaceAll("\\", "/").replace(/\/?$/, "/");
}

function isInside(path: string, folder: string): boolean {
  return (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
