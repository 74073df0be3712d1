import type { VNode } from "preact";
import type { Row } from "../worker/row";

/** A dot before the name of an object that differs from the opened files. */
export function ChangeMark({ row }: { row: Row | undefined }): VNode | null {
  if (!row?.change) return null;
  const label = row.change === "added" ? "Added" : "Changed";
  return <span class="change-mark" role="img" aria-label={label} title={label} />;
}
