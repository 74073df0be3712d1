import { appendFileSync, existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  currentEntries,
  type Fields,
  locateError,
  MANIFEST_HEADER,
  type ManifestEntry,
  manifestLine,
  messageOf,
  parseManifest,
  textEncodingOf,
  UnityError,
} from "@unity-asset-kit/core";
import { OutputFolder } from "@unity-asset-kit/environment";
import { compareText } from "./output-names";

/** After a kill, at most this many milliseconds of work are missing from the manifest, and are done again. */
const FLUSH_INTERVAL = 250;

/** The manifest of an export that is under way. It keeps what earlier exports to the folder recorded. */
export class Journal {
  readonly path: string;
  readonly existed: boolean;
  private readonly folder: string;
  private readonly name: string;
  private readonly entries: ManifestEntry[];
  private readonly earlier = new Map<string, ManifestEntry>();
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

  /** What the last export of an object came to. */
  last(key: string): ManifestEntry | undefined {
    return this.earlier.get(key);
  }

  /** Files that the user has changed count as there. */
  isDone(key: string, options: Fields | undefined): boolean {
    const entry = this.earlier.get(key);
    if (!entry || JSON.stringify(entry.options) !== JSON.stringify(options)) return false;
    return entry.files.every(({ path }) => existsSync(join(this.folder, path)));
  }

  add(entry: ManifestEntry): void {
    this.entries.push(entry);
    this.pending += manifestLine(entry);
    if (Date.now() - this.flushed < FLUSH_INTERVAL) return;
    this.onDisk(() => appendFileSync(this.path, this.pending));
    this.pending = "";
    this.flushed = Date.now();
  }

  /** Writes it whole and sorted, so that equal exports have equal manifests. */
  rewrite(): void {
    const lines = currentEntries(this.entries)
      .sort((a, b) => compareText(a.key, b.key))
      .map(manifestLine);
    const chunks = [MANIFEST_HEADER];
    for (let i = 0; i < lines.length; i += 1000) chunks.push(lines.slice(i, i + 1000).join(""));
    new OutputFolder(this.folder).writeClaimed(this.name, chunks);
    this.pending = "";
  }

  /** A kill may have cut the last character in two, so decoding forgives. */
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
