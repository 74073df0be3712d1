// Everything that goes to stderr. Messages quote names from files, so each is made safe to show.

import { printable } from "@unity-asset-kit/core";
import { writeStderr } from "./streams";

export function reportNote(message: string): void {
  writeStderr(`${printable(message)}\n`);
}

export function reportWarning(message: string): void {
  reportNote(`warning: ${message}`);
}

/** The command goes on, and ends with exit code 1. */
export function reportFailure(message: string): void {
  reportNote(`error: ${message}`);
  process.exitCode = 1;
}

/** Runs the work for one of many items. A failure is reported and returns `undefined`, or is thrown with `strict`. */
export function attempt<Result>(work: () => Result, strict: boolean | undefined): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (strict || !(error instanceof Error && error.name === "UnityError")) throw error;
    reportFailure(error.message);
    return undefined;
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
