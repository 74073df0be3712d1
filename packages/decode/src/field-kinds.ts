// A file brings its own type trees, so any field may be absent or of another kind than in Unity's own classes.
// Each decoder declares the fields that it uses, and checks a value against them once, before it starts.

import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";

/**
 * Checks a value. It returns `undefined` if the value fits, or else the path and the problem, as in `.x is missing`.
 */
export type FieldKind = (value: unknown) => string | undefined;

const kind =
  (name: string, fits: (value: unknown) => boolean): FieldKind =>
  (value) =>
    fits(value) ? undefined : ` is not ${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;

/** The size in bytes of an element of a typed array. It is `undefined` for bigint arrays and all other values. */
function elementSize(value: unknown): number | undefined {
  if (!ArrayBuffer.isView(value) || value instanceof BigInt64Array || value instanceof BigUint64Array) return undefined;
  return (value as Uint8Array).BYTES_PER_ELEMENT;
}

const isWide = (value: unknown): boolean => Number.isInteger(value) || typeof value === "bigint";

export const NUMBER: FieldKind = kind("number", (value) => typeof value === "number");
export const INTEGER: FieldKind = kind("whole number", Number.isInteger);
/** For a field that Unity stores as an unsigned integer. */
export const COUNT: FieldKind = kind("count", (value) => Number.isInteger(value) && (value as number) >= 0);
/** Ids, offsets and sizes have 32 bits in some versions and 64 in others. */
export const WIDE_INTEGER: FieldKind = kind("whole number", isWide);
export const WIDE_COUNT: FieldKind = kind("count", (value) => isWide(value) && (value as number) >= 0);
export const TEXT: FieldKind = kind("string", (value) => typeof value === "string");
export const BYTES: FieldKind = kind("array of bytes", (value) => elementSize(value) === 1);
export const WORDS: FieldKind = kind(
  "array of numbers of the type unsigned int",
  (value) => value instanceof Uint32Array,
);
export const NUMBERS: FieldKind = kind("array of numbers", (value) => elementSize(value) !== undefined);

/**
 * Checks a struct. Each key lists the fields of one kind, and `?` marks a field that may be absent, as in
 * `struct({ "x, y, z?": NUMBER })`. Fields that are not listed may hold anything.
 */
export function struct(declared: Record<string, FieldKind>): FieldKind {
  const fields = Object.entries(declared).flatMap(([names, check]) =>
    names.split(", ").map((name) => ({ name: name.replace("?", ""), isOptional: name.endsWith("?"), check })),
  );
  return (value) => {
    if (typeof value !== "object" || !value || Array.isArray(value) || ArrayBuffer.isView(value))
      return " is not a struct";
    for (const { name, isOptional, check } of fields) {
      const field = (value as Fields)[name];
      if (field === undefined && isOptional) continue;
      const fault = field === undefined ? " is missing" : check(field);
      if (fault) return `.${name}${fault}`;
    }
    return undefined;
  };
}

export function list(element: FieldKind): FieldKind {
  return (value) => {
    if (!Array.isArray(value)) return " is not a list of the expected kind";
    for (let at = 0; at < value.length; at++) {
      const fault = element(value[at]);
      if (fault) return `[${at}]${fault}`;
    }
    return undefined;
  };
}

export function pair(first: FieldKind, second: FieldKind): FieldKind {
  return (value) => {
    if (!Array.isArray(value) || value.length !== 2) return " is not a pair";
    const [firstFault, secondFault] = [first(value[0]), second(value[1])];
    return firstFault ? `[0]${firstFault}` : secondFault && `[1]${secondFault}`;
  };
}

/** For a field that changed between versions. If neither kind fits, the error describes the `usual` one. */
export function either(usual: FieldKind, other: FieldKind): FieldKind {
  return (value) => {
    const fault = usual(value);
    return fault && other(value) && fault;
  };
}

export const POINTER: FieldKind = struct({ m_FileID: INTEGER, m_PathID: WIDE_INTEGER });
export const VECTOR_2: FieldKind = struct({ "x, y": NUMBER });
export const VECTOR_3: FieldKind = struct({ "x, y, z": NUMBER });
export const VECTOR_4: FieldKind = struct({ "x, y, z, w": NUMBER });

/** Returns `value` if it fits. Otherwise it throws a `LAYOUT_MISMATCH` that names the first wrong field and `owner`. */
export function checkFields(value: unknown, expected: FieldKind, owner?: UnityObject<unknown>): Fields {
  const fault = expected(value);
  if (!fault) return value as Fields;
  const place = owner ? `${owner.key} (${owner.type}): ` : "";
  const subject = fault.startsWith(".") ? `its field ${fault.slice(1)}` : `its value${fault}`;
  throw new UnityError("LAYOUT_MISMATCH", `${place}${subject}. Use read() or dump to see the object's fields`);
}

export function readFields(object: UnityObject<unknown>, expected: FieldKind): Fields {
  return checkFields(object.read(), expected, object);
}
