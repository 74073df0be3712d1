import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

const project = (name: string, include: string[], testTimeout: number) => ({
  extends: true as const,
  test: { name, include, testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  resolve: { alias: [{ find: /^@unity-asset-kit\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    projects: [
      project(
        "unit",
        ["packages/*/src/**/*.test.ts", "tests/{samples,cli,docs,fuzz}/**/*.test.ts", "build/**/*.test.ts"],
        60_000,
      ),
      project("corpus", ["tests/corpus/**/*.test.ts"], 600_000),
      project("interop", ["tests/interop/**/*.test.ts"], 600_000),
      project("browser", ["tests/browser/**/*.test.ts"], 60_000),
      project("package", ["tests/package/**/*.test.ts"], 600_000),
    ],
  },
});
