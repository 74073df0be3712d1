// Each check returns the value, or throws an error that names the option.

import { isGuid } from "@unity-asset-kit/binary";
import { UnityError } from "@unity-asset-kit/core";

export function refuse(name: string, cause: string): never {
  throw new UnityError("INVALID_ARGUMENT", `${name} ${cause}`);
}

export function refuseValue(name: string, wanted: string, value: unknown): never {
  if (value === undefined) refuse(name, `is missing. It must be ${wanted}`);
  refuse(name, `must be ${wanted}, not ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A misspelt option would otherwise quietly take its default. */
export function checkOptions<Options>(name: string, options: Options, known: readonly string[]): Options {
  if (!isRecord(options)) refuseValue(name, "an object", options);
  const unknown = Object.keys(options).find((key) => !known.includes(key) && options[key] !== undefined);
  if (unknown !== undefined) refuse(name, `cannot have "${unknown}". It takes ${known.join(", ")}`);
  return options;
}

/** Rounds to the 32 bits that Unity keeps. */
export function checkFloat(name: string, value: unknown, min: number = -Infinity, max: number = Infinity): number {
  const float = typeof value === "number" ? Math.fround(value) : Number.NaN;
  if (!Number.isFinite(float)) refuseValue(name, "a finite number", value);
  if (float < min || float > max) {
    refuseValue(name, max === Infinity ? `at least ${min}` : `from ${min} to ${max}`, value);
  }
  return float;
}

export function checkPositive(name: string, value: unknown): number {
  const float = checkFloat(name, value);
  return float > 0 ? float : refuseValue(name, "more than 0", value);
}

export function checkText(name: string, value: unknown): string {
  return typeof value === "string" && value !== "" ? value : refuseValue(name, "a string that is not empty", value);
}

export function checkGuid(name: string, value: unknown): string {
  if (typeof value === "string" && isGuid(value) && /[^0]/.test(value)) return value.toLowerCase();
  refuseValue(name, "a GUID of 32 hex digits", value);
}

/** Looks `value` up in `choices`. The error lists the valid keys. */
export function choose<Choice>(name: string, value: unknown, choices: Readonly<Record<string, Choice>>): Choice {
  const isKey = typeof value === "string" || typeof value === "number";
  if (isKey && Object.hasOwn(choices, value)) return choices[value];
  refuseValue(name, `one of ${Object.keys(choices).join(", ")}`, value);
}
