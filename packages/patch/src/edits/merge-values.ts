import { bytesOfView, type Fields, sameBytes, UnityError } from "@unity-asset-kit/core";

const isStruct = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** A three-way merge. It is an error if `ours` and `theirs` give one field different new values. */
export function mergeValues(base: unknown, ours: unknown, theirs: unknown, path: string = ""): unknown {
  if (sameValue(base, theirs) || sameValue(ours, theirs)) return ours;
  if (sameValue(base, ours)) return theirs;
  if (Array.isArray(base) && Array.isArray(ours) && Array.isArray(theirs)) {
    const [kept, resized] = ours.length === base.length ? [ours, theirs] : [theirs, ours];
    // If one side resized the list, indices may have shifted. Merging is then safe only if no item changed on both
    // sides.
    const linesUp = (item: unknown, i: number): boolean => sameValue(item, kept[i]) || sameValue(item, resized[i]);
    if (kept.length === base.length && (resized.length === base.length || base.every(linesUp))) {
      return resized.map((item, i) => (i < base.length ? mergeValues(base[i], item, kept[i], `${path}[${i}]`) : item));
    }
  } else if (isStruct(base) && isStruct(ours) && isStruct(theirs) && sameKeys(base, ours) && sameKeys(base, theirs)) {
    const merge = (key: string): unknown =>
      mergeValues(base[key], ours[key], theirs[key], path ? `${path}.${key}` : key);
    return Object.fromEntries(Object.keys(base).map((key) => [key, merge(key)]));
  }
  throw new UnityError("AMBIGUOUS", `both change ${path || "its fields"}`);
}

const sameKeys = (a: Fields, b: Fields): boolean => sameValue(Object.keys(a), Object.keys(b));

/** Deep equality of values that `read` returned. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (ArrayBuffer.isView(a)) return ArrayBuffer.isView(b) && sameBytes(bytesOfView(a), bytesOfView(b));
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => sameValue((a as Fields)[key], (b as Fields)[key]))
  );
}
