import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { Notify } from "@unity-asset-kit/encode";

/** How `applyEdits` keeps track of the objects that change along with a picture. */
export interface FollowOptions {
  beforeFollow?(object: UnityObject): void;
  /** The value that an object had before an edit file of its own changed it; `undefined` if none did. */
  asShipped?(object: UnityObject): Fields | undefined;
}

/** Changes the objects that depend on a picture or a mesh. Each is read once, and written once for each `commit`. */
export class Followers {
  private readonly values = new Map<UnityObject, Fields>();
  private readonly changed = new Set<UnityObject>();
  private readonly shipped = new Map<UnityObject, Fields | undefined>();
  private readonly options: FollowOptions;
  private readonly notify: Notify;
  private readonly subject: string;

  constructor(options: FollowOptions, notify: Notify, subject: "picture" | "mesh" = "picture") {
    this.subject = subject;
    this.options = options;
    this.notify = notify;
  }

  /** Returns the same value on every call. After changing that value, call `touch`. */
  read(object: UnityObject): Fields {
    const value = this.values.get(object) ?? object.read();
    this.values.set(object, value);
    return value;
  }

  touch(object: UnityObject): void {
    this.changed.add(object);
  }

  commit(): void {
    for (const object of this.changed) {
      this.options.beforeFollow?.(object);
      object.write(this.read(object));
    }
    this.changed.clear();
  }

  /** Whether the user's own edit has changed these numbers, which must then not be scaled a second time. */
  isSetByUser(object: UnityObject, numbersOf: (value: Fields) => unknown): boolean {
    if (!this.shipped.has(object)) this.shipped.set(object, this.options.asShipped?.(object));
    const shipped = this.shipped.get(object);
    const text = (value: Fields): string =>
      JSON.stringify(numbersOf(value), (_, part) => (typeof part === "bigint" ? `${part}` : part));
    return shipped !== undefined && text(shipped) !== text(this.read(object));
  }

  warn(text: string): void {
    this.notify("UNSUPPORTED", text);
  }

  /** Runs a step for a dependent object. If it fails, the import goes on with a warning. */
  attempt<Result>(object: UnityObject, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
      this.warn(`${nameOf(object)} could not be checked against the new ${this.subject}: ${error.message}`);
      return undefined;
    }
  }
}

export const nameOf = ({ type, name, key }: UnityObject): string => `the ${type} "${name}" (${key})`;

/** Names the first few objects, for a message. */
export function namesOf(objects: Iterable<UnityObject>): string {
  const all = [...new Set(objects)];
  return all.slice(0, 5).map(nameOf).join(", ") + (all.length > 5 ? ` and ${all.length - 5} more` : "");
}
