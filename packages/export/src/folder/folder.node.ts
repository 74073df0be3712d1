// A folder on disk as the destination of an export. Several threads may write to it.

import { realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { foldName, UnityError } from "@unity-asset-kit/core";
import { diskPathOf, Environment, type Input, isPath } from "@unity-asset-kit/environment";
import { arrangeForThreads } from "../batches";
import { type Destination, type Run, withOptions } from "../destination";
import { STATE_BYTES, tasksOf } from "../job";
import { type ManifestEntry, manifestName } from "../manifest";
import { loadOptionsOf, type Settings } from "../options";
import { namesOf } from "../output-names";
import { Journal } from "./journal.node.js";
import { earlyWorkerCount, mostThreads, threadCount } from "./thread-count.node.js";
import { runJob, startThreads } from "./threads.node.js";

export function folderDestination(source: Environment | Input[], settings: Settings): Destination {
  const outDir = settings.outDir as string;
  const paths = pathsOf(source);
  // Each worker opens the paths anew. It would see neither an environment's edits nor inputs that are in memory.
  const isOnDisk = !(source instanceof Environment) && paths.length === source.length;
  const workerInput = { paths, load: loadOptionsOf(settings) };
  // A worker would also lack the bundles that are opened for an address or label.
  const isByAddress = (settings.address ?? settings.label) !== undefined;
  const most = isOnDisk && !isByAddress ? mostThreads(workerInput, settings.jobs) : 1;
  const threads = startThreads(earlyWorkerCount(paths, settings, most), workerInput);
  let journal: Journal;
  return {
    state: new Int32Array(new SharedArrayBuffer(STATE_BYTES)),
    readHistory(): Journal {
      journal = new Journal(outDir, manifestName(settings.shard));
      if (settings.retryFailed && !settings.resume && !journal.existed) {
        throw new UnityError("NOT_FOUND", `--retry-failed needs the manifest of an earlier export, ${journal.path}`);
      }
      return journal;
    },
    async run({ env, batches: due, job, recorded, onOutcome, onThreadWarning }: Run): Promise<ManifestEntry[]> {
      const wanted = threadCount(env, due, most);
      const batches = wanted > 1 ? arrangeForThreads(env, due, wanted) : due;
      const count = Math.max(1, Math.min(wanted, batches.length)) - 1;
      for (const { worker } of threads.splice(count)) void worker.terminate();
      threads.push(...startThreads(count - threads.length, workerInput));
      let entries = journal.rewrite();
      const protectedPaths = [...paths, ...pathsOf(settings.changedSince ?? [])].filter(
        (path) => !holdsFolder(path, outDir),
      );
      const exported = new Map(
        entries.flatMap(({ files }) => files.map((file) => [foldName(file.path), file] as const)),
      );
      try {
        const folderJob = { ...job, batches: tasksOf(batches), outDir, protectedPaths, exported };
        await runJob(env, folderJob, threads, () => namesOf(env, due, recorded), {
          onThreadWarning,
          onOutcome({ entry, warnings }): void {
            const recordedEntry = withOptions(entry, recorded);
            journal.add(recordedEntry);
            onOutcome({ entry: recordedEntry, warnings });
          },
        });
      } finally {
        entries = journal.rewrite();
      }
      return entries;
    },
    close(): void {
      for (const { worker } of threads) void worker.terminate();
    },
  };
}

function pathsOf(source: Environment | Input | readonly Input[]): string[] {
  if (source instanceof Environment) return source.inputs.flatMap((node) => diskPathOf(node) ?? []);
  return ([source].flat() as Input[]).flatMap(pathOf);
}

function pathOf(input: Input): string[] {
  if (!isPath(input)) return [];
  if (typeof input === "string") return [input];
  return input.protocol === "file:" ? [fileURLToPath(input)] : [];
}

/** Whether the output is inside an input folder, as with `export . -o out`. Files in `out` may then be replaced. */
function holdsFolder(input: string, output: string): boolean {
  if (!statSync(input, { throwIfNoEntry: false })?.isDirectory()) return false;
  return realpathSync(output).startsWith(realpathSync(input) + sep);
}
