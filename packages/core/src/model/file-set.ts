import type { UnityFile, UnityObject } from "./unity-object";

/** What a decoder may know of the environment that a file is in. Not public, so it lies behind a symbol. */
export interface FileSet {
  /** False for the stand-in of a file that is in no environment. */
  readonly isEnvironment: boolean;
  /** Every open file. */
  readonly openFiles: readonly UnityFile[];
  /** The one instance of this class, for what is derived from objects. It is dropped when one of them changes. */
  derived<Value extends object>(kind: new () => Value): Value;
  /** As `Environment.prefetch`, but it gives no promise when every file is local. */
  prefetch?(objects: Iterable<UnityObject>): Promise<void> | undefined;
  /** As `Environment.transaction`. A file that is in no environment has none. */
  transaction?<Result>(action: () => Result): Result;
}

/** A derived value that depends on few objects says so, or a loop of edits would make it anew on every turn. */
export interface Derived {
  /** Told that an object was written, added or removed; says whether it still holds, having dropped what does not. */
  outlives?(changed: UnityObject, isAddedOrRemoved: boolean): boolean;
}

export const FILE_SET: unique symbol = Symbol.for("unity-asset-kit.fileSet");

/** A file that is in no environment stands alone, and nothing tells when it changes. */
export function fileSetOf(file: UnityFile & { readonly [FILE_SET]?: FileSet }): FileSet {
  return file[FILE_SET] ?? { isEnvironment: false, openFiles: [file], derived: (kind) => new kind() };
}

/** Whether a file is Unity YAML, whose values have no layout, and hex digits where binary ones have bytes. */
export function isTextFile(file: UnityFile): boolean {
  return file.isText === true;
}
