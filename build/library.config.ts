import { readdirSync, readFileSync, rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { bareImportsPlugin } from "./plugins/bare-imports";
import { commanderPlugin } from "./plugins/commander";
import { commonjsPlugin } from "./plugins/commonjs";
import { licencesPlugin } from "./plugins/licences";
import { lzmaPlugin } from "./plugins/lzma";
import { nodeFsPlugin } from "./plugins/node-fs";
import { ownRequirePlugin } from "./plugins/own-require";
import viewer from "./viewer.config";

/** Each file of `entries` is one entry point of the package. */
export const library: string[] = readdirSync("entries").map((name) => `entries/${name}`);

// Splitting keeps one copy of each class, so that `instanceof UnityError` holds across entry points.
export const shared: Options = {
  entry: Object.fromEntries(library.map((path) => [path.slice("entries/".length, -".ts".length), path])),
  target: "es2022",
  splitting: true,
  clean: true,
  silent: true,
  esbuildPlugins: [lzmaPlugin],
  // modern-tar, earcut, hucre and strip-json-comments are ES modules only, which CommonJS cannot load on Node 20.
  noExternal: [/^@unity-asset-kit\//, "lzma-purejs", "strip-json-comments", "modern-tar", "earcut", /^hucre/],
};

/** glTF-Transform's NodeIO imports `node:fs`, which would stop a user's bundler. Bundled here, it is dropped unused. */
const withoutNodeIO: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "without-node-io",
  setup(build): void {
    build.onLoad({ filter: /@gltf-transform.core.dist.index/ }, ({ path }) => ({
      contents: `/*! Includes glTF-Transform and property-graph, (c) Don McCurdy, MIT licence. */\n${readFileSync(path)}`,
    }));
    build.onResolve({ filter: /^node:/ }, ({ importer }) =>
      importer.includes("@gltf-transform") ? { external: true } : undefined,
    );
  },
};

const node: Options = {
  ...shared,
  outDir: "dist/node",
  platform: "node",
  clean: false,
  removeNodeProtocol: false,
  // Without it, tsup makes CommonJS with Sucrase, which turns each `?.` and `??` into a slow call.
  treeshake: true,
  // Smaller files load faster. Names are kept for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildOptions(options): void {
    // Node prints the whole source line above an uncaught error, which would bury the message.
    options.lineLimit = 160;
  },
  plugins: [commonjsPlugin],
  esbuildPlugins: [lzmaPlugin, nodeFsPlugin, licencesPlugin("dist/node/licenses.txt")],
  // Finding and opening a package costs milliseconds at every start.
  noExternal: [...(shared.noExternal ?? []), "commander"],
  banner: { js: "/*! The notices of bundled libraries are in licenses.txt and cli.licenses.txt. */" },
};

/** The command is built separately, or it would split the library into many small chunks. CommonJS starts faster. */
const cli: Options = {
  ...node,
  entry: { commands: "packages/cli/src/main.ts", "export-thread": "packages/export/src/folder/worker.node.ts" },
  format: "cjs",
  shims: true,
  esbuildPlugins: [lzmaPlugin, commanderPlugin, ownRequirePlugin, licencesPlugin("dist/node/cli.licenses.txt")],
};

const launcher: Options = {
  entry: { cli: "packages/cli/src/launch.ts", "export-worker": "packages/cli/src/launch.ts" },
  outDir: "dist/node",
  format: "cjs",
  target: "es2022",
  removeNodeProtocol: false,
  silent: true,
};

const browser: Options = {
  ...shared,
  outDir: "dist/browser",
  platform: "browser",
  format: "esm",
  noExternal: [/^@unity-asset-kit\//, "lzma-purejs", /^brotli-dec-wasm/, /^@gltf-transform\/core/],
  plugins: [bareImportsPlugin],
  esbuildPlugins: [lzmaPlugin, withoutNodeIO, licencesPlugin("dist/browser/licenses.txt")],
  loader: { ".wasm": "binary" },
};

export default defineConfig(() => {
  // Several builds write there at once, so none may clean it.
  rmSync("dist/node", { recursive: true, force: true });
  return [{ ...node, format: ["esm", "cjs"] }, cli, launcher, browser, viewer];
});
