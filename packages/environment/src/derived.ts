import type { Derived, UnityObject } from "@unity-asset-kit/core";

/**
 * Every cache of an environment that can go out of date. Only two things outdate one: loading more files drops them
 * all, and an edit drops those that do not say that they outlive it.
 */
export class DerivedValues {
  readonly #fromObjects = new Map<unknown, Derived>();
  readonly #fromFiles = new Map<unknown, unknown>();

  /** The one instance of this class, for what is worked out from objects. */
  get<Value extends object>(kind: new () => Value): Value {
    const known = this.#fromObjects.get(kind) as Value | undefined;
    if (known) return known;
    const value = new kind();
    this.#fromObjects.set(kind, value);
    return value;
  }

  /** Wraps `make` so that its result is kept until more files are loaded. This is for what no edit can change. */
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

  /** Frees decoded pictures and the like. The rest stays, so that a name that was read can be asked for again. */
  close(): void {
    this.#fromObjects.clear();
  }
}
