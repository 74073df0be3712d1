// The first half of a save: every file is written beside its target and flushed. No target is touched yet.

import { lstatSync, mkdirSync, realpathSync, rmdirSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import {
  type ByteSource,
  chunksOf,
  foldName,
  locateError,
  messageOf,
  sameBytes,
  UnityError,
} from "@unity-asset-kit/core";
import { DescriptorPool } from "../disk/descriptor-pool.node.js";
import type { Parts } from "../parts";
import type { SavedFile, SaveOptions } from "./options";
import { type Output, twinsError } from "./outputs";
import { checkUnchanged, replaceFiles, type StagedFile, temporaryBeside } from "./replace-files.node.js";

export async function writeFiles(
  { context, disk, files }: Parts,
  outputs: AsyncIterable<Output>,
  options: SaveOptions,
): Promise<SavedFile[]> {
  const { outDir, backup = true, signal } = options;
  const inPlace = outDir === undefined;
  const inputs = new Set(files.roots.flatMap(({ input }) => (input.parts ?? [input]).map((f) => f.diskPath)));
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
      staged.push(file);
      if (!output.content) continue;
      makeFolder(dirname(path), madeFolders);
      file.temporary = temporaryBeside(path);
      await stage(output, output.content, file.temporary, options);
      if (inPlace && sameContent(file.temporary, path)) {
        rmSync(file.temporary);
        staged.pop();
      }
    }
    signal?.throwIfAborted();
    context.checkOpen();
    if (inPlace) checkUnchanged(disk, staged);
    return replaceFiles(disk, staged, { inPlace, backup: inPlace && backup });
  } catch (error) {
    discard(staged, madeFolders);
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new UnityError("IO", `${path} cannot be written: ${messageOf(error)}`, { cause: error });
  }
}

function ownPlace({ name, diskPath }: Output): string {
  if (diskPath !== undefined) return diskPath;
  const advice = "use outDir (-o) or saveToMemory";
  throw new UnityError("INVALID_ARGUMENT", `${name} is not a file on disk, so it cannot be saved in place; ${advice}`);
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
    const advice = "choose another outDir (-o), or save with inPlace (--in-place)";
    throw new UnityError("UNSAFE_PATH", `${path} is an input and is not overwritten; ${advice}`);
  }
  if (!existing.isFile()) throw new UnityError("IO", `${path} is in the way: it is not a file`);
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

/** A save that repeats an earlier one must not pile up backups. */
function sameContent(...paths: [string, string]): boolean {
  const pool = new DescriptorPool();
  try {
    const [a, b] = paths.map((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && pool.source({ path, size: stats.size, modified: stats.mtimeMs });
    });
    if (!a || a.length !== b?.length) return false;
    let offset = 0;
    for (const chunk of chunksOf(a)) {
      if (!sameBytes(chunk, b.read(offset, chunk.length))) return false;
      offset += chunk.length;
    }
    return true;
  } finally {
    pool.close();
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
