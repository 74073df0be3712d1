/// <reference path="./lz4js.d.ts" />

import { createRequire } from "node:module";
import type lz4 from "lz4js";

/** Only a Node without WebAssembly pays for loading it. */
export function loadLz4js(): typeof lz4 {
  return createRequire(import.meta.url)("lz4js");
}
