import { UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { DerivedValues } from "./derived";
import type { FileNode } from "./files/file-node";

/** A file of objects, or a file without objects that is replaced as a whole. */
type EditedFile = UnityFile | FileNode;

/** Records the current state of one small part of an environment, and returns a function that restores that state. */
type Snapshot = () => () => void;

/** While an edit is in effect, `restore` brings back the state before it. Once undone, `restore` redoes the edit. */
interface UndoStep {
  readonly snapshot: Snapshot;
  restore: () => void;
  readonly object?: UnityObject;
  readonly file?: EditedFile;
}

/** The edits of a finished transaction. `EditLog.flip` undoes and redoes them. */
export interface RecordedEdits {
  readonly steps: readonly UndoStep[];
  isUndone: boolean;
}

/** A transaction that has not ended. */
interface Scope {
  /** How many undo steps there were when it began. */
  start: number;
  /** The objects that have been snapshotted in this transaction, and need no second snapshot. */
  readonly kept: Set<object>;
  /** An earlier transaction ended while this one was running. */
  overlaps?: boolean;
  /** Called with the edits if the transaction keeps them. */
  readonly onKept?: (edits: RecordedEdits) => void;
}

/** Knows which files an environment's edits have changed, and how to take the edits of a transaction back. */
export class EditLog {
  readonly #derived: DerivedValues;
  readonly #changed = new Set<EditedFile>();
  readonly #saved = new Set<EditedFile>();
  /** The running transactions, outermost first. */
  readonly #scopes: Scope[] = [];
  readonly #undoSteps: UndoStep[] = [];
  #revision = 0;
  #isReadOnly = false;

  constructor(derived: DerivedValues) {
    this.#derived = derived;
  }

  /** Grows with every edit outside a transaction, and with every outermost transaction that keeps edits. */
  get revision(): number {
    return this.#revision;
  }

  /** Whether a transaction or `readOnly` is running. */
  get isBusy(): boolean {
    return this.#scopes.length > 0 || this.#isReadOnly;
  }

  isChanged(file: EditedFile): boolean {
    return this.#changed.has(file) || this.#saved.has(file);
  }

  /** A saved file holds edits that may be undone later, so every later save must write the file again. */
  noteSave(): void {
    for (const file of this.#changed) this.#saved.add(file);
  }

  /** Call before an edit changes what `snapshot` covers. Outside a transaction, no snapshot is taken. */
  beforeEdit(snapshot: Snapshot, subject?: Pick<UndoStep, "object" | "file">): void {
    if (this.#isReadOnly)
      throw new UnityError(
        "INVALID_ARGUMENT",
        "nothing can be edited inside readAt. Make the edit after readAt returns",
      );
    if (this.#scopes.length > 0) this.#undoSteps.push({ snapshot, restore: snapshot(), ...subject });
    else this.#revision++;
  }

  /** Call before `object` is written, and `noteWrite` afterwards. The snapshot is taken once in a transaction. */
  beforeWrite(object: UnityObject, snapshot: Snapshot): void {
    const kept = this.#scopes.at(-1)?.kept;
    if (kept?.has(object)) return;
    this.beforeEdit(this.#outdating(object, false, snapshot), { object, file: object.file });
    kept?.add(object);
  }

  noteWrite(object: UnityObject): void {
    this.#markChanged(object.file);
    this.#derived.noteEdit(object, false);
  }

  /** `edit` adds or removes the object, and `snapshot` covers the list that holds it. */
  addOrRemove(object: UnityObject, snapshot: Snapshot, edit: () => void): void {
    this.beforeEdit(this.#outdating(object, true, snapshot), { object, file: object.file });
    this.#markChanged(object.file);
    edit();
    this.#derived.noteEdit(object, true);
  }

  /** Call before an edit of a file that is part of no object, such as a new external or data for a resource. */
  beforeFileEdit(file: EditedFile, snapshot: Snapshot): void {
    this.beforeEdit(snapshot, { file });
    this.#markChanged(file);
  }

  /** Undoes the edits, or redoes them if they are undone. All later edits must have been undone first. */
  flip(edits: RecordedEdits): void {
    for (const step of edits.isUndone ? edits.steps : [...edits.steps].reverse()) {
      const back = step.snapshot();
      step.restore();
      step.restore = back;
    }
    edits.isUndone = !edits.isUndone;
  }

  /** Call after a real undo or redo, but not when edits were flipped only to read an earlier state. */
  noteFlip(): void {
    this.#revision++;
  }

  /** Runs `read`, during which every edit is refused. */
  readOnly<Result>(read: () => Result): Result {
    this.#isReadOnly = true;
    try {
      return read();
    } finally {
      this.#isReadOnly = false;
    }
  }

  /** See `Environment.transaction`. `onKept` is called if this is the outermost one and it has kept any edit. */
  transaction<Result>(action: () => Result, onKept?: Scope["onKept"]): Result {
    const scope: Scope = { start: this.#undoSteps.length, kept: new Set(), onKept };
    this.#scopes.push(scope);
    const succeed = <Value>(value: Value): Value => {
      if (this.#end(scope, true)) return value;
      const advice = "Await one transaction before starting the next";
      throw new UnityError("INVALID_ARGUMENT", `two transactions overlapped, so both were undone. ${advice}`);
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
    this.beforeEdit(() => {
      const wasChanged = this.#changed.has(file);
      return () => (wasChanged ? this.#changed.add(file) : this.#changed.delete(file));
    });
    this.#changed.add(file);
  }

  /** Wraps a snapshot so that restoring it invalidates the same caches as editing the object does. */
  #outdating(object: UnityObject, isAddedOrRemoved: boolean, snapshot: Snapshot): Snapshot {
    return () => {
      const restore = snapshot();
      return () => {
        restore();
        this.#derived.noteEdit(object, isAddedOrRemoved);
      };
    };
  }

  /**
   * Returns whether the edits were kept. The edits of overlapping transactions cannot be told apart, so all are undone.
   */
  #end(scope: Scope, succeeded: boolean): boolean {
    const depth = this.#scopes.indexOf(scope);
    const later = this.#scopes.slice(depth + 1);
    const keeps = succeeded && later.length === 0 && !scope.overlaps;
    this.#scopes.splice(depth, 1);
    if (!keeps) for (const step of this.#undoSteps.splice(scope.start).reverse()) step.restore();
    for (const other of later) {
      other.overlaps = true;
      other.start = scope.start;
      other.kept.clear();
    }
    const steps = this.#scopes.length === 0 ? this.#undoSteps.splice(0) : [];
    if (steps.length > 0) {
      this.#revision++;
      scope.onKept?.({ steps, isUndone: false });
    }
    return keeps;
  }
}

/** A snapshot of a list that edits change in place. */
export function snapshotOfList<Item>(list: Item[]): () => void {
  const items = [...list];
  return () => {
    list.length = 0;
    for (const item of items) list.push(item);
  };
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
