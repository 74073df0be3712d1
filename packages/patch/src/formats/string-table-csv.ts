// A string table for spreadsheets, as CSV or TSV.

import { UnityError, type WarningOptions } from "@unity-asset-kit/core";
import Papa from "papaparse";
import { escapeCell, unescapeCell } from "./cell-escapes";
import type { TableRow } from "./string-row";
import { cellsOfRows, missingColumns, ROWS_TO_HEADING, refuseCutTexts, rowsOfCells } from "./table-cells";

const DELIMITERS = [",", ";", "\t", "|"];

/**
 * Cells that a spreadsheet would take for a formula, number, date or boolean. They get a `'`, even if they have one.
 */
const NEEDS_GUARD =
  /^'*(\t|\s*([=+\-@＝＋－＠]|[(#$€£¥.,]?\p{Nd}|#[A-Z/0]+[!?]?$|(true|false)\s*$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]+\d+$))/iu;

function toCell(text: string): string {
  const escaped = escapeCell(text);
  return NEEDS_GUARD.test(escaped) ? `'${escaped}` : escaped;
}

function fromCell(cell: string): string {
  const bare = cell[0] === "'" && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
  return unescapeCell(bare);
}

/** Starts with a byte-order mark, without which Excel assumes a legacy code page. */
export function writeCsvTable(rows: readonly TableRow[], delimiter: "," | "\t"): string {
  const cells = cellsOfRows(rows).map((row) => row.map(toCell));
  // Quotes keep a cell whole in a spreadsheet that splits at semicolons or tabs too.
  const quotes = (cell: string): boolean => /[;\t]/.test(cell);
  return `\ufeff${Papa.unparse(cells, { quotes, delimiter })}\r\n`;
}

/** Where the row of headings starts, what separates its cells, and which of at most `mayLack` columns it lacks. */
export function findHeading(
  text: string,
  mayLack: number = 0,
): { start: number; delimiter: string; missing: string[] } | undefined {
  let start = 0;
  for (const line of text.split(/[\r\n]/, ROWS_TO_HEADING * 2)) {
    for (const delimiter of DELIMITERS) {
      const cells = line.replaceAll('"', "").split(delimiter);
      const missing = missingColumns(cells);
      if (missing.length <= mayLack && cells.length > 1) return { start, delimiter, missing };
    }
    start += line.length + 1;
  }
  return undefined;
}

export function readCsvTable(file: string, options: WarningOptions): TableRow[] {
  // A CR within a text is escaped, so any bare CR is a line ending. The lookbehind keeps a run of CRs quick to scan.
  const text = file.replace(/(?<!\r)\r+\n|\r/g, "\n");
  if (text.trim() === "") throw new UnityError("INVALID_VALUE", "the file is empty");
  const found = findHeading(text) ?? findHeading(text, 2);
  if (!found) throw new UnityError("INVALID_VALUE", "no string table: it has no headings key, field and text");
  const firstRow = text.slice(0, found.start).split("\n").length;
  const { data, errors } = Papa.parse<string[]>(text.slice(found.start), { delimiter: found.delimiter, newline: "\n" });
  if (data[0].slice(1).every((cell) => cell.startsWith(" "))) {
    const fault = "a space follows each separator, and cannot be told from a space that belongs to the text";
    throw new UnityError("AMBIGUOUS", `${fault}. Save the table without these spaces`);
  }
  if (errors.length > 0) {
    const fault = 'a quoted cell does not end properly. A quote inside one is written twice ("")';
    throw new UnityError("INVALID_VALUE", `row ${firstRow + (errors[0].row ?? 0)}: ${fault}`);
  }
  const rows = rowsOfCells(
    data.map((cells) => cells.map(fromCell)),
    firstRow,
    options,
  );
  refuseCutTexts(rows, toCell);
  return rows;
}
