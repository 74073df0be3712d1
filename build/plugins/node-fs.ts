// When an ES module imports `node:fs`, Node reads every export, and so loads the streams and promises behind them.
// That takes milliseconds at each start. The build imports this stand-in instead, which takes only the exports that
// are there already. To use one of the others, import `node:fs/promises` or `node:stream`.

import fs from "node:fs";
import type { Options } from "tsup";

const NAMESPACE = "node-fs";

const names: string[] = Object.entries(Object.getOwnPropertyDescriptors(fs))
  .filter(([, property]) => "value" in property)
  .map(([name]) => name);

// Node has getBuiltinModule from 20.16, and an ES module has no require.
const STAND_IN = `import { createRequire } from "node:module";
const fs = process.getBuiltinModule?.("node:fs") ?? createRequire(process.execPath)("node:fs");
export default fs;
export const { ${names.join(", ")} } = fs;`;

export const nodeFsPlugin: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "node-fs",
  setup(build): void {
    // After `import * as fs`, a name that the stand-in lacks would otherwise be only a warning.
    build.initialOptions.logOverride = { ...build.initialOptions.logOverride, "import-is-undefined": "error" };
    // CommonJS gets the module as it is, without reading its exports.
    if (build.initialOptions.define?.TSUP_FORMAT === '"cjs"') return;
    build.onResolve({ filter: /^node:fs$/ }, ({ path }) => ({ path, namespace: NAMESPACE }));
    build.onLoad({ filter: /./, namespace: NAMESPACE }, () => ({ contents: STAND_IN, resolveDir: "." }));
  },
};
