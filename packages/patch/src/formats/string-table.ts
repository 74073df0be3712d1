import {
  decodeText,
  decodeTextHead,
  type Fields,
  hasSignature,
  locateError,
  type OptionNames,
  UnityError,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode";
import { PREVIOUS_TEXT, PREVIOUS_TRANSLATION } from "./merge-rows";
import { parseJsonFile } from "./parse-json";
import { decodePo } from "./po-entries";
import { unfoldRepeats } from "./repeated-rows";
import {
  addedColumns,
  COLUMNS,
  CONTEXT_COLUMNS,
  checkChecksum,
  checkTableVersion,
  editOf,
  extraCells,
  type StringRow,
  TABLE_FORMAT,
  type TableRow,
  versionOf,
} from "./string-row";
import { readCsvTable, writeCsvTable } from "./string-table-csv";
import { isPo, readPoTable, writePoTable } from "./string-table-po";

/**
 * Returns rows as the text of a CSV or JSON string table, to be saved as UTF-8. {@link readStringTable} reads it back,
 * and {@link buildStringTable} also writes TSV, PO and Excel workbooks.
 *
 * @throws `INVALID_ARGUMENT` if the format is neither `"csv"` nor `"json"`.
 * @example
 * await writeFile("strings.csv", writeStringTable(listStrings(env), "csv"));
 */
export function writeStringTable(rows: readonly StringRow[], format: "csv" | "json"): string {
  if (format === "csv" || format === "json") return writeTextTable(rows, format);
  throw new UnityError(
    "INVALID_ARGUMENT",
    `a table is "csv" or "json", not ${format}. Use buildStringTable for the other formats`,
  );
}

export function writeTextTable(rows: readonly TableRow[], format: "csv" | "json" | "tsv" | "po"): string {
  if (format === "po") return writePoTable(rows);
  if (format !== "json") return writeCsvTable(rows, format === "tsv" ? "\t" : ",");
  const strings = rows.map((row) => {
    const { key, field, text, translation = "", checksum = "" } = row;
    return { key, field, text, translation, checksum, ...Object.fromEntries(extraCells(row)) };
  });
  return `${toJson({ format: TABLE_FORMAT, version: versionOf(rows), strings }, "  ")}\n`;
}

/**
 * The options of {@link readStringTable}. `onWarning` is called for columns and rows that are skipped.
 *
 * @example
 * const rows = readStringTable(await readFile("all.csv"), { column: "German" });
 */
export interface ReadStringTableOptions extends WarningOptions {
  /**
   * The heading of the column that holds the translations, in any letter case. If the table has no such column, the
   * error is `NOT_FOUND`.
   *
   * @defaultValue `"translation"`
   */
  column?: string;
}

const READ_TABLE_OPTIONS: OptionNames<ReadStringTableOptions> = { column: true, onWarning: true };

/**
 * Reads a CSV, TSV, JSON or PO string table, as an editor or a spreadsheet saved it, for {@link applyStrings}. The
 * format is recognised by the content, which may be UTF-8 or UTF-16. A row that stands for several places becomes one
 * row for each. {@link loadStringTable} also reads workbooks.
 *
 * @throws `INVALID_VALUE` if the file is not a string table, or has a damaged row.
 * @throws `UNSUPPORTED` if the file is a workbook, or a table of a newer version.
 * @example
 * const rows = readStringTable(await readFile("de.csv"));
 */
export function readStringTable(bytes: Uint8Array): StringRow[];
/**
 * Reads a string table, with options to choose the column of the translations or to receive warnings.
 *
 * @example
 * const rows = readStringTable(await readFile("all.csv"), { column: "German" });
 */
export function readStringTable(bytes: Uint8Array, options: ReadStringTableOptions): StringRow[];
export function readStringTable(bytes: Uint8Array, options: ReadStringTableOptions = {}): StringRow[] {
  warnOfUnknownOptions("readStringTable", options, READ_TABLE_OPTIONS);
  // `map` passes an index as the second argument.
  return plainRows(chooseTranslations(readTableRows(bytes, Object(options)), Object(options)));
}

export const plainRows = (rows: readonly TableRow[]): StringRow[] =>
  rows.map(({ place: _place, added: _added, ...row }) => row);

/** The rows, with the chosen column as their translation. */
export function chooseTranslations(rows: TableRow[], options: ReadStringTableOptions): TableRow[] {
  const columns = addedColumns(rows);
  const wanted = options.column?.trim().toLowerCase() ?? "translation";
  const listOf = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");
  if (wanted !== "translation" && rows.length > 0) {
    const chosen = columns.find((name) => name.toLowerCase() === wanted);
    if (chosen === undefined) {
      throw new UnityError(
        "NOT_FOUND",
        `the table has no column "${options.column}". Choose from ${listOf(["translation", ...columns])}`,
      );
    }
    return rows.map((row) => ({ ...row, translation: row.added?.get(chosen) ?? "" }));
  }
  // An added column usually holds notes. If it is filled in more rows than were edited, it may hold the translations.
  const edited = columns.length === 0 ? 0 : rows.filter((row) => row.translation || editOf(row)).length;
  const unread = columns.filter((name) => {
    if (name === PREVIOUS_TEXT || name === PREVIOUS_TRANSLATION || options.column !== undefined) return false;
    return rows.filter(({ added }) => added?.get(name)?.trim()).length > edited;
  });
  if (unread.length > 0) {
    const advice = `If it holds the translations, choose it with column (--column "${unread[0]}"), or rename it to "translation"`;
    options.onWarning?.({ code: "NOT_FOUND", message: `a filled column is not used: ${listOf(unread)}. ${advice}` });
  }
  return rows;
}

/** The rows of a table in any of the text formats, one for each string of the game. */
export function readTableRows(bytes: Uint8Array, options: WarningOptions = {}): TableRow[] {
  if (hasSignature(bytes, "PK\x03\x04")) {
    const advice = "A table in a workbook must be saved as .xlsx. In a program, read it with loadStringTable";
    throw new UnityError("UNSUPPORTED", `it is a zip file. ${advice}`);
  }
  const head = decodeTextHead(bytes, 1 << 16);
  if (/^\s*\{/.test(head)) return withOwnColumns(readJsonTable(bytes));
  return withOwnColumns(
    isPo(head) ? readPoTable(decodePo(bytes, head), options) : readCsvTable(decodeText(bytes), options),
  );
}

/** Takes the context and the places of repeated texts out of the added columns, which leaves the user's own. */
export function withOwnColumns(rows: readonly TableRow[]): TableRow[] {
  return rows.flatMap((read) => {
    const added = new Map(read.added);
    const row = { ...read, added };
    for (const name of CONTEXT_COLUMNS) {
      if (added.get(name)) row[name] = added.get(name);
      added.delete(name);
    }
    return unfoldRepeats(row);
  });
}

function readJsonTable(bytes: Uint8Array): TableRow[] {
  const { format, version, strings } = parseJsonFile(bytes) as Fields;
  if (format !== TABLE_FORMAT)
    throw new UnityError("INVALID_VALUE", `no string table: "format" is not "${TABLE_FORMAT}"`);
  checkTableVersion(version);
  if (!Array.isArray(strings)) throw new UnityError("INVALID_VALUE", '"strings" must be a list');
  return strings.map((item, index) => {
    try {
      return { ...readJsonRow(Object(item)), place: `strings[${index}]` };
    } catch (error) {
      throw locateError(error, `strings[${index}]`);
    }
  });
}

function readJsonRow(item: Fields): TableRow {
  const text = (name: string): string => {
    if (typeof item[name] === "string") return item[name];
    throw new UnityError("INVALID_VALUE", `"${name}" is missing or is not text in double quotes`);
  };
  const row: StringRow = { key: text("key"), field: text("field"), text: text("text") };
  for (const name of ["translation", "checksum"] as const) if ((item[name] ?? "") !== "") row[name] = text(name);
  checkChecksum(row.checksum);
  const added = Object.entries(item).filter(([name]) => !COLUMNS.includes(name));
  return {
    ...row,
    added: new Map(added.map(([name, cell]) => [name, typeof cell === "string" ? cell : toJson(cell)])),
  };
}
