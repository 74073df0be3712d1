import { floatText } from "@unity-asset-kit/core";
import { ESCAPES } from "./scanner";

/** Unity breaks a line at the first chance after this column. */
export const WIDTH = 80;

const ESCAPE_LETTERS: ReadonlyMap<string, string> = new Map([...ESCAPES].reverse().map(([a, b]) => [b, a]));
const NEEDS_ESCAPES = /[^\n -~]| \n|\n /;
const NEEDS_QUOTES = /^[ #,[\]{}&*!|>'"%@`]|^[-?:](?: |$)|^---|^\.\.\.|:(?: |$)| #| $|\n/;
const FLOW_INDICATOR = /[,[\]{}:?]/;

/** Spells a number as Unity does. A 32-bit float gets its shortest digits, and only extreme values get an exponent. */
export function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0";
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return String(value);
  const short = Math.fround(value) === value ? Number(floatText(value)) : value;
  const [digits, exponent] = short.toExponential().split("e");
  const power = Number(exponent);
  if (power < -9 || power > 14) return `${digits}e${exponent}`;
  if (power >= -6) return String(short);
  return `${value < 0 ? "-" : ""}0.${"0".repeat(-power - 1)}${digits.replace(/[-.]/g, "")}`;
}

/** Early versions of Unity write `.25` for 0.25, and use an exponent such as `1e-05` below 0.0001. */
export function earlyNumberText(value: number): string {
  const text = numberText(value);
  if (value === 0 || !(Math.abs(value) < 1e-4)) return text.replace(/^(-?)0\./, "$1.");
  return Number(text)
    .toExponential()
    .replace(/e-(\d)$/, "e-0$1");
}

/** Quotes a string if it needs quotes. The result is one line, unless single-quoted text contains newlines. */
export function quoteText(text: string, inFlow: boolean, forceQuotes: boolean): string {
  if (NEEDS_ESCAPES.test(text)) return doubleQuoted(text);
  const plain = !forceQuotes && !NEEDS_QUOTES.test(text) && !(inFlow && FLOW_INDICATOR.test(text));
  return plain ? text : `'${text.replaceAll("'", "''")}'`;
}

export function doubleQuoted(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/gu, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  const letter = character === "\t" ? "t" : ESCAPE_LETTERS.get(character);
  if (letter) return `\\${letter}`;
  const hex = (character.codePointAt(0) as number).toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

/** Breaks the result of `quoteText`, which starts at `column`, at lone spaces past the width. */
export function foldText(text: string, column: number, indent: number, eol: string): string {
  const quoted = text[0] === "'" || text[0] === '"';
  const margin = " ".repeat(indent);
  let lineStart = -column;
  return text.replace(/\n+|(?<! ) (?! )/g, (match: string, at: number): string => {
    const last = at + match.length === text.length - 1;
    if (match === " " && (at - lineStart < WIDTH || (quoted && (at === 1 || last)))) return match;
    lineStart = at + match.length - indent;
    if (match === " ") return eol + margin;
    // After a final newline Unity leaves the closing quote at the start of its line.
    return eol.repeat(match.length + 1) + (last ? "" : margin);
  });
}
