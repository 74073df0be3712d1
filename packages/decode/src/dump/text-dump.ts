// A value as indented text, for reading, grep and diff. The JSON form is the one that is read back.

import type { Fields } from "@unity-asset-kit/core";
import { floatText, printable, quote, TextPieces, toHex } from "@unity-asset-kit/core";

const INDENT = "  ";
const BYTES_PER_LINE = 32;
const NUMBERS_PER_LINE = 16;

/** One line for each field, indented once, in pieces. */
export function textDumpPieces(fields: Fields): string[] {
  const out = new TextPieces();
  addFields(out, fields, INDENT);
  return out.finish();
}

function addFields(out: TextPieces, fields: Fields, margin: string): void {
  for (const name of Object.keys(fields)) addValue(out, printable(name), fields[name], margin);
}

function addValue(out: TextPieces, label: string, value: unknown, margin: string): void {
  const inner = margin + INDENT;
  if (typeof value !== "object" || value === null) {
    out.add(`${margin}${label}: ${scalarText(value)}\n`);
  } else if (Array.isArray(value)) {
    out.add(`${margin}${label}: array(${value.length})\n`);
    for (let i = 0; i < value.length; i++) addValue(out, `[${i}]`, value[i], inner);
  } else if (value instanceof Uint8Array) {
    out.add(`${margin}${label}: bytes(${value.length})\n`);
    for (let at = 0; at < value.length; at += BYTES_PER_LINE) {
      out.add(`${inner}${toHex(value.subarray(at, at + BYTES_PER_LINE))}\n`);
    }
  } else if (ArrayBuffer.isView(value)) {
    const numbers = value as Float64Array;
    out.add(`${margin}${label}: array(${numbers.length})\n`);
    for (let at = 0; at < numbers.length; at += NUMBERS_PER_LINE) {
      out.add(`${inner}${Array.from(numbers.subarray(at, at + NUMBERS_PER_LINE), scalarText).join(" ")}\n`);
    }
  } else {
    out.add(`${margin}${label}:\n`);
    addFields(out, value, inner);
  }
}

function scalarText(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Object.is(value, -0)) return "-0";
  if (typeof value === "number" && !Number.isSafeInteger(value) && Math.fround(value) === value)
    return floatText(value);
  return String(value);
}
