// Carries the work in an earlier table over to a new listing. No file format matters here.

import { checksumOf, editOf, type StringRow, type TableRow } from "./string-row";

/** The columns that keep a translation which no longer applies. `patch` does not read them. */
export const PREVIOUS_TEXT = "previous text";
export const PREVIOUS_TRANSLATION = "previous translation";

export interface MergedRows {
  rows: TableRow[];
  carried: number;
  setAside: number;
}

const idOf = ({ key, field }: StringRow): string => `${key}\0${field}`;

export const hasWork = (row: TableRow): boolean =>
  Boolean(row.translation) || editOf(row) !== undefined || [...(row.added?.values() ?? [])].some(Boolean);

/** `stillApplies` tells a row that is gone from the game from one that this listing only left out. */
export function mergeRows(
  earlier: readonly TableRow[],
  listed: readonly StringRow[],
  stillApplies: (row: StringRow) => boolean,
): MergedRows {
  const merged: MergedRows = { rows: [], carried: 0, setAside: 0 };
  const byId = new Map<string, TableRow>();
  for (const row of earlier) {
    const first = byId.get(idOf(row));
    if (!first || (!hasWork(first) && hasWork(row))) byId.set(idOf(row), row);
  }
  const used = new Set<TableRow>();
  const keep = (row: TableRow): void => {
    merged.rows.push(row);
    if (row.translation || editOf(row)) merged.carried++;
  };
  const setAside = (old: TableRow, row: StringRow): void => {
    const added = new Map(old.added);
    const wanted = old.translation || editOf(old)?.wanted;
    if (wanted) {
      added.set(PREVIOUS_TEXT, old.translation ? old.text : "").set(PREVIOUS_TRANSLATION, wanted);
      merged.setAside++;
    }
    merged.rows.push({ ...row, added });
  };

  for (const row of listed) {
    const old = byId.get(idOf(row));
    if (!old) {
      merged.rows.push(row);
      continue;
    }
    used.add(old);
    // Without a checksum, an edited text cannot be told from one that the game has changed.
    const isSameText = (old.checksum ?? checksumOf(old.text)) === row.checksum;
    const added = new Map(old.added);
    if (!editOf(old) && added.get(PREVIOUS_TEXT) === row.text) {
      // The text that was translated has come back.
      const translation = old.translation || added.get(PREVIOUS_TRANSLATION);
      keep({ ...row, translation, added: added.set(PREVIOUS_TEXT, "").set(PREVIOUS_TRANSLATION, "") });
    } else if (isSameText) keep({ ...old, checksum: row.checksum });
    else if (old.translation === row.text) {
      // The game was patched with this table, so the table has the only copy of the source text.
      keep({ ...row, translation: row.text, added: added.set(PREVIOUS_TEXT, old.text) });
    } else if (!old.translation && old.text === row.text) keep({ ...row, added });
    else setAside(old, row);
  }
  for (const old of earlier) {
    if (used.has(old) || !hasWork(old)) continue;
    const isRepeat = used.has(byId.get(idOf(old)) as TableRow);
    if (!isRepeat && stillApplies(old)) keep(old);
    else setAside(old, { key: old.key, field: old.field, text: old.text, checksum: checksumOf(old.text) });
  }
  return merged;
}
