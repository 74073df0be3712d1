// The edits and the files of the table of texts.

import { UnityError } from "unity-asset-kit";
import { applyStrings, buildStringTable, type StringRow } from "unity-asset-kit/patch";
import { withOldLineEnds } from "../../shared/line-ends";
import type { Download } from "../downloads";
import { type Entry, isGuess, type TextTable } from "./text-table";

export type TableFormat = "csv" | "xlsx" | "po";

/** The row that puts `text` in place of `row`. As a translation, an empty text would mean no change. */
const replacing = ({ key, field, checksum }: StringRow, text: string): StringRow => ({ key, field, text, checksum });

/** Call it inside a change, which takes the edit back if it throws. */
export function setText(table: TextTable, entry: Entry, typed: string): void {
  const row = table.presentRowOf(entry);
  if (!row) throw new UnityError("NOT_FOUND", "another edit has removed this text");
  const text = typed === entry.original?.text ? typed : withOldLineEnds(typed, row.text);
  // No spreadsheet has touched a text that was typed here.
  applyStrings(table.env, [replacing(row, text)], { trustTexts: true });
  if (isGuess(row) && table.presentRowOf(entry)?.text !== text) {
    const cause = "the script's fields are unknown, and a text this short or unusual would not be found again";
    throw new UnityError("INVALID_VALUE", `${cause}. Type a longer one, or open the game with its assemblies`);
  }
}

/**
 * Applies a table, and gives the warnings. A table is made from the original files, so the library would call its row
 * stale where the text has been edited here since. Such a row is pointed at the text as it is now.
 */
export function importRows(table: TextTable, rows: readonly StringRow[], trustTexts: boolean): string[] {
  const placeOf = ({ key, field }: StringRow): string => `${key}\n${field}`;
  const entries = new Map(table.entries.map((entry) => [placeOf(entry.first), entry]));
  let unlisted = 0;
  const fitted = rows.flatMap((row) => {
    const { original, current } = entries.get(placeOf(row)) ?? {};
    if (!original && row.translation && row.translation !== row.text) unlisted++;
    if (!original || !current) return row;
    if (row.checksum ? row.checksum !== original.checksum : row.text !== original.text) return row;
    const wanted = row.translation || row.text;
    return wanted === original.text ? [] : replacing(current, wanted);
  });
  const notes: string[] = [];
  applyStrings(table.env, fitted, { trustTexts, onWarning: ({ message }) => notes.push(message) });
  if (unlisted === 0) return notes;
  const advice = "Choose “All strings” or “Code literals” to see them.";
  return [`Translations of texts that are not listed here were applied too (${unlisted}). ${advice}`, ...notes];
}

/** The original texts with the edits as their translations, so that `patch` can apply it to the original game. */
export async function tableFile({ env, entries }: TextTable, format: TableFormat): Promise<Download> {
  const rows = entries.flatMap(({ original, current }): StringRow | [] => {
    if (!original || !current || current.text === original.text) return original ?? [];
    return current.text === "" ? { ...original, text: "" } : { ...original, translation: current.text };
  });
  const notes: string[] = [];
  const unfit = entries.filter(({ original, current }) => !original !== !current).length;
  if (unfit > 0) notes.push(`A table cannot add or remove a text, so it lacks the edits that did (${unfit}).`);
  const { bytes } = await buildStringTable(env, rows, { format, onWarning: ({ message }) => notes.push(message) });
  return { file: { name: `texts.${format}`, blob: new Blob([bytes as BlobPart]) }, notes };
}
