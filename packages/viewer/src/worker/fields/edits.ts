// The edits that the inspector makes. Each reads the object anew, so that redo can run it again.

import { type Fields, type InspectedField, inspectObject, UnityError, type UnityObject } from "unity-asset-kit";
import { isPackedColour, packedColourText, parsePackedColour } from "./colours";
import { fieldAt, type Line } from "./lines";

export type FieldEdit =
  | { action: "set" | "rename"; text: string }
  /** Several fields of a struct at once, by their names. */
  | { action: "set parts"; texts: Record<string, string> }
  /** `target` is an object's key. Without one, the pointer becomes null. */
  | { action: "point"; target?: string }
  | { action: "set bytes"; bytes: Uint8Array }
  | { action: "add" | "duplicate" | "remove" };

export interface Edited {
  /** The value as it is shown from now on. */
  text?: string;
  /** What the user should know of the result. */
  notes: string[];
}

const NOT_CONVERTED = "The stored data was not converted. To change it as well, replace the asset with a file.";

/** Fields that describe other data, which stays as it is. */
const CONSEQUENCES: ReadonlyMap<string, string> = new Map([
  ["m_TextureFormat", NOT_CONVERTED],
  ["m_CompressionFormat", NOT_CONVERTED],
  ["m_IndexFormat", NOT_CONVERTED],
  ["Texture2D.m_Width", NOT_CONVERTED],
  ["Texture2D.m_Height", NOT_CONVERTED],
  ["Texture2D.m_MipCount", NOT_CONVERTED],
  ["MonoBehaviour.m_Script", "The fields are still those of the old script."],
]);

/** The empty path, with `set bytes`, stands for the object's raw bytes. */
export function applyEdit(
  object: UnityObject,
  path: readonly string[],
  edit: FieldEdit,
  objectOf: (key: string) => UnityObject,
  lists: Line["lists"] = [],
): Edited {
  if (path.length === 0 && edit.action === "set bytes") {
    object.writeRaw(edit.bytes);
    return { notes: ["The bytes were not checked against the object's layout."] };
  }
  const root = inspectObject(object);
  // While the worker is busy, the page still shows the lines from before a removal or an undo. Their indexes would lead
  // to other elements.
  if (lists.some((list) => fieldAt(root, list.path).value.length !== list.length)) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      "The list changed before this edit was made. Check the line, and try again.",
    );
  }
  const field = fieldAt(root, path);
  const notes: string[] = [];
  const put = (at: readonly string[], value: unknown): void => {
    fieldAt(root, at.slice(0, -1)).value[at[at.length - 1]] = value;
  };
  const parse = (part: InspectedField, text: string): unknown => {
    const { value, warning } = part.parse(text);
    if (warning) notes.push(warning);
    return value;
  };
  let text: string | undefined;
  if (edit.action === "set" && isPackedColour(field)) {
    field.value.rgba = parsePackedColour(edit.text, field.value.rgba, object.file);
    text = packedColourText(field.value.rgba, object.file);
  } else if (edit.action === "set") {
    put(path, parse(field, edit.text));
    text = fieldAt(root, path).text;
  } else if (edit.action === "rename") {
    if (!/^[^\n\r]+$/.test(edit.text)) throw new UnityError("INVALID_VALUE", "Enter a name on one line.");
    put(path.slice(0, -1), { [edit.text]: field.value });
  } else if (edit.action === "set parts") {
    // These come from the colour picker, whose fractions of 255 are rounded as a matter of course.
    for (const [name, part] of Object.entries(edit.texts)) field.value[name] = field.child(name).parse(part).value;
  } else if (edit.action === "point") {
    put(path, edit.target ? pointerTo(object, objectOf(edit.target), notes) : nullPointer(field.value));
  } else if (edit.action === "set bytes") {
    put(path, edit.bytes);
  } else if (edit.action === "add") {
    put(path, spliced(field.value, field.value.length, 0, [field.emptyElement()]));
  } else {
    const listPath = path.slice(0, -1);
    const list = fieldAt(root, listPath).value;
    const index = Number(path.at(-1));
    const isReference = listPath.at(-1) === "RefIds";
    if (edit.action === "remove") put(listPath, spliced(list, index, 1, []));
    else if (isReference) put(listPath, [...list, { ...structuredClone(field.value), rid: unusedRid(list) }]);
    else put(listPath, spliced(list, index + 1, 0, [structuredClone(field.value)]));
  }
  object.write(root.value);
  const consequence = CONSEQUENCES.get(path.join(".")) ?? CONSEQUENCES.get([object.type, ...path].join("."));
  return { text, notes: consequence ? [...notes, consequence] : notes };
}

function pointerTo({ file }: UnityObject, target: UnityObject, notes: string[]): unknown {
  const known = file.externals.length;
  try {
    const pointer = file.pointerTo(target);
    if (file.externals.length > known) {
      notes.push(
        "This file now depends on the target's file. The game must have loaded that file when it follows the pointer.",
      );
    }
    return pointer;
  } catch (error) {
    if (!(error instanceof UnityError)) throw error;
    const reason =
      error.code === "INVALID_ARGUMENT" ? "a binary file cannot lead to an object of a YAML file" : error.message;
    throw new UnityError(error.code, `This field cannot point to that object: ${reason}.`);
  }
}

function nullPointer(old: Fields): Fields {
  return "fileID" in old ? { fileID: 0n } : { m_FileID: 0, m_PathID: 0 };
}

function unusedRid(entries: readonly Fields[]): bigint {
  return entries.reduce((highest, { rid }) => (rid > highest ? BigInt(rid) : highest), -1n) + 1n;
}

/** A copy of a plain or typed array. A typed one stays typed, since it may hold millions of numbers. */
function spliced(list: unknown[] | Uint8Array, start: number, removed: number, added: unknown[]): unknown {
  if (Array.isArray(list)) return [...list.slice(0, start), ...added, ...list.slice(start + removed)];
  const copy = new (list.constructor as Uint8ArrayConstructor)(list.length - removed + added.length);
  copy.set(list.subarray(0, start));
  copy.set(added as number[], start);
  copy.set(list.subarray(start + removed), start + added.length);
  return copy;
}
