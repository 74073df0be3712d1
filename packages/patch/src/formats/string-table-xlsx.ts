// A string table as an Excel workbook. Import this file with `import()`, since it brings a large library.

import { readArchive, writeZip } from "@unity-asset-kit/binary";
import { type Limits, locateError, messageOf, quote, UnityError, type WarningOptions } from "@unity-asset-kit/core";
import { type CellValue, cellRef, parseCellRef, readXlsx, type Sheet, writeXlsx } from "hucre/xlsx";
import { escapeCell, unescapeCell } from "./cell-escapes";
import { hasWork } from "./merge-rows";
import type { TableRow } from "./string-row";
import { cellsOfRows, LONGEST_CELL, missingColumns, ROWS_TO_HEADING, refuseCutTexts, rowsOfCells } from "./table-cells";

/** The XML is parsed whole and takes many times its size in memory. 500,000 rows stay below this. */
const MOST_XML_BYTES = 2 ** 28;
const MOST_CELLS = 20_000_000;
const WIDTHS = [24, 24, 60, 60, 14];

/** Workbooks spell a character as `_x000D_`, and programs disagree on how a text that looks so is escaped. */
const toCell = (text: string): string => escapeCell(text).replace(/_(?=x[0-9a-f]{1,4}_)/gi, "{U+005F}");

export async function writeXlsxTable(rows: readonly TableRow[], { onWarning }: WarningOptions): Promise<Uint8Array> {
  const [headings, ...cells] = cellsOfRows(rows).map((row) => row.map(toCell));
  const fits = (row: string[]): boolean => row.every((cell) => cell.length <= LONGEST_CELL);
  const long = rows.filter((_, index) => !fits(cells[index]));
  const [limit, advice] = ["the 32,767 characters of a workbook's cell", "Use a .po or .json table"];
  const edited = long.find((row) => hasWork({ ...row, added: undefined }));
  if (edited) throw new UnityError("LIMIT", `the edited row of ${edited.key} is longer than ${limit}. ${advice}`);
  if (long.length > 0) {
    const what = `texts longer than ${limit} are left out (${long.length}, such as ${long[0].key})`;
    onWarning?.({ code: "LIMIT", message: `${what}. ${advice}, or export them as files` });
  }
  if (rows.length >= 2 ** 20) throw new UnityError("LIMIT", `a sheet cannot hold ${rows.length} rows. ${advice}`);
  // In the text format `@`, what a translator types stays text, even if it starts with `=` or looks like a date.
  const columns = headings.map((_, index) => ({
    width: WIDTHS[index] ?? 28,
    style: { numFmt: "@", alignment: { vertical: "top" as const, wrapText: index === 2 || index === 3 } },
  }));
  const grid = [headings, ...cells.filter(fits)];
  return writeXlsx({ sheets: [{ name: "strings", columns, rows: grid, freezePane: { rows: 1 } }] });
}

/** The rows of every sheet that has the headings, or `undefined` if no sheet has. */
export async function readXlsxTable(
  bytes: Uint8Array,
  limits: Limits,
  { onWarning }: WarningOptions,
): Promise<TableRow[] | undefined> {
  const tables: TableRow[][] = [];
  const others: string[] = [];
  for (const sheet of await readSheets(bytes, limits)) {
    const grid = sheet.rows.map((cells) => cells.map(textOf));
    const heads = grid.slice(0, ROWS_TO_HEADING);
    let start = heads.findIndex((cells) => missingColumns(cells).length === 0);
    // A table that lost a column is still known by the mark in its headings.
    if (start < 0)
      start = heads.findIndex((cells) => cells.some((cell) => cell.startsWith("checksum (unity-asset-kit")));
    const where = `sheet ${quote(sheet.name)}`;
    if (start < 0) {
      if (grid.some((cells) => cells.some(Boolean))) others.push(where);
      continue;
    }
    const warn: WarningOptions["onWarning"] = ({ code, message }) =>
      onWarning?.({ code, message: `${where}: ${message}` });
    try {
      const rows = rowsOfCells(grid.slice(start), start + 1, { onWarning: warn });
      refuseCutTexts(rows, toCell);
      warnOfComputedCells(sheet, warn);
      tables.push(rows.map((row) => ({ ...row, place: `${where}, ${row.place}` })));
    } catch (error) {
      throw locateError(error, where);
    }
  }
  if (tables.length === 0) return undefined;
  for (const where of others) {
    onWarning?.({
      code: "NOT_FOUND",
      message: `${where} is passed over, since it has no headings key, field and text`,
    });
  }
  return tables.flat();
}

/** Numbers, dates and booleans are spelled as a spreadsheet saves them in CSV, so that the damage checks know them. */
function textOf(value: CellValue): string {
  if (typeof value === "string") return unescapeCell(value.replace(/\r\n?/g, "\n"));
  if (value instanceof Date) return (value.toJSON() ?? "#VALUE!").replace(/(T00:00:00)?\.\d+Z$/, "");
  return String(value ?? "").toUpperCase();
}

function warnOfComputedCells({ rows, cells }: Sheet, onWarning: NonNullable<WarningOptions["onWarning"]>): void {
  const found = rows.flatMap((values, row) =>
    values.flatMap((value, column) =>
      value instanceof Date || cells?.get(`${row},${column}`)?.formula !== undefined ? [cellRef(row, column)] : [],
    ),
  );
  if (found.length === 0) return;
  const what = `cells hold a formula or a date (${found.length}, such as ${found[0]}), and their saved value is used, if any`;
  onWarning({
    code: "INVALID_VALUE",
    message: `${what}. If a cell is meant as text, format the cell as text and type it again`,
  });
}

/** Our own zip reader unpacks the parts, since it checks sizes and checksums. The library gets an uncompressed zip. */
async function readSheets(bytes: Uint8Array, limits: Limits): Promise<Sheet[]> {
  const members = (await readArchive(bytes, { limits })).members.filter(({ name }) => /\.(xml|rels)$/i.test(name));
  const size = members.reduce((sum, member) => sum + member.size, 0);
  const most = Math.min(MOST_XML_BYTES, limits.totalBytes, Math.max(2 ** 24, bytes.length * 200));
  if (size > most) {
    throw new UnityError("LIMIT", `the workbook unpacks to ${size} bytes, over the limit of ${most}. Save it as CSV`);
  }
  const parts = members.map(({ name, size, open }) => ({ name, data: open().read(0, size), stored: true }));
  try {
    refuseVastSheets(parts.map(({ data }) => data));
    return (await readXlsx(writeZip(parts))).sheets;
  } catch (cause) {
    if (cause instanceof UnityError) throw cause;
    throw new UnityError("CORRUPT", `the workbook cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** The library fills the whole rectangle up to a sheet's last cell, however few cells there are. */
function refuseVastSheets(parts: readonly Uint8Array[]): void {
  let count = 0;
  for (const part of parts) {
    let [rows, columns] = [0, 0];
    for (const [, name] of new TextDecoder().decode(part).matchAll(/\sr\s*=\s*["']([A-Za-z]+\d+)/g)) {
      const { row, col } = parseCellRef(name);
      [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, col + 1)];
    }
    count += rows * columns;
  }
  if (count <= MOST_CELLS) return;
  throw new UnityError(
    "LIMIT",
    `the workbook's sheets span ${count} cells. Delete the rows and columns beyond the table`,
  );
}
