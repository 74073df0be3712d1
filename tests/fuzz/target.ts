import { type Limits, UnityError } from "@unity-asset-kit/core";

/** Bytes to damage. `wrap` then puts the compression, checksum or container around them, which so stays valid. */
export type Seed = Uint8Array | { bytes: Uint8Array; wrap(damaged: Uint8Array): Uint8Array | Promise<Uint8Array> };

export interface Target {
  /** For `--only` and the names of saved inputs: lower case, with hyphens. */
  name: string;
  /** Valid inputs, the same on every run. */
  seeds(): Seed[] | Promise<Seed[]>;
  /** Words of a text format, which mutations insert. With them, lines and numerals are mutated too. */
  words?: string[];
  /** May return anything or throw a `UnityError`. It depends on `input` alone, so that a saved input replays. */
  run(input: Uint8Array): unknown;
}

/** A few bytes can rightly describe a huge picture, sound or mesh, so a server would set these too. */
export const FUZZ_LIMITS: Partial<Limits> = { pixels: 2 ** 20, samples: 2 ** 22, vertices: 2 ** 18 };

/** Throws all but a refusal. No small input may exhaust the stack or a buffer, even if that is reported politely. */
export function passRefusal(error: unknown): undefined {
  if (!(error instanceof UnityError)) throw error;
  if (error.code === "LIMIT" && error.cause instanceof RangeError) throw error.cause;
}

/** One step of a target, whose refusal does not keep the next steps from running. */
export function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    return passRefusal(error);
  }
}

/** Runs all the steps, and then throws the first refusal. `check` sees each refusal. */
export async function everyStep(steps: (() => unknown)[], check?: (refusal: UnityError) => void): Promise<void> {
  let refusal: unknown;
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      passRefusal(error);
      check?.(error as UnityError);
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
}
