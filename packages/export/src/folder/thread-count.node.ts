import { existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Environment } from "@unity-asset-kit/environment";
import { type Batch, costOf, lzmaCostOf } from "../batches";
import type { Settings } from "../options";
import { type WorkerInput, workerFile } from "./threads.node.js";

/** The cost of starting a thread. The thread pays it again for every `OBJECTS_PER_THREAD_COST` objects that it loads. */
const THREAD_COST = 8_000_000;
const OBJECTS_PER_THREAD_COST = 30_000;
/** This much input nearly always holds enough work for one more thread. */
const BYTES_PER_EARLY_THREAD = 16 * 2 ** 20;

/** How many threads are worth starting for these batches, counting the main thread. */
export function threadCount(env: Environment, batches: Batch[], most: number): number {
  if (most === 1) return 1;
  const cost = costOf(batches) + lzmaCostOf(env, batches);
  const worthwhile = Math.floor(cost / (THREAD_COST * (1 + env.objects.length / OBJECTS_PER_THREAD_COST)));
  return Math.max(1, Math.min(most, worthwhile));
}

/** How many workers to start before loading, judged by the size of the input. It is 0 if filters may leave little work. */
export function earlyWorkerCount(paths: string[], settings: Settings, threads: number): number {
  const { name, path, script, pathId, key, where, limit, resume, retryFailed, shard } = settings;
  if (resume || retryFailed || (name ?? path ?? script ?? pathId ?? key ?? where ?? limit ?? shard) !== undefined)
    return 0;
  const most = threads - 1;
  const pending = [...paths];
  const given = new Set(paths);
  let bytes = 0;
  for (let next = pending.pop(); next && bytes < most * BYTES_PER_EARLY_THREAD; next = pending.pop()) {
    try {
      const stats = given.has(next) ? statSync(next) : lstatSync(next);
      if (stats.isDirectory()) for (const entry of readdirSync(next)) pending.push(join(next, entry));
      else bytes += stats.size;
    } catch {
      // Loading reports what cannot be read.
      return 0;
    }
  }
  return Math.min(most, Math.floor(bytes / BYTES_PER_EARLY_THREAD));
}

/** There is only one thread unless a worker can open the same input in the same way. */
export function mostThreads({ paths, load }: WorkerInput, jobs: number | undefined): number {
  const layouts = [load.typeTrees ?? [], load.assemblies ?? []].flat();
  // A function or a stream cannot be copied to a worker, and a pipe can be read only once.
  const canBeShared = !load.blockCodec && !load.fetch && [...paths, ...layouts].every(canBeReadAgain);
  return canBeShared && workerFile() ? (jobs ?? availableParallelism()) : 1;
}

function canBeReadAgain(path: unknown): boolean {
  if (typeof path !== "string") return false;
  if (!existsSync(path)) return true;
  const stats = statSync(path);
  return stats.isFile() || stats.isDirectory();
}
