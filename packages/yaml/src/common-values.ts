// A fast path for the parser. Nine lines in ten hold a short number, a vector, a colour or a local reference. One match
// reads such a value and the next line's indentation. This matters most in a short run, before the JavaScript engine
// has optimised the parser.

import { isUntypedKey } from "./scalar-types";
import type { Scanner } from "./scanner";

/** Matches only spellings that `plainValue` also reads as numbers. */
const NUMBER = String.raw`(-?(?:[1-9]\d{0,9}|0|(?:0|[1-9]\d{0,6})?\.\d{0,9}[1-9]))`;
const VECTOR = `x: ${NUMBER}, y: ${NUMBER}(?:, z: ${NUMBER}(?:, w: ${NUMBER})?)?`;
const COLOUR = `r: ${NUMBER}, g: ${NUMBER}, b: ${NUMBER}, a: ${NUMBER}`;
const REFERENCE = String.raw`fileID: (0|-?[1-9]\d{0,17})`;
const LINE = new RegExp(String.raw` (?:${NUMBER}|\{(?:${VECTOR}|${COLOUR}|${REFERENCE})\})\r?\n( *)(?=[^\s#])`, "y");

/**
 * Reads the value after the colon or dash of a member at column `indent`. If the value is not one of the common kinds,
 * this returns `undefined` and leaves the scanner where it was.
 */
export function commonValue(scanner: Scanner, indent: number, key: string): unknown {
  LINE.lastIndex = scanner.at;
  const m = LINE.exec(scanner.text);
  if (m === null || m[11].length > indent || (m[1] !== undefined && !isUntypedKey(key))) return undefined;
  scanner.at = LINE.lastIndex;
  scanner.indent = m[11].length;
  if (m[1] !== undefined) return +m[1];
  if (m[10] !== undefined) return { fileID: BigInt(m[10]) };
  if (m[6] !== undefined) return { r: +m[6], g: +m[7], b: +m[8], a: +m[9] };
  if (m[4] === undefined) return { x: +m[2], y: +m[3] };
  return m[5] === undefined ? { x: +m[2], y: +m[3], z: +m[4] } : { x: +m[2], y: +m[3], z: +m[4], w: +m[5] };
}
