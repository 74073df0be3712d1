// The dump of one object that the caller has chosen, out and back in.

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
 * This library's JSON, which loses nothing, the text of UABE, or the JSON of UABEA.
 *
 * @example
 * const format: DumpFormat = "uabea";
 */
export type DumpFormat = "json" | "uabe" | "uabea";

const WRITERS: Readonly<Record<DumpFormat, (object: UnityObject) => Uint8Array>> = {
  json: (object) => collectBytes(jsonText([dumpOf(object)], "  ")),
  uabe: (object) => concatBytes(uabeTextPieces(object).map(encodeUtf8)),
  uabea: (object) => concatBytes(uabeaJsonPieces(object).map(encodeUtf8)),
};

/**
 * Gives an object's fields as the file that `unity-asset dump` writes, by default as `json`. It fails if the object
 * cannot be read, or if the format cannot hold it. {@link importDump} takes the file back.
 *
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
 * Gives an object the fields of a dump in any {@link DumpFormat}, which is told by its content. Unlike `applyEdits`,
 * it also takes the dump of another object of the same class. A dump that does not fit is an `INVALID_VALUE` error,
 * and the object stays as it was.
 *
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
