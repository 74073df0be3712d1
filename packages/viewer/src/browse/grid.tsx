import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Thumbnail } from "../previews";
import { PICTURE_TYPES } from "../shared/classes";
import type { Row } from "../worker/row";
import { ChangeMark } from "./change-mark";
import { ROW_ITEMS, type Selection, VirtualItems } from "./virtual-items";

export function Grid({ rows, ...selection }: Selection & { rows: readonly Row[] }): VNode {
  const pictures = useMemo(() => rows.filter(({ type }) => PICTURE_TYPES.includes(type)), [rows]);
  if (pictures.length === 0) return <p class="empty">No textures or sprites to show.</p>;
  const draw = (row: Row): VNode => (
    <div class="cell" title={row.name}>
      <div class="square">
        <Thumbnail key={row.key} row={row} />
      </div>
      <span class="clip">
        <ChangeMark row={row} />
        {row.name || `#${row.pathId}`}
      </span>
      <span class="clip muted">{row.type}</span>
    </div>
  );
  return (
    <VirtualItems
      label="Thumbnails"
      role="listbox"
      items={pictures}
      height={172}
      width={136}
      {...ROW_ITEMS}
      draw={draw}
      {...selection}
    />
  );
}
