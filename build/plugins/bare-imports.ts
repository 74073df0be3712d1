// Splitting leaves imports of chunks for their side effects alone. Ours have none, as package.json says, and an
// application's esbuild warns of each one that it drops for that reason.

import type { Options } from "tsup";

const BARE_IMPORT = /^import "\.\/chunk-\w+\.js";\n/gm;

export const bareImportsPlugin: NonNullable<Options["plugins"]>[number] = {
  name: "drop-bare-imports",
  renderChunk: (code) => ({ code: code.replace(BARE_IMPORT, "") }),
};
