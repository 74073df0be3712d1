import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { defineConfig, type Options } from "tsup";
import { lzmaPlugin } from "../../build/plugins/lzma";

/** Samples and targets find their files by their own place, which bundling would change. */
const keepPlaces: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "keep-places",
  setup(build): void {
    build.onLoad({ filter: /tests.(samples|fuzz.targets).*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
      loader: "ts",
    }));
  },
};

// Most parsers are not public, so the fuzzer is bundled from the sources.
export default defineConfig({
  entry: ["tests/fuzz/main.ts", "tests/fuzz/child.ts", "tests/fuzz/watchdog.ts"],
  outDir: ".cache/fuzz-build",
  format: "esm",
  target: "es2022",
  splitting: false,
  sourcemap: true,
  silent: true,
  removeNodeProtocol: false,
  esbuildPlugins: [lzmaPlugin, keepPlaces],
  noExternal: [/^@unity-asset-kit\//, "lzma-purejs", /^@noble\/ciphers/],
});
