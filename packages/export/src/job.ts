// What every thread of an export does: take the next batch, and write the files of its objects.

import {
  type ByteProducer,
  type Fields,
  isTextFile,
  messageOf,
  UnityError,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import { type ConvertedFile, convertObject, type ExportOptions } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { pause, sha256Of, startSha256 } from "#platform";
import type { Batch } from "./batches";
import type { ManifestEntry, ManifestFile } from "./manifest";
import { filePaths, type Names, type OutputName } from "./output-names";
import { sourceDigest } from "./source-digest";

/** The indexes into a job's `state`. */
const NEXT_BATCH = 0;
const STOPPED = 1;
export const STATE_BYTES = 8;

/** How long a thread may work, in milliseconds, before messages and Ctrl-C get their turn. */
const TIME_SLICE = 20;

/** How much a worker may convert ahead while the main thread is still choosing the file names. */
const HELD_BYTES = 32 * 2 ** 20;
/** JSON is held as the object's value, which takes about this many times the bytes that it was read from. */
const VALUE_GROWTH = 8;

export interface Task {
  key: string;
  type: string;
}

/** Plain data, which is copied to each worker. */
export interface Job {
  options: ExportOptions;
  /** Which child GameObjects and renderers get a model of their own. The others are exported as JSON. */
  modelParts: "all" | "renderers" | "none";
  batches: Task[][];
  /** Shared by all threads. */
  state: Int32Array;
}

export interface Outcome {
  entry: ManifestEntry;
  /** The warnings with their codes. The entry records only the messages. */
  warnings: Warning[];
}

interface Converted extends Outcome {
  files: ConvertedFile[];
  /** About how much memory the files hold. */
  heldBytes: number;
}

/** If it throws, the object has failed. Warnings given to `warn` concern only this run, and stay out of the manifest. */
export type WriteFile = (path: string, data: Uint8Array | ByteProducer, warn: (warning: Warning) => void) => unknown;

export function tasksOf(batches: readonly Batch[]): Task[][] {
  return batches.map((batch) => batch.objects.map(({ key, type }) => ({ key, type })));
}

/** Each thread finishes the object that it is working on, and takes no other. */
export function stop({ state }: Pick<Job, "state">): void {
  Atomics.store(state, STOPPED, 1);
}

export const isStopped = ({ state }: Job): boolean => Atomics.load(state, STOPPED) === 1;

export async function work(
  env: Environment,
  job: Job,
  names: Promise<Names>,
  writeFile: WriteFile,
  report: (outcome: Outcome) => void,
): Promise<void> {
  const held: Converted[] = [];
  let room = HELD_BYTES;
  void names.then(() => {
    room = 0;
  });
  const writeHeld = async (): Promise<void> => {
    const known = await names;
    for (const converted of held.splice(0)) report(await write(converted, known, writeFile));
  };
  let sliceStart = Date.now();
  for (const task of takeTasks(job)) {
    if (isStopped(job)) break;
    held.push(await convert(env, job, task));
    room -= held[held.length - 1].heldBytes;
    if (room <= 0) await writeHeld();
    if (Date.now() - sliceStart < TIME_SLICE) continue;
    await pause();
    sliceStart = Date.now();
  }
  await writeHeld();
}

function* takeTasks({ batches, state }: Job): Generator<Task> {
  const take = (): Task[] | undefined => batches[Atomics.add(state, NEXT_BATCH, 1)];
  for (let batch = take(); batch; batch = take()) yield* batch;
}

async function convert(env: Environment, job: Job, task: Task): Promise<Converted> {
  const entry: ManifestEntry = { key: task.key, type: task.type, status: "written", files: [] };
  const warnings = new Map<string, Warning>();
  let files: Converted["files"] = [];
  let heldBytes = 0;
  try {
    const object = env.byKey(task.key);
    if (!object) throw new UnityError("NOT_FOUND", "the object is gone: the input changed during the export");
    files = await convertObject(object, {
      ...job.options,
      as: job.options.as ?? (isLeftToItsRoot(object, job) ? "json" : undefined),
      onWarning: ({ code, message }) => warnings.set(message, { code, message }),
    });
    for (const { data } of files)
      heldBytes += typeof data === "function" ? VALUE_GROWTH * object.byteSize : data.length;
    if (files.length === 0) entry.status = "skipped";
    const source = sourceDigest(object, files[0]?.kind);
    if (source) entry.source = source;
  } catch (error) {
    markFailed(entry, error);
  }
  if (warnings.size > 0) entry.warnings = [...warnings.keys()];
  return { entry, warnings: [...warnings.values()], files, heldBytes };
}

async function write({ entry, warnings, files }: Converted, names: Names, writeFile: WriteFile): Promise<Outcome> {
  const name = names.get(entry.key) as OutputName;
  for (const warning of name.warnings ?? []) {
    warnings.push(warning);
    entry.warnings = [...(entry.warnings ?? []), warning.message];
  }
  try {
    for (const [i, path] of filePaths(name, files).entries()) {
      const { kind, data } = files[i];
      const file = { path, kind, size: 0, sha256: "" };
      await writeFile(path, measured(data, file), (warning) => warnings.push(warning));
      entry.files.push(file);
    }
  } catch (error) {
    markFailed(entry, error);
  }
  return { entry, warnings };
}

/** Notes the size and hash in `file` before the bytes are handed on, since `onFile` may transfer them to another thread. */
function measured(data: Uint8Array | ByteProducer, file: ManifestFile): Uint8Array | ByteProducer {
  if (typeof data !== "function") {
    file.size = data.length;
    file.sha256 = sha256Of(data);
    return data;
  }
  return (sink) => {
    const hash = startSha256();
    data((bytes) => {
      file.size += bytes.length;
      hash.update(bytes);
      sink(bytes);
    });
    file.sha256 = hash.hex();
  };
}

/** Any error, even a bug in this library, fails only this one object. */
function markFailed(entry: ManifestEntry, error: unknown): void {
  const message = messageOf(error);
  entry.status = "failed";
  entry.error = {
    code: error instanceof UnityError ? error.code : "INTERNAL",
    message: message.includes(entry.key) ? message : `${entry.key} (${entry.type}): ${message}`,
  };
}

/** A model for each child and renderer would repeat the root's, once for each level of the hierarchy. */
function isLeftToItsRoot(object: UnityObject, { modelParts }: Job): boolean {
  if (object.type.endsWith("MeshRenderer")) return modelParts === "none";
  if (object.type !== "GameObject" || modelParts === "all" || !object.layoutSource || isTextFile(object.file))
    return false;
  // Before 5.5 a component is a pair of its class id and its pointer. The transform is the first.
  const first: Fields | undefined = object.read().m_Component[0];
  const transform = first && object.resolve(first.component ?? first[1]);
  return Number(transform?.read().m_Father?.m_PathID ?? 0) !== 0;
}
