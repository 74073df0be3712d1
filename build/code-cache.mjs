// Runs a built command, named by the argument, on sample files. Then it saves the bytecode of the chunks that ran.
// packages/cli/src/launch.ts loads it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const OUTPUT = ".cache/code-cache-output";
const ARGUMENTS = {
  list: ["tests/samples/files/hello.bundle", "tests/samples/files/no-trees.assets", "--json"],
  export: ["tests/samples/files/hello.bundle"],
};
const command = process.argv[2];

/** Takes pairs of a chunk's name and its bytecode. */
function save(chunks) {
  const ranges = {};
  let end = 0;
  for (const [name, { length }] of chunks) {
    ranges[name] = [end, end + length];
    end += length;
  }
  const index = Buffer.from(`${JSON.stringify({ v8: process.versions.v8, ranges })}\n`);
  writeFileSync(`dist/node/${command}.v8`, Buffer.concat([index, ...chunks.map(([, bytecode]) => bytecode)]));
}

// The launcher compiles only the chunks that have bytecode, so each is first listed with an empty one. Chunks that use
// import() are left out, because it works only in code that Node's own loader compiled.
save(
  readdirSync("dist/node")
    .filter((name) => name.endsWith(".cjs") && !/\bimport\(/.test(readFileSync(`dist/node/${name}`, "utf8")))
    .map((name) => [`./${name}`, Buffer.alloc(0)]),
);

rmSync(OUTPUT, { recursive: true, force: true });
process.argv = [process.execPath, "unity-asset", command, ...ARGUMENTS[command], "-o", OUTPUT];
const { scripts } = createRequire(import.meta.url)("../dist/node/cli.cjs");

process.on("exit", () => {
  const chunks = [...scripts].map(([name, script]) => [name, script.createCachedData()]);
  // A worker's entry is listed without bytecode, so that the chunks that it loads get theirs.
  save([...chunks, ["./export-thread.cjs", Buffer.alloc(0)]]);
});
