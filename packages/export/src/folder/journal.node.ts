import { appendFileSync, existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Fields, locateError, messageOf, textEncodingOf, UnityError } from "@unity-asset-kit/core";
import { OutputFolder } from "@unity-asset-kit/environment";
import type { History } from "../destination";
import {
  finalEntries,
  type ManifestEntry,
  manifestChunks,
  manifestLine,
  parseManifest,
  versionNeededBy,
} from "../manifest";

/** After a kill, at most this many milliseconds of work are missing from the manifest, and are done again. */
const FLUSH_INTERVAL = 250;

/** The manifest of an export that is under way. It keeps what earlier exports to the folder recorded. */
export class Journal implements History {
  readonly path: string;
  readonly existed: boolean;
  private readonly folder: string;
  private readonly name: string;
  private readonly entries: ManifestEntry[];
  private readonly earlier = new Map<string, ManifestEntry>();
  private version = 1;
  private pending = "";
  private flushed = Date.now();

  constructor(folder: string, name: string) {
    this.folder = folder;
    this.name = name;
    this.path = join(folder, name);
    this.existed = existsSync(this.path);
    try {
      this.entries = this.existed ? parseManifest(this.onDisk(() => this.read())) : [];
    } catch (error) {
      throw locateError(error, `${this.path} (remove it, or choose another folder)`);
    }
    for (const entry of this.entries) this.earlier.set(entry.key, entry);
  }

  last(key: string): ManifestEntry | undefined {
    return this.earlier.get(key);
  }

  /** A file only has to exist, so `resume` keeps the files that the user has edited. */
  isDone(key: string, options: Fields | undefined): boolean {
    const entry = this.earlier.get(key);
    if (!entry || JSON.stringify(entry.options) !== JSON.stringify(options)) return false;
    return entry.files.every(({ path }) => existsSync(join(this.folder, path)));
  }

  add(entry: ManifestEntry): void {
    this.entries.push(entry);
    this.pending += manifestLine(entry);
    if (versionNeededBy(entry) > this.version) {
      // The version is in the first line, which appending cannot change.
      this.version = versionNeededBy(entry);
      this.rewrite();
    }
    if (Date.now() - this.flushed < FLUSH_INTERVAL) return;
    this.onDisk(() => appendFileSync(this.path, this.pending));
    this.pending = "";
    this.flushed = Date.now();
  }

  /** Writes the whole manifest, and gives its entries. */
  rewrite(): ManifestEntry[] {
    const entries = finalEntries(this.entries);
    new OutputFolder(this.folder).writeClaimed(this.name, manifestChunks(entries));
    this.pending = "";
    return entries;
  }

  /** Invalid bytes are tolerated, because a killed export may have written only half of the last character. */
  private read(): string {
    if (lstatSync(this.path).isSymbolicLink()) throw new Error("it is a symbolic link, which could lead outside");
    const bytes = readFileSync(this.path);
    return new TextDecoder(textEncodingOf(bytes)).decode(bytes);
  }

  private onDisk<Result>(access: () => Result): Result {
    try {
      return access();
    } catch (cause) {
      throw new UnityError("IO", `the manifest cannot be used: ${messageOf(cause)}`, { cause });
    }
  }
}
