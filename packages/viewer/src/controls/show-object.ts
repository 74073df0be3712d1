// The list of changes is in the header, and the selection belongs to the workspace, which is no child of it.

import { useEffect } from "preact/hooks";
import type { Row } from "../worker/row";

const listeners = new Set<(row: Row) => void>();

export function showObject(row: Row): void {
  for (const listener of listeners) listener(row);
}

export function useShowObject(onShow: (row: Row) => void): void {
  useEffect(() => {
    listeners.add(onShow);
    return () => listeners.delete(onShow);
  });
}
