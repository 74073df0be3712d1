import { type BlockCodec, checkOffset } from "@unity-asset-kit/binary";
import { type Limits, type OptionNames, parseUnityVersion, UnityError } from "@unity-asset-kit/core";
import type { Input } from "./input/input";

/**
 * Options for {@link Environment.load}. They also apply to every file that is added to the environment later. Most
 * games need none of them. An unknown option adds a warning to {@link Environment.warnings}.
 *
 * @example
 * const env = await Environment.load("bundles/ui.bundle", { root: "bundles", strict: true });
 */
export interface LoadOptions {
  /**
   * Descriptions of classes for files that have no type trees, as `.tpk` files or JSON registries. Give these if
   * reading an object fails with `NO_LAYOUT`. Each is a path or a file's content, but not a web URL. Earlier ones are
   * tried first, and the built-in layouts fill the gaps.
   */
  typeTrees?: Input | readonly Input[];
  /**
   * The game's code, from which the fields of its scripts are worked out. Give the DLLs of a Mono game, or
   * `global-metadata.dat` and the binary of an IL2CPP game, as folders, files or content. The code is never run.
   *
   * Code in its usual place in the game is found without this option, so you need it only if a MonoBehaviour has
   * `$unparsed` bytes. A DLL that you give takes the place of the game's DLL or IL2CPP assembly of the same name.
   */
  assemblies?: Input | readonly Input[];
  /**
   * Whether to search for an IL2CPP game's code. With `false`, its scripts keep their fields in `$unparsed`, unless you
   * give the code as {@link LoadOptions.assemblies}.
   *
   * @defaultValue `true`
   */
  il2cpp?: boolean;
  /**
   * The engine version, such as `2021.3.5f1`, for files from which it was stripped. By default the version is taken
   * from the bundle or from other files of the game, or is guessed with a warning. If a file does state a version, the
   * layouts of that version are tried first.
   */
  unityVersion?: string;
  /** The key of bundles that are encrypted with UnityCN, as 16 bytes, 16 characters or 32 hex digits. */
  decryptKey?: string | Uint8Array;
  /** A function that decodes the blocks of a bundle, for a game that uses a codec of its own. */
  blockCodec?: BlockCodec;
  /**
   * How many bytes to skip at the start of each file, for a game that puts a prefix before its bundles. `"auto"`
   * searches past junk and decoy headers. A file that lacks the prefix is still opened, and saving keeps the prefix.
   *
   * @defaultValue `"auto"`
   */
  offset?: number | "auto";
  /**
   * A folder to search, with its subfolders, for dependencies that are not beside the file that needs them. It can also
   * be the project of a loose asset. Files found there are not added to
   * {@link unity-asset-kit!Environment.objects | Environment.objects}, but a save updates
   * the Addressables catalogs among them.
   */
  root?: string;
  /** Bounds on the sizes and counts that a file may ask for. Those that you leave out keep their defaults. */
  limits?: Partial<Limits>;
  /**
   * HTTP headers for remote files, as a plain object. They are sent only to the origin of the URL that you gave, and
   * are dropped at a redirect to another origin.
   */
  headers?: Readonly<Record<string, string>>;
  /**
   * A function that makes the requests instead of the platform's `fetch`. With it, a synchronous read cannot wait for
   * the server, so await {@link unity-asset-kit!Environment.prefetch | Environment.prefetch} before you read streamed
   * data.
   */
  fetch?: typeof fetch;
  /**
   * How many milliseconds a server may be silent before a request fails.
   *
   * @defaultValue `30_000`
   */
  timeout?: number;
  /**
   * How often a request is repeated after a timeout, a broken connection, or the status 408, 429, 500, 502, 503 or 504.
   *
   * @defaultValue `2`
   */
  retries?: number;
  /**
   * What loading downloads of a remote file, besides its tables.
   *
   * - `"names"` fetches enough to list the objects, and leaves most of each large object on the server.
   * - `"objects"` fetches every object, but no streamed data.
   * - `"all"` fetches the whole file.
   *
   * By default only the tables are fetched, and later reads wait for the server. Where a synchronous read cannot wait,
   * as in a browser's page, the default is `"objects"`.
   */
  prefetch?: "names" | "objects" | "all";
  /**
   * Throws an error instead of adding a warning when something is broken and would be skipped, such as a file in a
   * folder, a missing bundle of an address, or an unreadable object in a search.
   *
   * @defaultValue `false`
   */
  strict?: boolean;
  /** @internal For unpacking. A broken member is only a warning, even in a bundle that is the only input. */
  keepsBrokenMembers?: boolean;
  /**
   * @internal The output folder of an earlier save. Its files are read instead of the input's, so that edits add up.
   */
  overlay?: string;
  /**
   * Aborts loading, which then rejects with the signal's reason. It also applies to later calls of
   * {@link Environment.add}.
   */
  signal?: AbortSignal;
  /** Called after each file of the inputs has been opened. */
  onProgress?: (progress: Progress) => void;
}

export const LOAD_OPTIONS: OptionNames<LoadOptions> = {
  typeTrees: true,
  assemblies: true,
  il2cpp: true,
  unityVersion: true,
  decryptKey: true,
  blockCodec: true,
  offset: true,
  root: true,
  limits: true,
  headers: true,
  fetch: true,
  timeout: true,
  retries: true,
  prefetch: true,
  strict: true,
  keepsBrokenMembers: true,
  overlay: true,
  signal: true,
  onProgress: true,
};

/**
 * How far loading or saving has come. The `onProgress` callback gets one after each file.
 *
 * @example
 * await Environment.load("Game_Data", {
 *   onProgress: ({ done, total, path }) => console.log(`${done} of ${total}: ${path}`),
 * });
 */
export interface Progress {
  /** How many files are finished. */
  done: number;
  /** How many files there are in all. An archive counts as one. */
  total: number;
  /** The path of the file that was just finished. */
  path: string;
}

export function checkOptions(options: LoadOptions): void {
  const { unityVersion, offset } = options;
  checkRemoteOptions(options);
  if (unityVersion !== undefined && (typeof unityVersion !== "string" || !parseUnityVersion(unityVersion))) {
    const wanted = "unityVersion (--unity-version) must be a version such as 2021.3.5f1";
    throw new UnityError("INVALID_ARGUMENT", `${wanted}, not "${unityVersion}"`);
  }
  checkOffset(offset);
}

function checkRemoteOptions({ headers, fetch, timeout, retries, prefetch }: LoadOptions): void {
  const check = (value: unknown, isValid: () => boolean, rule: string): void => {
    if (value !== undefined && !isValid()) throw new UnityError("INVALID_ARGUMENT", rule);
  };
  const isHeader = ([name, value]: [string, unknown]): boolean =>
    /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof value === "string" && /^[\t -~\x80-\xff]*$/.test(value);
  const areHeaders = (): boolean =>
    !(Symbol.iterator in Object(headers)) && Object.entries(headers ?? {}).every(isHeader);
  check(headers, areHeaders, "headers (--header) must be a plain object of header names and their values");
  check(fetch, () => typeof fetch === "function", "fetch must be a function");
  check(timeout, () => typeof timeout === "number" && timeout > 0, "timeout (--timeout) must be milliseconds above 0");
  check(
    retries,
    () => Number.isSafeInteger(retries) && Number(retries) >= 0,
    "retries must be a whole number from 0 up",
  );
  check(prefetch, () => /^(names|objects|all)$/.test(String(prefetch)), 'prefetch must be "names", "objects" or "all"');
}
