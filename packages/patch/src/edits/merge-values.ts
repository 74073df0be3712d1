import { bytesOfView, type Fields, sameBytes, UnityError } from "@unity-asset-kit/core";

const isStruct = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** The value that has the changes of both `ours` and `theirs` to `base`. A field that both change is an error. */
export function mergeValues(base: unknown, ours: unknown, theirs: unknown, path: string = ""): unknown {
  if (sameValue(base, theirs) || sameValue(ours, theirs)) return ours;
  if (sameValue(base, ours)) return theirs;
  if (Array.isArray(base) && Array.isArray(ours) && Array.isArray(theirs)) {
    const [kept, resized] = ours.length === base.length ? [ours, theirs] : [theirs, ours];
    // Where items were put in or taken out, an index no longer means the same item, unless that stayed as it was.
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

/** For values as `read` gives them. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (ArrayBuffer.isView(a)) return ArrayBuffer.isView(b) && sameBytes(bytesOfView(a), bytesOfView(b));
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => sameValue((a as Fields)[key], (b as Fields)[key]))
  );
}
