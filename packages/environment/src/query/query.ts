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
 * Which objects are wanted. An object must meet every field, and any one value of a list.
 * `type`, `name`, `path`, `script`, `address` and `label` take `*` and `?`, in any letter case.
 *
 * @example
 * const icons = env.find({ type: ["Sprite", "Texture2D"], path: "assets/ui/*" });
 */
export interface Query {
  /** The class name. */
  type?: string | readonly string[];
  name?: string | readonly string[];
  /** The container path. */
  path?: string | readonly string[];
  /** The class of a MonoBehaviour, with or without its namespace. */
  script?: string | readonly string[];
  /** An address of a loaded Addressables catalog. The bundles that it needs are opened. */
  address?: string | readonly string[];
  /** A label of a loaded Addressables catalog. */
  label?: string | readonly string[];
  pathId?: bigint | readonly bigint[];
  key?: string | readonly string[];
  /**
   * Field paths and their values, such as `{ "m_Script.guid": guid, m_Enabled: false }`. Text takes `*` and `?`.
   * An array without an index stands for any of its items.
   */
  where?: Readonly<Record<string, FieldValue | readonly FieldValue[]>>;
  /** At most this many. */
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
  const cause = Number.isInteger(pathId) ? "a number cannot hold it exactly; write it as a bigint" : "it is no integer";
  throw new UnityError("INVALID_ARGUMENT", `${pathId} is no path id: ${cause}`);
}

/** Applies all of a query but its keys, addresses and labels. The tests that need no reading come first. */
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
  const { limit = Number.POSITIVE_INFINITY } = query;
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
