// Readers take a file's bytes. Their errors name the line and field, and the caller adds the file's name.

export { decodeText } from "@unity-asset-kit/core";
export { type LiteralChange, withoutUntranslatedLiterals } from "./code-strings";
export { detectEditFormat, type EditFormat } from "./detect-edit-format";
export type { Emip, EmipFile, EmipMemberEdit, EmipObjectEdit } from "./emip";
export { charsetOf, type ListStringsOptions, listStrings } from "./list-strings";
export { checkTranslation } from "./lost-markup";
export { type ApplyStringsOptions, applyStrings, planStrings } from "./plan-strings";
export { planTextEdits } from "./plan-text-edits";
export { readEmip } from "./read-emip";
export { readTextEdits, type TextEdit } from "./read-text-edits";
export { readUabeText } from "./read-uabe-text";
export { readUabeaJson } from "./read-uabea-json";
export type { StringRow } from "./string-row";
export { type ReadStringTableOptions, readStringTable, writeStringTable } from "./string-table";
export { LONGEST_CELL } from "./table-cells";
export {
  type BuildStringTableOptions,
  type BuiltStringTable,
  buildStringTable,
  isWorkbook,
  type LoadStringTableOptions,
  loadStringTable,
} from "./table-files";
export { type UpdatedStringTable, updateStringTable } from "./update-string-table";
export { writeEmip } from "./write-emip";
export { uabeTextPieces } from "./write-uabe-text";
export { uabeaJsonPieces } from "./write-uabea-json";
