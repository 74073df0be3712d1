// The manifest lists what an export wrote, so that the export can be resumed and `patch` can find the edited files.
// It has one JSON value per line. An export appends to it as it goes, so a kill can cut off only the last line.

import type { Fields } from "@unity-asset-kit/core";
import { compareText, foldName, printable, UnityError } from "@unity-asset-kit/core";
import type { ExportKind } from "@unity-asset-kit/decode";

const FORMAT = "unity-asset-kit/export";
const NEWEST_VERSION = 2;

export const MANIFEST_STEM = "unity-asset-manifest";

/** A release that knows only version 1 would put an unpacked normal map back without packing it. */
export function versionNeededBy(entry: ManifestEntry): number {
  return entry.options?.unpackNormals ? 2 : 1;
}

export function manifestHeader(version: number): string {
  return `${JSON.stringify({ format: FORMAT, version })}\n`;
}

/**
 * One file that {@link exportAll} wrote, as listed in a {@link ManifestEntry}.
 *
 * @example
 * const entries = await exportAll("Game_Data", { outDir: "out" });
 * for (const { path, size } of entries.flatMap((entry) => entry.files)) console.log(path, size);
 */
export interface ManifestFile {
  /** The path relative to the export's folder, with `/` between its parts. */
  path: string;
  /** What the file holds, which tells {@link unity-asset-kit/patch!applyEdits | applyEdits} how to put it back. */
  kind: ExportKind;
  /** The size in bytes, as the file was written. */
  size: number;
  /** The SHA-256 of the file as it was written, in lower-case hex. It shows whether the file was edited since. */
  sha256: string;
}

/**
 * The result of exporting one object. {@link exportAll} returns these entries, and writes each as a line of
 * `unity-asset-manifest.jsonl`. An object that was exported to the same folder in several formats has several entries.
 *
 * @example
 * const failed = (await exportAll("Game_Data", { outDir: "out" })).filter(({ status }) => status === "failed");
 */
export interface ManifestEntry {
  /** The object's key, which {@link unity-asset-kit!Environment.byKey | Environment.byKey} takes. */
  key: string;
  /** The object's class, such as `Texture2D`. */
  type: string;
  /** `skipped` means that the object is empty, like the texture of a dynamic font. For `failed`, see `error`. */
  status: "written" | "skipped" | "failed";
  /** The files that were written. Most objects give one, but a cubemap, for example, gives one for each face. */
  files: ManifestFile[];
  /**
   * The {@link unity-asset-kit/decode!ExportOptions | ExportOptions} that shaped the files. It is absent if none was
   * given.
   */
  options?: Fields;
  /** A digest of the data that the files were made from. `resume` uses it to notice that the input has changed. */
  source?: string;
  /** The messages of the object's warnings. It is absent if there were none. */
  warnings?: string[];
  /** Why the object failed. */
  error?: {
    /**
     * A {@link unity-asset-kit!UnityErrorCode | UnityErrorCode}, or `INTERNAL` for a bug in this library or a thread
     * that ran out of memory.
     */
    code: string;
    /** What went wrong, with the object's key. */
    message: string;
  };
}

/** Each shard has its own manifest, so that shards can share a folder, or be copied into one. */
export function manifestName(shard?: { index: number; count: number }): string {
  return `${MANIFEST_STEM}${shard ? `.${shard.index}-of-${shard.count}` : ""}.jsonl`;
}

export function isManifestName(name: string): boolean {
  return (
    name.toLowerCase().startsWith(MANIFEST_STEM) && /^(\.\d+-of-\d+)?\.jsonl$/i.test(name.slice(MANIFEST_STEM.length))
  );
}

export function manifestLine(entry: ManifestEntry): string {
  return `${printable(JSON.stringify(entry))}\n`;
}

/** Returns the entries that no later line replaces. It refuses a path that leads outside the folder. */
export function parseManifest(text: string): ManifestEntry[] {
  const lines = text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
  if (text.trim() === "") throw new UnityError("INVALID_VALUE", "the manifest is empty");
  const header = parseLine(lines[0]);
  if (header === undefined) throw new UnityError("INVALID_VALUE", "not a manifest: line 1 is not valid JSON");
  if (header?.format !== FORMAT) throw new UnityError("INVALID_VALUE", `not a manifest: "format" is not "${FORMAT}"`);
  if (header.version !== 1 && header.version !== NEWEST_VERSION) {
    const found = `the manifest has version ${typeof header.version === "object" ? "none" : JSON.stringify(header.version)}`;
    throw new UnityError("UNSUPPORTED", `${found}, but this release reads versions 1 and ${NEWEST_VERSION}`);
  }
  const entries: ManifestEntry[] = [];
  for (let i = 1; i < lines.length; i++) {
    const entry = parseLine(lines[i]);
    if (!faultOf(entry)) entries.push(entry as ManifestEntry);
    else if (lines[i].trim() !== "" && (entry !== undefined || i < lines.length - 1)) {
      throw new UnityError("INVALID_VALUE", `line ${i + 1} is no entry of a manifest: ${faultOf(entry)}`);
    }
  }
  return currentEntries(entries);
}

/** Drops what later entries replace: a file that was written again, and an entry without files for the same object. */
export function currentEntries(entries: readonly ManifestEntry[]): ManifestEntry[] {
  const keys = new Set<string>();
  const paths = new Set<string>();
  const current: ManifestEntry[] = [];
  for (const entry of [...entries].reverse()) {
    const files = entry.files.filter(({ path }) => !paths.has(foldName(path)));
    if (files.length > 0 || (entry.files.length === 0 && !keys.has(entry.key))) current.push({ ...entry, files });
    keys.add(entry.key);
    for (const { path } of files) paths.add(foldName(path));
  }
  return current.reverse();
}

/** The current entries, sorted so that equal exports have equal manifests. */
export function finalEntries(entries: readonly ManifestEntry[]): ManifestEntry[] {
  return currentEntries(entries).sort((a, b) => compareText(a.key, b.key));
}

/** The text of a manifest, in pieces, because one string could be too long. */
export function manifestChunks(entries: readonly ManifestEntry[]): string[] {
  const chunks = [manifestHeader(entries.reduce((version, entry) => Math.max(version, versionNeededBy(entry)), 1))];
  for (let i = 0; i < entries.length; i += 1000)
    chunks.push(
      entries
        .slice(i, i + 1000)
        .map(manifestLine)
        .join(""),
    );
  return chunks;
}

function parseLine(line: string): Fields | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function faultOf(entry: Fields | undefined): string | undefined {
  if (entry === undefined) return "it is not valid JSON";
  if (typeof entry?.key !== "string" || typeof entry.type !== "string") return 'it lacks "key" or "type"';
  if (!["written", "skipped", "failed"].includes(entry.status)) return '"status" is not written, skipped or failed';
  // Options are compared and stringified, which a nested value could make fail.
  if (Object.values(entry.options ?? {}).some((value) => typeof value === "object"))
    return "an option is no plain value";
  if (Array.isArray(entry.files) && entry.files.every(isFile)) return undefined;
  return 'each of "files" needs "kind", "sha256" and a "path" that stays inside the folder';
}

function isFile(file: Fields | null): boolean {
  if (typeof file?.path !== "string" || typeof file.kind !== "string" || typeof file.sha256 !== "string") return false;
  return file.path.split("/").every((name: string) => !/^[. ]*$|[\\:\0]/.test(name));
}
