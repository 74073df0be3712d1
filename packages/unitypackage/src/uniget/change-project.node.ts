// Changes many files of a project, or none. New files are first written to a temporary folder, and old ones are moved
// to a backup folder, so that each step is a rename that can be undone.

import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UnityError, type Warning } from "@unity-asset-kit/core";
import { ProjectBackup } from "@unity-asset-kit/environment";

export class ProjectChange {
  private readonly root: string;
  private readonly undoSteps: (() => void)[] = [];
  private readonly backup: ProjectBackup;
  private aside?: string;
  private count = 0;

  private constructor(root: string) {
    this.root = root;
    this.backup = new ProjectBackup(root);
  }

  /** `work` is synchronous, so no other task can run between its steps. Returns the warning that names the backup. */
  static run(root: string, work: (change: ProjectChange) => void): Warning | undefined {
    const change = new ProjectChange(resolve(root));
    try {
      work(change);
    } catch (cause) {
      const state = change.undo()
        ? "Nothing was changed, so the project is as it was"
        : `Some changes could not be undone. The old files are in the hidden folders of ${change.root}`;
      if (!(cause instanceof Error && "code" in cause)) throw cause;
      const code = cause instanceof UnityError ? cause.code : "IO";
      throw new UnityError(code, `${root} cannot be restored: ${messageOf(cause)}. ${state}`, { cause });
    }
    change.dropAside();
    return change.backup.warning;
  }

  /** Returns the full path, after checking that none of its parent folders is a link or a file. */
  locate(path: string): string {
    let folder = this.root;
    for (const name of path.split("/").slice(0, -1)) {
      folder = join(folder, name);
      const existing = fs.lstatSync(folder, { throwIfNoEntry: false });
      if (existing?.isSymbolicLink()) {
        throw new UnityError("UNSAFE_PATH", `${folder} is a symbolic link, which could lead outside the project`);
      }
      if (existing && !existing.isDirectory())
        throw new UnityError("IO", `${folder} is a file, where a folder must be`);
    }
    return join(this.root, path);
  }

  addFolder(path: string): void {
    this.makeFolders(resolve(this.locate(`${path}/`)));
  }

  write(path: string, data: Uint8Array): void {
    const target = this.locate(path);
    const existing = fs.lstatSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new UnityError("IO", `${target} is a folder, where a file must be`);
    // A new modification time would make the Editor import the file again.
    if (existing?.isFile() && existing.size === data.length && fs.readFileSync(target).equals(data)) return;
    const fresh = this.nextAside();
    fs.writeFileSync(fresh, data);
    this.makeFolders(dirname(target));
    if (existing) this.retire(path, existing);
    this.move(fresh, target);
  }

  /** Removes a file or an empty folder, and returns whether it did. */
  remove(path: string): boolean {
    const target = this.locate(path);
    const existing = fs.lstatSync(target, { throwIfNoEntry: false });
    if (!existing || (existing.isDirectory() && fs.readdirSync(target).length > 0)) return false;
    this.retire(path, existing);
    return true;
  }

  /**
   * Moves a file to the backup. Nothing records what an earlier restore wrote, so any file may hold the user's edits.
   */
  private retire(path: string, existing: fs.Stats): void {
    const place = existing.isFile() ? this.backup.placeFor(path) : this.nextAside();
    this.makeFolders(dirname(place));
    this.move(join(this.root, path), place);
  }

  private move(from: string, to: string): void {
    fs.renameSync(from, to);
    this.undoSteps.push(() => fs.renameSync(to, from));
  }

  private makeFolders(folder: string): void {
    if (fs.existsSync(folder)) return;
    this.makeFolders(dirname(folder));
    fs.mkdirSync(folder);
    this.undoSteps.push(() => fs.rmdirSync(folder));
  }

  /** A new temporary path. It is inside the project, because a rename cannot cross file systems. */
  private nextAside(): string {
    if (!this.aside) {
      this.makeFolders(this.root);
      this.aside = fs.mkdtempSync(join(this.root, ".unity-asset-restore-"));
      this.undoSteps.push(() => this.dropAside());
    }
    return join(this.aside, String(this.count++));
  }

  private dropAside(): void {
    if (this.aside) fs.rmSync(this.aside, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Stops at the first step that fails, so that the temporary folder is not deleted while it holds old files. */
  private undo(): boolean {
    try {
      for (const step of this.undoSteps.reverse()) step();
      return true;
    } catch {
      return false;
    }
  }
}
