import {
  bytesOfView,
  type OptionNames,
  orFault,
  pickOptions,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
  warnOrPrint,
} from "@unity-asset-kit/core";
import { type Environment, type Progress, QUERY_OPTIONS, type Query } from "@unity-asset-kit/environment";
import { Comparison, type ObjectPair } from "./comparison";
import { checksumOf, isBytes, StreamedData } from "./content";
import { asPointer, compareValues, isNullPointer, pathText, type SameTarget, type ValueChange } from "./values";

/**
 * The options of {@link diff}. The filters are those of {@link Query}, and an object is reported if it matches them in
 * either build. `limit` bounds the number of differences. Without `onWarning`, warnings are printed to the console.
 *
 * @example
 * diff(before, after, { type: "Texture2D", limit: 10 });
 */
export interface DiffOptions extends Query, WarningOptions {}

/**
 * One changed field of a {@link Difference}.
 *
 * In `old` and `new`, a pointer is shown as the `{ key, type, name }` of its target. A null pointer is `null`, and a
 * pointer whose target cannot be found is shown as it is. Binary data, and a typed array of more than 64 numbers, is
 * shown as `{ bytes, crc32 }`, where `bytes` is its size.
 *
 * @example
 * for (const { fields } of diff(before, after)) {
 *   for (const field of fields) console.log(field.path, field.old, field.new);
 * }
 */
export interface FieldDifference {
  /** The path of the field, such as `m_Materials[2]`. It is `$bytes` if only the object's bytes could be compared. */
  path: string;
  /** The value in the old build, or `null` if that build lacks the field or the list item. */
  old: unknown;
  /** The value in the new build, or `null` if that build lacks the field or the list item. */
  new: unknown;
}

/**
 * An object that was added, removed or changed, as {@link diff} and {@link EditHistory.differences} report it.
 *
 * @example
 * const added = diff(before, after).filter(({ change }) => change === "added");
 */
export interface Difference {
  /** What happened to the object between the old build and the new one. */
  change: "added" | "removed" | "changed";
  /** The object's key in the new build, or in the old build if it was removed. */
  key: string;
  /** The name of the object's class, such as `Texture2D`. */
  type: string;
  /** The object's name in the new build, or in the old build if it was removed. */
  name: string;
  /** The fields that differ. The list is empty for an object that was added or removed. */
  fields: FieldDifference[];
  /** The object in the old build, which you can read or export. It is `undefined` if the object was added. */
  old: UnityObject | undefined;
  /** The object in the new build, which you can read or export. It is `undefined` if the object was removed. */
  new: UnityObject | undefined;
}

const DIFF_OPTIONS: OptionNames<DiffOptions> = { ...QUERY_OPTIONS, ...WARNING_OPTIONS };

/** A longer list of numbers is shown as binary data. */
const MOST_SHOWN_NUMBERS = 64;

/**
 * Compares two versions of a file, a folder or a game, and returns the objects that were added, removed or changed. The
 * removed objects come last. It blocks until it is done, so a user interface should call {@link diffAsync}. For sizes,
 * see {@link measureGrowth}.
 *
 * A rebuild alone is not a change. Objects are matched by their class, name, place in the hierarchy, container path and
 * pointers, even if their path ids and the hashes in bundle names differ. Pointers are compared by their targets, and
 * streamed data by its content. An object that was renamed or moved in a rebuilt game may be reported as removed and
 * added.
 *
 * An object that cannot be read is compared by its bytes, with a warning. The game's code, and other files that hold no
 * objects, are not compared.
 *
 * @throws `INVALID_ARGUMENT` if either build is not an {@link Environment}.
 *
 * @example
 * const [before, after] = [await Environment.load("v1/Game_Data"), await Environment.load("v2/Game_Data")];
 * for (const { change, type, name } of diff(before, after)) console.log(change, type, name);
 */
export function diff(oldBuild: Environment, newBuild: Environment, options: DiffOptions = {}): Difference[] {
  warnOfUnknownOptions("diff", options, DIFF_OPTIONS);
  const comparison = startComparison(oldBuild, newBuild, options);
  return Array.from(comparison.pairs(pickOptions<Query>(options, QUERY_OPTIONS)), (pair) => describe(pair, comparison));
}

/**
 * The options of {@link diffAsync}. They add progress and cancelling to {@link DiffOptions}.
 *
 * @example
 * await diffAsync(before, after, { signal: AbortSignal.timeout(60_000) });
 */
export interface DiffAsyncOptions extends DiffOptions {
  /** Stops the comparison, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at each pause with the number of new objects compared so far, and the name of the file that comes next. */
  onProgress?: (progress: Progress) => void;
}

