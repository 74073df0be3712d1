// Compares the matched objects of two builds.
import {
  asText,
  baseName,
  compareText,
  type Fields,
  isTextFile,
  orFault,
  UnityError,
  type UnityFile,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import { type Environment, limitOf, type Query } from "@unity-asset-kit/environment";
import { bytesOf, mayStream, RAW_FIELD, readComparable, sameContent } from "./content";
import { Matching } from "./match";
import { type AnyPointer, asPointer, compareValues, isNullPointer, type SameTarget, type ValueChange } from "./values";

/** An added object has no `old`, and a removed one has no `new`. */
export interface ObjectPair {
  old?: UnityObject;
  new?: UnityObject;
  changes: ValueChange[];
}

/** For each class, a list that Unity orders by path id. It is sorted before comparing, since a rebuild shuffles it. */
const UNORDERED_LISTS: Readonly<Record<string, string>> = {
  AssetBundle: "m_Container",
  MonoManager: "m_Scripts",
  PreloadData: "m_Assets",
  ResourceManager: "m_Container",
};

export class Comparison {
  readonly matching: Matching;
  readonly #old: Environment;
  readonly #new: Environment;
  readonly #warn: (warning: Warning) => void;
  /** The old files in which equal pointer bytes are sure to lead to the same targets as in the new file. */
  readonly #steadyFiles: Set<UnityFile>;
  readonly #newFiles: Set<UnityFile>;

  constructor(old: Environment, next: Environment, warn: (warning: Warning) => void) {
    this.#old = old;
    this.#new = next;
    this.#warn = warn;
    this.#newFiles = new Set(next.files);
    this.matching = new Matching(old, next);
    this.#steadyFiles = this.#findSteadyFiles();
  }

  /** Yields the objects that differ and match the query in either build. The removed ones come last. */
  *pairs(query: Query = {}): Generator<ObjectPair> {
    for (const step of this.steps(query)) if (typeof step !== "number") yield step;
  }

  /** Like `pairs`, but also yields the index of each new object before comparing it, so that the caller can pause. */
  *steps(query: Query): Generator<ObjectPair | number> {
    const limit = limitOf(query);
    const filters = { ...query, limit: undefined };
    const chosen = new Set([...this.#old.find(filters), ...this.#new.find(filters)]);
    let count = 0;
    for (const [index, next] of this.#new.objects.entries()) {
      if (count >= limit) return;
      const old = this.matching.oldOf.get(next);
      if (!chosen.has(next) && !(old && chosen.has(old))) continue;
      yield index;
      const changes = old ? this.#changesOf(old, next) : [];
      if (old && changes.length === 0) continue;
      count++;
      yield { old, new: next, changes };
    }
    for (const old of this.#old.objects) {
      if (chosen.has(old) && !this.matching.newOf.has(old) && count++ < limit) yield { old, changes: [] };
    }
  }

  sameTargetIn(old: UnityObject, next: UnityObject): SameTarget {
    return (a, b) => this.#targetOf(old, a) === this.#targetOf(next, b);
  }

  #findSteadyFiles(): Set<UnityFile> {
    const { files, newOf } = this.matching;
    const keepsIds = (file: UnityFile): boolean =>
      file.objects.every((object) => {
        const next = newOf.get(object);
        return next?.pathId === object.pathId && next.file === files.get(file);
      });
    const steady = new Set(this.#old.files.filter(keepsIds));
    const moved = this.#old.files.filter((file) => !steady.has(file) || files.get(file)?.name !== file.name);
    const movedNames = new Set(moved.map(({ name }) => name.toLowerCase()));
    const keepsExternals = (file: UnityFile): boolean =>
      file.externals.every(
        (path, i) => files.get(file)?.externals[i] === path && !movedNames.has(baseName(path).toLowerCase()),
      );
    // A pointer in a text file names its file by a GUID, which `externals` does not show.
    return new Set([...steady].filter((file) => (isTextFile(file) ? moved.length === 0 : keepsExternals(file))));
  }

  /** Returns the same value for any two pointers, of either build, that lead to the same object. */
  #targetOf(owner: UnityObject, pointer: AnyPointer): UnityObject | string {
    if (isNullPointer(pointer)) return "";
    const found = orFault(() => owner.resolve(pointer));
    if (found && !(found instanceof UnityError)) {
      const target = this.matching.newOf.get(found) ?? found;
      if (this.#newFiles.has(target.file)) return target;
    }
    // The target is outside the inputs or was removed, so only the file and id in the pointer can be compared.
    if ("fileID" in pointer) return `${pointer.guid ?? ""}#${pointer.fileID}`;
    return `${baseName(owner.file.externals[pointer.m_FileID - 1] ?? "").toLowerCase()}#${pointer.m_PathID}`;
  }

  #changesOf(old: UnityObject, next: UnityObject): ValueChange[] {
    const sameTarget = this.sameTargetIn(old, next);
    const hasSameBytes = sameContent(bytesOf(old), bytesOf(next));
    const changes = orFault(() => {
      if (hasSameBytes && !mayStream(old)) {
        const isSteady = this.#steadyFiles.has(old.file) && this.matching.files.get(old.file) === next.file;
        if (isSteady || old.references().every(({ pointer }) => sameTarget(pointer, pointer))) return [];
      }
      return compareValues(this.#read(old), this.#read(next), sameTarget);
    });
    if (!(changes instanceof UnityError)) return changes;
    this.#warn({ code: changes.code, message: `only the bytes are compared: ${changes.message}` });
    return hasSameBytes ? [] : [{ steps: [RAW_FIELD], old: bytesOf(old), new: bytesOf(next) }];
  }

  #read(object: UnityObject): Fields {
    const value = readComparable(object, ({ code, message }) => this.#warn({ code, message }));
    const list = value[UNORDERED_LISTS[object.type]];
    if (!Array.isArray(list)) return value;
    const ranked = list.map((entry) => {
      const [path, target] = Array.isArray(entry) ? entry : ["", entry];
      const pointer = asPointer(target);
      const found = pointer ? this.#targetOf(object, pointer) : "";
      return { entry, rank: `${asText(path)}\0${typeof found === "string" ? found : found.key}` };
    });
    ranked.sort((a, b) => compareText(a.rank, b.rank));
    return { ...value, [UNORDERED_LISTS[object.type]]: ranked.map(({ entry }) => entry) };
  }
}
