// String tables in every format. These functions are asynchronous because the code for workbooks loads on first use.

import {
  DEFAULT_LIMITS,
  decodeText,
  encodeUtf8,
  hasSignature,
  type Limits,
  type OptionNames,
  resolveLimits,
  UnityError,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { detectEditFormat } from "./detect-edit-format";
import { foldRepeats } from "./repeated-rows";
import type { StringRow, TableRow } from "./string-row";
import {
  chooseTranslations,
  plainRows,
  type ReadStringTableOptions,
  readTableRows,
  withOwnColumns,
  writeTextTable,
} from "./string-table";
import { carryOver } from "./update-string-table";

const FORMATS = ["csv", "json", "tsv", "po", "xlsx"];

/** A zip ends with the names of its members. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "PK\x03\x04") && /xl[\\/]workbook/.test(new TextDecoder().decode(bytes.subarray(-65_536)));
}

/** The rows of a workbook, or `undefined` if none of its sheets is a string table. */
export async function readWorkbookRows(
  bytes: Uint8Array,
  limits: Limits | undefined,
  options: WarningOptions,
): Promise<TableRow[] | undefined> {
  const { readXlsxTable } = await import("./string-table-xlsx");
  const rows = await readXlsxTable(bytes, limits ?? DEFAULT_LIMITS, options);
  return rows && withOwnColumns(rows);
}

/** Escaped characters would be missing from a font that is made for the text, so the user is told of them. */
function plainTextOf(bytes: Uint8Array, { onWarning }: WarningOptions): string {
  if (hasSignature(bytes, "{\\rtf")) {
    throw new UnityError("UNSUPPORTED", "the file is rich text (RTF). Save it as plain text in UTF-8");
  }
  const text = decodeText(bytes);
  const escaped = /\\u(?!00[0-7])[\da-f]{4}|&#(?:x[\da-f]{3,6}|\d{3,7});/i.exec(text)?.[0];
  if (escaped) {
    const message = `the file is read as plain text, so escapes such as ${escaped} do not count as the characters that they stand for. Write the characters themselves`;
    onWarning?.({ code: "UNSUPPORTED", message });
  }
  return text;
}

async function loadRows(bytes: Uint8Array, limits: Limits | undefined, options: WarningOptions): Promise<TableRow[]> {
  const rows = isWorkbook(bytes) ? await readWorkbookRows(bytes, limits, options) : readTableRows(bytes, options);
  if (rows) return rows;
  throw new UnityError("INVALID_VALUE", "no string table: no sheet has the headings key, field and text");
}

/**
 * The options of {@link loadStringTable}.
 *
 * @example
 * const rows = await loadStringTable(await readFile("all.xlsx"), { column: "German" });
 */
export interface LoadStringTableOptions extends ReadStringTableOptions {
  /**
   * Accepts a text file that is not a table, and returns its whole text as one row with an empty key, for
   * {@link charsetOf}.
   *
   * @defaultValue `false`
   */
  plainText?: boolean;
  /** Limits on the size that a workbook may unpack to. Those that you leave out keep their defaults. */
  limits?: Partial<Limits>;
}

const LOAD_OPTIONS: OptionNames<LoadStringTableOptions> = {
  column: true,
  plainText: true,
  limits: true,
  onWarning: true,
};

/**
 * Reads a string table in any format: CSV, TSV, JSON, gettext PO or an Excel workbook. The format is recognised by the
 * content. In a workbook, every sheet with the headings `key`, `field` and `text` is read. {@link readStringTable} is
 * the synchronous form, which does not read workbooks.
 *
 * @throws `INVALID_VALUE` if the file is not a string table, or has a damaged row.
 * @throws `UNSUPPORTED` if the table has a newer version.
 * @throws `LIMIT` if a workbook is too large, and `CORRUPT` if it cannot be read.
 * @example
 * applyStrings(env, await loadStringTable(await readFile("de.xlsx")));
 */
export async function loadStringTable(bytes: Uint8Array, options: LoadStringTableOptions = {}): Promise<StringRow[]> {
  warnOfUnknownOptions("loadStringTable", options, LOAD_OPTIONS);
  if (options.plainText && !isWorkbook(bytes) && detectEditFormat(bytes) !== "string-table") {
    const message = "the file is not a string table, so column (--column) does not apply to it";
    if (options.column !== undefined) options.onWarning?.({ code: "NOT_FOUND", message });
    return [{ key: "", field: "", text: plainTextOf(bytes, options) }];
  }
  return plainRows(chooseTranslations(await loadRows(bytes, resolveLimits(options.limits), options), options));
}

/**
 * The options of {@link buildStringTable}. `onWarning` is called if texts are left out because they are longer than the
 * 32,767 characters of a workbook's cell.
 *
 * @example
 * const { bytes } = await buildStringTable(env, listStrings(env), { format: "po", unique: true });
 */
export interface BuildStringTableOptions extends WarningOptions {
  /**
   * The file format of the table.
   *
   * @defaultValue `"csv"`
   */
  format?: "csv" | "json" | "tsv" | "po" | "xlsx";
  /**
   * The bytes of an earlier table in any format. Its translations and added columns are carried over, but not its
   * titles, headings or order of rows.
   */
  earlier?: Uint8Array;
  /**
   * Gives a repeated text only one row, whose translation is applied in all its places. The column `alsoAt` lists the
   * other places. Such a table has version 2, which older releases refuse.
   *
   * @defaultValue `false`
   */
  unique?: boolean;
}

const BUILD_OPTIONS: OptionNames<BuildStringTableOptions> = {
  format: true,
  earlier: true,
  unique: true,
  onWarning: true,
};

/**
 * The table that {@link buildStringTable} made. Without an earlier table, the counts are 0.
 *
 * @example
 * const { bytes, carried } = await buildStringTable(env, listStrings(env), { earlier: await readFile("de.csv") });
 */
export interface BuiltStringTable {
  /** The content of the table's file. */
  bytes: Uint8Array;
  /** How many translations of the earlier table were carried over and still apply. */
  carried: number;
  /** How many of the carried translations were found by their text, because the string has a new key or field. */
  matchedByText: number;
  /** How many translations moved to the column `previous translation`, because their text has changed or is gone. */
  setAside: number;
  /** Whether the earlier table may have been edited. If so, keep a copy before you overwrite it. */
  wasEdited: boolean;
}

/**
 * Makes the file of a string table in any format, from the rows of {@link listStrings}. With `earlier`, it keeps the
 * translations of an earlier table, for example after a game update. {@link loadStringTable} reads the file back.
 *
 * @throws `INVALID_ARGUMENT` if the format is unknown.
 * @throws `LIMIT` if a workbook cannot hold all the rows, or an edited row is too long for its cells.
 * @example
 * const rows = listStrings(env, { context: true });
 * await writeFile("de.xlsx", (await buildStringTable(env, rows, { format: "xlsx" })).bytes);
 */
export async function buildStringTable(
  env: Environment,
  rows: readonly StringRow[],
  options: BuildStringTableOptions = {},
): Promise<BuiltStringTable> {
  warnOfUnknownOptions("buildStringTable", options, BUILD_OPTIONS);
  const { format = "csv", earlier, unique } = options;
  if (!FORMATS.includes(format)) {
    throw new UnityError("INVALID_ARGUMENT", `a table is one of ${FORMATS.join(", ")}, not ${format}`);
  }
  const { rows: merged, ...counts } = earlier
    ? carryOver(env, earlier, await loadRows(earlier, env.files[0]?.limits, {}), rows)
    : { rows, carried: 0, matchedByText: 0, setAside: 0, wasEdited: false };
  const written = unique ? foldRepeats(merged) : merged;
  if (format !== "xlsx") return { bytes: encodeUtf8(writeTextTable(written, format)), ...counts };
  const { writeXlsxTable } = await import("./string-table-xlsx");
  return { bytes: await writeXlsxTable(written, options), ...counts };
}
