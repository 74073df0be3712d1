// Numbers as a person reads and types them. Whatever could mean two things is refused.

import { floatText, UnityError } from "@unity-asset-kit/core";

export interface Parsed {
  value: boolean | number | bigint | string;
  warning?: string;
}

const INTEGER = /^([+-]?)(\d+|0x[\da-f]+)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)(?:inf|infinity|∞)$/i;

const refuse = (message: string): UnityError => new UnityError("INVALID_VALUE", message);
/** Word processors write the minus sign as U+2212. */
const tidy = (text: string): string => text.trim().replaceAll("\u2212", "-");

/** The fewest digits that give the number back. Whole numbers are written exactly. */
export function numberText(value: number, bits: 32 | 64): string {
  if (Object.is(value, -0)) return "-0";
  return bits === 64 || Number.isSafeInteger(value) || !Number.isFinite(value) ? String(value) : floatText(value, 1);
}

export function isIntegerText(text: string): boolean {
  return INTEGER.test(tidy(text));
}

export function parseInteger(text: string, [min, max]: readonly [bigint, bigint]): bigint {
  const [, sign, digits] = INTEGER.exec(tidy(text)) ?? [];
  if (!digits) throw refuse(`Enter a whole number from ${min} to ${max}, without separators.`);
  const value = sign === "-" ? -BigInt(digits) : BigInt(digits);
  if (value < min || value > max) throw refuse(`That is out of range. Enter a whole number from ${min} to ${max}.`);
  return value;
}

export function parseFloatText(typed: string, bits: 32 | 64): Parsed {
  const text = tidy(typed);
  if (/^nan$/i.test(text)) return { value: Number.NaN };
  const infinity = INFINITY.exec(text);
  if (infinity) return { value: Number(`${infinity[1]}Infinity`) };
  if (text.includes(",")) {
    throw refuse("A comma could mean decimals or thousands. Write decimals with a point, as in 1234.5.");
  }
  if (!DECIMAL.test(text)) throw refuse("Enter a number such as 1.5 or -2e-3, or Infinity, -Infinity or NaN.");
  const value = bits === 32 ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(value)) {
    const largest = bits === 32 ? "3.4028235e38" : "1.7976931348623157e308";
    throw refuse(`That is too large for a ${bits}-bit float, which reaches from -${largest} to ${largest}.`);
  }
  const stored = numberText(value, bits);
  if (significantDigits(stored) === significantDigits(text)) return { value };
  return { value, warning: `Rounded to ${stored}, the nearest ${bits}-bit float.` };
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}
