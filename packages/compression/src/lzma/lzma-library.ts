/// <reference path="./lzma-purejs.d.ts" />

import lzma from "lzma-purejs";

export function loadLzmaLibrary(): typeof lzma {
  return lzma;
}
