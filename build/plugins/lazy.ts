// Some modules take milliseconds to start and serve few runs, but are needed where nothing can be awaited.
// The build puts a stand-in before each, which loads it when one of its exports is first used.

import type { Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const NAMESPACE = "lazy";
/** An ES module that imports `node:fs` makes Node load its streams and promises too. */
const LAZY = /^(@noble\/ciphers\/aes|node:(fs|zlib|stream\/promises|child_process|crypto|os|worker_threads))$/;

function standIn(name: string): string {
  // Node has getBuiltinModule from 20.16, and an ES module has no require.
  const load = name.startsWith("node:")
    ? `process.getBuiltinModule?.("${name}") ?? createRequire(process.execPath)("${name}")`
    : `require("${name}")`;
  // The proxy is the prototype, because a bundler copies a module's own properties.
  return `${name.startsWith("node:") ? 'import { createRequire } from "node:module";' : ""}
let loaded;
const get = (_, key) => (key === "__esModule" ? undefined : (loaded ??= ${load})[key]);
module.exports = Object.create(new Proxy({}, { get }));`;
}

export const lazyPlugin: Plugin = {
  name: "lazy-modules",
  setup(build): void {
    build.onResolve({ filter: LAZY }, ({ path, namespace }) =>
      namespace === NAMESPACE ? undefined : { path, namespace: NAMESPACE },
    );
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({ contents: standIn(path), resolveDir: "." }));
  },
};
