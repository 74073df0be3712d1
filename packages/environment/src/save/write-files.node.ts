// The first half of a save: every file is written beside its target and flushed. No target is touched yet.

import { existsSync, lstatSync, mkdirSync, realpathSync, rmdirSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { type ByteSource, chunksOf, foldName, locateError, messageOf, UnityError } from "@unity-asset-kit/core";
import { sameContent } from "../disk/backups.node.js";
import { JOURNAL_NAME, settleJournal } from "../disk/journal.node.js";
import type { Parts } from "../parts";
import { isUsersFile, markAsOutput, noteEarlierOutput, surplusParts } from "./earlier-output.node.js";
import type { SavedFile, SaveNotice, SaveOptions } from "./options";
import { type Output, readThrough, relativeName, twinsError } from "./outputs";
import { checkUnchanged, replaceFiles, type StagedFile, temporaryBeside } from "./replace-files.node.js";

export async function writeFiles(
  { context, disk, files }: Parts,
  outputs: AsyncIterable<Output>,
  options: SaveOptions,
  notices: SaveNotice[],
): Promise<SavedFile[]> {
  const { outDir, backup = true, signal, dryRun } = options;
  const inPlace = outDir === undefined;
  const inputs = new Set(files.roots.flatMap(({ input }) => (input.parts ?? [input]).map((f) => f.diskPath)));
  if (inPlace) for (const folder of disk.unfinishedSaves) refuseUnfinished(folder);
  const taken = new Set<string>();
  const staged: StagedFile[] = [];
  const madeFolders: string[] = [];
  let path = "";
  try {
    for await (const output of outputs) {
      path = inPlace ? ownPlace(output) : resolve(outDir, output.name);
      claim(path, taken);
      const file: StagedFile = { path, identity: output.identity, size: output.content?.length };
      if (inPlace) checkUnchanged(disk, [file]);
      else refuseInput(refuseLinks(outDir, path), inputs);
      if (inPlace) refuseUnfinished(dirname(path));
      else if (!dryRun) settleJournal(dirname(path));
      staged.push(file);
      if (output.content && dryRun) readThrough(output.content, options);
      else if (output.content) {
        makeFolder(dirname(path), madeFolders);
        file.temporary = temporaryBeside(path);
        await stage(output, output.content, file.temporary, options);
        file.isSame = sameContent(file.temporary, path);
        if (!inPlace) markAsOutput(file.temporary);
        else if (file.isSame) {
          rmSync(file.temporary);
          staged.pop();
        }
      }
      file.backup = backup && (inPlace || (!file.isSame && isUsersFile(path, output.diskPath)));
    }
    signal?.throwIfAborted();
    context.checkOpen();
    if (inPlace) checkUnchanged(disk, staged);
    else {
      for (path of surplusParts(staged.map((file) => file.path))) {
        refuseInput(path, inputs);
        staged.push({ path, backup: backup && isUsersFile(path) });
      }
      const others = files.roots.map((root) => resolve(outDir, relativeName(files, root)));
      if (!dryRun && !disk.overlay) noteEarlierOutput(staged, others, notices);
    }
    if (dryRun) return staged.flatMap(({ path, size }) => (size === undefined ? [] : { path, size }));
    return replaceFiles(disk, staged, inPlace);
  } catch (error) {
    discard(staged, madeFolders);
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new UnityError("IO", `${path} cannot be written: ${messageOf(error)}`, { cause: error });
  }
}

/** After an interrupted save the environment has read a mix of old and new files, so it must not write them back. */
function refuseUnfinished(folder: string): void {
  if (!existsSync(join(folder, JOURNAL_NAME))) return;
  const advice = "Call finishSave and load the files again, or run patch --in-place, which does both";
  throw new UnityError("IO", `an earlier save in ${folder} was interrupted. ${advice}`);
}

function ownPlace({ name, diskPath }: Output): string {
  if (diskPath !== undefined) return diskPath;
  const advice = "Use outDir (-o) or saveToMemory";
  throw new UnityError("INVALID_ARGUMENT", `${name} is not a file on disk, so it cannot be saved in place. ${advice}`);
}

/** The folders below `outDir` are named by the input, so a link among them is not the user's choice. */
function refuseLinks(outDir: string, path: string): string {
  const top = resolve(outDir);
  for (let folder = dirname(path); folder.length > top.length; folder = dirname(folder)) {
    if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) continue;
    throw new UnityError("UNSAFE_PATH", `${folder} is a symbolic link, which could lead outside ${outDir}`);
  }
  return path;
}

function refuseInput(path: string, inputs: ReadonlySet<string | undefined>): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) return;
  if (inputs.has(realpathSync(path)) || inputs.has(realpathSync.native(path))) {
    const advice = "Choose another outDir (-o), or save with inPlace (--in-place)";
    throw new UnityError("UNSAFE_PATH", `${path} is an input and is not overwritten. ${advice}`);
  }
  if (!existing.isFile())
    throw new UnityError("IO", `${path} is in the way and is not a file. Move it, or choose another outDir (-o)`);
}

function claim(path: string, taken: Set<string>): void {
  const key = process.platform === "linux" ? path : foldName(path);
  if (taken.has(key)) throw twinsError(path);
  taken.add(key);
}

function makeFolder(folder: string, made: string[]): void {
  if (statSync(folder, { throwIfNoEntry: false }) || dirname(folder) === folder) return;
  makeFolder(dirname(folder), made);
  mkdirSync(folder, { recursive: true });
  made.push(folder);
}

async function stage(
  output: Output,
  content: ByteSource,
  temporary: string,
  { inPlace, signal }: SaveOptions,
): Promise<void> {
  const model = output.modelPath === undefined ? undefined : statSync(output.modelPath, { throwIfNoEntry: false });
  const handle = await open(temporary, "wx", model ? 0o600 : 0o666);
  try {
    for (const chunk of chunksOf(content)) {
      signal?.throwIfAborted();
      await handle.writeFile(chunk);
    }
    // Not every user may give a file away, and not every file system has modes.
    if (model && inPlace) await handle.chown(model.uid, model.gid).catch(() => undefined);
    if (model) await handle.chmod(model.mode & 0o777).catch(() => undefined);
    await handle.sync();
  } catch (error) {
    throw locateError(error, output.name);
  } finally {
    await handle.close();
  }
}

function discard(staged: readonly StagedFile[], madeFolders: string[]): void {
  try {
    for (const { temporary } of staged) if (temporary) rmSync(temporary, { force: true });
    for (const folder of madeFolders.reverse()) rmdirSync(folder);
  } catch {
    // The failure that led here is the one to report.
  }
}
