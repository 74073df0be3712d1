import type { BlockCodec } from "@unity-asset-kit/binary";
import { type Limits, type OptionNames, parseUnityVersion, UnityError } from "@unity-asset-kit/core";
import type { Input } from "./input/input";

/**
 * How files are opened. The options belong to one `Environment` and hold for all that is added to it.
 *
 * @example
 * const env = await Environment.load("bundles/ui.bundle", { root: "bundles", strict: true });
 */
export interface LoadOptions {
  /** `.tpk` files and JSON registries, as paths or content, for files without type trees. Earlier ones come first. */
  typeTrees?: Input | readonly Input[];
  /**
   * The code of the game's scripts, as folders, files or content: the DLLs of a Mono game, or `global-metadata.dat` and
   * the binary of an IL2CPP game. Code that is in its usual place in the game is found without this option.
   */
  assemblies?: Input | readonly Input[];
  /** `false` stops the search for an IL2CPP game's code, so that its scripts keep their fields in `$unparsed`. */
  il2cpp?: boolean;
  /** The engine version, such as `2021.3.5f1`, for files from which it was stripped. */
  unityVersion?: string;
  /** The game's UnityCN key: 16 bytes, 16 characters or 32 hex digits. */
  decryptKey?: string | Uint8Array;
  /** The game's own codec for the blocks of its bundles. */
  blockCodec?: BlockCodec;
  /** Bytes to skip at the start of each file. The default, `"auto"`, looks past junk and decoy headers. */
  offset?: number | "auto";
  /** A folder to search, with its subfolders, for dependencies that are not beside the file that needs them. */
  root?: string;
  limits?: Partial<Limits>;
  /** Sent with each request to the origin of a URL that is loaded, and never to another origin. */
  headers?: Readonly<Record<string, string>>;
  /** Makes the requests in place of the platform's `fetch`. */
  fetch?: typeof fetch;
  /** How many milliseconds a server may be silent before a request fails. The default is 30,000. */
  timeout?: number;
  /** How often a request is repeated after a timeout, a broken connection or a busy server. The default is 2. */
  retries?: number;
  /**
   * What loading fetches of a remote file besides its tables: enough for a listing, every object without its streamed
   * data, or the whole file. By default it fetches the objects only where a synchronous read could not fetch them later.
   */
  prefetch?: "names" | "objects" | "all";
  /** Makes a broken file in a folder or an archive an error, in place of a warning. */
  strict?: boolean;
  /** @internal For unpacking: a broken member is a warning also in a bundle that was given by itself. */
  keepsBrokenMembers?: boolean;
  /** @internal The folder of an earlier save, whose files are read in place of the input's, to be saved there again. */
  overlay?: string;
  /** Stops loading, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each file of the inputs. */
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
 * How far a long job has come.
 *
 * @example
 * await Environment.load(folder, { onProgress: ({ done, total }) => console.log(`${done} of ${total}`) });
 */
export interface Progress {
  done: number;
  total: number;
  /** The file that was worked on last. */
  path: string;
}

export function checkOptions(options: LoadOptions): void {
  const { unityVersion, offset = "auto" } = options;
  checkRemoteOptions(options);
  if (unityVersion !== undefined && (typeof unityVersion !== "string" || !parseUnityVersion(unityVersion))) {
    const wanted = "unityVersion (--unity-version) must be a version such as 2021.3.5f1";
    throw new UnityError("INVALID_ARGUMENT", `${wanted}, not "${unityVersion}"`);
  }
  if (offset !== "auto" && !(Number.isSafeInteger(offset) && offset >= 0)) {
    throw new UnityError("INVALID_ARGUMENT", `offset (--offset) must be "auto" or a count of bytes, not "${offset}"`);
  }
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
