// The lines of the inspector. Only those that are unfolded cross to the page, however large the value is.

import type { InspectedField, UnityObject } from "unity-asset-kit";
import { enumNames } from "unity-asset-kit/decode";
import { countText } from "../../shared/wording";
import { type Row, rowOf, unlessBroken } from "../row";
import { isFloatColour, isPackedColour, packedColourText } from "./colours";

/** A field inside an object's value, or a range of its entries. */
export interface Place {
  path: string[];
  /** The path as a person reads it, such as `m_Floats._Glossiness`. */
  label: string;
  range?: [start: number, end: number];
}

/** A value that is typed or chosen. */
export interface Scalar extends Place {
  kind: "number" | "boolean" | "string" | "packed colour";
  name: string;
  text: string;
  /** Its type and range. */
  hint: string;
  /** Set if the text is the name of the field at `path`, not its value. That is how YAML holds a material's keys. */
  isName?: boolean;
  /** The numbers that have names. */
  choices?: [value: string, name: string][];
}

export interface Pointer extends Place {
  kind: "pointer";
  /** What is shown if it has no target. */
  text: string;
  target?: Row;
  targetTypes?: readonly string[];
  /** The class that it is declared with. */
  className?: string;
}

export interface Folded extends Place {
  /** An `excerpt` is a part of a text that is too long to edit in place. */
  kind: "group" | "bytes" | "long text" | "excerpt";
  text: string;
  /** Set for an array that an empty element can be added to. */
  canAdd?: boolean;
  /** Sent only for a group that starts unfolded. */
  children?: Line[];
}

export type Control = Scalar | Pointer | Folded | (Place & { kind: "vector" | "colour"; parts: Scalar[] });

export interface Line {
  name: string;
  control: Control;
  /** The key of a map's entry, which is shown in place of its name. */
  key?: Scalar;
  /** Set if the line is an element of an array. */
  element?: Place;
  /** The arrays that the line is inside, with the lengths that they had when the line was made. */
  lists?: { path: string[]; length: number }[];
}

/** The object that is shown, and its value. */
export interface Inspected {
  object: UnityObject;
  root: InspectedField;
}

/** More entries, or characters, than this are cut into ranges. */
const PAGE = 100;
const TEXT_PAGE = 2000;
const SHORT_TEXT = 200;
/** Laying out a longer text in a text box would hold up the page. */
const LONGEST_EDITED_TEXT = 200_000;
/** A group with at most this many entries starts unfolded, down to this depth. */
const UNFOLDED = { entries: 8, depth: 2 };

export function fieldAt(root: InspectedField, path: readonly string[]): InspectedField {
  return path.reduce((field, step) => field.child(step), root);
}

/** The lines directly inside a place. */
export function linesAt(inspected: Inspected, place: Place, depth = 0): Line[] {
  const lists = place.path.flatMap((_, index) => {
    const path = place.path.slice(0, index + 1);
    const { kind, value } = fieldAt(inspected.root, path);
    return kind === "array" || kind === "bytes" ? { path, length: value.length as number } : [];
  });
  return linesInside(inspected, place, depth).map((line) => (lists.length > 0 ? { ...line, lists } : line));
}

