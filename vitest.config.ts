import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";
import { skipReporter } from "./tests/skips/reporter.ts";

const packages = fileURLToPath(new URL("packages", import.meta.url));
const entries = fileURLToPath(new URL("entries", import.meta.url));
const skipLog = process.env.UNITY_SKIP_LOG;

const timeLimit = (seconds: number) => ({ testTimeout: seconds * 1000, hookTimeout: seconds * 1000 });

// These suites replace no module and no global, so a worker can import the library once for all their files.
const onRealFiles = { ...timeLimit(600), isolate: false };

/** The suites that have a folder in `tests` and a `test:NAME` script. Every other test file is in `unit`. */
export const SUITES = {
  corpus: onRealFiles,
  production: { ...onRealFiles, globalSetup: "tests/production/builds.ts" },
  interop: onRealFiles,
  browser: timeLimit(240),
  player: { ...onRealFiles, ...timeLimit(1200), globalSetup: "tests/production/builds.ts" },
  package: timeLimit(600),
};

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@unity-asset-kit\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^unity-asset-kit$/, replacement: `${entries}/index.ts` },
      { find: /^unity-asset-kit\/([a-z]+)$/, replacement: `${entries}/$1.ts` },
    ],
  },
  test: {
    // Vitest leaves one core free by default, which on two cores is half of them.
    ...(process.env.CI && { maxWorkers: "100%" }),
    ...(skipLog && { reporters: ["default", skipReporter(skipLog)] }),
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{bench,build,entries,packages,tests}/**/*.test.{ts,tsx}"],
          exclude: [...defaultExclude, ...Object.keys(SUITES).map((name) => `tests/${name}/**`)],
          ...timeLimit(240),
        },
      },
      ...Object.entries(SUITES).map(([name, options]) => ({
        extends: true as const,
        test: { name, include: [`tests/${name}/**/*.test.ts`], ...options },
      })),
    ],
  },
});
