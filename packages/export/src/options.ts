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
 * The flags of the `export` command, in camel case. The options of `Environment.load`, `env.find` and `exportObject`
 * are among them. Those of `Environment.load` apply only where `exportAll` opens the input itself.
 *
 * @example
 * await exportAll("bundles", { outDir: "out", type: "Sprite", path: "assets/ui/*", padSprites: true });
 */
export interface ExportAllOptions extends Omit<LoadOptions, "onProgress">, Query, ExportOptions {
  /** The folder to write to. Give either this or `onFile`. */
  outDir?: string;
  /**
   * Takes each file, and at last the manifest, in place of a folder. It needs no disk, so it works in a browser. It is
   * awaited, and if it throws, the export stops. `resume` and `retryFailed` cannot be used with it.
   */
  onFile?: (path: string, data: Uint8Array) => unknown;
  /** Exports every class. Without `all`, `type`, `script`, `id` or `key`, only media, fonts and text are exported. */
  all?: boolean;
  /** The same as `pathId`. */
  id?: Query["pathId"];
  /** The same as `as: "raw"`. */
  raw?: boolean;
  /** The same as `as: "json"`. */
  dump?: boolean;
  /** The same as `pad`. */
  padSprites?: boolean;
  /** The most threads to use. The default is one for each core. Threads need paths as the input, and `outDir`. */
  jobs?: number;
  /** Exports only one part of the whole, given as an object or as text such as `"2/8"`. */
  shard?: Shard | `${number}/${number}`;
  /** Leaves out the objects that the folder's manifest has already. */
  resume?: boolean;
  /** Exports the objects that the folder's manifest lists as failed. */
  retryFailed?: boolean;
  /** An earlier version of the input. Only what is new or changed since then is exported. An environment stays open. */
  changedSince?: Environment | Input | readonly Input[];
  /** Rejects at the first broken file or failed object. Otherwise a failure is only recorded in the object's entry. */
  strict?: boolean;
  /** Stops the export, which then rejects with the signal's reason. A folder is left ready for `resume`. */
  signal?: AbortSignal;
  /** Called after each file of the input is opened. */
  onLoadProgress?: (progress: Progress) => void;
  /** Called once, before the first object is exported. */
  onStart?: (plan: ExportPlan) => void;
  /** Called after each object. */
  onProgress?: (progress: ExportProgress) => void;
  /** Called with the warnings of the input and of each object. */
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
 * One of `count` parts of an export, which together write the files of the whole.
 *
 * @example
 * await exportAll("Game_Data", { outDir: "out", shard: { index: 2, count: 8 } });
 */
export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/**
 * What an export is about to do.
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
 * How many objects are done. `path` is the first file of the latest object, or its key if it gave no file.
 *
 * @example
 * await exportAll("Game_Data", { outDir: "out", onProgress: ({ done, total }) => console.log(done, total) });
 */
export interface ExportProgress extends Progress {
  entry: ManifestEntry;
}

/** Options that were checked, with one spelling for each. */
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

/** The options that shape the files and were given. The manifest records them, and `resume` compares them in order. */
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
