// A text that occurs in many places can have one row, whose column `alsoAt` names the other places.

import { UnityError } from "@unity-asset-kit/core";
import { ALSO_AT, type TableRow } from "./string-row";

/** Well under what a spreadsheet's cell holds. A text with more places than fit gets another row. */
const LONGEST_LIST = 30_000;

/** Rows become one only if they agree in their language and in all that the user wrote. */
export function foldRepeats(rows: readonly TableRow[]): TableRow[] {
  const groups: { row: TableRow; places: string[]; length: number }[] = [];
  const open = new Map<string, (typeof groups)[number]>();
  for (const row of rows) {
    const notes = [...(row.added ?? [])].filter(([, cell]) => cell !== "");
    const id = JSON.stringify([row.text, row.translation || "", row.checksum, row.entryLanguage, notes]);
    const place = JSON.stringify([row.key, row.field]);
    const group = open.get(id);
    if (group && group.length + place.length < LONGEST_LIST) {
      group.places.push(place);
      group.length += place.length + 1;
    } else {
      groups.push({ row, places: [], length: 0 });
      open.set(id, groups[groups.length - 1]);
    }
  }
  return groups.map(({ row, places }) =>
    places.length === 0 ? row : { ...row, added: new Map(row.added).set(ALSO_AT, `[${places.join(",")}]`) },
  );
}

/** One row for each place. The context belongs to the first place only. */
export function unfoldRepeats(row: TableRow): TableRow[] {
  const cell = row.added?.get(ALSO_AT);
  if (cell === undefined) return [row];
  const added = new Map(row.added);
  added.delete(ALSO_AT);
  const { objectPath: _path, scriptClass: _script, entryKey: _entry, ...shared } = row;
  const others = placesIn(cell, row).map(([key, field]) => ({ ...shared, key, field, added }));
  return [{ ...row, added }, ...others];
}

function placesIn(cell: string, { place }: TableRow): [string, string][] {
  if (cell.trim() === "") return [];
  const isPlace = (item: unknown): boolean =>
    Array.isArray(item) && item.length === 2 && item.every((part) => typeof part === "string");
  try {
    const places: unknown = JSON.parse(cell);
    if (Array.isArray(places) && places.every(isPlace)) return places;
  } catch {
    // The error below says more than the parser's.
  }
  throw new UnityError("INVALID_VALUE", `${place}: its "${ALSO_AT}" is damaged. Restore it from a new listing`);
}
