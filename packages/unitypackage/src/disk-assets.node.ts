// Files and folders on disk as assets, each with the .meta file that lies beside it.

import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { projectPath } from "@unity-asset-kit/binary";
import { compareText, foldName, globMatcher, plainBytes, UnityError, warnOrPrint } from "@unity-asset-kit/core";
import { createAsset, type PackageAsset } from "./asset";
import { assetFoldersAbove, isRootFolder } from "./asset-set";
import { whileReading } from "./disk-errors";
import type { AddFolderOptions } from "./options";

export interface DiskAsset {
  /** The path in the project. */
  path: string;
  diskPath: string;
  isFolder: boolean;
  /** The path of the `.meta` file on disk. Its name may differ from the asset's in letter case. */
  metaPath?: string;
}

/** The names that Unity does not import. */
const HIDDEN = /^\.|~$|^cvs$|\.tmp$/i;
/** A `.meta` file is read with its asset. The other two are what saving in place leaves behind. */
const NO_ASSET = /\.(meta|unity-asset-(backup|partial))$/i;
const MOST_NAMED_PATHS = 10;

/** Reads one file. Without `path`, the file's parent folders in its own project come before it in the result. */
export function fileAssets(file: string, path?: string): PackageAsset[] {
  return whileReading(file, () => {
    if (!fs.statSync(file).isFile())
      throw new UnityError("INVALID_ARGUMENT", `${file} is not a file. To add a folder, use addFolder`);
    const diskPath = resolve(file);
    const item = { path: path ?? ownPath(diskPath), diskPath, isFolder: false };
    return [...(path === undefined ? foldersAbove(item) : []), item].map(readAsset);
  });
}

export function folderAssets(folder: string, options: AddFolderOptions): PackageAsset[] {
  return readListed(listFolder(folder, options));
}

/** Reads the items that `listFolder` found. With `wanted`, it reads only those paths and their parent folders. */
export function readListed(items: readonly DiskAsset[], wanted?: ReadonlySet<string>): PackageAsset[] {
  const chosen = items.filter(({ path }) => wanted?.has(path) ?? true);
  const kept = new Set<string>();
  for (const { path } of chosen) {
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) kept.add(path.slice(0, end));
  }
  return items.filter(({ path }) => kept.has(path)).map((item) => whileReading(item.diskPath, () => readAsset(item)));
}

/** Lists what `addFolder` would add, with each folder before its content. No file is read. */
export function listFolder(folder: string, options: AddFolderOptions): DiskAsset[] {
  return whileReading(folder, () => {
    if (!fs.statSync(folder).isDirectory()) throw new UnityError("INVALID_ARGUMENT", `${folder} is not a folder`);
    const isProject = options.path === undefined && isProjectHome(resolve(folder));
    const diskPath = isProject ? resolve(folder, "Assets") : resolve(folder);
    const top = { path: projectPath(options.path ?? ownPath(diskPath)), diskPath, isFolder: true };
    const items = walk(top, options);
    if (items.length === 0) return [];
    const above = options.path === undefined ? foldersAbove(top) : [];
    return [...above, ...items].filter(({ path, isFolder }) => !(isFolder && isRootFolder(path)));
  });
}

