// Splitting leaves imports of chunks for their side effects alone. package.json says that our chunks have none,
// so an application's esbuild would drop each such import with a warning. This plugin removes them first.

import type { Options } from "tsup";

const BARE_IMPORT = /^import "\.\/chunk-\w+\.js";\n/gm;

export const bareImportsPlugin: NonNullable<Options["plugins"]>[number] = {
  name: "drop-bare-imports",
  renderChunk: (code) => ({ code: code.replace(BARE_IMPORT, "") }),
};
