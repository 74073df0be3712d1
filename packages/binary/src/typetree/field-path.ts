import { locateError, UnityError } from "@unity-asset-kit/core";

/** Field keys and array indices, from the root down. */
export type FieldPath = (string | number)[];

/** Puts the field that was being read or written, as in `m_Materials[2].m_PathID`, before an error's message. */
export function errorAtField(error: unknown, path: FieldPath): unknown {
  // A value can overflow the stack or exceed the longest array only if the user has raised `limits`.
  if (error instanceof RangeError) {
    return new UnityError("LIMIT", `the value is too large or too deep for this platform`, { cause: error });
  }
  if (path.length === 0) return error;
  return locateError(error, `field ${formatFieldPath(path)}`);
}

export function formatFieldPath(path: FieldPath): string {
  return path.reduce(extendField, "");
}

/** The text of a path that is one step longer than `field`. */
export function extendField(field: string, step: string | number): string {
  if (typeof step === "number") return `${field}[${step}]`;
  return field === "" ? step || '""' : `${field}.${step || '""'}`;
}
