// lzma-purejs is written as AMD modules, whose loader needs Node's `path` and hides the imports from bundlers.
// This turns them into CommonJS, so that the library can be part of our own files and applications need no set-up.

import { readFile } from "node:fs/promises";
import type { Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const AMD_HEAD = /^if \(typeof define.*\r?\ndefine\(\[(.*?)\],/;

// The getters put off running the library until the first LZMA block, with no await.
const LAZY_MAIN = `/*! Includes lzma-purejs, (c) 2011-2013 Gary Linscott, Juan Mellado and C. Scott Ananian, MIT licence. */
module.exports = {
  get LZMA() { return require("./lib/LZMA"); },
  get LZ() { return require("./lib/LZ"); },
};`;

export const lzmaPlugin: Plugin = {
  name: "lzma-purejs",
  setup(build): void {
    build.onLoad({ filter: /[\\/]lzma-purejs[\\/]main\.js$/ }, () => ({ contents: LAZY_MAIN }));
    build.onLoad({ filter: /[\\/]lzma-purejs[\\/]lib[\\/].*\.js$/ }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      const head = AMD_HEAD.exec(source);
      if (!head) throw new Error(`${path} is not the AMD module that the build expects`);
      const imports = head[1].replace(/'[^']+'/g, "require($&)");
      return { contents: `module.exports = ((factory) => factory(${imports}))(${source.slice(head[0].length)}` };
    });
  },
};
