import { UnityError } from "./errors";

/**
 * Upper bounds on the sizes and counts that a file may declare. Without them, a small file could ask for any amount of
 * memory. The defaults suit real games and allow gigabytes, so lower them for files that you do not trust.
 *
 * Pass the ones that you want to change as the `limits` option. Each is a number from 0 up, or `Infinity`. An unknown
 * name or any other value is an `INVALID_ARGUMENT` error. Decoders and importers follow the limits that their object
 * was loaded with.
 *
 * Exceeding a limit throws a {@link UnityError} with the code `LIMIT`, which names the limit. For a file in a folder or
 * an archive it is a warning instead, unless `strict` is set. No limit bounds time, so pass a `signal` for that.
 *
 * @example
 * const limits = { decompressedBytes: 200e6, totalBytes: 1e9, objects: 500_000, pixels: 4096 * 4096 };
 * const upload = await Environment.load("upload.bundle", { limits, strict: true });
 */
export interface Limits {
  /**
   * The most bytes that one block, stream or zip member may decompress to. It also bounds other large buffers, such as
   * a shader's programs, a mesh's morph targets, a `.unitypackage` in memory and one reply of a server.
   *
   * @defaultValue 4,294,967,295 (one byte less than 4 GiB)
   */
  decompressedBytes: number;
  /**
   * The most bytes that one file may unpack to, counting the members of every archive in it at every level. For a
   * remote file, it also bounds all that is downloaded.
   *
   * @defaultValue 274,877,906,944 (256 GiB)
   */
  totalBytes: number;
  /**
   * How many times its own size one file may unpack to. It applies only once the unpacked total is over 16 MiB.
   *
   * @defaultValue 10,000
   */
  compressionRatio: number;
  /**
   * How deeply archives may be nested in other archives.
   *
   * @defaultValue 16
   */
  archiveDepth: number;
  /**
   * The most members that all the archives in one file may have together.
   *
   * @defaultValue 1,000,000
   */
  members: number;
  /**
   * The most objects in one SerializedFile or YAML file.
   *
   * @defaultValue 10,000,000
   */
  objects: number;
  /**
   * How deeply fields may be nested, in type trees and in YAML.
   *
   * @defaultValue 128
   */
  depth: number;
  /**
   * The most elements in one array that is not read as a typed array. It also bounds the steps of converting one model,
   * such as its animation samples. Once an object has more empty values, such as empty structs, than it has bytes, each
   * further one counts as 50 elements.
   *
   * @defaultValue 50,000,000
   */
  arrayLength: number;
  /**
   * The most pixels in one image that is decoded or imported.
   *
   * @defaultValue 268,435,456 (16384 × 16384)
   */
  pixels: number;
  /**
   * The most samples, over all channels, in one sound that is decoded to WAV or imported.
   *
   * @defaultValue 1,073,741,824
   */
  samples: number;
  /**
   * The most vertices in one mesh, or in all the meshes of one model.
   *
   * @defaultValue 33,554,432
   */
  vertices: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  decompressedBytes: 2 ** 32 - 1,
  totalBytes: 2 ** 38,
  // LZMA compresses zeros about 7,000 to 1, so a bundle that is not nested never reaches this ratio.
  compressionRatio: 10_000,
  archiveDepth: 16,
  members: 1_000_000,
  objects: 10_000_000,
  depth: 128,
  arrayLength: 50_000_000,
  pixels: 16384 * 16384,
  samples: 2 ** 30,
  vertices: 2 ** 25,
});

export function resolveLimits(chosen: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(chosen)) {
    if (!Object.hasOwn(limits, name)) {
      throw new UnityError(
        "INVALID_ARGUMENT",
        `there is no limit called "${name}". The limits are ${Object.keys(limits).join(", ")}`,
      );
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new UnityError("INVALID_ARGUMENT", `limits.${name} must be a number from 0 up, not ${String(value)}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** Throws `LIMIT` if `amount` exceeds the limit, or is NaN. `what` names the quantity, as in "the member count". */
export function checkLimit(limits: Limits, name: keyof Limits, amount: number, what: string): void {
  if (amount <= limits[name]) return;
  throw new UnityError(
    "LIMIT",
    `${what} is ${amount}, over the limit of ${limits[name]}. If you trust the file, raise limits.${name} (--limits ${name}=N)`,
  );
}
