// Runs the built command named by the argument on a sample, and saves the bytecode of what that ran.
// packages/cli/src/launch.ts loads it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const OUTPUT = ".cache/code-cache-output";
const RUNS = {
  list: { suffix: ".v8", flags: ["--json"] },
  export: { suffix: ".export.v8", flags: [] },
};
const command = process.argv[2];
const { suffix, flags } = RUNS[command];

// The launcher compiles only the files that have bytecode, so each starts with an empty one. Files that use import()
// are left to Node, whose loader alone can serve it.
const caches = readdirSync("dist/node")
  .map((name) => resolve("dist/node", name))
  .filter((path) => path.endsWith(".cjs") && !/\bimport\(/.test(readFileSync(path, "utf8")))
  .map((path) => path + suffix);
for (const path of caches) writeFileSync(path, "");

rmSync(OUTPUT, { recursive: true, force: true });
process.argv = [process.execPath, "unity-asset", command, "tests/samples/files/hello.bundle", ...flags, "-o", OUTPUT];
const { scripts } = createRequire(import.meta.url)("../dist/node/cli.cjs");

process.on("exit", () => {
  for (const path of caches) {
    if (scripts.has(path)) writeFileSync(path, scripts.get(path).createCachedData());
    // A worker's entry keeps its empty file, so that the chunks that it loads get their bytecode.
    else if (!path.endsWith("export-thread.cjs.export.v8")) rmSync(path);
  }
});
