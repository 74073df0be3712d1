import type { Derived, UnityObject } from "@unity-asset-kit/core";

/**
 * Every cache of an environment that can go out of date. Loading more files drops all of them. An edit drops each cache
 * of objects, unless its `outlives` method returns true.
 */
export class DerivedValues {
  readonly #fromObjects = new Map<unknown, Derived>();
  readonly #fromFiles = new Map<unknown, unknown>();

  /** The one instance of a cache class. Use this for values that are computed from objects. */
  get<Value extends object>(kind: new () => Value): Value {
    const known = this.#fromObjects.get(kind) as Value | undefined;
    if (known) return known;
    const value = new kind();
    this.#fromObjects.set(kind, value);
    return value;
  }

  /**
   * Wraps `make` so that its result is kept until more files are loaded. Use this for values that no edit can change.
   */
  untilLoad<Value>(make: () => Value): () => Value {
    return () => {
      const known = this.#fromFiles.get(make) as Value | undefined;
      if (known !== undefined) return known;
      const value = make();
      this.#fromFiles.set(make, value);
      return value;
    };
  }

  noteEdit(object: UnityObject, isAddedOrRemoved: boolean): void {
    for (const [kind, value] of this.#fromObjects) {
      if (!value.outlives?.(object, isAddedOrRemoved)) this.#fromObjects.delete(kind);
    }
  }

  noteLoad(): void {
    this.#fromObjects.clear();
    this.#fromFiles.clear();
  }

  /** Frees decoded pictures and the like. The caches of files stay, so names that were read are still available. */
  close(): void {
    this.#fromObjects.clear();
  }
}
