import { BUNDLE_COMPRESSIONS } from "@unity-asset-kit/binary";
import { type OptionNames, UnityError } from "@unity-asset-kit/core";
import type { Progress } from "../options";

/**
 * Options for {@link Environment.saveToMemory}. {@link Environment.save} takes them too.
 *
 * @example
 * const { files } = await env.saveToMemory({ compression: "lz4" });
 */
export interface SaveToMemoryOptions {
  /**
   * Converts every bundle of the inputs to this codec, including bundles without edits. By default each bundle keeps
   * its codec. Converting does not change a bundle's CRC. WebGL players cannot load `"lzma"`.
   */
  compression?: "none" | "lz4" | "lzma";
  /** Aborts the save, which then changes no file and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each output file has been made. */
  onProgress?: (progress: Progress) => void;
}

export const SAVE_TO_MEMORY_OPTIONS: OptionNames<SaveToMemoryOptions> = {
  compression: true,
  signal: true,
  onProgress: true,
};

/**
 * Options for {@link Environment.save}. Give either `outDir` or `inPlace`, but not both. An unknown option adds a
 * warning to {@link Environment.warnings}.
 *
 * @example
 * await env.save({ outDir: "patched", compression: "lz4" });
 * await env.save({ inPlace: true, backup: false });
 */
export interface SaveOptions extends SaveToMemoryOptions {
  /**
   * The folder that gets the changed files. It is created if necessary. A file from a loaded folder keeps its path
   * within that folder, and a file that was given by itself keeps only its name. Inputs are never overwritten. Files
   * from an earlier save are replaced, not merged.
   */
  outDir?: string;
  /**
   * Replaces the loaded files on disk. A file that already has the new bytes is skipped, and a file that changed after
   * loading is an `IO` error.
   *
   * @defaultValue `false`
   */
  inPlace?: boolean;
  /**
   * Keeps each replaced file as `NAME.1.unity-asset-backup`, or with the next free number. To restore a backup, rename
   * it to `NAME`. In `outDir`, only files that you wrote or changed yourself are kept. In a project under version
   * control, turn this off, or the editor imports the backups.
   *
   * @defaultValue `true`
   */
  backup?: boolean;
  /**
   * Makes every byte and returns the result, but writes nothing. You may then leave out both `outDir` and `inPlace`.
   *
   * @defaultValue `false`
   */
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
 * Something that the user should know about a save that succeeded.
 *
 * @example
 * const { notices } = await env.save({ outDir: "patched" });
 * for (const { code, message } of notices) if (code !== "CATALOG_UPDATED") console.warn(message);
 */
export interface SaveNotice {
  /**
   * The kind of notice. Later releases may add codes.
   *
   * - `CATALOG_UPDATED`: an Addressables catalog got a bundle's new CRC and size.
   * - `CATALOG_NOT_UPDATED`: a catalog was found but not changed, so the game may refuse the bundle.
   * - `CATALOG_CACHED`: the game may use a downloaded catalog instead of the updated one.
   * - `NEEDS_SIGNING`: an APK's signature is no longer valid. Sign it again with `apksigner`.
   * - `ENCODING_CHANGED`: a file could not be encoded as before. For example, an encrypted bundle is saved decrypted.
   * - `BUNDLES_MOVED`: in a file of several bundles, later ones have new offsets, which the game may need to know.
   * - `CODEC_UNUSABLE`: a WebGL bundle was converted to LZMA, which WebGL players cannot load. With
   *   {@link LoadOptions.strict} this is an error instead.
   * - `STALE_FILES`: the game has `.split` parts that must be deleted, or `outDir` has files from an earlier save that
   *   may not fit the new ones.
   */
  readonly code:
    | "CATALOG_UPDATED"
    | "CATALOG_NOT_UPDATED"
    | "NEEDS_SIGNING"
    | "ENCODING_CHANGED"
    | "CATALOG_CACHED"
    | "BUNDLES_MOVED"
    | "CODEC_UNUSABLE"
    | "STALE_FILES";
  /** Names the file, and says what happened and what to do. The wording may change between releases. */
  readonly message: string;
}

/**
 * A file that {@link Environment.save} wrote.
 *
 * @example
 * for (const { path, backup } of (await env.save({ inPlace: true })).files) console.log(path, backup);
 */
export interface SavedFile {
  /** The absolute path of the file. A dry run without a destination gives the input's path or name. */
  readonly path: string;
  /** The new size in bytes. */
  readonly size: number;
  /** The path of the backup of the replaced file, if one was kept. */
  readonly backup?: string;
}

/**
 * What {@link Environment.save} returns.
 *
 * @example
 * const { files, notices } = await env.save({ outDir: "patched" });
 * console.log(`${files.length} files written`);
 * for (const { message } of notices) console.log(message);
 */
export interface SaveResult<File = SavedFile> {
  /** The files that were written. It is empty if nothing had changed. */
  readonly files: readonly File[];
  /** What the user should know before running the game with these files. */
  readonly notices: readonly SaveNotice[];
}

/**
 * What {@link Environment.saveToMemory} returns. Each file has its bytes in `data` and its path within the inputs in
 * `name`, so you can pass the files straight to {@link Environment.load}.
 *
 * @example
 * const copy = await Environment.load((await env.saveToMemory()).files);
 */
export type SaveToMemoryResult = SaveResult<{
  /** The file's path within the inputs. */
  readonly name: string;
  /** The file's new content. */
  readonly data: Uint8Array<ArrayBuffer>;
}>;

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
