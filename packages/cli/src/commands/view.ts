import { fileURLToPath } from "node:url";
import { UnityError } from "@unity-asset-kit/core";
import { type Command, InvalidArgumentError } from "commander";
import { examples } from "../examples";
import { parseCount, parsePath } from "../flag-values";
import { addLoadOptions, type LoadFlags } from "../load-flags";
import { reportNote } from "../report";
import { writeStdout } from "../streams";
import { openBrowser } from "../view/open-browser";
import { serve } from "../view/server";
import { buildSite } from "../view/site";

interface Flags extends LoadFlags {
  port?: number;
  secret?: boolean;
  open: boolean;
  compare?: string;
}

const LAST_PORT = 65535;

export function define(command: Command): void {
  command
    .argument("[paths...]", "the files or folders to open. Without any, the page asks for them")
    .option("--compare <old>", "show the differences from this earlier version of the files", parsePath)
    .option("--port <number>", "serve the page on this port of 127.0.0.1 (default: any free port)", parsePort)
    .option(
      "--secret",
      "with --port, put a secret into the address, so that other users of this machine cannot read the files. Without --port there always is one",
    )
    .option("--no-open", "only print the address, and do not start a browser");
  addLoadOptions(command);
  command
    .action(view)
    .addHelpText(
      "after",
      examples(
        ["view Game_Data", "Look through a game"],
        ["view ui.bundle --root bundles", "One bundle, with the bundles that it refers to"],
        ["view v2/Game_Data --compare v1/Game_Data", "What an update changed"],
        ["view --port 8080 --no-open", "An empty page, to drop files on"],
      ),
    );
}

async function view(paths: string[], flags: Flags): Promise<void> {
  if (flags.compare !== undefined && paths.length === 0) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      "--compare names the old version. Name the new one too: view NEW --compare OLD",
    );
  }
  const site = await buildSite(fileURLToPath(new URL("../viewer", import.meta.url)), paths, flags);
  // A program that names the port expects the page at the root.
  const isSecret = flags.secret ?? flags.port === undefined;
  const { page, invitation } = await serve(site, flags.port ?? 0, isSecret);
  writeStdout(`${page}\n`);
  if (process.stderr.isTTY) {
    if (!isSecret) reportNote("Other users of this machine can read these files. Add --secret to keep them out.");
    reportNote("Press Ctrl+C to stop.");
  }
  if (flags.open) openBrowser(invitation);
}

function parsePort(text: string): number {
  const port = parseCount(text);
  if (port <= LAST_PORT) return port;
  throw new InvalidArgumentError(`It must be at most ${LAST_PORT}.`);
}
