// An object of a YAML file has no layout, so its current value tells which strings of a dump stand for numbers.

import type { Fields } from "@unity-asset-kit/core";

const ID_KEY = /^(fileID|rid)$/;
const INTEGER = /^-?(0|[1-9]\d{0,19})$/;
const NON_FINITE = /^(NaN|-?Infinity)$/;

const isNumeric = (value: unknown): boolean => typeof value === "number" || typeof value === "bigint";
const isBranch = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Changes `value` in place. */
export function reviveTextNumbers(present: Fields, value: Fields): void {
  // An item that moved in its list cannot be compared by index, so it is recognised by its field name and digits.
  const numbers = new Set<string>();
  const collect = (holder: Fields, name: string): void => {
    for (const [step, item] of Object.entries(holder)) {
      const key = Array.isArray(holder) ? name : step;
      if (isBranch(item)) collect(item, key);
      else if (isNumeric(item) && !Number.isFinite(item)) numbers.add(`${key} ${item}`);
    }
  };
  collect(present, "");

  const pending: [holder: Fields, old: unknown, name: string][] = [[value, present, ""]];
  for (const [holder, old, name] of pending) {
    for (const [step, item] of Object.entries(holder)) {
      const key = Array.isArray(holder) ? name : step;
      const before = isBranch(old) && Object.hasOwn(old, step) ? old[step] : undefined;
      if (isBranch(item)) pending.push([item, before, key]);
      else if (ID_KEY.test(key) && Number.isSafeInteger(item)) holder[step] = BigInt(item);
      if (typeof item !== "string" || item === before) continue;
      const isNumber = ID_KEY.test(key) || numbers.has(`${key} ${item}`);
      if (INTEGER.test(item) && (isNumber || isNumeric(before))) holder[step] = BigInt(item);
      else if (NON_FINITE.test(item) && (isNumber || isNumeric(before))) holder[step] = Number(item);
    }
  }
}
