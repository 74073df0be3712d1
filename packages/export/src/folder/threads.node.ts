import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import { foldName, messageOf, type Warning } from "@unity-asset-kit/core";
import { backUpBeside, type Environment, type LoadOptions, OutputFolder } from "@unity-asset-kit/environment";
import { sha256Of } from "#platform";
import type { Run } from "../destination";
import { isStopped, type Job, type Outcome, stop, type WriteFile, work } from "../job";
import type { ManifestFile } from "../manifest";
import type { Names } from "../output-names";

export interface WorkerInput {
  paths: string[];
  load: LoadOptions;
}

export interface FolderJob extends Job {
  outDir: string;
  /** The inputs that must not be written over. */
  protectedPaths: string[];
  /** For each file of earlier exports, its size and SHA-256 by its folded path. */
  exported: Map<string, Pick<ManifestFile, "size" | "sha256">>;
}

export interface WorkerMessage {
  outcomes: Outcome[];
  /** The new warnings of the worker's environment. */
  warnings: Warning[];
}

interface Thread {
  worker: Worker;
  /** Resolves when the worker exits, with a message if it crashed. */
  ended: Promise<string | undefined>;
}

/**
 * The build puts one worker beside the ESM build, the CommonJS build and the command. It is missing where a program has
 * bundled this library into its own code.
 */
export function workerFile(): URL | undefined {
  const here: string | undefined = import.meta.url;
  const file = here?.startsWith("file:") ? new URL("./export-worker.cjs", here) : undefined;
  return file && existsSync(file) ? file : undefined;
}

export function writerFor({ outDir, protectedPaths, exported }: FolderJob): WriteFile {
  const backups: Warning[] = [];
  const folder = new OutputFolder(outDir, protectedPaths, (path, claimed) => {
    const earlier = exported.get(foldName(claimed));
    const isUnedited = earlier?.size === statSync(path).size && earlier.sha256 === sha256Of(readFileSync(path));
    if (!isUnedited) backups.push(backUpBeside(path));
  });
  return (path, data, warn) => {
    folder.writeClaimed(path, typeof data === "function" ? data : [data]);
    backups.splice(0).forEach(warn);
  };
}

/** The workers load the input while this thread does too. They do not keep the process alive if loading fails here. */
export function startThreads(count: number, workerData: WorkerInput): Thread[] {
  // A worker inherits the flags of `node`, and refuses to run a file if --input-type is among them.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
  return Array.from({ length: count }, () => {
    // Loaded here, because a small export starts no thread.
    const threads = createRequire(process.execPath)("node:worker_threads") as typeof import("node:worker_threads");
    const worker = new threads.Worker(workerFile() as URL, { workerData, execArgv });
    worker.unref();
    let crash: string | undefined;
    worker.on("error", (error) => {
      crash = `a worker thread ended: ${messageOf(error)}. Try fewer --jobs`;
    });
    return { worker, ended: new Promise((resolve) => worker.once("exit", () => resolve(crash))) };
  });
}

/**
 * Runs the job on this thread and the workers until it is done or stopped. No file is left half written.
 * The workers start converting while `chooseNames` is still running.
 */
export async function runJob(
  env: Environment,
  job: FolderJob,
  threads: Thread[],
  chooseNames: () => Names,
  listener: Pick<Run, "onOutcome" | "onThreadWarning">,
): Promise<void> {
  for (const { worker } of threads) worker.postMessage(job);
  const names = chooseNames();
  const open = new Map(job.batches.flat().map((task) => [task.key, task]));
  const faults: unknown[] = [];
  let crash = "";
  const stopWith = (fault: unknown): void => {
    faults.push(fault);
    stop(job);
  };
  const report = (outcome: Outcome): void => {
    open.delete(outcome.entry.key);
    // A worker that is still loading is not waited for.
    if (open.size === 0) for (const { worker } of threads) void worker.terminate();
    try {
      listener.onOutcome(outcome);
    } catch (error) {
      stopWith(error);
    }
  };
  const exits = threads.map(async ({ worker, ended }) => {
    worker.ref();
    worker.postMessage(names);
    worker.on("message", ({ outcomes, warnings }: WorkerMessage) => {
      for (const warning of warnings) listener.onThreadWarning(warning);
      for (const outcome of outcomes) report(outcome);
    });
    const reason = await ended;
    if (!reason) return;
    crash = reason;
    listener.onThreadWarning({ code: "LIMIT", message: reason });
  });
  await work(env, job, Promise.resolve(names), writerFor(job), report).catch(stopWith);
  await Promise.all(exits);
  if (!isStopped(job)) {
    for (const { key, type } of open.values()) {
      const error = { code: "INTERNAL", message: `${key} (${type}): ${crash}` };
      report({ entry: { key, type, status: "failed", files: [], error }, warnings: [] });
    }
  }
  if (faults.length > 0) throw faults[0];
}
