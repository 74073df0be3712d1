// A file may have a struct or a list in any field. `String` and `Number` throw on one with a field named `toString`.

/** A plain value as text, and `""` for anything else. */
export function asText(value: unknown): string {
  return value === undefined || typeof value === "object" ? "" : String(value);
}

/** A plain value as a number, and NaN for anything else. */
export function asNumber(value: unknown): number {
  return typeof value === "object" ? Number.NaN : Number(value);
}
