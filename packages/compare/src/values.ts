// Finds the fields in which two values differ.
import {
  bufferSource,
  bytesOfView,
  type Fields,
  isPointer,
  isYamlPointer,
  type Reference,
  toSource,
} from "@unity-asset-kit/core";
import { isBytes, StreamedData, sameContent } from "./content";

export type AnyPointer = Reference["pointer"];

/** A field's name, an index in a list of the given length, or the key of an entry of a map with its index. */
export type Step = string | { index: number; of: number } | { index: number; key: string };

/** `undefined` stands for a field that one side lacks. */
export interface ValueChange {
  steps: Step[];
  old: unknown;
  new: unknown;
}

export type SameTarget = (old: AnyPointer, next: AnyPointer) => boolean;

/** A list of numbers with more changes than this is one change. */
const MOST_CHANGED_NUMBERS = 16;

export function asPointer(value: unknown): AnyPointer | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if ("m_PathID" in value) return isPointer(value) && Object.keys(value).length === 2 ? value : undefined;
  return "fileID" in value && isYamlPointer(value) ? value : undefined;
}

export const isNullPointer = (pointer: AnyPointer): boolean =>
  Number("m_PathID" in pointer ? pointer.m_PathID : pointer.fileID) === 0;

export function pathText(steps: readonly Step[]): string {
  const parts = steps.map((step) => {
    return typeof step === "string" ? `.${step}` : `[${step.index}]${"key" in step ? "[1]" : ""}`;
  });
  return parts.join("").replace(/^\./, "");
}

/** The keys of a list of `[text, value]` pairs, if no key repeats. */
export function keysOfMap(list: readonly unknown[]): string[] | undefined {
  if (!list.every((entry) => Array.isArray(entry) && entry.length === 2 && typeof entry[0] === "string")) return;
  const keys = (list as [string][]).map(([key]) => key);
  return new Set(keys).size === keys.length ? keys : undefined;
}

/** A list whose length changed is one change, and so is a map whose keys changed. */
export function compareValues(old: unknown, next: unknown, sameTarget: SameTarget): ValueChange[] {
  const changes: ValueChange[] = [];
  const steps: Step[] = [];
  const descend = (step: Step, a: unknown, b: unknown): void => {
    if (Object.is(a, b)) return;
    steps.push(step);
    visit(a, b);
    steps.pop();
  };
  const visit = (a: unknown, b: unknown): void => {
    if (!isSameOrDescends(a, b)) changes.push({ steps: [...steps], old: a, new: b });
  };
  const isSameOrDescends = (a: unknown, b: unknown): boolean => {
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) {
      // A field can grow from 32 to 64 bits between releases of Unity.
      const isWidened = typeof a !== typeof b && [a, b].every((n) => typeof n === "bigint" || Number.isInteger(n));
      return isWidened ? BigInt(a as number) === BigInt(b as number) : Object.is(a, b);
    }
    if (Array.isArray(a) || Array.isArray(b)) return Array.isArray(a) && Array.isArray(b) && descendLists(a, b);
    if (isBytes(a) || isBytes(b)) return isBytes(a) && isBytes(b) && sameContent(toSource(a), toSource(b));
    if (ArrayBuffer.isView(a) || ArrayBuffer.isView(b)) {
      return a.constructor === b.constructor && descendNumbers(a as Float32Array, b as Float32Array);
    }
    if (a instanceof StreamedData || b instanceof StreamedData) {
      return a instanceof StreamedData && b instanceof StreamedData && sameContent(a.source, b.source);
    }
    const [from, to] = [asPointer(a), asPointer(b)];
    if (from || to) return !!from && !!to && sameTarget(from, to);
    for (const name of Object.keys(a)) {
      descend(name, (a as Fields)[name], Object.hasOwn(b, name) ? (b as Fields)[name] : undefined);
    }
    for (const name of Object.keys(b)) if (!Object.hasOwn(a, name)) descend(name, undefined, (b as Fields)[name]);
    return true;
  };
  const descendLists = (a: Fields[], b: Fields[]): boolean => {
    if (a.length !== b.length) return false;
    const keys = keysOfMap(a);
    if (keys?.some((key, index) => b[index]?.[0] !== key)) return false;
    for (let index = 0; index < a.length; index++) {
      if (keys) descend({ index, key: keys[index] }, a[index][1], b[index][1]);
      else descend({ index, of: a.length }, a[index], b[index]);
    }
    return true;
  };
  const descendNumbers = (a: Float32Array, b: Float32Array): boolean => {
    if (a.length !== b.length) return false;
    if (sameContent(bufferSource(bytesOfView(a)), bufferSource(bytesOfView(b)))) return true;
    const changed: number[] = [];
    for (let index = 0; index < a.length; index++) {
      if (!Object.is(a[index], b[index]) && changed.push(index) > MOST_CHANGED_NUMBERS) return false;
    }
    for (const index of changed) descend({ index, of: a.length }, a[index], b[index]);
    return true;
  };
  visit(old, next);
  return changes;
}
