import * as fs from "node:fs";
import { dirname, join, sep } from "node:path";
import { type ByteProducer, messageOf, UniquePaths, UnityError } from "@unity-asset-kit/core";
import { wouldBeLost } from "./backups.node.js";

export { backUpBeside, freeBackupPath, ProjectBackup } from "./backups.node.js";

type Chunks = Iterable<Uint8Array | string> | ByteProducer;

/**
 * Writes a file whole or not at all: the chunks go to a new file beside it, which then takes its name.
 * `path` is the user's own choice, so a link there is followed. A file that is, or lies in, one of `inputs` is refused.
 * `beforeLoss` is called just before a file with other content is replaced, and may move that file away.
 */
export function writeWholeFile(
  path: string,
  chunks: Chunks,
  inputs: string[] = [],
  beforeLoss?: (path: string) => void,
): void {
  whileWriting(path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/null, must not be replaced.
    if (existing && !existing.isFile()) return writeChunks(fs.openSync(path, "w"), chunks);
    refuseInput(path, realPaths(inputs));
    fs.mkdirSync(dirname(path), { recursive: true });
    const target = existing ? fs.realpathSync.native(path) : path;
    replaceFile(target, fs.lstatSync(target, { throwIfNoEntry: false }), chunks, beforeLoss);
  });
}

/** A folder for files whose names come from untrusted data. Nothing is written outside it, or over one of `inputs`. */
export class OutputFolder {
  private readonly root: string;
  private readonly inputs: Set<string>;
  private readonly paths = new UniquePaths();
  /** The claimed paths of the folders that have been made, or found to be no links. */
  private readonly folders = new Set<string>();
  private readonly beforeLoss?: (path: string, claimed: string) => void;

  /** `beforeLoss` is called just before a file with other content is replaced, and may move that file away. */
  constructor(root: string, inputs: string[] = [], beforeLoss?: (path: string, claimed: string) => void) {
    this.beforeLoss = beforeLoss;
    this.root = root;
    this.inputs = realPaths(inputs);
  }

  /** Writes a file whole or not at all, and returns its path: `name` made safe, and unlike every earlier one. */
  write(name: string, chunks: Chunks): string {
    return this.writeClaimed(this.paths.claim(name), chunks);
  }

  /** For a path that a `UniquePaths` gave, when several threads or processes share the folder. */
  writeClaimed(claimed: string, chunks: Chunks): string {
    const { beforeLoss } = this;
    return this.place(claimed, (path, existing) =>
      replaceFile(path, existing, chunks, beforeLoss && (() => beforeLoss(path, claimed))),
    );
  }

  /** Moves a finished file, which must be on the same volume, to a claimed path. */
  moveClaimed(claimed: string, file: string): string {
    return this.place(claimed, (path) => {
      if (this.beforeLoss && wouldBeLost(path, file)) this.beforeLoss(path, claimed);
      fs.renameSync(file, path);
    });
  }

  makeClaimedFolder(claimed: string): string {
    return this.place(claimed, () => this.makeFolder(claimed));
  }

  private place(claimed: string, put: (path: string, existing: fs.Stats | undefined) => void): string {
    const path = join(this.root, claimed);
    whileWriting(path, () => {
      this.makeFolder(claimed.slice(0, Math.max(0, claimed.lastIndexOf("/"))));
      const existing = fs.lstatSync(path, { throwIfNoEntry: false });
      if (existing) refuseInput(path, this.inputs);
      put(path, existing);
    });
    return path;
  }

  private makeFolder(claimed: string): void {
    if (this.folders.has(claimed)) return;
    let folder = this.root;
    fs.mkdirSync(folder, { recursive: true });
    for (const name of claimed ? claimed.split("/") : []) {
      folder = join(folder, name);
      const existing = fs.lstatSync(folder, { throwIfNoEntry: false });
      // With `recursive` it is no error if another thread has just made it.
      if (!existing) fs.mkdirSync(folder, { recursive: true });
      else if (existing.isSymbolicLink()) {
        throw new UnityError("UNSAFE_PATH", `${folder} is a symbolic link, which could lead outside ${this.root}`);
      }
    }
    this.folders.add(claimed);
  }
}

function realPaths(paths: string[]): Set<string> {
  return new Set(paths.filter((path) => fs.existsSync(path)).map((path) => fs.realpathSync.native(path)));
}

function refuseInput(path: string, inputs: Set<string>): void {
  if (inputs.size === 0 || !fs.existsSync(path)) return;
  const real = fs.realpathSync.native(path);
  for (let end = real.length; end > 0; end = real.lastIndexOf(sep, end - 1)) {
    if (!inputs.has(real.slice(0, end))) continue;
    throw new UnityError("UNSAFE_PATH", `${path} is part of the input and is not overwritten. Choose another output`);
  }
}

/** Renaming replaces a link at `path` instead of following it. */
function replaceFile(
  path: string,
  existing: fs.Stats | undefined,
  chunks: Chunks,
  beforeLoss?: (path: string) => void,
): void {
  const partial = join(dirname(path), `.${Math.random().toString(36).slice(2)}.partial`);
  const descriptor = fs.openSync(partial, "wx");
  try {
    writeChunks(descriptor, chunks);
    if (existing?.isFile()) fs.chmodSync(partial, existing.mode & 0o777);
    if (existing && beforeLoss && wouldBeLost(path, partial)) beforeLoss(path);
    fs.renameSync(partial, path);
  } catch (error) {
    fs.rmSync(partial, { force: true });
    throw error;
  }
}

function writeChunks(descriptor: number, chunks: Chunks): void {
  try {
    if (typeof chunks === "function") chunks((bytes) => fs.writeFileSync(descriptor, bytes));
    else for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

function whileWriting(path: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    if (!(cause instanceof Error && "syscall" in cause)) throw cause;
    throw new UnityError("IO", `${path} cannot be written: ${messageOf(cause)}`, { cause });
  }
}
