import { defineConfig } from "tsup";
import { lzmaPlugin } from "../build/plugins/lzma";

// The kernels, the IL2CPP reader and the sample builders are not public, so these programs are bundled from the sources.
export default defineConfig({
  entry: { main: "bench/main.ts", kernel: "bench/programs/kernel.ts", il2cpp: "bench/programs/il2cpp.ts" },
  outDir: ".cache/bench-build",
  format: "esm",
  target: "es2022",
  splitting: false,
  silent: true,
  removeNodeProtocol: false,
  esbuildPlugins: [lzmaPlugin],
  noExternal: [/^@unity-asset-kit\//, "lzma-purejs", /^@noble\/ciphers/],
});
