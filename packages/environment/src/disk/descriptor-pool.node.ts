import { closeSync, fstatSync, openSync, readSync, rmSync, type Stats, statSync } from "node:fs";
import { allocateBytes, type ByteSource, checkRange, messageOf, UnityError } from "@unity-asset-kit/core";
import type { FileIdentity } from "../input/input-file";

/** Far below the usual `ulimit -n`, however many files are loaded. */
const OPEN_FILES = 32;
/** How many files that a save replaced are held open, in addition to `OPEN_FILES`. */
const HELD_FILES = 128;
/** Tables and small objects are read in many short pieces, which one system call can serve. */
const WINDOW_SIZE = 1 << 14;
/** `readSync` takes a 32-bit length. */
const LARGEST_READ = 1 << 30;

export function isUnchanged(file: FileIdentity, now: Stats): boolean {
  return now.size === file.size && now.mtimeMs === file.modified;
}

export function diskError(error: unknown): UnityError {
  if (error instanceof UnityError) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") return new UnityError("NOT_FOUND", "there is no such file or folder");
  return new UnityError("IO", `it cannot be read (${messageOf(error)})`, { cause: error });
}

/** Reads any number of files through a few descriptors, and opens them again as needed. */
export class DescriptorPool {
  // A Map keeps the order of insertion, so its first entry is the one unused for longest.
  private readonly descriptors = new Map<FileIdentity, number>();
  private readonly held = new Map<FileIdentity, number>();
  private readonly leftovers: string[] = [];
  private readonly window = new Uint8Array(WINDOW_SIZE);
  private windowFile: FileIdentity | undefined;
  private windowStart = 0;
  private closed = false;

  source(file: FileIdentity): ByteSource {
    const read = (offset: number, length: number, spare?: () => Uint8Array): Uint8Array =>
      this.read(file, offset, length, spare);
    return { length: file.size, read, readUsing: read };
  }

  close(): void {
    this.closed = true;
    this.release();
    for (const descriptor of this.held.values()) closeSync(descriptor);
    this.held.clear();
    for (const path of this.leftovers.splice(0)) rmSync(path, { force: true });
  }

  /** Windows does not let a file be replaced while it is open. */
  release(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }

  /**
   * Keeps reading a replaced file under its new name. An open file needs no name, so a temporary one is deleted at
   * once.
   */
  follow(file: FileIdentity, path: string, isTemporary: boolean): void {
    file.path = path;
    file.modified = statSync(path).mtimeMs;
    if (this.held.size < HELD_FILES) {
      this.held.set(file, openSync(path, "r"));
      if (isTemporary) rmSync(path);
    } else if (isTemporary) this.leftovers.push(path);
  }

  private read(file: FileIdentity, offset: number, length: number, spare?: () => Uint8Array): Uint8Array {
    if (this.closed) throw new UnityError("CLOSED", "the environment is closed");
    checkRange(file.size, offset, length);
    if (length > WINDOW_SIZE / 2) return this.fill(file, offset, spare?.() ?? allocateBytes(length));
    if (file !== this.windowFile || offset < this.windowStart || offset + length > this.windowStart + WINDOW_SIZE) {
      this.windowFile = undefined;
      this.fill(file, offset, this.window.subarray(0, Math.min(WINDOW_SIZE, file.size - offset)));
      this.windowFile = file;
      this.windowStart = offset;
    }
    return this.window.slice(offset - this.windowStart, offset - this.windowStart + length);
  }

  private fill(file: FileIdentity, offset: number, target: Uint8Array): Uint8Array {
    try {
      const descriptor = this.descriptor(file);
      for (let done = 0; done < target.length; ) {
        const count = readSync(descriptor, target, done, Math.min(LARGEST_READ, target.length - done), offset + done);
        if (count === 0) throw changedError();
        done += count;
      }
      return target;
    } catch (error) {
      throw diskError(error);
    }
  }

  private descriptor(file: FileIdentity): number {
    const held = this.held.get(file);
    if (held !== undefined) return held;
    const descriptor = this.descriptors.get(file) ?? this.open(file);
    this.descriptors.delete(file);
    this.descriptors.set(file, descriptor);
    return descriptor;
  }

  private open(file: FileIdentity): number {
    if (this.descriptors.size >= OPEN_FILES) {
      const [[oldest, descriptor]] = this.descriptors;
      this.descriptors.delete(oldest);
      closeSync(descriptor);
    }
    const descriptor = openSync(file.path, "r");
    if (isUnchanged(file, fstatSync(descriptor))) return descriptor;
    closeSync(descriptor);
    throw changedError();
  }
}

export function changedError(): UnityError {
  return new UnityError("IO", "the file has changed on disk since it was loaded. Load it again");
}
