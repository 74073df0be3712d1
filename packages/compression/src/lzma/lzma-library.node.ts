/// <reference path="./lzma-purejs.d.ts" />

import { createRequire } from "node:module";
import type lzma from "lzma-purejs";

/** Only a Node without WebAssembly pays for loading it. */
export function loadLzmaLibrary(): typeof lzma {
  return createRequire(import.meta.url)("lzma-purejs");
}
