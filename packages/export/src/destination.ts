import { collectBytes, concatBytes, encodeUtf8, type Fields, type Warning } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import type { Batch } from "./batches";
import { type Job, type Outcome, STATE_BYTES, tasksOf, type WriteFile, work } from "./job";
import { finalEntries, type ManifestEntry, manifestChunks } from "./manifest";
import { namesOf } from "./output-names";

/** What earlier exports left in a destination. */
export interface History {
  /** The entry from the object's most recent export. */
  last(key: string): ManifestEntry | undefined;
  /** Whether the object was exported with these options, and its files are still there. */
  isDone(key: string, options: Fields | undefined): boolean;
}

export interface Run {
  env: Environment;
  batches: Batch[];
  job: Omit<Job, "batches">;
  /** What each entry records as its `options`. */
  recorded: Fields | undefined;
  onOutcome(outcome: Outcome): void;
  /** Receives the warnings of other threads, each of which has its own environment. */
  onThreadWarning(warning: Warning): void;
}

/** Where the files and the manifest of one export go. */
export interface Destination {
  /** The job's `state`, in memory that all threads of this destination can see. */
  readonly state: Int32Array;
  readHistory(): History | undefined;
  /** Exports the batches until they are done or the job is stopped, and gives the entries of the manifest. */
  run(run: Run): Promise<ManifestEntry[]>;
  close(): void;
}

export function withOptions(entry: ManifestEntry, options: Fields | undefined): ManifestEntry {
  return options ? { ...entry, options } : entry;
}

/** Hands each file to a function, on this thread. It needs no disk. */
export function functionDestination(
  onFile: (path: string, data: Uint8Array) => unknown,
  manifestPath: string,
): Destination {
  return {
    state: new Int32Array(new ArrayBuffer(STATE_BYTES)),
    readHistory: () => undefined,
    close(): void {},
    async run({ env, batches, job, recorded, onOutcome }: Run): Promise<ManifestEntry[]> {
      const entries: ManifestEntry[] = [];
      const faults: unknown[] = [];
      // An error from `onFile` is not a problem of this one object, so it ends the whole export.
      const writeFile: WriteFile = async (path, data) => {
        const bytes = collectBytes(data);
        try {
          await onFile(path, bytes);
        } catch (error) {
          faults.push(error);
          throw error;
        }
      };
      const names = Promise.resolve(namesOf(env, batches, recorded));
      await work(env, { ...job, batches: tasksOf(batches) }, names, writeFile, ({ entry, warnings }) => {
        if (faults.length > 0) throw faults[0];
        entries.push(withOptions(entry, recorded));
        onOutcome({ entry: entries[entries.length - 1], warnings });
      });
      const final = finalEntries(entries);
      await onFile(manifestPath, concatBytes(manifestChunks(final).map(encodeUtf8)));
      return final;
    },
  };
}
