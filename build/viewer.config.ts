// Builds the viewer: a static page with all of its libraries inside.

import type { Options } from "tsup";
import { licencesPlugin } from "./plugins/licences";
import { lzmaPlugin } from "./plugins/lzma";

const viewer: Options = {
  entry: { page: "packages/viewer/src/main.tsx", worker: "packages/viewer/src/worker/main.ts" },
  outDir: "dist/viewer",
  publicDir: "packages/viewer/public",
  platform: "browser",
  format: "esm",
  target: "es2022",
  splitting: true,
  minify: true,
  clean: true,
  silent: true,
  noExternal: [/^(?!node:)/],
  external: [/^node:/],
  loader: { ".wasm": "binary" },
  esbuildPlugins: [lzmaPlugin, licencesPlugin("dist/viewer/licenses.txt")],
};

export default viewer;
