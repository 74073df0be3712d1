// Explains why a file that was given as an edit is not one.

import { decodeTextHead, hasSignature, LFS_POINTER, UnityError } from "@unity-asset-kit/core";
import type { EditFormat } from "../formats";
import { parseJsonFile } from "../formats/parse-json";
import { findHeading } from "../formats/string-table-csv";
import { missingColumnsError } from "../formats/table-cells";

const headOf = (bytes: Uint8Array): string => decodeTextHead(bytes, 4096);

/** Editors save an empty document with a byte-order mark or a line break. */
export function isBlank(bytes: Uint8Array): boolean {
  return bytes.length <= 16 && headOf(bytes).trim() === "";
}

function pointerFault(bytes: Uint8Array): UnityError | undefined {
  if (bytes.length > 1024 || !hasSignature(bytes, LFS_POINTER)) return undefined;
  return new UnityError("INVALID_VALUE", "it is a Git LFS pointer, not the file itself. Run `git lfs pull`");
}

/** Returns the bytes, or throws if they are the placeholder of a file that Git LFS has not fetched. */
export function refuseLfsPointer(bytes: Uint8Array): Uint8Array {
  const fault = pointerFault(bytes);
  if (fault) throw fault;
  return bytes;
}

/** The syntax error of a file that seems to be meant as JSON, if it has one. */
export function jsonFault(name: string, bytes: Uint8Array, format: EditFormat | undefined): UnityError | undefined {
  const head = headOf(bytes).trimStart();
  const isMarked = /"format"\s*:\s*"unity-asset-kit\/(object|strings|mod)"|"(Current|New)English"/.test(head);
  if (isMarked && !/^[[{]/.test(head)) {
    return new UnityError(
      "INVALID_VALUE",
      "line 1: it has other text before its JSON, such as a comment or a code fence. Remove that text",
    );
  }
  if (!isMarked && format !== "uabea-json" && !/\.json$/i.test(name)) return undefined;
  try {
    parseJsonFile(bytes);
    return undefined;
  } catch (error) {
    if (error instanceof UnityError) return error;
    throw error;
  }
}

export function strayFault(
  name: string,
  bytes: Uint8Array,
  format: EditFormat | undefined,
  isInExport: boolean,
): UnityError {
  if (isBlank(bytes)) return new UnityError("INVALID_VALUE", "the file is empty");
  const pointer = pointerFault(bytes);
  if (pointer) return pointer;
  if (isInExport) return new UnityError("NOT_FOUND", "the export's manifest has no file of this name");
  const broken = jsonFault(name, bytes, format);
  if (broken) return broken;
  const heading = findHeading(headOf(bytes), 2);
  if (heading) return missingColumnsError(heading.missing);
  if (/\.(xlsx?|ods|numbers|po|mo)$/i.test(name)) {
    const advice =
      "A workbook must be an .xlsx without a password, with the headings key, field and text. A PO file must come from the strings command";
    return new UnityError(
      "NOT_FOUND",
      `it holds no string table that can be read, and its name fits no object. ${advice}`,
    );
  }
  if (/\.(csv|tsv)$/i.test(name)) {
    const advice = "A string table needs those headings. A TextAsset's content needs a name such as NAME_TextAsset.csv";
    return new UnityError(
      "NOT_FOUND",
      `it has no headings key, field and text, and its name fits no object. ${advice}`,
    );
  }
  const what = format ? "it may be a dump, but" : "it is not a dump, table or package of edits, and";
  const names = "PATHID.EXT, NAME_TYPE.EXT or NAME-FILE-PATHID.EXT. A picture or video may also be NAME.EXT";
  return new UnityError("NOT_FOUND", `${what} its name fits no object. Name it ${names}`);
}
