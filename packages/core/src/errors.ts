/**
 * Why an operation failed. Codes are stable; `docs/errors.md` says what to do about each.
 *
 * @example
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
 * Every failure of this library. The message names the file, the object or offset, and the cause.
 *
 * @example
 * try {
 *   await Environment.load("game.bundle");
 * } catch (error) {
 *   if (error instanceof UnityError && error.code === "ENCRYPTED") console.log("needs a key");
 * }
 */
export class UnityError extends Error {
  override readonly name = "UnityError";
  readonly code: UnityErrorCode;

  constructor(code: UnityErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Parsers do not know which file or object they are given, so their caller puts that before the message. */
export function locateError(error: unknown, place: string): unknown {
  if (!(error instanceof UnityError)) return error;
  return new UnityError(error.code, `${place}: ${error.message}`, { cause: error.cause });
}

/** Runs one of several steps. Its `UnityError` is added to `faults`, with `place`, so that the others can still run. */
export function collectFault(faults: UnityError[], place: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof UnityError)) throw error;
    faults.push(locateError(error, place) as UnityError);
  }
}

/** The result of `action`, or the fault of the data that stopped it. Any other error is thrown. */
export function orFault<Result>(action: () => Result): Result | UnityError {
  try {
    return action();
  } catch (error) {
    if (error instanceof UnityError && error.code !== "CLOSED") return error;
    throw error;
  }
}

/** For a detail that the caller can do without: `undefined` if a fault of the data stopped `action`. */
export function unlessFaulty<Result>(action: () => Result): Result | undefined {
  const result = orFault(action);
  return result instanceof UnityError ? undefined : result;
}

/** Libraries throw strings as well as errors. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A fault that did not stop the work.
 *
 * @example
 * for (const { code, message } of env.warnings) console.warn(code, message);
 */
export interface Warning {
  readonly code: UnityErrorCode;
  readonly message: string;
}

/**
 * Hears of what was left out or changed, such as a clip that stays an `.fsb` for want of its codec.
 *
 * @example
 * await decodeAudio(clip, { onWarning: ({ message }) => console.warn(message) });
 */
export interface WarningOptions {
  onWarning?: (warning: Warning) => void;
}