function walk(top: DiskAsset, options: AddFolderOptions): DiskAsset[] {
  const { include = [], exclude = [], filter } = options;
  const hidden: string[] = [];
  const realTop = fs.realpathSync(top.diskPath);
  const matcher = (globs: readonly string[]): ((path: string) => boolean) => {
    const tests = [globs].flat().map((glob) => globMatcher(glob.replace(/^\.\/|\/$/g, "")));
    return (path) => tests.some((test) => test(path) || test(path.slice(top.path.length + 1)) || test(basename(path)));
  };
  const [isIncluded, isExcluded] = [matcher(include), matcher(exclude)];

  const visit = (item: DiskAsset, inIncluded: boolean): DiskAsset[] => {
    const included = inIncluded || isIncluded(item.path);
    const isWanted = included && (filter?.(item.path) ?? true);
    if (!item.isFolder) return isWanted ? [item] : [];
    const entries = fs.readdirSync(item.diskPath, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    const links = new Set(entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name));
    // Windows and macOS ignore letter case, so a project may have `Logo.png` with `logo.png.meta`.
    const names = new Set(entries.map(({ name }) => name));
    const spellings = new Map(entries.map(({ name }) => [foldName(name), name]));
    const metaOf = (name: string): string => {
      const other = names.has(`${name}.meta`) ? undefined : spellings.get(foldName(`${name}.meta`));
      const owner = other?.slice(0, -".meta".length) ?? "";
      return other && (owner === name || !names.has(owner)) ? other : `${name}.meta`;
    };
    const inside = entries.flatMap((entry) => {
      // macOS may hand out decomposed names, which would change a derived GUID.
      const path = `${item.path}/${entry.name.normalize()}`;
      if (isExcluded(path) || NO_ASSET.test(entry.name)) return [];
      if (HIDDEN.test(entry.name)) {
        if (!included && !isIncluded(path)) return [];
        if (entry.isDirectory() && entry.name.endsWith("~")) {
          const message = `${path} is left out, because Unity ignores a folder that ends in ~`;
          warnOrPrint(options, { code: "UNSUPPORTED", message });
        } else hidden.push(path);
        return [];
      }
      const diskPath = join(item.diskPath, entry.name);
      const metaPath = join(item.diskPath, metaOf(entry.name));
      const found = visit({ path, diskPath, metaPath, isFolder: entry.isDirectory() }, included);
      if (found.length === 0) return [];
      if (!entry.isDirectory() && !entry.isFile()) refuseUnlessInside(diskPath, realTop);
      if (links.has(basename(metaPath))) refuseUnlessInside(metaPath, realTop);
      return found;
    });
    return isWanted || inside.length > 0 ? [item, ...inside] : [];
  };
  const items = visit(top, include.length === 0);
  if (hidden.length > 0) warnOfHidden(hidden, options);
  return items;
}

/** Gives one warning for all of the paths, since a project may have a `.DS_Store` or `.gitkeep` in every folder. */
function warnOfHidden(paths: readonly string[], options: AddFolderOptions): void {
  const more = paths.length > MOST_NAMED_PATHS ? ` and ${paths.length - MOST_NAMED_PATHS} more` : "";
  const subject = `${paths.slice(0, MOST_NAMED_PATHS).join(", ")}${more} ${paths.length === 1 ? "is" : "are"}`;
  const reason = "Unity ignores names that start with a dot, end in ~ or .tmp, or are cvs";
  const message = `${subject} left out, because ${reason}. Rename what you need, and exclude (--exclude) the rest`;
  warnOrPrint(options, { code: "UNSUPPORTED", message });
}

/** A link could put any file of this machine into a package that is then published. */
function refuseUnlessInside(path: string, folder: string): void {
  const isFile = fs.statSync(path, { throwIfNoEntry: false })?.isFile();
  if (isFile && fs.realpathSync(path).startsWith(folder + sep)) return;
  const advice = "Leave it out with exclude (--exclude), or add its target by itself";
  throw new UnityError("UNSAFE_PATH", `${path} is neither a file nor a link to a file in the folder. ${advice}`);
}

function isProjectHome(folder: string): boolean {
  return fs.readdirSync(folder).includes("Assets") && !fs.existsSync(join(folder, "Assets.meta"));
}

/** The path of a file or folder in the project that contains it. Outside a project, this is `Assets/<its name>`. */
function ownPath(diskPath: string): string {
  for (let folder = diskPath; dirname(folder) !== folder; folder = dirname(folder)) {
    const home = dirname(folder);
    const isRoot =
      basename(folder) === "Assets"
        ? !fs.existsSync(`${folder}.meta`)
        : basename(folder) === "Packages" && fs.existsSync(join(home, "ProjectSettings"));
    if (isRoot) return (basename(folder) + diskPath.slice(folder.length)).split(sep).join("/").normalize();
  }
  return `Assets/${basename(diskPath).normalize()}`;
}

function foldersAbove({ path, diskPath }: DiskAsset): DiskAsset[] {
  return assetFoldersAbove(path).map((folder) => {
    const steps = path.slice(folder.length + 1).split("/");
    return { path: folder, diskPath: resolve(diskPath, ...steps.map(() => "..")), isFolder: true };
  });
}

function readAsset({ path, diskPath, metaPath = `${diskPath}.meta`, isFolder }: DiskAsset): PackageAsset {
  const read = (file: string): Uint8Array => plainBytes(fs.readFileSync(file));
  const meta = fs.existsSync(metaPath) ? read(metaPath) : undefined;
  return createAsset(path, isFolder ? undefined : read(diskPath), { meta });
}
