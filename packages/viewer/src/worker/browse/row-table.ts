import type { Environment, UnityObject } from "unity-asset-kit";
import { type Row, rowOf, rowWithSize } from "../row";

/** An object keeps its slot while the files are open, so the page and the worker can speak of rows by number. */
export interface Entry {
  readonly slot: number;
  object: UnityObject;
  row: Row;
  /** What plain words are looked for in, once a search has needed it. */
  text?: string;
}

/** The new row of a slot. A removed object has none. */
export interface Update {
  slot: number;
  key: string;
  row: Row | undefined;
}

/** An edit of one of these can change the rows of other objects. */
const NAMING_TYPES: ReadonlySet<string> = new Set(["GameObject", "MonoScript", "AssetBundle", "ResourceManager"]);

/** The rows of the open files. The page gets them all once, and after an edit only those that differ. */
export class RowTable {
  /** The objects that exist now, in the order of the files. */
  entries: readonly Entry[];
  /** This list only grows, so the page can ask for the updates after those that it has. */
  readonly updates: Update[] = [];
  private readonly byKey = new Map<string, Entry>();
  private readonly openedCount: number;
  private objects: readonly UnityObject[];
  private changed: ReadonlySet<UnityObject> = new Set();
  private revision: number | undefined;

  constructor(
    readonly env: Environment,
    onObject?: (object: UnityObject, done: number, total: number) => void,
  ) {
    this.objects = env.objects;
    this.openedCount = this.objects.length;
    this.entries = this.objects.map((object, slot) => {
      onObject?.(object, slot, this.openedCount);
      const entry = { slot, object, row: rowOf(object) };
      this.byKey.set(entry.row.key, entry);
      return entry;
    });
  }

  entryOf(object: UnityObject): Entry | undefined {
    return this.byKey.get(object.key);
  }

  /** Brings the rows up to date with the edits. `changedObjects` gives those that differ from the opened files. */
  refresh(revision: number, changedObjects: () => Iterable<UnityObject>): void {
    const { objects } = this.env;
    if (revision === this.revision && objects === this.objects) return;
    const changed = new Set(changedObjects());
    // An undo takes an object off the list of changes, and its row has to follow that too.
    const touched = new Set([...this.changed, ...changed]);
    const renamesOthers = [...touched].some(({ type }) => NAMING_TYPES.has(type));
    const gone = new Set(this.entries);
    this.entries = objects.map((object) => {
      const known = this.byKey.get(object.key);
      const isSame = known !== undefined && gone.delete(known) && known.object === object && !touched.has(object);
      if (isSame && !renamesOthers) return known;
      const slot = known?.slot ?? this.byKey.size;
      const row = isSame ? rowWithSize(object, known.row.size) : rowOf(object);
      if (changed.has(object)) row.change = slot < this.openedCount ? "changed" : "added";
      if (isSame && row.name === known.row.name && row.script === known.row.script) {
        if (row.containerPath === known.row.containerPath) return known;
      }
      const entry = { slot, object, row };
      this.byKey.set(row.key, entry);
      this.updates.push({ slot, key: row.key, row });
      return entry;
    });
    for (const { slot, row } of gone) this.updates.push({ slot, key: row.key, row: undefined });
    this.objects = objects;
    this.changed = changed;
    this.revision = revision;
  }
}
