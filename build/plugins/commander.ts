// commander loads `node:child_process`, and with it Node's streams and sockets, for subcommands that are programs of
// their own. We have none, so the build moves that `require` to where it is used, which saves milliseconds at each start.

import { readFileSync } from "node:fs";
import type { Options } from "tsup";

const DECLARATION = "const childProcess = require('node:child_process');";

export const commanderPlugin: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "commander-without-child-process",
  setup(build): void {
    build.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes(DECLARATION)) throw new Error(`${path} has changed; update build/plugins/commander.ts`);
      return {
        contents: source.replace(DECLARATION, "").replaceAll("childProcess.", "require('node:child_process')."),
      };
    });
  },
};
