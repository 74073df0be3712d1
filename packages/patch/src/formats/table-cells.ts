// The rows of a table that came as cells under headings, whichever file format held them.

import { locateError, quote, UnityError, type WarningOptions } from "@unity-asset-kit/core";
import {
  ALSO_AT,
  addedColumns,
  COLUMNS,
  CONTEXT_COLUMNS,
  checkChecksum,
  checksumOf,
  checkTableVersion,
  extraCells,
  FOLDED_VERSION,
  TABLE_FORMAT,
  type TableRow,
  versionOf,
} from "./string-row";

/** Excel silently cuts a longer cell. */
export const LONGEST_CELL = 32_767;
/** How many rows are searched for the headings. People put titles above them, and Excel adds a `sep=` line. */
export const ROWS_TO_HEADING = 20;

const NEEDED = ["key", "field", "text"];
export const VERSION_MARK: RegExp = /unity-asset-kit\/strings ([\w.]+)/i;

const columnName = (heading: string): string => {
  const name = heading
    .trim()
    .toLowerCase()
    .replace(/^checksum\b.*/, "checksum");
  return COLUMNS.includes(name) ? name : heading.trim();
};

/** The columns that a table needs and these headings lack. */
export const missingColumns = (cells: readonly string[]): string[] =>
  NEEDED.filter((name) => !cells.some((cell) => columnName(cell) === name));

export function missingColumnsError(missing: readonly string[]): UnityError {
  const fault = `the table has no column ${missing.map((name) => `"${name}"`).join(" or ")}`;
  return new UnityError(
    "INVALID_VALUE",
    `${fault}. Restore the heading or the column, since key, field and text are all needed`,
  );
}

/** The headings, and then the cells of each row. The checksum's heading carries the format's name and version. */
export function cellsOfRows(rows: readonly TableRow[]): string[][] {
  const extras = [...CONTEXT_COLUMNS.filter((name) => rows.some((row) => row[name])), ...addedColumns(rows)];
  const cells = rows.map((row) => {
    const { key, field, text, translation = "", checksum = "" } = row;
    const extra = extraCells(row);
    return [key, field, text, translation, checksum, ...extras.map((name) => extra.get(name) ?? "")];
  });
  return [
    ["key", "field", "text", "translation", `checksum (${TABLE_FORMAT} ${versionOf(rows)})`, ...extras],
    ...cells,
  ];
}

/** Refuses texts that a spreadsheet cut short. `toCell` adds the format's escapes, which count towards the length. */
export function refuseCutTexts(rows: readonly TableRow[], toCell: (text: string) => string): void {
  const isCut = (cell: string): boolean =>
    cell.length === LONGEST_CELL || (cell.length * 8 > LONGEST_CELL && toCell(cell).length === LONGEST_CELL);
  const cut = rows.find(
    ({ text, translation = text, checksum }) => isCut(translation) && checksumOf(translation) !== checksum,
  );
  if (!cut) return;
  throw new UnityError(
    "INVALID_VALUE",
    `${cut.place}: a spreadsheet has cut its text at 32,767 characters. Use a JSON table`,
  );
}

/** `grid` starts with the headings, which are row `firstRow` of the file. */
export function rowsOfCells(grid: readonly string[][], firstRow: number, { onWarning }: WarningOptions): TableRow[] {
  const columns = readHeadings(grid[0]);
  const rows: TableRow[] = [];
  const doubtful: string[] = [];
  grid.forEach((cells, index) => {
    const filled = cells.filter((cell) => cell.trim() !== "");
    if (filled.length === 0 || missingColumns(cells).length === 0) return;
    const place = `row ${firstRow + index}`;
    try {
      if (/^[<>]{7} /.test(cells[0]))
        throw new UnityError("INVALID_VALUE", "it is a git merge conflict marker. Resolve the conflict");
      const isSection =
        filled.length === 1 && !/#-?\d+\s*$/.test(filled[0]) && cells[columns.indexOf("translation")] !== filled[0];
      if (!isSection) rows.push(readRow(cells, columns, place));
      // This could also be the rest of a text that has a line break and no quotes, or a row that lost its key.
      else if (
        cells[0] !== filled[0] ||
        (cells.length < columns.length && !endsInOwnColumn(grid[index - 1], columns))
      ) {
        doubtful.push(`${place}, ${quote(filled[0].slice(0, 40))}`);
      }
    } catch (error) {
      throw locateError(error, place);
    }
  });
  if (doubtful.length > 0) {
    const message = `rows with one cell and no key were passed over as headings (${doubtful.length}, such as ${doubtful[0]})`;
    onWarning?.({ code: "INVALID_VALUE", message });
  }
  return rows;
}

const endsInOwnColumn = (cells: readonly string[], columns: readonly string[]): boolean =>
  ["checksum", ...CONTEXT_COLUMNS].includes(columns.at(-1) ?? "") && cells.length >= columns.length;

function readHeadings(cells: readonly string[]): string[] {
  const version = cells.map((cell) => VERSION_MARK.exec(cell)?.[1]).find(Boolean);
  if (version !== undefined) checkTableVersion(version);
  const missing = missingColumns(cells);
  if (missing.length > 0) throw missingColumnsError(missing);
  if (version === String(FOLDED_VERSION) && !cells.some((cell) => cell.trim() === ALSO_AT)) {
    throw new UnityError(
      "INVALID_VALUE",
      `the table has lost its column "${ALSO_AT}", which names the other places of each text. Restore it`,
    );
  }
  return cells.map(columnName).map((name, index, names) => {
    if (name !== "" && names.indexOf(name) === index) return name;
    if (COLUMNS.includes(name)) throw new UnityError("AMBIGUOUS", `two columns have the heading "${name}". Rename one`);
    return `${name || "column"} ${index + 1}`;
  });
}

function readRow(cells: readonly string[], columns: readonly string[], place: string): TableRow {
  if (cells.slice(columns.length).some((cell) => cell.trim() !== "")) {
    throw new UnityError("INVALID_VALUE", "it has more cells than there are headings. Put text in double quotes");
  }
  const cell = (name: string): string | undefined => cells[columns.indexOf(name)];
  const [key, field, text] = [cell("key")?.trim(), cell("field")?.trim(), cell("text")];
  if (!key || !field || text === undefined) {
    const lacking = key ? (field ? "text" : "field") : "key";
    throw new UnityError("INVALID_VALUE", `it lacks its ${lacking}. Restore the cell, or delete the row`);
  }
  const added = columns.flatMap((name, index) => (COLUMNS.includes(name) ? [] : [[name, cells[index] ?? ""] as const]));
  const row: TableRow = { key, field, text, place, added: new Map(added) };
  const [translation, checksum] = [cell("translation"), cell("checksum")?.trim().toLowerCase()];
  checkChecksum(checksum);
  if (translation) row.translation = translation;
  if (checksum) row.checksum = checksum;
  return row;
}
