// The JSON file of a mod, and its checks. docs/reference/stored-formats.md describes the format.
import type { Step } from "@unity-asset-kit/compare";
import { decodeText, type Fields, messageOf, UnityError } from "@unity-asset-kit/core";
import { parseJsonText } from "../formats/parse-json";

export const MOD_FORMAT: string = "unity-asset-kit/mod";
export const MOD_VERSION: number = 1;
export const MOD_NAME: string = "unity-asset-mod.json";
/** The folder beside the JSON file that holds large binary values. */
export const DATA_FOLDER: string = "unity-asset-mod-data";

export interface FileName {
  name: string;
  /** Without hashes, in lower case. */
  path: string;
}

/** An object that the mod changes, adds, removes or points to. */
export interface ObjectName {
  /** The class, then the C# class if there is one. */
  kind: string;
  name: string;
  place: string;
  order: string;
  containerPath: string;
  file: FileName;
  /** Set if the original has others of this kind, name and place. */
  hasTwins?: boolean;
  /** Set only if the object cannot be told from a twin without its checksum, or without its path id as well. */
  crc32?: string;
  pathId?: string;
}

export interface FieldEdit {
  at: Step[];
  old: unknown;
  new: unknown;
}

/** `object` is an index into `Mod.objects`. */
export type ModEdit =
  | { action: "change"; object: number; fields: FieldEdit[] }
  | { action: "add"; object: number; value: Fields; containerPath?: string }
  | { action: "remove"; object: number };

export interface Mod {
  objects: ObjectName[];
  edits: ModEdit[];
}

const MOST_DEPTH = 256;

export const damaged = (what: string): UnityError =>
  new UnityError("INVALID_VALUE", `the mod is damaged: ${what}. Make it again with diff`);

export const isRecord = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown): boolean => typeof value === "string";
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** One line for each object and each edit, so that a mod reads well in version control. */
export function writeMod({ objects, edits }: Mod): string {
  const lines = (items: readonly object[]): string => items.map((item) => `\n    ${JSON.stringify(item)}`).join(",");
  const head = `"format": "${MOD_FORMAT}",\n  "version": ${MOD_VERSION}`;
  return `{\n  ${head},\n  "objects": [${lines(objects)}\n  ],\n  "edits": [${lines(edits)}\n  ]\n}\n`;
}

export function readMod(bytes: Uint8Array): Mod {
  const text = decodeText(bytes);
  let mod: Fields;
  try {
    mod = JSON.parse(text);
  } catch (cause) {
    // Users delete lines from this file. The slower parser throws an error that names the line and the mistake.
    parseJsonText(text, 1);
    throw new UnityError("INVALID_VALUE", `not valid JSON: ${messageOf(cause)}`, { cause });
  }
  const { version, objects, edits } = mod;
  if (!isCount(version) || version < 1) throw damaged("it has no version");
  if (version > MOD_VERSION) {
    const reason = `the mod has version ${version}, and this release reads version ${MOD_VERSION}`;
    throw new UnityError("UNSUPPORTED", `${reason}. Update unity-asset-kit`);
  }
  if (!Array.isArray(objects) || !Array.isArray(edits)) throw damaged("it lacks its objects or its edits");
  checkDepth(mod, 0);
  const badName = objects.findIndex((name) => !isObjectName(name));
  if (badName >= 0) throw damaged(`objects[${badName}] does not name an object`);
  const edited = new Set<number>();
  for (const [index, edit] of edits.entries()) {
    if (!isEdit(edit) || edit.object >= objects.length) throw damaged(`edits[${index}] is not an edit`);
    if (edited.has(edit.object)) throw damaged(`objects[${edit.object}] has two edits`);
    edited.add(edit.object);
  }
  return { objects, edits };
}

function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MOST_DEPTH) throw new UnityError("LIMIT", "the JSON nests too deeply");
  for (const item of Object.values(value)) checkDepth(item, depth + 1);
}

function isObjectName(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { kind, name, place, order, containerPath, file, crc32 = "", pathId = "" } = value;
  return [kind, name, place, order, containerPath, file?.name, file?.path, crc32, pathId].every(isText);
}

function isEdit(edit: unknown): edit is ModEdit {
  if (!isRecord(edit) || !isCount(edit.object)) return false;
  if (edit.action === "add") return isRecord(edit.value) && isText(edit.containerPath ?? "");
  if (edit.action === "change") return Array.isArray(edit.fields) && edit.fields.every(isFieldEdit);
  return edit.action === "remove";
}

function isFieldEdit(field: unknown): boolean {
  if (!isRecord(field) || !("old" in field && "new" in field) || !Array.isArray(field.at)) return false;
  const isStep = (step: Fields): boolean =>
    isText(step) || (isCount(step?.index) && ("key" in step ? isText(step.key) : isCount(step.of)));
  return isText(field.at[0]) && field.at.every(isStep);
}
