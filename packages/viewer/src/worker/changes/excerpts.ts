import { equalEnds } from "../../shared/equal-ends";
import { figure, sizeText } from "../../shared/wording";

/** One side of a changed field. A long text is cut down to the place where it differs, and `cut` then says so. */
export interface Excerpt {
  before: string;
  changed: string;
  after: string;
  cut?: string;
}

/** In characters. */
const CONTEXT = 40;
const LONGEST_CHANGE = 400;

/** `names` are those of the field's numbers, if it is an enum. */
export function excerptsOf(
  old: unknown,
  next: unknown,
  names?: ReadonlyMap<number, string>,
): { old: Excerpt; new: Excerpt } {
  let [a, b] = [old, next].map((value) => names?.get(value as number) ?? textOf(value));
  // Binary data is shown by its size, which need not change with its content.
  if (a === b && typeof next === "object") b += ", changed";

  // Only texts are marked in part: the digits that two numbers share mean nothing.
  const [start, end] = typeof old === "string" && typeof next === "string" ? equalEnds(a, b) : [0, 0];
  return { old: excerpt(a, start, a.length - end), new: excerpt(b, start, b.length - end) };
}

function excerpt(text: string, start: number, end: number): Excerpt {
  const isInsidePair = (at: number): number => Number(at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff);
  const stop = Math.min(end, start + LONGEST_CHANGE);
  const [from, first] = [Math.max(0, start - CONTEXT), start].map((at) => at - isInsidePair(at));
  const [last, to] = [stop, stop < end ? stop : Math.min(text.length, end + CONTEXT)].map(
    (at) => at + isInsidePair(at),
  );

  return {
    before: (from > 0 ? "…" : "") + text.slice(from, first),
    changed: text.slice(first, last),
    after: text.slice(last, to) + (to < text.length ? "…" : ""),
    cut: to - from < text.length ? `${figure(to - from)} of ${figure(text.length)} characters` : undefined,
  };
}

/** Takes the values of a `FieldDifference`. */
function textOf(value: unknown): string {
  if (value === null) return "None";
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  const { bytes, crc32, key, type, name } = value as Record<string, unknown>;
  if (typeof bytes === "number" && crc32) return bytes === 0 ? "No data" : `${sizeText(bytes)} of data`;
  if (typeof key === "string" && type && Object.keys(value).length === 3) return `${name || key} (${type})`;
  return `{ ${Object.entries(value)
    .map(([field, each]) => `${field}: ${textOf(each)}`)
    .join(", ")} }`;
}

/** A float has the fewest digits that give it back. */
function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0";
  if (Number.isInteger(value) || Math.fround(value) !== value) return String(value);
  let digits = 1;
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}
