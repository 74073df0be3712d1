import type { UnityFile, UnityObject } from "./unity-object";

/** What a decoder may know about a file's environment. It is not public, so files expose it under a symbol. */
export interface FileSet {
  /** False if the file belongs to no environment, and this set holds only that file. */
  readonly isEnvironment: boolean;
  readonly openFiles: readonly UnityFile[];
  /** The shared instance of `kind`, which caches data derived from objects. It is dropped when an object changes. */
  derived<Value extends object>(kind: new () => Value): Value;
  /** Like `Environment.prefetch`, but returns `undefined` instead of a promise when every file is local. */
  prefetch?(objects: Iterable<UnityObject>): Promise<void> | undefined;
  /** Like `Environment.transaction`. It is absent if the file belongs to no environment. */
  transaction?<Result>(action: () => Result): Result;
}

/** A cache that can survive edits. Without `outlives`, a loop of edits would rebuild the cache on every turn. */
export interface Derived {
  /**
   * Is called when an object was written, added or removed. Drops stale entries, and returns whether to keep the cache.
   */
  outlives?(changed: UnityObject, isAddedOrRemoved: boolean): boolean;
}

export const FILE_SET: unique symbol = Symbol.for("unity-asset-kit.fileSet");

/** A file without an environment gets a set of its own. That set caches nothing, because it does not hear of edits. */
export function fileSetOf(file: UnityFile & { readonly [FILE_SET]?: FileSet }): FileSet {
  return file[FILE_SET] ?? { isEnvironment: false, openFiles: [file], derived: (kind) => new kind() };
}

/** Whether a file is Unity YAML. Its values have no layout, and hold hex digits where a binary file holds bytes. */
export function isTextFile(file: UnityFile): boolean {
  return file.isText === true;
}
