import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useResize } from "../controls/use-resize";
import type { Row } from "../worker/row";

export interface Selection {
  selected: readonly Row[];
  onSelect: (rows: readonly Row[]) => void;
  /** Changes when the items were searched or sorted anew, but not after an edit. */
  arrangement?: unknown;
}

interface Props<Item> extends Selection {
  label: string;
  role: "listbox" | "tree";
  items: readonly Item[];
  height: number;
  /** The least width of an item, where several share a line. */
  width?: number;
  /** Stays the same when an edit replaces the item. */
  idOf: (item: Item) => string;
  /** What choosing the item selects. */
  rowsOf: (item: Item) => Iterable<Row>;
  draw: (item: Item) => ComponentChildren;
  ariaOf?: (item: Item) => { "aria-level": number; "aria-expanded": boolean | undefined };
  /** Overrides a key. Returns the index to go to, or `undefined` for the key's usual action. */
  onKey?: (key: string, index: number) => number | undefined;
}

/** For items that are rows themselves. */
export const ROW_ITEMS: Pick<Props<Row>, "idOf" | "rowsOf"> = { idOf: ({ key }) => key, rowsOf: (row) => [row] };

/** Browsers cut off elements that are much taller. A longer list scrolls faster instead. */
const MOST_PIXELS = 15_000_000;
const SPARE_LINES = 3;

/** Draws only the items in view, and lets mouse and keyboard select among all of them. */
export function VirtualItems<Item>(props: Props<Item>): VNode {
  const { label, role, items, height, width, idOf, rowsOf, selected, onSelect } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState({ top: 0, width: 0, height: 0 });
  const [cursor, setCursor] = useState<{ id?: string; anchor?: string }>({});
  const indexOf = (id: string | undefined): number =>
    id === undefined ? -1 : items.findIndex((item) => idOf(item) === id);
  const active = useMemo(() => indexOf(cursor.id), [items, cursor.id]);
  const keys = useMemo(() => new Set(selected.map(({ key }) => key)), [selected]);

  const columns = width ? Math.max(1, Math.floor(frame.width / width)) : 1;
  const fullHeight = Math.ceil(items.length / columns) * height;
  const speed = fullHeight > MOST_PIXELS ? (fullHeight - frame.height) / (MOST_PIXELS - frame.height) : 1;
  const top = Math.min(frame.top * speed, Math.max(0, fullHeight - frame.height));
  const start = Math.max(0, Math.floor(top / height) - SPARE_LINES) * columns;
  const end = (Math.ceil((top + frame.height) / height) + SPARE_LINES) * columns;

  const measure = (): void => {
    const box = scroller.current;
    if (box) setFrame({ top: box.scrollTop, width: box.clientWidth, height: box.clientHeight });
  };
  useResize(() => scroller.current, measure);

  const reveal = (index: number): void => {
    const itemTop = Math.floor(index / columns) * height;
    const wanted = Math.min(itemTop, Math.max(top, itemTop + height - frame.height));
    if (wanted !== top) scroller.current?.scrollTo({ top: wanted / speed });
  };
  const isSelected = (item: Item): boolean => {
    let hasRows = false;
    for (const { key } of rowsOf(item)) {
      if (!keys.has(key)) return false;
      hasRows = true;
    }
    return hasRows;
  };
  // Follows a selection that was made elsewhere, by a link or in another view.
  const onlyKey = selected.length === 1 ? selected[0].key : undefined;
  useLayoutEffect(() => {
    if (onlyKey === undefined || frame.height === 0 || (active >= 0 && isSelected(items[active]))) return;
    // A folder comes before the one object in it.
    const index = items.findLastIndex(isSelected);
    if (index < 0) return;
    setCursor({ id: idOf(items[index]), anchor: idOf(items[index]) });
    reveal(index);
  }, [onlyKey, frame.height > 0]);
  // Another search or order starts at the top, or at the object that was chosen.
  useLayoutEffect(() => {
    if (frame.height > 0) reveal(Math.max(0, active));
  }, [props.arrangement]);

  const rowsAmong = (some: readonly Item[]): Row[] => {
    const rows = new Set<Row>();
    for (const item of some) for (const row of rowsOf(item)) rows.add(row);
    return [...rows];
  };
  const moveTo = (index: number, how: "only" | "extend" | "toggle" | "pass"): void => {
    const item = items[index];
    const anchor = how === "extend" ? indexOf(cursor.anchor) : -1;
    setCursor({ id: idOf(item), anchor: anchor < 0 ? idOf(item) : cursor.anchor });
    reveal(index);
    if (how === "pass") return;
    const rows = rowsAmong(anchor < 0 ? [item] : items.slice(Math.min(anchor, index), Math.max(anchor, index) + 1));
    if (rows.length === 0) return;
    if (how !== "toggle") onSelect(rows);
    else if (!isSelected(item)) onSelect([...selected, ...rows.filter(({ key }) => !keys.has(key))]);
    else {
      const dropped = new Set(rows.map(({ key }) => key));
      onSelect(selected.filter(({ key }) => !dropped.has(key)));
    }
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (items.length === 0 || event.altKey) return;
    const adds = event.ctrlKey || event.metaKey;
    const page = Math.max(1, Math.floor(frame.height / height)) * columns;
    const targets: Record<string, number | undefined> = {
      ArrowDown: active < 0 ? 0 : active + columns,
      ArrowUp: active - columns,
      ArrowRight: width ? active + 1 : undefined,
      ArrowLeft: width ? active - 1 : undefined,
      PageDown: active + page,
      PageUp: active - page,
      Home: 0,
      End: items.length,
      Enter: active,
    };
    const target = (active < 0 ? undefined : props.onKey?.(event.key, active)) ?? targets[event.key];
    if (target !== undefined) {
      moveTo(Math.max(0, Math.min(target, items.length - 1)), event.shiftKey ? "extend" : adds ? "pass" : "only");
    } else if (event.key === " ") moveTo(Math.max(0, active), "toggle");
    else if (event.key.toLowerCase() === "a" && adds) onSelect(rowsAmong(items));
    else if (event.key === "Escape") onSelect([]);
    else return;
    event.preventDefault();
  };

  const itemProps = (item: Item, index: number) => ({
    id: `item-${index}`,
    role: role === "tree" ? ("treeitem" as const) : ("option" as const),
    class: index === active ? "item active" : "item",
    "aria-selected": isSelected(item),
    ...(props.ariaOf?.(item) ?? { "aria-posinset": index + 1, "aria-setsize": items.length }),
    style: {
      top: `${Math.floor(index / columns) * height - top + top / speed}px`,
      left: `${((index % columns) * 100) / columns}%`,
      width: `${100 / columns}%`,
      height: `${height}px`,
    },
    onClick: ({ shiftKey, ctrlKey, metaKey }: MouseEvent): void =>
      moveTo(index, shiftKey ? "extend" : ctrlKey || metaKey ? "toggle" : "only"),
  });
  const listProps = {
    role,
    tabIndex: 0,
    "aria-label": label,
    "aria-multiselectable": true,
    "aria-activedescendant": active >= start && active < end ? `item-${active}` : undefined,
    onKeyDown,
    onScroll: measure,
  };

  return (
    <div ref={scroller} class="items" {...listProps}>
      <div role="none" style={{ height: `${Math.min(fullHeight, MOST_PIXELS)}px` }}>
        {items.slice(start, end).map((item, offset) => (
          <div key={start + offset} {...itemProps(item, start + offset)}>
            {props.draw(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
