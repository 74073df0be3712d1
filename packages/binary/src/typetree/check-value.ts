// What `writeValue` accepts for each kind of field. Each check gives the value back, or throws `INVALID_VALUE`.

import { type Fields, UnityError } from "@unity-asset-kit/core";
import type { NumberType } from "./scalars";

type IntegerType = Exclude<NumberType, "Float32" | "Float64">;

export const INTEGER_RANGES: Record<IntegerType, readonly [number | bigint, number | bigint]> = {
  Int8: [-0x80, 0x7f],
  Uint8: [0, 0xff],
  Int16: [-0x8000, 0x7fff],
  Uint16: [0, 0xffff],
  Int32: [-0x80000000, 0x7fffffff],
  Uint32: [0, 0xffffffff],
  BigInt64: [-(2n ** 63n), 2n ** 63n - 1n],
  BigUint64: [0n, 2n ** 64n - 1n],
};

/** A lone surrogate that does not stand for a byte. */
const UNENCODABLE = /[\ud800-\udc7f\udd00-\udfff]/u;

export function invalid(wanted: string, value: unknown): UnityError {
  const problem =
    value === undefined ? `is missing. It must be ${wanted}` : `must be ${wanted}, not ${describe(value)}`;
  return new UnityError("INVALID_VALUE", `the value ${problem}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name} of ${value.byteLength} bytes`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function checkBoolean(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw invalid("true or false", value);
}

export function checkInteger(value: unknown, type: IntegerType): number | bigint {
  const [min, max] = INTEGER_RANGES[type];
  if (typeof value === "bigint" || (typeof value === "number" && Number.isSafeInteger(value))) {
    if (value >= min && value <= max) return value;
  }
  throw invalid(`${typeof max === "bigint" ? "a bigint or safe integer" : "an integer"} from ${min} to ${max}`, value);
}

export function checkFloat(value: unknown, type: "Float32" | "Float64"): number {
  if (typeof value !== "number") throw invalid("a number", value);
  const overflows = type === "Float32" && Number.isFinite(value) && !Number.isFinite(Math.fround(value));
  if (overflows) throw invalid("a number that fits a 32-bit float", value);
  return value;
}

export function checkString(value: unknown): string {
  if (typeof value !== "string") throw invalid("a string", value);
  if (UNENCODABLE.test(value)) throw invalid("a string with no lone surrogate outside U+DC80..U+DCFF", value);
  return value;
}

/** A plain array or a typed one. */
export function checkList(value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return value as ArrayLike<unknown>;
  throw invalid("an array", value);
}

export function checkStruct(value: unknown): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)) return value;
  throw invalid("an object", value);
}
