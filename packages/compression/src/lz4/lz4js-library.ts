/// <reference path="./lz4js.d.ts" />

import lz4 from "lz4js";

export function loadLz4js(): typeof lz4 {
  return lz4;
}
