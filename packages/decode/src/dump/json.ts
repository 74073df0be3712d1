// JSON that keeps what JSON.stringify loses. Strings stand in for 64-bit integers, NaN and the infinities; the field's
// type tells them from text, so reading leaves them as strings for whoever has the type tree.

import { fromBase64, messageOf, quote, TextPieces, toBase64, UnityError } from "@unity-asset-kit/core";

/** A multiple of 3, so that only the last run is padded. */
const BASE64_RUN = 3 << 16;
const NUMBER_RUN = 4096;

/** The JSON of a value, in pieces. Without `indent` it is one line. */
export function jsonPieces(value: unknown, indent: string = ""): string[] {
  const writer = new JsonWriter(indent);
  writer.value(value, indent ? "\n" : "");
  return writer.out.finish();
}

export function toJson(value: unknown, indent: string = ""): string {
  return jsonPieces(value, indent).join("");
}

/** Parses JSON, with a `Uint8Array` for each `{"$base64": …}`. */
export function fromJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text);
  } catch (cause) {
    throw new UnityError("INVALID_VALUE", `not valid JSON: ${messageOf(cause)}`, { cause });
  }
  return reviveBytes(value);
}

/** Walks with a stack of its own, because JSON from outside may nest deeper than calls can. */
function reviveBytes(value: unknown): unknown {
  const root = { value };
  const pending: Record<string, unknown>[] = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    for (const key of Array.isArray(parent) ? parent.keys() : Object.keys(parent)) {
      const child = parent[key] as Record<string, unknown> | null;
      if (typeof child !== "object" || child === null) continue;
      if (typeof child.$base64 === "string" && Object.keys(child).length === 1) parent[key] = fromBase64(child.$base64);
      else pending.push(child);
    }
  }
  return root.value;
}

function scalarJson(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `"${value}"`;
  if (typeof value !== "number") return String(value ?? null);
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** `margin` is what starts a line at the current depth: a line break and the indent, or nothing. */
class JsonWriter {
  readonly out = new TextPieces();
  private readonly indent: string;
  private readonly space: string;

  constructor(indent: string) {
    this.indent = indent;
    this.space = indent ? " " : "";
  }

  value(value: unknown, margin: string): void {
    if (typeof value !== "object" || value === null) this.out.add(scalarJson(value));
    else if (Array.isArray(value)) this.array(value, margin);
    else if (value instanceof Uint8Array) this.bytes(value);
    else if (ArrayBuffer.isView(value)) this.numbers(value as Float64Array);
    else this.struct(value as Record<string, unknown>, margin);
  }

  private struct(fields: Record<string, unknown>, margin: string): void {
    const inner = margin + this.indent;
    let opening = "{";
    for (const name of Object.keys(fields)) {
      this.out.add(`${opening}${inner}${quote(name)}:${this.space}`);
      this.value(fields[name], inner);
      opening = ",";
    }
    this.out.add(opening === "{" ? "{}" : `${margin}}`);
  }

  private array(items: unknown[], margin: string): void {
    const inner = margin + this.indent;
    for (let i = 0; i < items.length; i++) {
      this.out.add(i === 0 ? `[${inner}` : `,${inner}`);
      this.value(items[i], inner);
    }
    this.out.add(items.length === 0 ? "[]" : `${margin}]`);
  }

  private numbers(items: ArrayLike<number | bigint>): void {
    this.out.add("[");
    const comma = `,${this.space}`;
    for (let at = 0; at < items.length; ) {
      if (at > 0) this.out.add(comma);
      // JSON.stringify makes no string for each number, but takes only those that it keeps.
      const run: number[] = [];
      while (run.length < NUMBER_RUN && Number.isFinite(items[at]) && !Object.is(items[at], -0)) {
        run.push(items[at++] as number);
      }
      if (run.length === 0) this.out.add(scalarJson(items[at++]));
      else this.out.add(JSON.stringify(run).slice(1, -1).replaceAll(",", comma));
    }
    this.out.add("]");
  }

  private bytes(bytes: Uint8Array): void {
    this.out.add(`{"$base64":${this.space}"`);
    for (let at = 0; at < bytes.length; at += BASE64_RUN) this.out.add(toBase64(bytes.subarray(at, at + BASE64_RUN)));
    this.out.add('"}');
  }
}
