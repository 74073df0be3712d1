import { type OptionNames, UnityError, type Warning } from "@unity-asset-kit/core";
import { EXPORT_OPTIONS, type ExportOptions } from "@unity-asset-kit/decode";
import {
  type Environment,
  type Input,
  LOAD_OPTIONS,
  type LoadOptions,
  type Progress,
  QUERY_OPTIONS,
  type Query,
} from "@unity-asset-kit/environment";
import type { ManifestEntry } from "./manifest";

/**
 * The options of {@link exportAll}. They match the flags of the `export` command, in camel case.
 *
 * The fields of {@link Query} choose the objects, and a filter that matches nothing is an error. {@link ExportOptions}
 * choose the formats. {@link LoadOptions} apply only to inputs that `exportAll` opens itself.
 *
 * @example
 * await exportAll("bundles", { outDir: "out", type: "Sprite", path: "assets/ui/*", padSprites: true });
 */
export interface ExportAllOptions extends Omit<LoadOptions, "onProgress">, Query, ExportOptions {
  /**
   * The folder to write to. Give either this or `onFile`. Existing files are replaced, but one that was edited or is not
   * in the manifest is first renamed to `NAME.1.unity-asset-backup`, with a warning.
   */
  outDir?: string;
  /**
   * Receives each file, and finally the manifest, instead of a folder. It needs no disk, so it works in a browser. It may
   * be async. If it throws, the export stops. It cannot be combined with `resume` or `retryFailed`.
   */
  onFile?: (path: string, data: Uint8Array) => unknown;
  /**
   * Exports every class, as JSON where there is no better format. Without `all`, `type`, `script`, `id` or `key`, only
   * media, fonts and text are exported. It cannot be combined with `type`.
   */
  all?: boolean;
  /** Another name for `pathId`, matching the flag `--id`. */
  id?: Query["pathId"];
  /** Writes each object's stored bytes as a `.bin` file. It is the same as `as: "raw"`. */
  raw?: boolean;
  /** Writes each object's fields as a JSON dump. It is the same as `as: "json"`. */
  dump?: boolean;
  /** Another name for `pad`, matching the flag `--pad-sprites`. */
  padSprites?: boolean;
  /**
   * The most threads to use. The default is one for each core, and memory use grows with each thread.
   * {@link exportAll} lists the cases in which only one thread is used.
   */
  jobs?: number;
  /** Exports only one part of the objects. Give a {@link Shard}, or text such as `"2/8"` for the second of eight parts. */
  shard?: Shard | `${number}/${number}`;
  /**
   * Continues an earlier export to `outDir`. An object is exported if the manifest lacks it or has it with other options,
   * if one of its files is gone, or if it has changed in the input. The files of the other objects stay, edited or not.
   *
   * For the model of a hierarchy, only changes to objects of the same file are noticed.
   */
  resume?: boolean;
  /** Exports only the objects that the manifest in `outDir` lists as failed. With `resume`, both sets are exported. */
  retryFailed?: boolean;
  /**
   * An earlier version of the input. Only objects that were added or changed since then are exported, and `limit` counts
   * those. A sprite also counts as changed if its texture changed, and a model if any of its parts did. Scenes always
   * count as changed. An environment that you give here stays open.
   */
  changedSince?: Environment | Input | readonly Input[];
  /** Rejects at the first broken file or failed object. By default a failure is only recorded in the object's entry. */
  strict?: boolean;
  /**
   * Stops the export. Each thread finishes its current object, the manifest is saved for `resume`, and the call rejects
   * with the signal's reason.
   */
  signal?: AbortSignal;
  /** Called after each file of the input is opened. */
  onLoadProgress?: (progress: Progress) => void;
  /** Called once before the first object is exported, with the counts of what will be done. */
  onStart?: (plan: ExportPlan) => void;
  /** Called after each object, whether it was written, skipped or failed. */
  onProgress?: (progress: ExportProgress) => void;
  /** Called with each warning about the input or an object. An object's warnings are also in its entry. */
  onWarning?: (warning: Warning) => void;
}

export const EXPORT_ALL_OPTIONS: OptionNames<ExportAllOptions> = {
  ...LOAD_OPTIONS,
  ...QUERY_OPTIONS,
  ...EXPORT_OPTIONS,
  outDir: true,
  onFile: true,
  all: true,
  id: true,
  raw: true,
  dump: true,
  padSprites: true,
  jobs: true,
  shard: true,
  resume: true,
  retryFailed: true,
  changedSince: true,
  strict: true,
  signal: true,
  onLoadProgress: true,
  onStart: true,
  onProgress: true,
  onWarning: true,
};

