// The list of changes is in the header, and the selection belongs to the workspace, which is no child of it.

import { useEffect } from "preact/hooks";
import type { Row } from "../worker/row";

let select: ((row: Row) => void) | undefined;

export const showObject = (row: Row): void => select?.(row);

export function useShowObject(onShow: (row: Row) => void): void {
  useEffect(() => {
    select = onShow;
  });
}
