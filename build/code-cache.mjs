// Lists a sample with the built command, and saves the bytecode of what that ran. packages/cli/src/launch.ts loads it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

// The launcher compiles only the files that have bytecode, so each starts with an empty one. Files that use import()
// are left to Node, whose loader alone can serve it.
const caches = readdirSync("dist/node")
  .map((name) => resolve("dist/node", name))
  .filter((path) => path.endsWith(".cjs") && !/\bimport\(/.test(readFileSync(path, "utf8")))
  .map((path) => `${path}.v8`);
for (const path of caches) writeFileSync(path, "");

process.argv = [
  process.execPath,
  "unity-asset",
  "list",
  "tests/samples/files/hello.bundle",
  "--json",
  "-o",
  ".cache/listed.txt",
];
const { scripts } = createRequire(import.meta.url)("../dist/node/cli.cjs");

process.on("exit", () => {
  for (const path of caches) {
    if (scripts.has(path)) writeFileSync(path, scripts.get(path).createCachedData());
    else rmSync(path);
  }
});
