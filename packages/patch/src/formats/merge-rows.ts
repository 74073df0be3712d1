// Carries the translations and notes of an earlier table over to a new listing, whatever the file format.

import { appendTo } from "@unity-asset-kit/core";
import { isCodeKey } from "./code-strings";
import { checksumOf, editOf, type StringRow, type TableRow } from "./string-row";

/** The columns that keep a translation which no longer applies. `patch` does not read them. */
export const PREVIOUS_TEXT = "previous text";
export const PREVIOUS_TRANSLATION = "previous translation";

export interface MergedRows {
  rows: TableRow[];
  carried: number;
  matchedByText: number;
  setAside: number;
}

const idOf = ({ key, field }: StringRow): string => `${key}\0${field}`;

const withoutIndices = (field: string): string => field.replace(/\[[\d:]+\]/g, "[]");
const listedChecksum = (row: StringRow): string => row.checksum ?? checksumOf(row.text);
const wantedOf = (row: StringRow): string | undefined => row.translation || editOf(row)?.wanted;

/** Identifies an entry of a localization table, even after entries are inserted before it or its bundle is renamed. */
const entryOf = ({ objectPath, entryKey, entryLanguage, field }: StringRow): string | undefined =>
  entryKey && JSON.stringify([objectPath, entryKey, entryLanguage, withoutIndices(field)]);

/** Identifies a text by its place in the hierarchy, which survives an update that renumbers the objects. */
const placeOf = (row: StringRow): string => `${row.objectPath}\0${row.field}\0${listedChecksum(row)}`;

export const hasWork = (row: TableRow): boolean =>
  Boolean(row.translation) || editOf(row) !== undefined || [...(row.added?.values() ?? [])].some(Boolean);

/** `stillApplies` says whether the game still has an earlier row's string, which a filter may have left unlisted. */
export function mergeRows(
  earlier: readonly TableRow[],
  listed: readonly StringRow[],
  stillApplies: (row: StringRow) => boolean,
): MergedRows {
  const merged: MergedRows = { rows: [], carried: 0, matchedByText: 0, setAside: 0 };
  const byId = new Map<string, TableRow>();
  for (const row of earlier) {
    const first = byId.get(idOf(row));
    if (!first || (!hasWork(first) && hasWork(row))) byId.set(idOf(row), row);
  }
  const byEntry = new Map<string, TableRow[]>();
  for (const row of byId.values()) if (row.entryKey) appendTo(byEntry, entryOf(row) as string, row);
  const predecessorOf = (row: StringRow): TableRow | undefined => {
    const entries = byEntry.get(entryOf(row) ?? "");
    if (entries?.length === 1) return entries[0];
    const old = byId.get(idOf(row));
    // If a different entry now has this key and field, the earlier row belongs to another place.
    return old?.entryKey && row.entryKey && old.entryKey !== row.entryKey && listedChecksum(old) !== row.checksum
      ? undefined
      : old;
  };
  const inPlace = new Set(
    listed
      .map((row) => [predecessorOf(row), row] as const)
      .filter(([old, row]) => old && listedChecksum(old) === row.checksum)
      .map(([old]) => old),
  );
  const renumbered = new Set(listed.filter((row) => !inPlace.has(predecessorOf(row))).map(placeOf));
  const byText = new TextMatches(earlier, inPlace);
  const used = new Set<TableRow>();
  const carryByText = (row: StringRow): boolean => {
    const source = byText.take(row);
    if (!source) return false;
    keep({ ...row, translation: wantedOf(source), added: source.added });
    merged.matchedByText++;
    return true;
  };
  const keep = (row: TableRow): void => {
    merged.rows.push(row);
    if (row.translation || editOf(row)) merged.carried++;
  };
  const setAside = (old: TableRow, row: StringRow): void => {
    const added = new Map(old.added);
    const wanted = wantedOf(old);
    if (wanted) {
      added.set(PREVIOUS_TEXT, old.translation ? old.text : "").set(PREVIOUS_TRANSLATION, wanted);
      merged.setAside++;
    }
    merged.rows.push({ ...row, added });
  };

  for (const row of listed) {
    const old = predecessorOf(row);
    if (!old) {
      if (!carryByText(row)) merged.rows.push(row);
      continue;
    }
    used.add(old);
    // Without a checksum, an edited text cannot be told from one that the game has changed.
    const isSameText = listedChecksum(old) === row.checksum;
    const added = new Map(old.added);
    if (!editOf(old) && added.get(PREVIOUS_TEXT) === row.text) {
      // The text that was translated has come back.
      const translation = old.translation || added.get(PREVIOUS_TRANSLATION);
      keep({ ...row, translation, added: added.set(PREVIOUS_TEXT, "").set(PREVIOUS_TRANSLATION, "") });
    } else if (isSameText) keep({ ...old, ...row, text: old.text, translation: old.translation });
    else if (old.translation === row.text) {
      // The game was patched with this table, so the table has the only copy of the source text.
      keep({ ...row, translation: row.text, added: added.set(PREVIOUS_TEXT, old.text) });
    } else if (!old.translation && old.text === row.text) keep({ ...row, added });
    else if (carryByText(row)) used.delete(old);
    else if (old.objectPath && old.objectPath !== row.objectPath && renumbered.has(placeOf(old))) {
      // The earlier row's text lives on under another key, and an unrelated object has taken over this one.
      used.delete(old);
      merged.rows.push(row);
    } else setAside(old, row);
  }
  for (const old of earlier) {
    if (used.has(old) || !hasWork(old)) continue;
    const isRepeat = used.has(byId.get(idOf(old)) as TableRow);
    if (!isRepeat && stillApplies(old)) keep(old);
    else if (!byText.taken.has(old))
      setAside(old, { key: old.key, field: old.field, text: old.text, checksum: checksumOf(old.text) });
  }
  return merged;
}

/** Finds the translation that a text had under another key or field. */
class TextMatches {
  readonly taken: Set<TableRow> = new Set();
  private readonly groups = new Map<string, TableRow[]>();
  private readonly verdicts = new Map<string, TableRow | undefined>();

  constructor(earlier: readonly TableRow[], inPlace: ReadonlySet<unknown>) {
    for (const row of earlier) {
      // A row that is still in its place must not translate another kind of field, where the same word may be an id.
      const ids = groupIds(row, row.entryLanguage).slice(0, inPlace.has(row) ? -1 : undefined);
      for (const id of ids) appendTo(this.groups, id, row);
    }
  }

  /** Only the closest earlier rows count. If they were left untranslated or disagree, there is no match. */
  take(row: StringRow): TableRow | undefined {
    // An earlier table without context does not know the language.
    const ids = [...groupIds(row, row.entryLanguage), ...groupIds(row, undefined)];
    const id = ids.find((name) => this.groups.has(name));
    if (id === undefined) return undefined;
    if (!this.verdicts.has(id)) {
      const translated = (this.groups.get(id) ?? []).filter(wantedOf);
      const sources = new Set(translated.map(wantedOf)).size === 1 ? translated : [];
      for (const source of sources) this.taken.add(source);
      this.verdicts.set(id, sources[0]);
    }
    return this.verdicts.get(id);
  }
}

/** The ids of the groups of rows with this text, from the closest match to the widest. Literals match only literals. */
function groupIds(row: StringRow, language: string | undefined): string[] {
  const text = `${listedChecksum(row)}\0${language ?? ""}\0${isCodeKey(row.key)}`;
  const field = `${text}\0${withoutIndices(row.field)}`;
  return row.objectPath ? [`${field}\0${row.objectPath}`, field, text] : [field, text];
}
