import type { Environment } from "@unity-asset-kit/environment";
import { hasWork, type MergedRows, mergeRows } from "./merge-rows";
import { planStrings } from "./plan-strings";
import type { StringRow, TableRow } from "./string-row";
import { readTableRows, writeStringTable, writeTextTable } from "./string-table";

/**
 * The table that {@link updateStringTable} made.
 *
 * @example
 * const { carried, setAside } = updateStringTable(env, await readFile("de.csv"), listStrings(env), "csv");
 * console.log(`${carried} translations were kept, and ${setAside} need checking`);
 */
export interface UpdatedStringTable {
  /** The new table, to be saved as UTF-8. */
  text: string;
  /** How many translations of the earlier table were carried over and still apply. */
  carried: number;
  /** How many translations moved to the column `previous translation`, because their text has changed or is gone. */
  setAside: number;
  /**
   * Whether the earlier table may have been edited. Its titles, headings and order of rows are not carried over, so
   * keep a copy before you overwrite it.
   */
  wasEdited: boolean;
}

/**
 * Makes a CSV or JSON table of `rows` that keeps the translations, edited texts and added columns of an earlier table.
 * It is the synchronous form of {@link buildStringTable} with `earlier`, and does not read workbooks.
 *
 * @throws `INVALID_VALUE` if `earlier` is not a string table.
 * @throws `INVALID_ARGUMENT` if the format is neither `"csv"` nor `"json"`.
 * @example
 * await writeFile("de.csv", updateStringTable(env, await readFile("de.csv"), listStrings(env), "csv").text);
 */
export function updateStringTable(
  env: Environment,
  earlier: Uint8Array,
  rows: readonly StringRow[],
  format: "csv" | "json",
): UpdatedStringTable {
  const { rows: merged, carried, setAside, wasEdited } = carryOver(env, earlier, readTableRows(earlier), rows);
  return { text: writeStringTable(merged, format), carried, setAside, wasEdited };
}

/** `old` are the rows of the file `earlier`. */
export function carryOver(
  env: Environment,
  earlier: Uint8Array,
  old: readonly TableRow[],
  rows: readonly StringRow[],
): MergedRows & { wasEdited: boolean } {
  const stillApplies = (row: StringRow): boolean => planStrings(env, [row], { trustTexts: true }).faults.length === 0;
  const content = new TextDecoder("utf-8", { ignoreBOM: true }).decode(earlier);
  const format = content[0] === "{" ? "json" : content[0] === "m" ? "po" : content[4] === "\t" ? "tsv" : "csv";
  const wasEdited = old.some(hasWork) || content !== writeTextTable(old, format);
  return { ...mergeRows(old, rows, stillApplies), wasEdited };
}
