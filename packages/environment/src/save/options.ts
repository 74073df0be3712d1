import { BUNDLE_COMPRESSIONS } from "@unity-asset-kit/binary";
import { type OptionNames, UnityError } from "@unity-asset-kit/core";
import type { Progress } from "../options";

/**
 * How changed files are made.
 *
 * @example
 * const { files } = await env.saveToMemory({ compression: "lz4" });
 */
export interface SaveToMemoryOptions {
  /** Converts every bundle of the inputs, changed or not. Without it, each keeps its codec. */
  compression?: "none" | "lz4" | "lzma";
  /** Stops the save, which then changes no file and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each file. */
  onProgress?: (progress: Progress) => void;
}

export const SAVE_TO_MEMORY_OPTIONS: OptionNames<SaveToMemoryOptions> = {
  compression: true,
  signal: true,
  onProgress: true,
};

/**
 * Where changed files go: either `outDir` or `inPlace`.
 *
 * @example
 * await env.save({ inPlace: true, backup: false });
 */
export interface SaveOptions extends SaveToMemoryOptions {
  /** A folder that gets the changed files, under their paths within the inputs. It may not overwrite an input. */
  outDir?: string;
  /** Replaces the inputs. */
  inPlace?: boolean;
  /**
   * Keeps each replaced file as `NAME.1.unity-asset-backup`, or the next free number. In `outDir`, only files that
   * something else wrote or changed are kept. Default: true.
   */
  backup?: boolean;
  /** Makes every byte and gives the result, but writes nothing. `outDir` and `inPlace` may then both be left out. */
  dryRun?: boolean;
}

export const SAVE_OPTIONS: OptionNames<SaveOptions> = {
  ...SAVE_TO_MEMORY_OPTIONS,
  outDir: true,
  inPlace: true,
  backup: true,
  dryRun: true,
};

/**
 * What the user should know of a save.
 *
 * @example
 * for (const { code, message } of notices) if (code !== "CATALOG_UPDATED") console.warn(message);
 */
export interface SaveNotice {
  /** Later releases may add codes. */
  readonly code:
    | "CATALOG_UPDATED"
    | "CATALOG_NOT_UPDATED"
    | "NEEDS_SIGNING"
    | "ENCODING_CHANGED"
    | "CATALOG_CACHED"
    | "BUNDLES_MOVED"
    | "CODEC_UNUSABLE"
    | "STALE_FILES";
  readonly message: string;
}

/**
 * A file that `save` wrote.
 *
 * @example
 * for (const { path, backup } of (await env.save({ inPlace: true })).files) console.log(path, backup);
 */
export interface SavedFile {
  /** Absolute. */
  readonly path: string;
  readonly size: number;
  /** Where the file that it replaced is now. */
  readonly backup?: string;
}

/**
 * The files of a save, and what it has to say.
 *
 * @example
 * const { files, notices } = await env.save({ outDir: "patched" });
 */
export interface SaveResult<File = SavedFile> {
  readonly files: readonly File[];
  readonly notices: readonly SaveNotice[];
}

/**
 * What `saveToMemory` gives. Each `name` is a path within the inputs, so the files can be loaded as they are.
 *
 * @example
 * const copy = await Environment.load((await env.saveToMemory()).files);
 */
export type SaveToMemoryResult = SaveResult<{ readonly name: string; readonly data: Uint8Array<ArrayBuffer> }>;

export function checkCompression({ compression }: SaveToMemoryOptions): void {
  if (compression === undefined || BUNDLE_COMPRESSIONS.includes(compression)) return;
  const wanted = `compression (--compression) must be one of ${BUNDLE_COMPRESSIONS.join(", ")}`;
  throw new UnityError("INVALID_ARGUMENT", `${wanted}, not "${compression}"`);
}

export function checkDestination({ outDir, inPlace, dryRun }: SaveOptions): void {
  if (dryRun && outDir === undefined) return;
  if (inPlace === true ? outDir === undefined : typeof outDir === "string" && outDir !== "") return;
  throw new UnityError("INVALID_ARGUMENT", "save needs either outDir (-o), a folder's path, or inPlace (--in-place)");
}
