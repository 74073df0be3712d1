import { UnityError } from "@unity-asset-kit/core";

/** `CODE: message` of the `UnityError` that `work` throws. Any other outcome fails the test. */
export function failureOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof UnityError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error("nothing was thrown");
}

/** The code alone. Like {@link failureOf}, it fails the test if nothing is thrown. */
export const failureCode = (work: () => unknown) => failureOf(work).split(":")[0];
