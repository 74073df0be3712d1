#!/usr/bin/env node
// Starts the command with the bytecode that the build left beside its files, which halves the time to load them.
// Nothing is written at run time. V8 ignores the bytecode of another version, and compiles the source as usual.

import * as fs from "node:fs";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

/** By the path of its bytecode, each script that was run here. `build/code-cache.mjs` saves them. */
export const scripts: Map<string, Script> = new Map();

function load(path: string): unknown {
  const nodeRequire = createRequire(path);
  const known = nodeRequire.cache[path];
  if (known) return known.exports;
  const cachePath = `${path}.v8`;
  if (!fs.existsSync(cachePath)) return nodeRequire(path);

  const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(path, "utf8")}\n})`;
  const script = new Script(source, { filename: path, cachedData: fs.readFileSync(cachePath) });
  scripts.set(cachePath, script);
  const loaded = new Module(path);
  nodeRequire.cache[path] = loaded;
  const requireChunk = (name: string): unknown =>
    name.startsWith("./") ? load(join(__dirname, name)) : nodeRequire(name);
  script.runInThisContext()(loaded.exports, Object.assign(requireChunk, nodeRequire), loaded, path, __dirname);
  loaded.loaded = true;
  return loaded.exports;
}

load(join(__dirname, "commands.cjs"));
