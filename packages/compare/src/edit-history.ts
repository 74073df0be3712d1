import { type Fields, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { EditLog, Environment, LoadedFile, RecordedEdits } from "@unity-asset-kit/environment";
import { bytesOf, RAW_FIELD, readComparable, sameContent } from "./content";
import { byItem, type Difference, shown } from "./diff";
import { compareValues, pathText, type SameTarget, type ValueChange } from "./values";

/**
 * The edits of one call of {@link EditHistory.record}, which are undone and redone together.
 *
 * @example
 * const history = new EditHistory(env);
 * history.record("Delete", () => object.remove());
 * console.log(`Undid ${history.undo()?.label}`);
 */
export interface HistoryStep {
  /** The label that was given to `record`, for example to show in an Undo menu. */
  readonly label: string;
  /** The objects that the step wrote, added or removed, including those that an importer changed along the way. */
  readonly objects: readonly UnityObject[];
  /** The paths of the files that the step changed, including resource files and code files. */
  readonly files: readonly string[];
}

/**
 * Undo and redo for the edits of an environment. Make every edit inside {@link EditHistory.record}. After an edit
 * outside it, the steps no longer fit the environment, so every method fails with `INVALID_ARGUMENT`; start a new
 * history then. The methods also fail while a transaction is running. The old and new bytes of every step stay in memory.
 *
 * Undoing restores the exact bytes after every kind of edit. That includes added and removed objects, changes to the
 * game's code, and imports together with the sprites and resource files that they change.
 *
 * @example
 * const history = new EditHistory(env);
 * history.record("Rename", () => object.write({ ...object.read(), m_Name: "new" }));
 * console.log(history.differences(0)[0].fields);
 * history.undo();
 */
export class EditHistory {
  readonly #env: Environment;
  #steps: readonly HistoryStep[] = [];
  readonly #edits: RecordedEdits[] = [];
  #position = 0;
  /** The last step in effect when `markSaved` was called. */
  #lastSaved: HistoryStep | undefined;
  #revision: number;

  /** The history starts from the environment as it is now, which counts as saved. */
  constructor(env: Environment) {
    if (!env?.files) throw new UnityError("INVALID_ARGUMENT", "EditHistory takes an environment");
    this.#env = env;
    this.#revision = env.editLog.revision;
  }

  /** Every step, oldest first, including those that are undone and can be redone. */
  get steps(): readonly HistoryStep[] {
    return this.#steps;
  }

  /** How many of the steps are in effect. The rest are undone. */
  get position(): number {
    return this.#position;
  }

  /** Whether the same steps are in effect as at the last `markSaved`. Undoing a saved step makes it false. */
  get isSaved(): boolean {
    return this.#steps[this.#position - 1] === this.#lastSaved;
  }

  /**
   * Runs `action` as a transaction, and returns its result. `action` may be async. Its edits become a new step, and the
   * steps that were undone are dropped. If `action` fails or changes nothing, the history stays as it was.
   */
  record<Result>(label: string, action: () => Result): Result {
    if (typeof label !== "string" || typeof action !== "function") {
      throw new UnityError("INVALID_ARGUMENT", "record takes a label and a function");
    }
    const log = this.#checkedLog();
    return log.transaction(action, (edits) => {
      const objects = [...new Set(edits.steps.flatMap(({ object }) => object ?? []))];
      const files = [...new Set(edits.steps.flatMap(({ file }) => file?.path ?? []))];
      this.#steps = [...this.#steps.slice(0, this.#position), { label, objects, files }];
      this.#edits.splice(this.#position++, Infinity, edits);
      this.#revision = log.revision;
    });
  }

  /** Undoes the last step that is in effect and returns it. Returns `undefined` if there is nothing to undo. */
  undo(): HistoryStep | undefined {
    return this.#flipStep(this.#position - 1, this.#position - 1);
  }

  /**
   * Redoes the first undone step, without running its action again, and returns it. Returns `undefined` if there is
   * nothing to redo.
   */
  redo(): HistoryStep | undefined {
    return this.#flipStep(this.#position, this.#position + 1);
  }

  /**
   * Call this after saving, to make {@link EditHistory.isSaved} true. From then on, every save also writes the files
   * that are changed now, even if their edits have been undone. A later save thus replaces all the files of this one.
   */
  markSaved(): void {
    this.#checkedLog().noteSave();
    this.#lastSaved = this.#steps[this.#position - 1];
  }

  /**
   * Runs `read` while exactly the first `position` steps are in effect, and returns its result. `read` cannot edit. It
   * must not be async, because the environment is back in its present state as soon as `read` returns.
   *
   * @throws `INVALID_ARGUMENT` if `position` is not from 0 to the number of steps, or `read` returns a promise.
   *
   * @example
   * const history = new EditHistory(env);
   * history.record("Rename", () => object.write({ ...object.read(), m_Name: "new" }));
   * const oldName = history.readAt(0, () => object.name);
   */
  readAt<Result>(position: number, read: () => Result): Result {
    checkIndex("position", position, this.#steps.length + 1);
    const log = this.#checkedLog();
    const present = this.#position;
    this.#goTo(log, position);
    try {
      const result = log.readOnly(read);
      if (result instanceof Promise)
        throw new UnityError("INVALID_ARGUMENT", "readAt cannot wait for an async function");
      return result;
    } finally {
      this.#goTo(log, present);
    }
  }

  /**
   * Returns what the step at `index` changed, in the same form as {@link diff}. `old` and `new` are the same object, so
   * use {@link EditHistory.readAt} to read it as it was. An object whose fields cannot be compared has the single field
   * `$bytes`.
   *
   * @throws `INVALID_ARGUMENT` if there is no step at `index`.
   */
  differences(index: number): Difference[] {
    checkIndex("index", index, this.#steps.length);
    const { objects } = this.#steps[index];
    const before = this.readAt(index, () => objects.map(stateOf));
    const found = this.readAt(index + 1, () =>
      objects.flatMap((object, at) => {
        const [old, next] = [before[at], stateOf(object)];
        const changes = old && next ? changesBetween(old, next) : [];
        if (!old === !next && changes.length === 0) return [];
        return { object, old, next, changes, newValues: changes.map((change) => shown(change.new, object)) };
      }),
    );
    // A pointer is shown as its target, which may exist on one side only. So each side is shown in its own state.
    return this.readAt(index, () =>
      found.map(({ object, old, next, changes, newValues }) => ({
        change: old && next ? "changed" : old ? "removed" : "added",
        key: object.key,
        type: object.type,
        name: (next ?? old)?.name ?? "",
        fields: changes.map(({ steps, old }, at) => ({
          path: pathText(steps),
          old: shown(old, object),
          new: newValues[at],
        })),
        old: old && object,
        new: next && object,
      })),
    );
  }

  #flipStep(index: number, position: number): HistoryStep | undefined {
    const log = this.#checkedLog();
    if (!this.#steps[index]) return undefined;
    this.#goTo(log, position);
    log.noteFlip();
    this.#revision = log.revision;
    return this.#steps[index];
  }

  #goTo(log: EditLog, position: number): void {
    while (this.#position > position) log.flip(this.#edits[--this.#position]);
    while (this.#position < position) log.flip(this.#edits[this.#position++]);
  }

  #checkedLog(): EditLog {
    const log = this.#env.editLog;
    if (log.isBusy) {
      const cause = "the history cannot be used while a transaction, record or readAt is running";
      throw new UnityError("INVALID_ARGUMENT", `${cause}. Wait for that to end`);
    }
    if (log.revision !== this.#revision) {
      const cause = "the environment was edited outside this history, so its steps no longer fit";
      throw new UnityError("INVALID_ARGUMENT", `${cause}. Make every edit inside record, or start a new history`);
    }
    return log;
  }
}

function checkIndex(name: string, index: number, count: number): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  throw new UnityError("INVALID_ARGUMENT", `the history has no ${name} ${index}`);
}

interface ObjectState {
  name: string;
  bytes: ReturnType<typeof bytesOf>;
  /** `undefined` if no layout fits. */
  value: Fields | undefined;
}

/** `undefined` while the object is not in its file. */
function stateOf(object: UnityObject): ObjectState | undefined {
  if ((object.file as LoadedFile).object(object.pathId) !== object) return undefined;
  // Where streamed data is missing, the field that points to it is compared instead.
  const value = orFault(() => readComparable(object, () => {}));
  return { name: object.name, bytes: bytesOf(object), value: value instanceof UnityError ? undefined : value };
}

/** Within one file, edits never change what a pointer's numbers stand for. */
const isSamePointer: SameTarget = (a, b) =>
  Object.keys(a).length === Object.keys(b).length &&
  Object.entries(a).every(([name, part]) => String(part) === String((b as Fields)[name]));

function changesBetween(old: ObjectState, next: ObjectState): ValueChange[] {
  const changes = old.value && next.value ? compareValues(old.value, next.value, isSamePointer) : [];
  if (changes.length > 0) return changes.flatMap((change) => byItem(change, isSamePointer));
  return sameContent(old.bytes, next.bytes) ? [] : [{ steps: [RAW_FIELD], old: old.bytes, new: next.bytes }];
}
