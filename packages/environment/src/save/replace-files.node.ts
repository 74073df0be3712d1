// The second half of a save renames the written files onto their targets. A target is never absent or partial.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { locateError, messageOf, UnityError } from "@unity-asset-kit/core";
import { freeBackupPath } from "../disk/backups.node.js";
import { changedError, isUnchanged } from "../disk/descriptor-pool.node.js";
import type { Disk } from "../disk/disk.node.js";
import { flush, journalsFor, writeJournals } from "../disk/journal.node.js";
import type { FileIdentity } from "../input/input-file";
import type { SavedFile } from "./options";

export interface StagedFile {
  path: string;
  /** The input that this file replaces, as it was loaded. */
  identity?: FileIdentity;
  /** `temporary` and `size` are absent for a file that is to be removed. */
  temporary?: string;
  size?: number;
  /** The file at `path` stays as a backup. */
  backup?: boolean;
  /** The file at `path` has this content already. */
  isSame?: boolean;
}

interface Replacement extends StagedFile {
  /** A second name of the file that was at `path`. */
  kept?: string;
  isDone?: boolean;
}

export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${Math.random().toString(36).slice(2)}.unity-asset-partial`);
}

export function checkUnchanged(disk: Disk, files: readonly StagedFile[]): void {
  for (const { identity, path } of files) {
    const expected = disk.saved.has(path) ? disk.saved.get(path) : identity;
    const now = fs.statSync(path, { throwIfNoEntry: false });
    if (expected ? !now || !isUnchanged(expected, now) : now) throw locateError(changedError(), path);
  }
}

/** Synchronous, so that nothing reads or saves between the renames. */
export function replaceFiles(disk: Disk, staged: readonly StagedFile[], inPlace: boolean): SavedFile[] {
  const files: Replacement[] = staged.map((file) => ({ ...file }));
  const changing = files.filter(({ isSame }) => !isSame);
  // A single rename cannot be left half done.
  const journals = changing.length > 1 ? journalsFor(changing) : [];
  disk.pool.release();
  try {
    for (const file of files) {
      if (!fs.existsSync(file.path)) continue;
      file.kept = file.backup ? freeBackupPath(file.path) : temporaryBeside(file.path);
      addName(file.path, file.kept);
    }
    if (journals.length > 0) writeJournals(changing);
    for (const file of files) {
      if (file.temporary) fs.renameSync(file.temporary, file.path);
      else fs.rmSync(file.path, { force: true });
      file.isDone = true;
    }
  } catch (cause) {
    const stuck = files.flatMap(undo);
    if (stuck.length === 0) for (const journal of journals) fs.rmSync(journal, { force: true });
    const state = stuck.length === 0 ? "No file was changed" : stuck.join(". ");
    throw new UnityError("IO", `a file cannot be replaced (${messageOf(cause)}). ${state}`, { cause });
  }
  for (const folder of new Set(files.map(({ path }) => dirname(path)))) flush(folder);
  for (const journal of journals) fs.rmSync(journal, { force: true });

  return files.flatMap(({ identity, size, path, kept, backup }) => {
    // The environment must keep reading the old file, because it applies its edits to the bytes that it loaded.
    if (kept && inPlace && identity?.path === path) disk.pool.follow(identity, kept, !backup);
    else if (kept && !backup) fs.rmSync(kept);
    if (inPlace) disk.saved.set(path, size === undefined ? size : { path, size, modified: fs.statSync(path).mtimeMs });
    return size === undefined ? [] : { path, size, ...(backup && kept ? { backup: kept } : {}) };
  });
}

/** Gives a file a second name with a hard link. FAT and some network shares have no links, so there it is copied. */
function addName(path: string, name: string): void {
  try {
    fs.linkSync(path, name);
  } catch {
    const copy = temporaryBeside(path);
    try {
      fs.copyFileSync(path, copy, fs.constants.COPYFILE_EXCL);
      const { atime, mtime } = fs.statSync(path);
      fs.utimesSync(copy, atime, mtime);
      flush(copy);
      fs.renameSync(copy, name);
    } finally {
      fs.rmSync(copy, { force: true });
    }
  }
}

/** Undoes one replacement. If that fails, it returns a message that says what state the file is in. */
function undo({ path, kept, isDone }: Replacement): string[] {
  try {
    if (isDone && kept) fs.renameSync(kept, path);
    else if (isDone) fs.rmSync(path, { force: true });
    else if (kept) fs.rmSync(kept, { force: true });
    return [];
  } catch {
    return isDone ? [`${path} was already written${kept ? `, and the old file is ${kept}` : ""}`] : [];
  }
}
