// A journal records a save's final renames, so that a save that is killed during them can be finished. Each folder has
// its own journal, which names only files in that folder. A journal that came with a download therefore cannot touch
// files elsewhere. The first folder's journal is written last and removed first, so its presence means that the save is
// committed.

import * as fs from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { appendTo, messageOf, UnityError } from "@unity-asset-kit/core";
import { freeBackupPath, sameContent } from "./backups.node.js";

export const JOURNAL_NAME = ".unity-asset-journal";
const VERSION = 1;

/** In a journal, all three paths are plain names within the journal's folder. */
export interface Rename {
  path: string;
  /** The new content. Without it, the file is removed. */
  temporary?: string;
  /** A second name of the old file, if there was one. */
  kept?: string;
}

interface Journal {
  version: number;
  id: string;
  /** Every folder of the save, relative to this one. */
  folders: string[];
  files: Rename[];
}

/** Gives the journals' paths in the order in which they are to be removed. */
export function journalsFor(renames: readonly Rename[]): string[] {
  return [...new Set(renames.map(({ path }) => join(dirname(path), JOURNAL_NAME)))];
}

export function writeJournals(renames: readonly Rename[]): void {
  const byFolder = new Map<string, Rename[]>();
  for (const rename of renames)
    appendTo(
      byFolder,
      dirname(rename.path),
      mapNames(rename, (path) => basename(path)),
    );
  const id = Math.random().toString(36).slice(2);
  for (const [folder, files] of [...byFolder].reverse()) {
    const folders = [...byFolder.keys()].map((other) => relative(folder, other).replaceAll("\\", "/"));
    const journal: Journal = { version: VERSION, id, folders, files };
    fs.writeFileSync(join(folder, JOURNAL_NAME), JSON.stringify(journal), { flag: "wx" });
    flush(join(folder, JOURNAL_NAME));
    flush(folder);
  }
}

/** Finishes the save that left a journal in `folder`. It is undone if it had not begun, or if its new files are gone. */
export function settleJournal(folder: string): "finished" | "undone" | undefined {
  try {
    return fs.existsSync(join(folder, JOURNAL_NAME)) ? settle(folder) : undefined;
  } catch (cause) {
    if (cause instanceof UnityError) throw cause;
    throw new UnityError("IO", `the interrupted save in ${folder} cannot be finished: ${messageOf(cause)}`, { cause });
  }
}

function settle(start: string): "finished" | "undone" {
  const own = readJournal(start);
  const folders = own?.folders.map((folder) => resolve(start, folder)) ?? [];
  const journals = folders.flatMap((folder) => {
    const journal = readJournal(folder);
    return journal && journal.id === own?.id ? { folder, files: journal.files } : [];
  });
  const renames = journals.flatMap(({ folder, files }) => files.map((file) => mapNames(file, (n) => join(folder, n))));
  const counts = journals.length > 0 && journals[0].folder === folders[0];
  const isPending = ({ temporary }: Rename): boolean => !!temporary && fs.existsSync(temporary);
  const isOld = ({ path, kept }: Rename): boolean => (kept ? sameContent(path, kept) : !fs.existsSync(path));
  const isLost = (rename: Rename): boolean => !!rename.temporary && !isPending(rename) && isOld(rename);
  const finishes = !!own && !renames.some(counts ? isLost : isPending);

  for (const rename of counts ? renames : []) {
    const { path, temporary, kept } = rename;
    if (finishes ? temporary && !isPending(rename) : isOld(rename) || (kept && !fs.existsSync(kept))) continue;
    // What is there may have been changed since the save was killed.
    if (fs.existsSync(path) && !isOld(rename)) fs.renameSync(path, freeBackupPath(path));
    const source = finishes ? temporary : kept;
    if (source) fs.renameSync(source, path);
    else fs.rmSync(path, { force: true });
  }
  for (const { folder } of journals) flush(folder);
  for (const { folder } of [...journals, { folder: start }]) fs.rmSync(join(folder, JOURNAL_NAME), { force: true });
  for (const { temporary, kept } of renames) {
    for (const path of [temporary, kept]) if (path?.endsWith("-partial")) fs.rmSync(path, { force: true });
  }
  return finishes ? "finished" : "undone";
}

/**
 * The result is `undefined` if there is no journal, or if the kill cut it short. No rename has happened in that case.
 */
function readJournal(folder: string): Journal | undefined {
  const path = join(folder, JOURNAL_NAME);
  if (!fs.existsSync(path)) return undefined;
  let journal: Journal;
  try {
    journal = Object(JSON.parse(fs.readFileSync(path, "utf8")));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  const { version, folders, files } = journal;
  if (version > VERSION) {
    throw new UnityError(
      "UNSUPPORTED",
      `${path} has version ${version}, which this release cannot read. Finish that save with the release that began it`,
    );
  }
  const isName = (name: unknown): boolean => typeof name === "string" && /^(?!\.\.?$)[^/\\]+$/.test(name);
  const isLeftover = (name?: string): boolean =>
    name === undefined || (isName(name) && /\.unity-asset-(backup|partial)$/.test(name));
  const isRename = (file?: Rename): boolean => isName(file?.path) && [file?.temporary, file?.kept].every(isLeftover);
  if (version === VERSION && Array.isArray(folders) && Array.isArray(files) && files.every(isRename)) return journal;
  throw new UnityError(
    "CORRUPT",
    `${path} is damaged. Restore the files beside it from their backups, and then delete the journal`,
  );
}

function mapNames({ path, temporary, kept }: Rename, change: (name: string) => string): Rename {
  return { path: change(path), temporary: temporary && change(temporary), kept: kept && change(kept) };
}

export function flush(path: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, process.platform === "win32" ? "r+" : "r");
    fs.fsyncSync(descriptor);
  } catch {
    // Windows and some shares cannot flush a folder.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
