// Exports and imports the dump of one object that the caller has chosen.

import {
  collectBytes,
  concatBytes,
  encodeUtf8,
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
  warnOrPrint,
} from "@unity-asset-kit/core";
import { dumpOf, jsonText } from "@unity-asset-kit/decode/dump";
import { detectEditFormat, readUabeaJson, readUabeText, uabeaJsonPieces, uabeTextPieces } from "../formats";
import { readOneDump } from "./dumps";
import { type Content, describe, Plan } from "./edit";
import { editObject } from "./edit-object";
import { Originals } from "./originals";
import { reviveNumbers } from "./revive-numbers";

/**
 * The formats of {@link exportDump}. `"json"` is this library's JSON, which loses nothing. `"uabe"` is the text dump of
 * UABE, and `"uabea"` is the JSON of UABEA.
 *
 * @example
 * await writeFile("player.txt", exportDump(object, "uabe"));
 */
export type DumpFormat = "json" | "uabe" | "uabea";

const WRITERS: Readonly<Record<DumpFormat, (object: UnityObject) => Uint8Array>> = {
  json: (object) => collectBytes(jsonText([dumpOf(object)], "  ")),
  uabe: (object) => concatBytes(uabeTextPieces(object).map(encodeUtf8)),
  uabea: (object) => concatBytes(uabeaJsonPieces(object).map(encodeUtf8)),
};

/**
 * Returns an object's fields as the UTF-8 file that `unity-asset dump` writes. The default format is `"json"`.
 * {@link importDump} and {@link applyEdits} take the file back.
 *
 * @throws `INVALID_ARGUMENT` if the format is unknown. It also fails if the object cannot be read, or if the format
 * cannot hold it.
 * @example
 * await writeFile("player.json", exportDump(object));
 */
export function exportDump(object: UnityObject, format: DumpFormat = "json"): Uint8Array {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new UnityError("INVALID_ARGUMENT", `a dump's format is json, uabe or uabea, not ${format}`);
  }
  return WRITERS[format](object);
}

/**
 * Writes the fields of a dump to an object. The {@link DumpFormat} is recognised by the content.
 *
 * {@link applyEdits} finds the object that a dump was made from, whereas this function writes to the one that you give
 * it, which may be another object of the same class. Pointers are taken as they are, so they keep their meaning only
 * within the same file. If the call fails, the object stays as it was.
 *
 * @throws `INVALID_VALUE` if the file is not a dump, is of another class, or has a missing or wrong field.
 * @throws `NO_LAYOUT` if UABEA's JSON has the fields of a script whose layout is unknown.
 * @example
 * importDump(object, await readFile("player.json"));
 */
export function importDump(object: UnityObject, dump: Uint8Array, options: WarningOptions = {}): void {
  if (!ArrayBuffer.isView(dump)) throw new UnityError("INVALID_ARGUMENT", "importDump takes a Uint8Array");
  warnOfUnknownOptions("importDump", options, WARNING_OPTIONS);
  const plan = new Plan({});
  plan.add(SOURCE, object, contentOf(object, dump, plan));
  editObject(object, plan.edits, new Originals(), plan);
  if (plan.faults.length > 0) throw plan.faults[0];
  for (const warning of plan.warnings) warnOrPrint(options, warning);
}

const SOURCE = "the dump";

function contentOf(object: UnityObject, bytes: Uint8Array, plan: Plan): Content {
  const format = detectEditFormat(bytes);
  if (format === "uabe-text") {
    const data = readUabeText(bytes, object);
    return { kind: "raw", read: () => data, isChecked: true };
  }
  if (format === "uabea-json") {
    return { kind: "value", value: readUabeaJson(bytes, object, { onWarning: (found) => plan.warn(SOURCE, found) }) };
  }
  if (format !== "object-dump") {
    throw new UnityError(
      "INVALID_VALUE",
      "the file is not a dump. It must be this library's JSON, UABE's text or UABEA's JSON",
    );
  }
  const { key, type, file, value } = readOneDump(bytes, SOURCE, plan);
  if (type !== object.type) {
    throw new UnityError("INVALID_VALUE", `the dump is of a ${type}, so it does not fit ${describe(object)}`);
  }
  if (key !== object.key && (file !== object.file.name || !key.endsWith(`#${object.pathId}`))) {
    const message = `it was made from another object, ${key}. Its name, pointers and streamed data are taken as they are`;
    plan.warn(SOURCE, { code: "AMBIGUOUS", message });
  }
  reviveNumbers(object, value);
  return { kind: "value", value };
}
