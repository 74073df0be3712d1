import { floatText } from "@unity-asset-kit/core";
import type { PPtr, UnityObject } from "unity-asset-kit";
import { type Row, rowOf, unlessBroken } from "./row";

/** A struct or an array inside an object's value, or a range of its entries. */
export interface Place {
  path: string[];
  range?: [start: number, end: number];
}

/** A line of the inspector. */
export interface Field {
  name: string;
  text: string;
  kind: "string" | "number" | "note";
  /** Where a pointer leads. */
  target?: Row;
  /** Of what can be unfolded. */
  place?: Place;
  /** Only of what starts unfolded. */
  children?: Field[];
}

type Parent = Record<string, unknown>;

/** More entries, or characters, than this are cut into ranges. */
const PAGE = 100;
const TEXT_PAGE = 2000;
const SHORT_TEXT = 200;
/** What is this small starts unfolded. */
const UNFOLDED = { entries: 8, depth: 2 };

/** The lines directly inside a place. Only they cross to the page, however large the value is. */
export function fieldsAt(object: UnityObject, root: unknown, { path, range }: Place, depth = 0): Field[] {
  const value = path.reduce((parent, name) => (parent as Parent)[name], root);
  const isText = typeof value === "string";
  const names = isText || isList(value) ? undefined : Object.keys(value as Parent);
  const [start, end] = range ?? [0, (names ?? (value as ArrayLike<unknown>)).length];
  const page = isText ? TEXT_PAGE : PAGE;
  if (end - start > page * (names ? 10 : 1)) return rangesOf(path, start, end, page);
  if (isText) return [{ name: "", kind: "string", text: value.slice(start, end) }];
  return Array.from({ length: end - start }, (_, index): Field => {
    const step = names ? names[start + index] : String(start + index);
    const entry = (value as Parent)[step];
    const [name, child, childPath] =
      !names && isNamedPair(entry) ? [entry[0], entry[1], [...path, step, "1"]] : [step, entry, [...path, step]];
    const field: Field = { name, ...describe(object, child, childPath) };
    if (field.place && !field.target && depth < UNFOLDED.depth && isSmall(child) && (names || isSmall(value))) {
      field.children = fieldsAt(object, root, field.place, depth + 1);
    }
    return field;
  });
}

function rangesOf(path: string[], start: number, end: number, page: number): Field[] {
  let step = page;
  while (end - start > step * PAGE) step *= PAGE;
  return Array.from({ length: Math.ceil((end - start) / step) }, (_, index): Field => {
    const from = start + index * step;
    const to = Math.min(from + step, end);
    return { name: `${from} … ${to - 1}`, kind: "note", text: "", place: { path, range: [from, to] } };
  });
}

function describe(object: UnityObject, value: unknown, path: string[]): Omit<Field, "name"> {
  if (typeof value === "string") {
    if (value.length <= SHORT_TEXT) return { kind: "string", text: value };
    return { kind: "note", text: count(value.length, "character"), place: { path } };
  }
  if (typeof value !== "object" || value === null) return { kind: "number", text: scalarText(value) };
  if (isList(value)) {
    const text = count(value.length, value instanceof Uint8Array ? "byte" : "item");
    if (value.length === 0) return { kind: "note", text };
    return { kind: "note", text, place: { path } };
  }
  const entries = Object.entries(value);
  const inline = (): string => entries.map(([name, each]) => `${name} ${scalarText(each)}`).join(", ");
  const { m_FileID, m_PathID, fileID, name, m_Name = name } = value as Parent;
  const id = m_FileID === undefined ? fileID : m_PathID;
  if (isNumber(id) && entries.length <= 3) {
    if (Number(id) === 0) return { kind: "note", text: "None" };
    const target = unlessBroken(() => object.resolve(value as PPtr));
    if (target) return { kind: "note", text: inline(), target: rowOf(target) };
    return { kind: "note", text: `Not in the open files (${inline()})` };
  }
  const isVector = entries.length <= 4 && entries.every(([name, each]) => name.length <= 6 && isNumber(each));
  if (isVector) return { kind: "number", text: inline() };
  return { kind: "note", text: typeof m_Name === "string" ? m_Name.slice(0, SHORT_TEXT) : "", place: { path } };
}

/** A float is shown with the fewest digits that give it back. */
function scalarText(value: unknown): string {
  const isFloat = typeof value === "number" && !Number.isInteger(value) && Math.fround(value) === value;
  return isFloat ? floatText(value) : String(value);
}

function count(length: number, noun: string): string {
  return `${length.toLocaleString("en")} ${noun}${length === 1 ? "" : "s"}`;
}

function isNumber(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** An entry of a map, which reads best under its key. Two strings could as well be an array. */
function isNamedPair(value: unknown): value is [string, unknown] {
  if (!Array.isArray(value) || value.length !== 2 || typeof value[1] === "string") return false;
  return typeof value[0] === "string" && value[0].length > 0 && value[0].length <= SHORT_TEXT;
}

function isSmall(value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return (Array.isArray(value) ? value : Object.keys(value)).length <= UNFOLDED.entries;
}
