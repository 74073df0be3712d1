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

/** With the options that a command sets by itself. */
type CommandLoadFlags = LoadFlags &
  Pick<LoadOptions, "keepsBrokenMembers" | "overlay"> &
  Pick<Query, "address" | "label">;

const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS).join(", ");

/** Adds the `<paths...>` argument too. */
export function addLoadFlags(command: Command): void {
  command.argument("<paths...>", "files, folders or URLs; the kind of each is told by its content");
  addLoadOptions(command);
}

export function addLoadOptions(command: Command): void {
  command
    .option("--type-trees <file>", "a .tpk or JSON registry, for files without type trees; repeatable", collectPath)
    .option("--assemblies <path>", "the game's DLLs or IL2CPP files, or a folder of them; repeatable", collectPath)
    .option("--no-il2cpp", "do not look for an IL2CPP game's code; its scripts keep $unparsed")
    .option("--unity-version <version>", "the engine version, for files that had it stripped", parseVersion)
    .option("--decrypt-key <key>", "the UnityCN key: 16 characters or 32 hex digits")
    .option("--offset <bytes>", 'bytes to skip before a bundle, or "auto" (the default)', parseOffset)
    .option("--root <folder>", "where dependencies are looked for", parsePath)
    .option("--header <name:value>", "a header for requests to the origin of a URL; repeatable", collectHeader)
    .option("--timeout <milliseconds>", "how long a server may be silent (default: 30000)", parseCount);
  addLimitsFlag(command).option("--strict", "stop at the first broken file or object");
}

export function addLimitsFlag(command: Command): Command {
  return command.option("--limits <name=N>", `change a limit: ${LIMIT_NAMES}`, parseLimits);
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

/** The load flags among all of a command's. */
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
