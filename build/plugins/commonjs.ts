// Rollup's CommonJS keeps import(), which for our own chunks would start Node's ES module loader.

import type { Options } from "tsup";

const CHUNK_IMPORT = /\bimport\(\s*("\.\/[^"]+\.cjs")\s*\)/g;

export const commonjsPlugin: NonNullable<Options["plugins"]>[number] = {
  name: "require-chunks",
  renderChunk(code) {
    if (this.format !== "cjs") return undefined;
    return { code: code.replace(CHUNK_IMPORT, "Promise.resolve().then(() => require($1))") };
  },
};
