import { useEffect, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import type { Row } from "../worker/row";

/** The page's copy of the worker's table of rows. */
export interface Rows {
  /** The slot of a removed object is empty. */
  bySlot: readonly (Row | undefined)[];
  /** The rows that edits have replaced or removed, by key. */
  edited: ReadonlyMap<string, Row | undefined>;
  /** How many of the worker's updates have been applied to this copy. */
  known: number;
}

/** The rows of the open files, which follow every edit. */
export function useRows(opened: readonly Row[]): Rows {
  const [rows, setRows] = useState<Rows>({ bySlot: opened, edited: new Map(), known: 0 });
  const revision = useRevision();
  useEffect(() => {
    let isWanted = true;
    library.rowUpdates(rows.known).then((updates) => {
      if (!isWanted || updates.length === 0) return;
      const [bySlot, edited] = [[...rows.bySlot], new Map(rows.edited)];
      for (const { slot, key, row } of updates) {
        bySlot[slot] = row;
        edited.set(key, row);
      }
      setRows({ bySlot, edited, known: rows.known + updates.length });
    });
    return () => {
      isWanted = false;
    };
  }, [revision]);
  return rows;
}

/** These rows as they are now, without those whose objects were removed. */
export function currentRows(some: readonly Row[], { edited }: Rows): readonly Row[] {
  return edited.size === 0 ? some : some.flatMap((row) => (edited.has(row.key) ? (edited.get(row.key) ?? []) : row));
}