function linesInside(inspected: Inspected, place: Place, depth: number): Line[] {
  const field = fieldAt(inspected.root, place.path);
  const { kind, value } = field;
  if (kind === "string" && value.length <= LONGEST_EDITED_TEXT) {
    return [{ name: "", control: scalarOf(inspected, field, place) }];
  }
  const names = kind === "struct" ? Object.keys(value ?? {}) : undefined;
  const { length } = names ?? value;
  const [start, end] = place.range ? [place.range[0], Math.min(place.range[1], length)] : [0, length];
  const page = kind === "string" ? TEXT_PAGE : PAGE;
  if (end - start > page * (names ? 10 : 1)) return rangesOf(place, start, end, page);
  if (kind === "string") return [{ name: "", control: { ...place, kind: "excerpt", text: value.slice(start, end) } }];
  return Array.from({ length: Math.max(0, end - start) }, (_, index): Line => {
    const step = names ? names[start + index] : String(start + index);
    const at = inside(place, step, !names);
    const line = lineOf(inspected, field.child(step), at);
    if (kind === "array" || kind === "bytes") line.element = at;
    if (kind === "pair") line.name = step === "0" ? "first" : "second";
    const { control } = line;
    if (control.kind === "group" && depth < UNFOLDED.depth && (names || isSmall(value))) {
      const child = fieldAt(field, control.path.slice(place.path.length));
      if (isSmall(child.value)) control.children = linesAt(inspected, control, depth + 1);
    }
    return line;
  });
}

function inside({ path, label }: Place, step: string, isIndex = false): Place {
  return { path: [...path, step], label: isIndex ? `${label}[${step}]` : label ? `${label}.${step}` : step };
}

/** An entry of a map reads best under its key. */
function lineOf(inspected: Inspected, field: InspectedField, place: Place): Line {
  const name = place.path.at(-1) ?? "";
  const isProperty = place.path.length === 3 && place.path[0] === "m_SavedProperties" && /^\d+$/.test(name);
  const [only, ...others] = isProperty && field.kind === "struct" && !field.type ? Object.keys(field.value) : [];
  if (only !== undefined && others.length === 0) {
    const path = [...place.path, only];
    return {
      name,
      key: { path, label: `Key of ${place.label}`, kind: "string", name, text: only, hint: "", isName: true },
      control: controlOf(inspected, field.child(only), { path, label: place.label.replace(/\d+]$/, () => `${only}]`) }),
    };
  }
  const key = field.kind === "pair" && /^\d+$/.test(name) ? field.child(0).text : undefined;
  if (key === undefined || key.length > SHORT_TEXT) return { name, control: controlOf(inspected, field, place) };
  const label = place.label.replace(/\d+]$/, () => `${key}]`);
  return {
    name,
    key: scalarOf(inspected, field.child(0), { path: [...place.path, "0"], label: `Key of ${place.label}` }),
    control: controlOf(inspected, field.child(1), { path: [...place.path, "1"], label }),
  };
}

function rangesOf({ path, label }: Place, start: number, end: number, page: number): Line[] {
  let step = page;
  while (end - start > step * PAGE) step *= PAGE;
  return Array.from({ length: Math.ceil((end - start) / step) }, (_, index): Line => {
    const from = start + index * step;
    const to = Math.min(from + step, end);
    return { name: `${from} … ${to - 1}`, control: { kind: "group", text: "", path, label, range: [from, to] } };
  });
}

function controlOf(inspected: Inspected, field: InspectedField, place: Place): Control {
  const { kind, value } = field;
  if (kind === "string" && value.length > TEXT_PAGE) {
    const limit = value.length > LONGEST_EDITED_TEXT ? ", too long to edit here. Export it and put it back" : "";
    return { ...place, kind: "long text", text: countText(value.length, "character") + limit };
  }
  if (field.text !== undefined) return scalarOf(inspected, field, place);
  if (kind === "pointer") return pointerOf(inspected.object, field, place);
  if (kind === "bytes") return { ...place, kind, text: countText(value.length, "byte"), canAdd: true };
  if (kind === "array") {
    const canAdd = unlessBroken(() => field.emptyElement()) !== undefined;
    return { ...place, kind: "group", text: countText(value.length, "item"), canAdd };
  }
  if (kind === "pair" || value === null) return { ...place, kind: "group", text: value ? "" : "null" };
  if (isPackedColour(field)) {
    const text = packedColourText(value.rgba, inspected.object.file);
    return { ...place, kind: "packed colour", name: "", text, hint: "#RRGGBBAA" };
  }
  const names = Object.keys(value);
  const isNumber = (name: string): boolean => /^(?:integer|float)$/.test(field.child(name).kind);
  if (names.length > 0 && names.length <= 4 && names.every((name) => isAxis(name) && isNumber(name))) {
    const parts = names.map((name) => scalarOf(inspected, field.child(name), inside(place, name)));
    return { ...place, kind: isFloatColour(field) ? "colour" : "vector", parts };
  }
  const idName = managedIdName(field);
  if (idName) return managedReferenceOf(inspected, field.child(idName), { ...place, path: [...place.path, idName] });
  const { m_Name, name, type } = value;
  const title =
    [m_Name, name, "rid" in value && type?.class].find((each) => typeof each === "string") ??
    firstTargetName(inspected.object, field);
  return { ...place, kind: "group", text: title.slice(0, SHORT_TEXT) };
}

