import { createRequire } from "node:module";

/** Counts of objects. A smaller run hardly optimizes anything, and a much longer one is left to V8's defaults. */
const SHORT_RUN = { least: 5_000, most: 200_000 };

/**
 * Call this before one quick pass over many objects. V8 then optimizes functions without inlining, so the optimized code
 * is ready before the pass ends. That saves about a fifth of the time. The library must not do this, because the setting
 * holds for the whole process.
 */
export function prepareForShortRun(objectCount: number): void {
  if (objectCount < SHORT_RUN.least || objectCount > SHORT_RUN.most) return;
  const v8 = createRequire(process.execPath)("node:v8") as typeof import("node:v8");
  v8.setFlagsFromString("--no-turbo-inlining");
}
