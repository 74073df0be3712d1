// Converts field values to numbers and strings. A file may put a struct or a list in any field, and `String` and
// `Number` throw on a struct that has a field called `toString`.

/** A plain value as text, and `""` for anything else. */
export function asText(value: unknown): string {
  return value === undefined || typeof value === "object" ? "" : String(value);
}

/** A plain value as a number, and NaN for anything else. */
export function asNumber(value: unknown): number {
  return typeof value === "object" ? Number.NaN : Number(value);
}

/**
 * The shortest text that reads back as the same 32-bit float: 0.1, not 0.10000000149011612. Nine digits are always
 * enough. Starting the search at six is faster, and gives a longer text only for floats below 1e-38.
 */
export function floatText(value: number, fewestDigits: number = 6): string {
  let digits = fewestDigits;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}
