import { UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { DerivedValues } from "./derived";
import type { FileNode } from "./files/file-node";

/** A file of objects, or a file without objects that is replaced as a whole. */
type EditedFile = UnityFile | FileNode;

/** A transaction that has not ended. */
interface Scope {
  /** How many undo steps there were when it began. */
  start: number;
  /** The objects whose state at its beginning is among the undo steps. */
  readonly kept: Set<object>;
  /** An earlier transaction ended while this one was running. */
  overlaps?: boolean;
}

/** Knows which files an environment's edits have changed, and how to take the edits of a transaction back. */
export class EditLog {
  readonly #derived: DerivedValues;
  readonly #changed = new Set<EditedFile>();
  readonly #saved = new Set<EditedFile>();
  /** The outermost first. */
  readonly #scopes: Scope[] = [];
  readonly #undoSteps: (() => void)[] = [];

  constructor(derived: DerivedValues) {
    this.#derived = derived;
  }

  isChanged(file: EditedFile): boolean {
    return this.#changed.has(file) || this.#saved.has(file);
  }

  /** A saved file holds edits that may yet be undone, so every later save must write it again. */
  noteSave(): void {
    for (const file of this.#changed) this.#saved.add(file);
  }

  /** Outside a transaction the step is not kept. Steps run in reverse order. */
  onUndo(step: () => void): void {
    if (this.#scopes.length > 0) this.#undoSteps.push(step);
  }

  /** Call before `object` is written. `snapshot` gives the step that restores it, and runs once in a transaction. */
  beforeWrite(object: UnityObject, snapshot: () => () => void): void {
    const scope = this.#scopes.at(-1);
    if (!scope || scope.kept.has(object)) return;
    const restore = snapshot();
    scope.kept.add(object);
    this.#undoSteps.push(() => {
      restore();
      this.#derived.noteEdit(object, false);
    });
  }

  noteWrite(object: UnityObject): void {
    this.#markChanged(object.file);
    this.#derived.noteEdit(object, false);
  }

  noteAddedOrRemoved(object: UnityObject, undo: () => void): void {
    this.noteTableEdit(object.file, () => {
      undo();
      this.#derived.noteEdit(object, true);
    });
    this.#derived.noteEdit(object, true);
  }

  /** For an edit of a file that is part of no object, such as a new external. */
  noteTableEdit(file: EditedFile, undo: () => void): void {
    this.#markChanged(file);
    this.onUndo(undo);
  }

  /** See `Environment.transaction`. */
  transaction<Result>(action: () => Result): Result {
    const scope: Scope = { start: this.#undoSteps.length, kept: new Set() };
    this.#scopes.push(scope);
    const succeed = <Value>(value: Value): Value => {
      if (this.#end(scope, true)) return value;
      const advice = "await one transaction before starting the next";
      throw new UnityError("INVALID_ARGUMENT", `two transactions overlapped, so both were undone; ${advice}`);
    };
    const fail = (error: unknown): never => {
      this.#end(scope, false);
      throw error;
    };
    let result: Result;
    try {
      result = action();
    } catch (error) {
      return fail(error);
    }
    return isThenable(result) ? (Promise.resolve(result).then(succeed, fail) as Result) : succeed(result);
  }

  #markChanged(file: EditedFile): void {
    if (this.#changed.has(file)) return;
    this.#changed.add(file);
    this.onUndo(() => this.#changed.delete(file));
  }

  /** Says whether the edits were kept. The edits of overlapping transactions cannot be told apart, so none is. */
  #end(scope: Scope, succeeded: boolean): boolean {
    const depth = this.#scopes.indexOf(scope);
    const later = this.#scopes.slice(depth + 1);
    const keeps = succeeded && later.length === 0 && !scope.overlaps;
    this.#scopes.splice(depth, 1);
    if (!keeps) for (const step of this.#undoSteps.splice(scope.start).reverse()) step();
    for (const other of later) {
      other.overlaps = true;
      other.start = scope.start;
      other.kept.clear();
    }
    if (this.#scopes.length === 0) this.#undoSteps.length = 0;
    return keeps;
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