const DIFF_ASYNC_OPTIONS: OptionNames<DiffAsyncOptions> = { ...DIFF_OPTIONS, signal: true, onProgress: true };

/** The time between two pauses, in milliseconds. */
const PAUSE_INTERVAL = 60;

/**
 * Gives the same result as {@link diff}, but pauses between objects so that other tasks can run. The matching of the
 * objects, which comes first, has no pauses. An edit that is made meanwhile may or may not be in the result.
 *
 * @example
 * const differences = await diffAsync(before, after, { onProgress: ({ done, total }) => console.log(done, total) });
 */
export async function diffAsync(
  oldBuild: Environment,
  newBuild: Environment,
  options: DiffAsyncOptions = {},
): Promise<Difference[]> {
  warnOfUnknownOptions("diffAsync", options, DIFF_ASYNC_OPTIONS);
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const comparison = startComparison(oldBuild, newBuild, options);
  const { objects } = newBuild;
  const differences: Difference[] = [];
  let nextPause = 0;
  for (const step of comparison.steps(pickOptions<Query>(options, QUERY_OPTIONS))) {
    if (typeof step !== "number") differences.push(describe(step, comparison));
    else if (Date.now() >= nextPause) {
      onProgress?.({ done: step, total: objects.length, path: objects[step].file.name });
      await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
      nextPause = Date.now() + PAUSE_INTERVAL;
    }
  }
  return differences;
}

function startComparison(oldBuild: Environment, newBuild: Environment, options: WarningOptions): Comparison {
  if (!oldBuild?.files || !newBuild?.files) {
    throw new UnityError("INVALID_ARGUMENT", "diff takes two environments. Open each with Environment.load");
  }
  return new Comparison(oldBuild, newBuild, (warning) => warnOrPrint(options, warning));
}

function describe({ old, new: next, changes }: ObjectPair, comparison: Comparison): Difference {
  const { key, type, name } = (next ?? old) as UnityObject;
  if (!old || !next) return { change: old ? "removed" : "added", key, type, name, fields: [], old, new: next };
  const fields = changes
    .flatMap((change) => byItem(change, comparison.sameTargetIn(old, next)))
    .map((change) => ({ path: pathText(change.steps), old: shown(change.old, old), new: shown(change.new, next) }));
  return { change: "changed", key, type, name, fields, old, new: next };
}

/** How far ahead an item of a list is looked for, once the two lists stop agreeing. */
const LOOK_AHEAD = 32;

/** Splits the change of a whole list into the items that came, went or changed. */
export function byItem(change: ValueChange, sameTarget: SameTarget): ValueChange[] {
  const { steps, old, new: next } = change;
  if (!Array.isArray(old) || !Array.isArray(next)) return [change];
  const isSame = (i: number, j: number): boolean =>
    i < old.length && j < next.length && compareValues(old[i], next[j], sameTarget).length === 0;
  const items: ValueChange[] = [];
  const add = (index: number, a: unknown, b: unknown): void => {
    items.push({ steps: [...steps, { index, of: next.length }], old: a, new: b });
  };
  for (let i = 0, j = 0; i < old.length || j < next.length; i++, j++) {
    if (isSame(i, j)) continue;
    let skip = 1;
    while (skip <= LOOK_AHEAD && !isSame(i, j + skip) && !isSame(i + skip, j)) skip++;
    if (skip > LOOK_AHEAD) add(j < next.length ? j : i, old[i], next[j]);
    else if (isSame(i, j + skip)) for (; skip > 0; skip--, j++) add(j, undefined, next[j]);
    else for (; skip > 0; skip--, i++) add(i, old[i], undefined);
  }
  return items;
}

/**
 * Turns a value into the form that `FieldDifference` shows. Bulk data becomes a checksum, so that results stay small.
 */
export function shown(value: unknown, owner: UnityObject): unknown {
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof StreamedData) return shown(value.source, owner);
  if (isBytes(value)) return { bytes: value.length, crc32: checksumOf(value) };
  if (ArrayBuffer.isView(value)) {
    const numbers = value as Float32Array;
    return numbers.length > MOST_SHOWN_NUMBERS ? shown(bytesOfView(value), owner) : Array.from(numbers);
  }
  if (Array.isArray(value)) return value.map((item) => shown(item, owner));
  const pointer = asPointer(value);
  if (!pointer) return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, shown(field, owner)]));
  if (isNullPointer(pointer)) return null;
  const target = orFault(() => owner.resolve(pointer));
  return target && !(target instanceof UnityError)
    ? { key: target.key, type: target.type, name: target.name }
    : pointer;
}
