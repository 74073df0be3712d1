import { availableParallelism } from "node:os";
import { OUT, type Side } from "./job";
import { NPM_PREFIX, type Peer, PYTHON, RABEX, RELEASE_CLI, RUST_CLI } from "./peers";

export const NODE: string = process.execPath;

export function library(task: string, ...inputs: string[]): Side {
  return { name: "ours", threads: 1, command: [NODE, `bench/programs/${task}.mjs`, ...inputs, OUT] };
}

export function cli(...args: string[]): Side {
  return { name: "ours", threads: 1, command: [NODE, "dist/node/cli.cjs", ...args] };
}

/** Without `jobs` the command chooses, and may use every core. */
export function cliExport(input: string, flags: string[], jobs?: number): Side {
  const side = cli("export", input, "-o", OUT, ...flags, ...(jobs ? ["--jobs", String(jobs)] : []));
  return { ...side, name: jobs ? `ours, --jobs ${jobs}` : "ours", threads: jobs ?? availableParallelism() };
}

/** The same command line as one of ours, run by the last release. */
export function release({ command: [, , ...args], threads }: Side): Side {
  return { name: "the release", peer: "release", threads, command: [NODE, RELEASE_CLI, ...args] };
}

export function python(peer: Peer, program: string, ...args: string[]): Side {
  return { name: peer, peer, threads: 1, command: [PYTHON, `bench/programs/${program}.py`, ...args, OUT] };
}

export function unityPy(task: string, input: string): Side {
  return python("UnityPy", "with_unitypy", task, input);
}

export function unityRs(task: string, input: string): Side {
  return python("unity-rs", "with_unity_rs", task, input);
}

export function rabex(task: string, input: string): Side {
  return { name: "rabex", peer: "rabex", threads: 1, command: [RABEX, task, input] };
}

export function unityJsTextures(input: string): Side {
  const command = [NODE, "bench/programs/with-unity-js.mjs", NPM_PREFIX, input, OUT];
  return { name: "unity-js", peer: "unity-js", threads: 1, command };
}

export function rustList(input: string): Side {
  const args = ["list-objects", "--kind", "all", "--json", "--input", input];
  return { name: "unity-asset-cli", peer: "unity-asset-cli", threads: 1, command: [RUST_CLI, ...args] };
}

export const ourKernel = (kernel: string, input: string): Side => ({
  name: "ours",
  threads: 1,
  command: [NODE, ".cache/bench-build/kernel.js", kernel, input, OUT],
});
