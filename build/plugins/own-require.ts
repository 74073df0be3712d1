// The sources make a `require` for themselves, since ES modules have none. The command is CommonJS and has one, so it
// need not import `node:module`, which would start Node's loader of ES modules.

import type { Options } from "tsup";

const NAMESPACE = "own-require";

export const ownRequirePlugin: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: NAMESPACE,
  setup(build): void {
    build.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: NAMESPACE }));
    build.onLoad({ filter: /./, namespace: NAMESPACE }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};
