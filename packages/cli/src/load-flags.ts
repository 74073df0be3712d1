import { DEFAULT_LIMITS, type Limits, parseUnityVersion } from "@unity-asset-kit/core";
import { Environment, type LoadOptions, type Query } from "@unity-asset-kit/environment";
import { type Command, InvalidArgumentError } from "commander";
import { parseCount, parsePath } from "./flag-values";
import { ProgressLine } from "./progress";
import { reportWarning } from "./report";

/** Each is the option of `Environment.load` with the same name, but `header` is `headers`. */
export interface LoadFlags {
  typeTrees?: string[];
  assemblies?: string[];
  il2cpp?: boolean;
  unityVersion?: string;
  decryptKey?: string;
  offset?: number | "auto";
  root?: string;
  limits?: Partial<Limits>;
  strict?: boolean;
  header?: Record<string, string>;
  timeout?: number;
}

/** The load flags, plus the options that a command sets itself. */
type CommandLoadFlags = LoadFlags &
  Pick<LoadOptions, "keepsBrokenMembers" | "overlay"> &
  Pick<Query, "address" | "label">;

const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS).join(", ");

/** Adds the `<paths...>` argument too. */
export function addLoadFlags(command: Command): void {
  command.argument("<paths...>", "files, folders or URLs. The kind of each file is detected from its content");
  addLoadOptions(command);
}

export function addLoadOptions(command: Command): void {
  command
    .option(
      "--type-trees <file>",
      "a .tpk or JSON file with the field layouts of classes, for files that do not store their own (repeatable)",
      collectPath,
    )
    .option(
      "--assemblies <path>",
      "the game's DLLs or IL2CPP files, or their folder, if they are not found automatically. They give the fields of scripts (repeatable)",
      collectPath,
    )
    .option(
      "--no-il2cpp",
      "do not read an IL2CPP game's code. The fields of its scripts then stay raw bytes, in $unparsed",
    )
    .option(
      "--unity-version <version>",
      "the Unity version, such as 2021.3.5f1, for files that do not state it",
      parseVersion,
    )
    .option("--decrypt-key <key>", "the key for bundles with UnityCN encryption: 16 characters or 32 hex digits")
    .option(
      "--offset <bytes>",
      "skip this many bytes at the start of a bundle file (default: auto, which finds the start)",
      parseOffset,
    )
    .option("--root <folder>", "also look in this folder for the files that the input refers to", parsePath)
    .option("--header <name:value>", "send this HTTP header to the server of an input URL (repeatable)", collectHeader)
    .option(
      "--timeout <milliseconds>",
      "give up on a request when the server is silent for this long (default: 30000)",
      parseCount,
    );
  addLimitsFlag(command).option(
    "--strict",
    "stop at the first broken file or object, instead of reporting it and going on",
  );
}

export function addLimitsFlag(command: Command): Command {
  return command.option(
    "--limits <name=N>",
    `change a safety limit on what a file may hold (repeatable). The names are ${LIMIT_NAMES}`,
    parseLimits,
  );
}

/** Loads the paths, does the work, prints the warnings and closes the files. */
export async function withEnvironment(
  paths: string[],
  flags: CommandLoadFlags,
  work: (env: Environment) => void | Promise<void>,
): Promise<void> {
  const env = await load(paths, flags);
  for (const warning of env.warnings) reportWarning(warning.message);
  const reported = env.warnings.length;
  try {
    const { address, label } = flags;
    if ((address ?? label) !== undefined) await env.addresses.open({ address, label });
    await work(env);
  } finally {
    for (const warning of env.warnings.slice(reported)) reportWarning(warning.message);
    env.close();
  }
}

/** Picks the options for `Environment.load` out of a command's flags. */
export function loadOptions(flags: LoadFlags): Omit<LoadFlags, "header"> & Pick<LoadOptions, "headers"> {
  const { typeTrees, assemblies, il2cpp, unityVersion, decryptKey, offset, root, limits, strict } = flags;
  return {
    typeTrees,
    assemblies,
    il2cpp,
    unityVersion,
    decryptKey,
    offset,
    root,
    limits,
    strict,
    headers: flags.header,
    timeout: flags.timeout,
  };
}

/** The library fetches only a `URL`, and takes every string for a path. */
export function inputsOf(paths: string[]): (string | URL)[] {
  return paths.map((path) => (/^https?:\/\//i.test(path) && URL.canParse(path) ? new URL(path) : path));
}

async function load(paths: string[], flags: CommandLoadFlags): Promise<Environment> {
  const progress = new ProgressLine();
  try {
    return await Environment.load(inputsOf(paths), {
      ...loadOptions(flags),
      keepsBrokenMembers: flags.keepsBrokenMembers,
      overlay: flags.overlay,
      onProgress: ({ done, total }) => progress.show(`loading ${done}/${total}`),
    });
  } finally {
    progress.clear();
  }
}

function collectPath(text: string, earlier: string[] = []): string[] {
  return [...earlier, parsePath(text)];
}

function collectHeader(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf(":");
  if (at < 1)
    throw new InvalidArgumentError('It must be a name, a colon and a value, such as "Authorization: Bearer X".');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1).trim() };
}

function parseVersion(text: string): string {
  if (parseUnityVersion(text)) return text;
  throw new InvalidArgumentError("It must be a version such as 2021.3.5f1.");
}

function parseOffset(text: string): number | "auto" {
  return text === "auto" ? text : parseCount(text);
}

function parseLimits(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const limits = { ...earlier };
  for (const setting of text.split(",")) {
    const [, name = "", amount = ""] = /^\s*(\w+)=(.*)$/.exec(setting) ?? [];
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new InvalidArgumentError(`It must be name=N, and the names are ${LIMIT_NAMES}.`);
    }
    limits[name as keyof Limits] = parseCount(amount);
  }
  return limits;
}