/**
 * One part of an export that is split among several processes or machines. Give every shard the same input and filters,
 * and together they write exactly the files of a whole export. Each has its own manifest, so they can share a folder.
 *
 * @example
 * await exportAll("Game_Data", { outDir: "out", shard: { index: 2, count: 8 } });
 */
export interface Shard {
  /** Which part to export, from 1 to `count`. */
  index: number;
  /** How many parts there are. */
  count: number;
}

/**
 * What an export is about to do. {@link ExportAllOptions.onStart} receives it.
 *
 * @example
 * await exportAll("Game_Data", { outDir: "out", onStart: ({ total }) => console.log(`${total} objects`) });
 */
export interface ExportPlan {
  /** How many objects the input has. */
  available: number;
  /** How many of them the filters chose. */
  chosen: number;
  /** Only with `changedSince`: how many of the chosen objects are left out because they did not change. */
  unchanged?: number;
  /** How many will be exported now. `shard`, `resume` and `retryFailed` make this fewer than were chosen. */
  total: number;
  /** The entries of the objects that `resume` or `retryFailed` leaves as they are. */
  earlier: ManifestEntry[];
}

/**
 * How far an export has come. {@link ExportAllOptions.onProgress} receives one after each object. `done` and `total`
 * count objects, and `path` is the first file of the latest object, or its key if it gave no file.
 *
 * @example
 * await exportAll("Game_Data", { outDir: "out", onProgress: ({ done, total }) => console.log(done, total) });
 */
export interface ExportProgress extends Progress {
  /** The result for the object that was just finished. */
  entry: ManifestEntry;
}

/** The options after checking, with aliases such as `id` and `raw` resolved. */
export interface Settings extends Omit<ExportAllOptions, "id" | "raw" | "dump" | "padSprites"> {
  shard?: Shard;
}

export function settingsOf({ id, raw, dump, padSprites, ...options }: ExportAllOptions): Settings {
  const { outDir, onFile, jobs } = options;
  if (onFile === undefined ? typeof outDir !== "string" || outDir === "" : typeof onFile !== "function") {
    refuse("give outDir, the path of the folder to write to, or onFile, a function that takes each file");
  }
  if (onFile && outDir !== undefined) refuse("give outDir or onFile, not both");
  if (onFile && (options.resume || options.retryFailed)) refuse("resume and retryFailed need outDir, not onFile");
  if (options.all && options.type !== undefined) refuse("give all or type, not both");
  if ([raw, dump, options.as].filter(Boolean).length > 1) refuse("give only one of raw, dump and as");
  if (options.spine && options.imageFormat === "ktx2")
    refuse("Spine needs PNG pictures, so give spine or ktx2, not both");
  if (id !== undefined && options.pathId !== undefined) refuse("give id or pathId, not both");
  if (jobs !== undefined && !isCount(jobs)) refuse(`jobs must be a whole number from 1 up, not ${jobs}`);
  return {
    ...options,
    pathId: id ?? options.pathId,
    as: raw ? "raw" : dump ? "json" : options.as,
    pad: padSprites ?? options.pad,
    shard: options.shard === undefined ? undefined : checkShard(options.shard),
  };
}

/** The given options that shape the files. `resume` compares them with the manifest as JSON text, so keep their order. */
export function recordedOptions(settings: Settings): ExportOptions | undefined {
  const { as, mip, swizzle, pad, vorbis, modelFormat, spirvText, mp3, spine, imageFormat, unpackNormals } = settings;
  const given = Object.entries({
    as,
    mip,
    swizzle,
    pad,
    vorbis,
    modelFormat,
    spirvText,
    mp3,
    spine,
    imageFormat,
    unpackNormals,
    // A manifest holds only plain values, so the list of clips is recorded as JSON text.
    clip: settings.clip === undefined ? undefined : JSON.stringify([settings.clip].flat()),
    scenes: settings.scenes,
  }).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function loadOptionsOf(settings: Settings): LoadOptions {
  const { typeTrees, assemblies, il2cpp, unityVersion, decryptKey, blockCodec, offset, root, limits, strict } =
    settings;
  const { headers, fetch, timeout, retries, prefetch } = settings;
  const remote = { headers, fetch, timeout, retries, prefetch };
  return {
    typeTrees,
    assemblies,
    il2cpp,
    unityVersion,
    decryptKey,
    blockCodec,
    offset,
    root,
    limits,
    strict,
    ...remote,
  };
}

function checkShard(shard: Shard | string): Shard {
  const [index, count] =
    typeof shard === "string"
      ? (/^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [])
      : [shard?.index, shard?.count];
  if (isCount(index) && isCount(count) && index <= count) return { index, count };
  return refuse('shard must be { index, count } or text such as "2/8", with an index from 1 to the count');
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 1;

function refuse(message: string): never {
  throw new UnityError("INVALID_ARGUMENT", message);
}
