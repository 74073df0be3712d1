import { appendTo, folderOf } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { Context } from "../context";
import { isResourceName, referenceName } from "../file-names";
import type { InputFile } from "../input/input-file";
import type { LoadedNode } from "./file-node";
import type { FileOpener } from "./file-opener";
import type { OpenFiles } from "./open-files";

export const WHERE_TO_LOOK = "Load it too, or name a folder that has it as root (--root)";

/** A listing of files on disk, by their own names and by those of the bundle members seen so far. */
interface Listing {
  byName: Map<string, InputFile[]>;
  unscanned: Iterator<InputFile>;
}

type Accepts = (node: LoadedNode) => boolean;

/** Finds the file that another one names: among those that are open, else on disk. */
export class FileFinder {
  private readonly context: Context;
  private readonly disk: Disk;
  private readonly files: OpenFiles;
  private readonly opener: FileOpener;
  private readonly listings = new Map<readonly InputFile[], Listing>();

  constructor(context: Context, disk: Disk, files: OpenFiles, opener: FileOpener) {
    this.context = context;
    this.disk = disk;
    this.files = files;
    this.opener = opener;
  }

  /** The open file of this name that is nearest to `from`. Backups and other games may have files of the same name. */
  findOpen(from: LoadedNode, path: string, accepts: Accepts): LoadedNode | undefined {
    const name = referenceName(path);
    const own = from.parent?.isBundle && from.parent.members.find((node) => referenceName(node.name) === name);
    if (own && accepts(own)) return own;
    return nearest(from.location, this.files.named(path).filter(accepts), (node) => node.location);
  }

  find(from: LoadedNode, path: string, accepts: Accepts): LoadedNode | undefined {
    const open = this.findOpen(from, path, accepts);
    const inBundle = /^archive:/i.test(path);
    // A bundle member's name is practically unique. A player's file names are the same in every game, so one from
    // another folder is used only if there is none beside `from`.
    if (open && (inBundle || open.input === from.input || folderOf(open.location) === folderOf(from.location)))
      return open;

    const { disk } = this;
    const beside = from.input.diskPath === undefined ? [] : disk.beside(from.input.diskPath);
    const search = (files: readonly InputFile[], scan: boolean): LoadedNode | undefined =>
      this.findOnDisk(files, scan, from, referenceName(path), accepts);
    const scan = inBundle || !!from.parent?.isBundle;
    return search(beside, false) ?? open ?? search(beside, scan) ?? search(disk.underRoot(), scan);
  }

  private findOnDisk(
    files: readonly InputFile[],
    scan: boolean,
    from: LoadedNode,
    name: string,
    accepts: Accepts,
  ): LoadedNode | undefined {
    if (files.length === 0) return undefined;
    const listing = this.listing(files);
    // Nothing tells which bundle holds a member, so their directories are read until one has it.
    while (scan && !listing.byName.has(name)) {
      const { done, value: file } = listing.unscanned.next();
      if (done) break;
      if (isResourceName(file.name) || this.files.nodeAt(file.diskPath)) continue;
      for (const member of this.opener.memberNames(file)) appendTo(listing.byName, referenceName(member), file);
    }
    const file = nearest(from.location, listing.byName.get(name) ?? [], (f) => f.diskPath?.replaceAll("\\", "/") ?? "");
    if (!file) return undefined;
    return [...this.open(file).descend()].find((node) => referenceName(node.name) === name && accepts(node));
  }

  private listing(files: readonly InputFile[]): Listing {
    let listing = this.listings.get(files);
    if (!listing) {
      listing = { byName: new Map(), unscanned: files.values() };
      for (const file of files) appendTo(listing.byName, referenceName(file.name), file);
      this.listings.set(files, listing);
    }
    return listing;
  }

  /** Opens a file that was not given, unless it is open already. */
  open(file: InputFile): LoadedNode {
    const known = this.files.nodeAt(file.diskPath);
    if (known) return known;
    const { node, faults } = this.opener.openNow(file);
    for (const { error } of faults) this.context.tolerate(error);
    this.files.register(node);
    return node;
  }
}

/** The item that shares the most folders with `from`. Ties go to the least deep one, and then to the first. */
function nearest<Item>(from: string, items: readonly Item[], locate: (item: Item) => string): Item | undefined {
  if (items.length < 2) return items[0];
  const folders = from.split("/").slice(0, -1);
  let best: { item: Item; shared: number; depth: number } | undefined;
  for (const item of items) {
    const segments = locate(item).split("/");
    let shared = 0;
    while (shared < folders.length && folders[shared] === segments[shared]) shared++;
    if (!best || (shared - best.shared || best.depth - segments.length) > 0) {
      best = { item, shared, depth: segments.length };
    }
  }
  return best?.item;
}
