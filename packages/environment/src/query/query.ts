import {
  anyGlob,
  classIdOf,
  type OptionNames,
  scriptNameOf,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { type FieldValue, whereTest } from "./where";

/**
 * Which objects {@link Environment.find} returns. An object must match every field that you give. Where a field is a
 * list, matching any one of its values is enough. An empty query matches all objects.
 *
 * `type`, `name`, `path`, `script`, `address` and `label` ignore letter case and take wildcards: `*` for any text and
 * `?` for one character.
 *
 * @example
 * const icons = env.find({ type: ["Sprite", "Texture2D"], path: "assets/ui/*" });
 */
export interface Query {
  /** The name of the Unity class, such as `Texture2D`. For the C# class of a MonoBehaviour, use `script`. */
  type?: string | readonly string[];
  /** The object's {@link UnityObject.name}. An object without a name has the empty one. */
  name?: string | readonly string[];
  /**
   * The object's {@link UnityObject.containerPath}, such as `assets/ui/logo.png`. An object without one never matches.
   */
  path?: string | readonly string[];
  /** The C# class of a MonoBehaviour, with or without its namespace. */
  script?: string | readonly string[];
  /**
   * An address in a loaded Addressables catalog. It matches the asset and its sub-assets, and opens their bundles. If
   * the catalog was loaded by URL, await {@link unity-asset-kit!Addresses.open | Addresses.open} first.
   */
  address?: string | readonly string[];
  /** A label in a loaded Addressables catalog. It works as `address` does. */
  label?: string | readonly string[];
  /** The object's {@link UnityObject.pathId}. Objects of several files can have the same one. */
  pathId?: bigint | readonly bigint[];
  /**
   * The object's {@link UnityObject.key}, in any form that
   * {@link unity-asset-kit!Environment.byKey | Environment.byKey} takes.
   */
  key?: string | readonly string[];
  /**
   * Fields and the values that they must have, such as `{ "m_Script.guid": guid, m_Enabled: false }`. A field's path
   * has dots and indexes such as `[2]`. An array without an index matches if any of its items does.
   *
   * This reads every object that passes the other filters, so give `type` too where you can. An object that cannot be
   * read does not match, and adds a warning.
   */
  where?: Readonly<Record<string, FieldValue | readonly FieldValue[]>>;
  /**
   * The most objects to return. By default there is no limit. A fraction is rounded up, and a negative number or `null`
   * is an `INVALID_ARGUMENT` error.
   */
  limit?: number;
}

export const QUERY_OPTIONS: OptionNames<Query> = {
  type: true,
  name: true,
  path: true,
  script: true,
  address: true,
  label: true,
  pathId: true,
  key: true,
  where: true,
  limit: true,
};

/** A class is also found by a name that older versions of Unity gave it. */
export function isOfType(object: UnityObject, type: string): boolean {
  return object.type === type || object.classId === classIdOf(type);
}

export function toPathId(pathId: bigint | number | string): bigint {
  if (typeof pathId === "bigint") return pathId;
  if (Number.isSafeInteger(pathId) || (typeof pathId === "string" && /^-?\d+$/.test(pathId))) return BigInt(pathId);
  const cause = Number.isInteger(pathId)
    ? "a number cannot hold it exactly. Write it as a bigint"
    : "it is not an integer";
  throw new UnityError("INVALID_ARGUMENT", `${pathId} is not a valid path id, because ${cause}`);
}

/** The query's `limit` as a whole number or `Infinity`. Programs rely on NaN meaning no limit, as in `Number(undefined)`. */
export function limitOf({ limit = Infinity }: Query): number {
  if (limit === null || limit < 0) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      `limit must be a number from 0 up, not ${limit}. Leave it out to get every match`,
    );
  }
  return limit >= 0 ? Math.ceil(limit) : Infinity;
}

/** Applies a query, except for `key`, `address` and `label`. The tests that need no reading come first. */
export function filterObjects(
  objects: readonly UnityObject[],
  query: Query,
  onFault: (error: UnityError) => void,
): UnityObject[] {
  const tests: ((object: UnityObject) => boolean)[] = [];
  if (query.pathId !== undefined) {
    const pathIds = new Set([query.pathId].flat().map(toPathId));
    tests.push(({ pathId }) => pathIds.has(pathId));
  }
  if (query.type !== undefined) tests.push(typeTest([query.type].flat()));
  if (query.name !== undefined) {
    const matches = anyGlob(query.name);
    tests.push(({ name }) => matches(name));
  }
  if (query.path !== undefined) {
    const matches = anyGlob(query.path);
    tests.push(({ containerPath }) => containerPath !== undefined && matches(containerPath));
  }
  if (query.script !== undefined) tests.push(scriptTest(query.script));
  if (query.where !== undefined) tests.push(whereTest(query.where, onFault));
  const limit = limitOf(query);
  if (tests.length === 0 && limit >= objects.length) return objects.slice();
  const found: UnityObject[] = [];
  for (const object of objects) {
    if (found.length >= limit) break;
    if (tests.every((test) => test(object))) found.push(object);
  }
  return found;
}

function scriptTest(patterns: string | readonly string[]): (object: UnityObject) => boolean {
  const matches = anyGlob(patterns);
  const verdicts = new Map<string, boolean>();
  return (object) => {
    const name = scriptNameOf(object);
    if (name === undefined) return false;
    const verdict = verdicts.get(name) ?? (matches(name) || matches(name.slice(name.lastIndexOf(".") + 1)));
    verdicts.set(name, verdict);
    return verdict;
  };
}

function typeTest(patterns: readonly string[]): (object: UnityObject) => boolean {
  const matches = anyGlob(patterns);
  const verdicts = new Map<string, boolean>();
  return (object) => {
    const verdict = verdicts.get(object.type) ?? (matches(object.type) || patterns.some((t) => isOfType(object, t)));
    verdicts.set(object.type, verdict);
    return verdict;
  };
}
