// Finds objects by the values of their fields.

import { globMatcher, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { Query } from "./query";

/**
 * A value that {@link Query.where} compares a field with. A string ignores letter case and takes the wildcards `*` and
 * `?`. `true` and `false` also match 1 and 0, and a fraction also matches the nearest 32-bit float.
 *
 * @example
 * const hiddenDoors = env.find({ type: "GameObject", where: { m_IsActive: false, m_Name: "Door*" } });
 */
export type FieldValue = string | number | bigint | boolean;

type Test = (value: unknown) => boolean;

/** An object that cannot be read does not match, and its error goes to `onFault`. */
export function whereTest(
  where: NonNullable<Query["where"]>,
  onFault: (error: UnityError) => void,
): (object: UnityObject) => boolean {
  if (typeof where !== "object" || where === null) {
    throw new UnityError("INVALID_ARGUMENT", "where takes fields and their values, such as { m_IsActive: 0 }");
  }
  const fields = Object.entries(where).map(([path, wanted]) => {
    const tests = [wanted].flat().map((value) => valueTest(path, value));
    return { path, test: (value: unknown): boolean => tests.some((test) => test(value)) };
  });
  return (object) => {
    const value = orFault(() => object.read());
    if (!(value instanceof UnityError)) return fields.every(({ path, test }) => holds(value, path, test));
    onFault(value);
    return false;
  };
}

/** Whether any value at `path` passes. An array without an index stands for each of its items. */
function holds(value: unknown, path: string, test: Test): boolean {
  if (typeof value !== "object" || value === null) return path === "" && test(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = value as unknown[];
    const index = /^\[(\d+|\*)\]\.?/.exec(path);
    const rest = path.slice(index?.[0].length);
    if (index && index[1] !== "*") return holds(items[Number(index[1])], rest, test);
    return items.some((item) => holds(item, rest, test));
  }
  // Names may hold dots and brackets themselves, as `data[0]` does.
  for (let end = 1; end <= path.length; end++) {
    if (end < path.length && path[end] !== "." && path[end] !== "[") continue;
    const key = path.slice(0, end);
    const rest = path.slice(path[end] === "." ? end + 1 : end);
    if (Object.hasOwn(value, key) && holds((value as Record<string, unknown>)[key], rest, test)) return true;
  }
  return false;
}

/** Compares loosely, because YAML has 1 where a binary file has `true`, and the command line gives only strings. */
function valueTest(path: string, wanted: FieldValue): Test {
  if (!["string", "number", "bigint", "boolean"].includes(typeof wanted)) {
    const advice = "For a pointer or a struct, name one of its fields, such as m_Script.guid";
    throw new UnityError("INVALID_ARGUMENT", `where: ${path} takes a string, a number or a boolean. ${advice}`);
  }
  const text = String(wanted);
  const matches = globMatcher(text);
  const digits = text === "true" ? "1" : text === "false" ? "0" : text;
  const number = digits.trim() === "" ? Number.NaN : Number(digits);
  return (value) => {
    if (typeof value === "boolean") return Number(value) === number || matches(String(value));
    // A binary file holds the 32-bit float that is nearest to 0.1.
    if (typeof value === "number" && !Number.isInteger(value) && value === Math.fround(number)) return true;
    if (typeof value === "number" && value === number) return true;
    return value !== undefined && value !== null && matches(String(value));
  };
}
