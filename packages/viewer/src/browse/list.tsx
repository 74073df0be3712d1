import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { sizeText } from "../shared/wording";
import type { Match } from "../worker/browse/field-search";
import type { Order } from "../worker/browse/sort";
import type { Row } from "../worker/row";
import { ChangeMark } from "./change-mark";
import { ROW_ITEMS, type Selection, VirtualItems } from "./virtual-items";

interface Props extends Selection {
  rows: readonly Row[];
  /** Includes the rows that are filtered out, so that the columns stay as they are during a search. */
  all: readonly Row[];
  /** The matching field of each row, after a search inside fields. */
  matches: ReadonlyMap<Row | undefined, Match> | undefined;
  order: Order | undefined;
  onOrder: (order: Order | undefined) => void;
}

const TITLES = {
  name: "Name",
  type: "Type",
  containerPath: "Container",
  file: "File",
  pathId: "Path ID",
  size: "Size",
};

export function List({ rows, all, matches, order, onOrder, ...selection }: Props): VNode {
  const { hasPaths, hasFiles, idLength } = useMemo(
    () => ({
      hasPaths: all.some(({ containerPath }) => containerPath),
      hasFiles: all.some(({ file }) => file !== all[0].file),
      idLength: all.reduce((longest, { pathId }) => Math.max(longest, pathId.length), 0),
    }),
    [all],
  );
  const columns = (Object.keys(TITLES) as Order["column"][]).filter(
    (column) => (column !== "containerPath" || hasPaths) && (column !== "file" || hasFiles),
  );
  // Clicks cycle through ascending, descending and the order of the files.
  const cycle = (column: Order["column"]): void => {
    if (order?.column !== column) onOrder({ column, descending: false });
    else onOrder(order.descending ? undefined : { column, descending: true });
  };
  const draw = (row: Row): VNode => {
    const match = matches?.get(row);
    return (
      <>
        <div class="columns">{columns.map((column) => cellOf(row, column))}</div>
        {match && (
          <div class="match clip" title={`${match.field}: ${match.excerpt}`}>
            <span class="muted">
              {match.field}
              {match.others > 0 && ` and ${match.others.toLocaleString("en")} more`}:
            </span>{" "}
            {match.excerpt}
          </div>
        )}
      </>
    );
  };
  return (
    <div class="list" style={{ "--id-length": idLength }}>
      <div class="columns titles">
        {columns.map((column) => {
          const way = order?.column === column && (order.descending ? "descending" : "ascending");
          const label = `Sort by ${TITLES[column].toLowerCase()}${way ? `, now ${way}` : ""}`;
          return (
            <button key={column} type="button" data-column={column} aria-label={label} onClick={() => cycle(column)}>
              {TITLES[column]} {way && (order?.descending ? "↓" : "↑")}
            </button>
          );
        })}
      </div>
      {rows.length === 0 ? (
        <p class="empty">No objects to show.</p>
      ) : (
        <VirtualItems
          label="Objects"
          role="listbox"
          items={rows}
          height={matches ? 48 : 28}
          draw={draw}
          {...ROW_ITEMS}
          {...selection}
        />
      )}
    </div>
  );
}

function cellOf(row: Row, column: Order["column"]): VNode {
  if (column === "name") return nameCell(row);
  const text = column === "size" ? sizeText(row.size) : row[column];
  const title = column === "size" ? `${row.size.toLocaleString("en")} bytes, with any streamed data` : text;
  return (
    <span key={column} data-column={column} class="clip muted" title={title}>
      <bdi>{text}</bdi>
      {column === "containerPath" && !text && <bdi class="in-file">in {row.file}</bdi>}
    </span>
  );
}

/** The script's class is set off from the name. An object without any name, such as a setting, goes by its type. */
function nameCell(row: Row): VNode {
  const suffix = row.script && row.script !== row.name ? ` · ${row.script}` : "";
  const name = suffix && row.name.endsWith(suffix) ? row.name.slice(0, -suffix.length) : row.name;
  return (
    <span key="name" data-column="name" class="clip" title={name + suffix}>
      <ChangeMark row={row} />
      <span class={name ? undefined : "muted"}>{name || row.type}</span>
      {suffix && <span class="muted">{suffix}</span>}
    </span>
  );
}
