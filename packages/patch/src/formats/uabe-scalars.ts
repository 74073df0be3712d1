// How the dumps of UABE and UABEA spell numbers and strings.

import type { ScalarType } from "@unity-asset-kit/binary";
import { quote, UnityError } from "@unity-asset-kit/core";

/** A text dump's importer sizes a value by these names alone. The first of each is the usual one. */
export const TYPE_NAMES: Readonly<Record<ScalarType, readonly string[]>> = {
  Bool: ["bool"],
  Int8: ["SInt8"],
  Uint8: ["UInt8", "char", "unsigned char"],
  Int16: ["SInt16", "short"],
  Uint16: ["UInt16", "unsigned short"],
  Int32: ["int", "SInt32"],
  Uint32: ["unsigned int", "UInt32"],
  BigInt64: ["SInt64", "long"],
  BigUint64: ["UInt64", "unsigned long long", "FileSize"],
  Float32: ["float"],
  Float64: ["double"],
};

export function expected(what: string, found: string): UnityError {
  return new UnityError("INVALID_VALUE", `expected ${what}, found ${quote(found.slice(0, 60))}`);
}

/** C's `%.Ng`, for a finite number. */
export function formatFloat(value: number, digits: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const trim = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (Number(exponent) >= -4 && Number(exponent) < digits) return trim(value.toPrecision(digits));
  return `${trim(mantissa)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

/** .NET writes by the user's culture, so a comma is a decimal mark. It never groups digits here. */
export function parseFloatText(text: string, type: ScalarType): number {
  // Microsoft's C library pads these with zeros, and rounds them like digits: 1.#INF00, 1.#J, -1.#IND, 1.#QO.
  const special = /^[+-]?1[.,]#(INF|IO|J|IND|QNAN|QNB|QO|R|SNAN|SNB|SO|T)0*(e[+-]0+)?$/i.exec(text)?.[1];
  // Rounded to three places, infinity and the indefinite NaN are both 1.#IO. Infinity is the one that games store.
  if (/^[+-]?(inf|infinity|∞)$/i.test(text) || /^(INF|IO|J)$/i.test(special ?? ""))
    return text[0] === "-" ? -Infinity : Infinity;
  if (special || /^([+-]?nan(\(\w*\))?|0x[7f]f[89a-f]([0-9a-f]{5}|[0-9a-f]{13}))$/i.test(text)) return Number.NaN;
  if (!/^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw expected("a number", text);
  const value = Number(text.replace(",", "."));
  const rounded = type === "Float32" ? Math.fround(value) : value;
  if (!Number.isFinite(rounded)) throw expected(`a number that a ${TYPE_NAMES[type][0]} can hold`, text);
  return rounded;
}

export function parseInteger(text: string, bits: number, signed: boolean): bigint {
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  const max = min + (1n << BigInt(bits)) - 1n;
  const value = /^[+-]?\d{1,30}$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || value < min || value > max) throw expected(`an integer from ${min} to ${max}`, text);
  return value;
}

export function parseBoolean(text: string): boolean {
  if (!/^(true|false|0|1)$/i.test(text)) throw expected("true or false", text);
  return /^(true|1)$/i.test(text);
}

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\r": "\\r", "\n": "\\n" };
const UNESCAPES: Readonly<Record<string, string>> = { "\\": "\\", r: "\r", n: "\n" };

/** `\xNN`, for a byte that is not UTF-8, is this library's addition: the format has no way to say one. */
export function quoteString(text: string): string {
  const escaped = (unit: string): string => ESCAPES[unit] ?? `\\x${(unit.charCodeAt(0) & 0xff).toString(16)}`;
  return `"${text.replace(/[\\\r\n\udc80-\udcff]/gu, escaped)}"`;
}

/** Quotes inside are literal. An unknown escape keeps its backslash, as in UABE. */
export function unquoteString(text: string): string {
  if (text.length < 2 || text[0] !== '"' || !text.endsWith('"')) throw expected("text in double quotes", text);
  const unescaped = (_: string, code: string): string =>
    UNESCAPES[code] ?? String.fromCharCode(0xdc00 + Number.parseInt(code.slice(1), 16));
  return text.slice(1, -1).replace(/\\([\\rn]|x[89a-f][0-9a-f])/g, unescaped);
}
