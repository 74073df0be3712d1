import { sameBytes, type UnityObject } from "@unity-asset-kit/core";

/** Keeps the bytes that objects had before the edits, for merging edits and for listing what changed. */
export class Originals {
  private readonly kept = new Map<UnityObject, { bytes: Uint8Array; sources: Set<string> }>();
  private readonly edited = new Set<UnityObject>();

  bytesOf(object: UnityObject): Uint8Array {
    return this.keep(object).bytes;
  }

  /** Call this before writing an object that changes only because it depends on what the file `source` changes. */
  follow(object: UnityObject, source: string): void {
    this.keep(object).sources.add(source);
  }

  /** Whether an edit file changed the object directly. */
  isEdited(object: UnityObject): boolean {
    return this.edited.has(object);
  }

  /** Runs a step that may write to these objects, on behalf of the edit file `source`. */
  change(objects: readonly UnityObject[], source: string, step: () => void): void {
    for (const object of objects) this.keep(object);
    const before = objects.map((object) => object.raw());
    step();
    for (const [index, object] of objects.entries()) {
      if (sameBytes(before[index], object.raw())) continue;
      this.keep(object).sources.add(source);
      this.edited.add(object);
    }
  }

  /** Looks at an object as it was before the edits. */
  peek<Result>(object: UnityObject, look: () => Result): Result {
    const current = object.raw();
    object.writeRaw(this.bytesOf(object));
    try {
      return look();
    } finally {
      object.writeRaw(current);
    }
  }

  changed(): [object: UnityObject, sources: string[]][] {
    const changed = [...this.kept].filter(([object, { bytes }]) => !sameBytes(bytes, object.raw()));
    return changed.map(([object, { sources }]) => [object, [...sources]]);
  }

  private keep(object: UnityObject): { bytes: Uint8Array; sources: Set<string> } {
    const kept = this.kept.get(object) ?? { bytes: object.raw(), sources: new Set<string>() };
    this.kept.set(object, kept);
    return kept;
  }
}