/** A struct such as a material's texture slot is best known by what it points to. */
function firstTargetName(object: UnityObject, field: InspectedField): string {
  const [first] = Object.keys(field.value);
  if (first === undefined || field.child(first).kind !== "pointer") return "";
  return unlessBroken(() => object.resolve(field.value[first])?.name) ?? "";
}

function scalarOf({ object }: Inspected, field: InspectedField, place: Place): Scalar {
  const { kind, type, range, text = "" } = field;
  const name = place.path.at(-1) ?? "";
  if (kind === "string" || kind === "boolean") return { ...place, kind, name, text, hint: type };
  const hint = range ? `${type || "integer"}, ${range[0]} to ${range[1]}` : type || "number";
  const names = /^-?\d+$/.test(text) ? enumNames(object, place.path) : undefined;
  const choices = names && [...names].sort(([a], [b]) => a - b).map(([n, each]): [string, string] => [`${n}`, each]);
  return { ...place, kind: "number", name, text, hint, choices };
}

function pointerOf(object: UnityObject, { value, type, targetTypes }: InspectedField, place: Place): Pointer {
  const className = /^PPtr<\$?(.+)>$/.exec(type)?.[1];
  const pointer = { ...place, kind: "pointer", targetTypes, className } as const;
  if (Number(value.m_PathID ?? value.fileID) === 0) return { ...pointer, text: "None" };
  const file = value.guid ?? object.file.externals[value.m_FileID - 1];
  const text = `path ID ${value.m_PathID ?? value.fileID}${file ? ` in ${file}` : ""}`;
  const target = unlessBroken(() => object.resolve(value));
  return target ? { ...pointer, text, target: rowOf(target) } : { ...pointer, text: `Not in the open files (${text})` };
}

/** A `[SerializeReference]` field holds only the id of an entry in the object's `references`. */
function managedIdName({ value, type }: InspectedField): string | undefined {
  const [name, ...others] = Object.keys(value);
  return others.length === 0 && (name === "rid" || (name === "id" && /^managedRef/.test(type))) ? name : undefined;
}

function managedReferenceOf(inspected: Inspected, id: InspectedField, place: Place): Scalar {
  const scalar = scalarOf(inspected, id, place);
  const entries: unknown = inspected.root.value.references?.RefIds;
  // Each field sends its own copy of the choices, so a long list is left out.
  if (!Array.isArray(entries) || entries.length > 10 * PAGE) return scalar;
  const choices = new Map<string, string>(scalar.name === "rid" ? [["-2", "None"]] : []);
  for (const entry of entries) {
    choices.set(`${entry?.rid}`, entry?.type?.class ? `${entry.type.class} (${entry.rid})` : "None");
  }
  return { ...scalar, choices: [...choices] };
}

function isAxis(name: string): boolean {
  return /^(?:[xyzwrgba]|width|height|m_[XYZ]|min|max)$/.test(name);
}

function isSmall(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    (ArrayBuffer.isView(value) || Array.isArray(value) ? (value as unknown[]) : Object.keys(value)).length <=
    UNFOLDED.entries
  );
}
