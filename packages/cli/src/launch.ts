#!/usr/bin/env node
// Starts the command with the bytecode that the build saved, which halves the time to load it. Nothing is written at
// run time. Bytecode fits only one version of V8. With any other, Node loads the files in its usual way.

import { readFileSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";

/** The first line of the bytecode file. The range of each chunk counts from the end of that line. */
interface BytecodeIndex {
  v8?: string;
  ranges: Partial<Record<string, [start: number, end: number]>>;
}

// The build also makes this file the start of an export's worker threads.
const isExportWorker = __filename.endsWith("export-worker.cjs");
/** An export has bytecode of its own, since it runs much code that other commands would load for nothing. */
const BYTECODE_FILE = isExportWorker || process.argv[2] === "export" ? "export.v8" : "list.v8";

/** By its name, each chunk that was run here. `build/code-cache.mjs` saves their bytecode. */
const scripts: Map<string, Script> = new Map();
module.exports = { scripts };

// These two come from this file's own module, because importing `node:module` would start the loader of ES modules.
const nodeRequire = require as unknown as NodeJS.Require;
const Module = module.constructor as new (id: string) => NodeJS.Module;

const { ranges, bytecode } = readBytecode();
const requireChunk = Object.assign(load, nodeRequire);

function readBytecode(): BytecodeIndex & { bytecode?: Buffer } {
  try {
    const file = readFileSync(__dirname + sep + BYTECODE_FILE);
    const lineEnd = file.indexOf("\n");
    const { v8, ranges }: BytecodeIndex = JSON.parse(file.toString("utf8", 0, lineEnd));
    if (v8 === process.versions.v8) return { ranges, bytecode: file.subarray(lineEnd + 1) };
  } catch {
    // The command works as well without it, only more slowly.
  }
  return { ranges: {} };
}

/** All chunks are in this folder, so one `require` serves them all. */
function load(name: string): unknown {
  const range = name.startsWith("./") && ranges[name];
  if (!range) return nodeRequire(name);
  const path = __dirname + sep + name.slice(2);
  const known = nodeRequire.cache[path];
  if (known) return known.exports;

  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, "utf8")}\n})`;
  const script = new Script(source, { filename: path, cachedData: bytecode?.subarray(range[0], range[1]) });
  scripts.set(name, script);
  const loaded = new Module(path);
  nodeRequire.cache[path] = loaded;
  script.runInThisContext()(loaded.exports, requireChunk, loaded, path, __dirname);
  loaded.loaded = true;
  return loaded.exports;
}

load(isExportWorker ? "./export-thread.cjs" : "./commands.cjs");
