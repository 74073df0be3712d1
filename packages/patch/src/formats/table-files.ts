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

async function loadRows(bytes: Uint8Array, limits: Limits | undefined, options: WarningOptions): Promise<TableRow[]> {
  const rows = isWorkbook(bytes) ? await readWorkbookRows(bytes, limits, options) : readTableRows(bytes, options);
  if (rows) return rows;
  throw new UnityError("INVALID_VALUE", "no string table: no sheet has the headings key, field and text");
}

/**
 * How a table of any format is read.
 *
 * @example
 * const rows = await loadStringTable(await readFile("all.xlsx"), { column: "German" });
 */
export interface LoadStringTableOptions extends ReadStringTableOptions {
  /** Takes a text file that is no table as one row without a key, for `charsetOf`. */
  plainText?: boolean;
  /** Bounds on what a workbook may unpack to. */
  limits?: Partial<Limits>;
}

const LOAD_OPTIONS: OptionNames<LoadStringTableOptions> = {
  column: true,
  plainText: true,
  limits: true,
  onWarning: true,
};

/**
 * Reads a string table in any format: CSV, TSV, JSON, gettext PO or an Excel workbook. The content tells which it is.
 *
 * @example
 * applyStrings(env, await loadStringTable(await readFile("de.xlsx")));
 */
export async function loadStringTable(bytes: Uint8Array, options: LoadStringTableOptions = {}): Promise<StringRow[]> {
  warnOfUnknownOptions("loadStringTable", options, LOAD_OPTIONS);
  if (options.plainText && !isWorkbook(bytes) && detectEditFormat(bytes) !== "string-table") {
    const message = "the file is not a string table, so column (--column) does not apply to it";
    if (options.column !== undefined) options.onWarning?.({ code: "NOT_FOUND", message });
    return [{ key: "", field: "", text: decodeText(bytes) }];
  }
  return plainRows(chooseTranslations(await loadRows(bytes, resolveLimits(options.limits), options), options));
}

/**
 * How a table is written. `onWarning` hears of texts that are too long for a workbook.
 *
 * @example
 * const { bytes } = await buildStringTable(env, listStrings(env), { format: "po", unique: true });
 */
export interface BuildStringTableOptions extends WarningOptions {
  /** The default is `csv`. */
  format?: "csv" | "json" | "tsv" | "po" | "xlsx";
  /** An earlier table of any format, whose translations and added columns are carried over. */
  earlier?: Uint8Array;
  /** Gives a repeated text one row, whose translation is applied in all its places. */
  unique?: boolean;
}

const BUILD_OPTIONS: OptionNames<BuildStringTableOptions> = {
  format: true,
  earlier: true,
  unique: true,
  onWarning: true,
};

/**
 * A table that `buildStringTable` made.
 *
 * @example
 * const { bytes, carried } = await buildStringTable(env, listStrings(env), { earlier });
 */
export interface BuiltStringTable {
  bytes: Uint8Array;
  /** How many translations of the earlier table are in force. */
  carried: number;
  /** How many of those were found by their text, because the string has a new key or field. */
  matchedByText: number;
  /** How many moved to the column `previous translation`, because their text has changed or is gone. */
  setAside: number;
  /** Whether the earlier table may hold more than a plain listing, so that it is worth keeping. */
  wasEdited: boolean;
}

/**
 * The file of a string table in any format, with the work of an earlier table if there is one.
 *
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
