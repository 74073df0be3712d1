#!/usr/bin/env node
// Starts the command with the bytecode that the build left beside its files, which halves the time to load them.
// Nothing is written at run time. V8 ignores the bytecode of another version, and compiles the source as usual.

import { existsSync, readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { sep } from "node:path";
import { Script } from "node:vm";

// The build also makes this file the start of an export's worker threads.
const isExportWorker = __filename.endsWith("export-worker.cjs");
/** An export has bytecode of its own, since it runs much code that other commands would load for nothing. */
const CACHE_SUFFIX = isExportWorker || process.argv[2] === "export" ? ".export.v8" : ".v8";

/** By the path of its bytecode, each script that was run here. `build/code-cache.mjs` saves them. */
export const scripts: Map<string, Script> = new Map();

// All chunks are in this folder, so one `require` serves them all.
const nodeRequire = createRequire(__filename);
const requireChunk = Object.assign(
  (name: string): unknown => (name.startsWith("./") ? load(__dirname + sep + name.slice(2)) : nodeRequire(name)),
  nodeRequire,
);

function load(path: string): unknown {
  const known = nodeRequire.cache[path];
  if (known) return known.exports;
  const cachePath = path + CACHE_SUFFIX;
  if (!existsSync(cachePath)) return nodeRequire(path);

  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, "utf8")}\n})`;
  const script = new Script(source, { filename: path, cachedData: readFileSync(cachePath) });
  scripts.set(cachePath, script);
  const loaded = new Module(path);
  nodeRequire.cache[path] = loaded;
  script.runInThisContext()(loaded.exports, requireChunk, loaded, path, __dirname);
  loaded.loaded = true;
  return loaded.exports;
}

requireChunk(isExportWorker ? "./export-thread.cjs" : "./commands.cjs");
