/**
 * Says why an operation failed, or what a {@link Warning} is about. A code keeps its meaning in later releases, whereas
 * messages may be reworded, so let your program decide by the code.
 *
 * | code | meaning |
 * |---|---|
 * | `AMBIGUOUS` | An id, key or name fits several objects or files, or two edits or outputs conflict. |
 * | `CLOSED` | The environment has been closed. |
 * | `CORRUPT` | The bytes contradict their format. The file is damaged, or the game encrypts it in its own way. |
 * | `ENCRYPTED` | The bundle is encrypted with UnityCN, and no `decryptKey` was given. |
 * | `INVALID_ARGUMENT` | An option or argument is wrong, or an object is of the wrong class. |
 * | `INVALID_VALUE` | A value or an edit does not fit the object's layout. |
 * | `IO` | The disk, a stream or a download failed, a file changed after loading, or bytes are not downloaded yet. |
 * | `LAYOUT_MISMATCH` | An object's bytes do not fit its layout, or a decoder lacks a field that it needs. |
 * | `LIMIT` | A size or count exceeds one of the {@link Limits}, or what the platform can hold. |
 * | `NO_LAYOUT` | The file has no type tree for the class, and no other source has one. |
 * | `NOT_FOUND` | A file, dependency, resource, address or object is missing. |
 * | `NOT_UNITY` | The file is empty, of another format, or a Git LFS pointer. |
 * | `TRUNCATED` | The data ends too early. |
 * | `UNSAFE_PATH` | A name or link leads outside its folder, or an output would overwrite an input. |
 * | `UNSUPPORTED` | The format, version or codec is not implemented. |
 * | `WRONG_KEY` | `decryptKey` is not this bundle's key. |
 *
 * @example
 * import type { UnityErrorCode } from "unity-asset-kit";
 *
 * const needsKey = (code: UnityErrorCode): boolean => code === "ENCRYPTED" || code === "WRONG_KEY";
 */
export type UnityErrorCode =
  | "AMBIGUOUS"
  | "CLOSED"
  | "CORRUPT"
  | "ENCRYPTED"
  | "INVALID_ARGUMENT"
  | "INVALID_VALUE"
  | "IO"
  | "LAYOUT_MISMATCH"
  | "LIMIT"
  | "NO_LAYOUT"
  | "NOT_FOUND"
  | "NOT_UNITY"
  | "TRUNCATED"
  | "UNSAFE_PATH"
  | "UNSUPPORTED"
  | "WRONG_KEY";

/**
 * The error that this library throws. Its message names the file, the object or offset, and the cause. Its
 * {@link UnityError.code | code} is for programs to test. An aborted operation is the one exception, and rejects with
 * the reason of its signal. A problem that does not stop the work is reported as a {@link Warning} instead.
 *
 * @example
 * try {
 *   await Environment.load("game.bundle");
 * } catch (error) {
 *   if (!(error instanceof UnityError) || error.code !== "ENCRYPTED") throw error;
 *   console.error("This bundle needs a key.");
 * }
 */
export class UnityError extends Error {
  /** Identifies the class in logs and stack traces. */
  override readonly name = "UnityError";
  /** The kind of failure. Unlike the message, it stays the same in later releases. */
  readonly code: UnityErrorCode;

  /** Creates an error. `options.cause` can hold the error that led to this one. */
  constructor(code: UnityErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Puts `place` before the message of a `UnityError`. Parsers do not know which file or object they are reading. */
export function locateError(error: unknown, place: string): unknown {
  if (!(error instanceof UnityError)) return error;
  return new UnityError(error.code, `${place}: ${error.message}`, { cause: error.cause });
}

/** Runs `step`, and adds a `UnityError` to `faults` instead of throwing it, so that later steps can still run. */
export function collectFault(faults: UnityError[], place: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof UnityError)) throw error;
    faults.push(locateError(error, place) as UnityError);
  }
}

/** Returns the result of `action`, or the `UnityError` that it threw. `CLOSED` and all other errors are rethrown. */
export function orFault<Result>(action: () => Result): Result | UnityError {
  try {
    return action();
  } catch (error) {
    if (error instanceof UnityError && error.code !== "CLOSED") return error;
    throw error;
  }
}

/** Like `orFault`, but returns `undefined` in place of the error. Use it for details that the caller can do without. */
export function unlessFaulty<Result>(action: () => Result): Result | undefined {
  const result = orFault(action);
  return result instanceof UnityError ? undefined : result;
}

/** The message of anything that was thrown. Some libraries throw strings. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A problem that did not stop the work, such as a missing dependency or a broken file in a folder. Loading and reading
 * add theirs to `env.warnings`, so look there after the work. Other functions report them through
 * {@link WarningOptions.onWarning}.
 *
 * @example
 * for (const { code, message } of env.warnings) {
 *   if (code === "NOT_FOUND") console.warn(message);
 * }
 */
export interface Warning {
  /** The kind of problem. Warnings use the same codes as errors. */
  readonly code: UnityErrorCode;
  /** Says what happened, for a person to read. The wording may change between releases. */
  readonly message: string;
}

/**
 * The option of every function that may leave something out or change it, and still succeed. For example, a sound whose
 * codec is not supported is exported as an `.fsb` file, with a warning.
 *
 * @example
 * await decodeAudio(clip, { onWarning: ({ message }) => console.warn(message) });
 */
export interface WarningOptions {
  /**
   * Is called with each {@link Warning}, including those about misspelt options. Without it, a misspelt option is
   * reported once with `console.warn`.
   */
  onWarning?: (warning: Warning) => void;
}
