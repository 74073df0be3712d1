import type { Entry } from "./row-table";

export interface Order {
  column: "name" | "type" | "containerPath" | "file" | "pathId" | "size";
  descending: boolean;
}

/** Puts "tile 2" before "Tile 10". A collator would too, in several times as long. */
function sortKeyOf(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}

/** Rows without a value in the column come last either way. Equal rows keep the order of the files. */
export function sortEntries(entries: readonly Entry[], order: Order | undefined): readonly Entry[] {
  if (!order) return entries;
  const { column, descending } = order;
  const sign = descending ? -1 : 1;
  const keyOf = ({ object, row }: Entry): string | number | bigint => {
    if (column === "pathId") return object.pathId;
    return column === "size" ? row.size : sortKeyOf(row[column] ?? "");
  };
  const keyed = entries.map((entry) => ({ entry, key: keyOf(entry) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === b) return 0;
    if (a === "" || b === "") return a === "" ? 1 : -1;
    return a < b ? -sign : sign;
  });
  return keyed.map(({ entry }) => entry);
}
