import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useResize } from "../controls/use-resize";
import type { TextRow } from "../worker/texts/text-table";
import { type Ending, TextEditor } from "./text-editor";

interface Props {
  rows: readonly TextRow[];
  warningsOf: (row: TextRow) => readonly string[];
  /** Rejects if the text is refused. */
  onCommit: (row: TextRow, text: string) => Promise<void>;
  onShow: (row: TextRow) => void;
}

/** What the user typed into a row, and why the library refused it. */
interface Refusal {
  text: string;
  message: string;
}

const ROW_HEIGHT = 56;
const SPARE_ROWS = 4;
/** More than the two lines of a cell can show. */
const DRAWN_CHARACTERS = 400;

/** Draws only the rows in view and the active one, whose editor must survive scrolling. */
export function TextGrid({ rows, warningsOf, onCommit, onShow }: Props): VNode {
  const grid = useRef<HTMLDivElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState({ top: 0, height: 0 });
  const [cursor, setCursor] = useState({ id: -1, isEditing: false });
  const [refusals, setRefusals] = useState<ReadonlyMap<number, Refusal>>(new Map());
  const active = useMemo(() => rows.findIndex(({ id }) => id === cursor.id), [rows, cursor.id]);

  const measure = (): void => {
    if (scroller.current) setFrame({ top: scroller.current.scrollTop, height: scroller.current.clientHeight });
  };
  useResize(() => scroller.current, measure);
  useLayoutEffect(() => {
    grid.current?.querySelector(".text-row.active")?.scrollIntoView({ block: "nearest" });
  }, [cursor]);

  const moveTo = (index: number, edits: boolean): void => {
    const row = rows[Math.max(0, Math.min(index, rows.length - 1))];
    const isEditing = edits && row.current !== undefined;
    setCursor({ id: row.id, isEditing });
    if (!isEditing) grid.current?.focus();
  };
  const setRefusal = (id: number, refusal?: Refusal): void =>
    setRefusals((before) => {
      const next = new Map(before);
      if (refusal) next.set(id, refusal);
      else next.delete(id);
      return next;
    });
  const commit = (row: TextRow, text: string): void => {
    setRefusal(row.id);
    onCommit(row, text).catch(({ message }: Error) => setRefusal(row.id, { text, message }));
  };
  const endEdit = (index: number, ending: Ending, text: string | undefined): void => {
    const row = rows[index];
    if (text !== undefined) commit(row, text);
    else setRefusal(row.id);
    if (ending === "leave") setCursor((now) => (now.id === row.id ? { id: row.id, isEditing: false } : now));
    else if (ending === "next" && index + 1 < rows.length) moveTo(index + 1, true);
    else moveTo(index, false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== grid.current || event.altKey) return;
    const page = Math.max(1, Math.floor(frame.height / ROW_HEIGHT));
    const targets: Record<string, number | undefined> = {
      ArrowDown: active + 1,
      ArrowUp: active - 1,
      PageDown: active + page,
      PageUp: active - page,
      Home: 0,
      End: rows.length,
      Enter: active,
      F2: active,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    moveTo(target, event.key === "Enter" || event.key === "F2");
  };

  const drawRow = (index: number): VNode => {
    const row = rows[index];
    const isActive = index === active;
    const isEditing = isActive && cursor.isEditing;
    const refusal = refusals.get(row.id);
    const warnings = refusal ? [`Not changed: ${refusal.message}`] : warningsOf(row);
    const isChanged = row.current !== row.original;
    // A long path is cut in the middle, since its root and its last name both say where the text is.
    const nameStart = Math.max(0, row.place.lastIndexOf("/"));
    const tabIndex = isActive ? 0 : -1;
    const classes = ["text-row", isActive && "active", isEditing && "editing", isChanged && "changed"];
    const rowProps = {
      id: `text-${row.id}`,
      role: "row" as const,
      class: classes.filter(Boolean).join(" "),
      "aria-rowindex": index + 2,
      "aria-selected": isActive,
      style: { top: `${index * ROW_HEIGHT}px`, [isEditing ? "minHeight" : "height"]: `${ROW_HEIGHT}px` },
      onClick({ target }: MouseEvent): void {
        const isSelectingText = getSelection()?.isCollapsed === false;
        if (isEditing || (target as Element).closest("button")) return;
        moveTo(index, !isSelectingText && (target as Element).closest(".text-current") !== null);
      },
    };
    return (
      <div key={row.id} {...rowProps}>
        <div {...CELL} class="text-place" title={`${row.place}\n${row.detail}\n${row.key}`}>
          {row.isCode ? (
            <span class="clip">{row.place}</span>
          ) : (
            <button type="button" class="text-link" tabIndex={tabIndex} onClick={() => onShow(row)}>
              <span class="clip">{row.place.slice(0, nameStart)}</span>
              <span class="clip">{row.place.slice(nameStart)}</span>
            </button>
          )}
          <span class="clip muted">{row.detail}</span>
        </div>
        <div {...CELL} class="text-original">
          <Text text={row.original} absence="Added by an edit" isWhole={isEditing} />
        </div>
        <div {...CELL} class="text-current">
          {isEditing ? (
            <TextEditor
              text={row.current ?? ""}
              draft={refusal?.text}
              onEnd={(ending, text) => endEdit(index, ending, text)}
            />
          ) : (
            <Text text={row.current} absence="Removed by an edit" isWhole={false} />
          )}
          {warnings.length > 0 && (
            <p class={refusal ? "text-warning error" : "text-warning"} title={warnings.join("\n")}>
              {warnings.join(" ")}
            </p>
          )}
        </div>
        <div {...CELL} class="text-actions">
          {isChanged && row.original !== undefined && row.current !== undefined && (
            <button
              type="button"
              aria-label="Restore the original"
              title="Restore the original"
              tabIndex={tabIndex}
              onClick={() => {
                commit(row, row.original as string);
                moveTo(index, false);
              }}
            >
              ↺
            </button>
          )}
        </div>
      </div>
    );
  };

  const count = Math.ceil(frame.height / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const start = Math.max(0, Math.min(Math.floor(frame.top / ROW_HEIGHT) - SPARE_ROWS, rows.length - count));
  const drawn = new Set(Array.from({ length: Math.min(count, rows.length) }, (_, offset) => start + offset));
  if (active >= 0) drawn.add(active);
  const gridProps = {
    role: "grid" as const,
    tabIndex: 0,
    "aria-label": "Texts",
    "aria-rowcount": rows.length + 1,
    "aria-activedescendant": active >= 0 ? `text-${cursor.id}` : undefined,
    onKeyDown,
  };
  return (
    <div ref={grid} class="text-grid" {...gridProps}>
      <div {...HEAD} class="text-row text-titles">
        {["Used in", "Original", "Current"].map((title) => (
          <div key={title} {...TITLE}>
            {title}
          </div>
        ))}
      </div>
      <div ref={scroller} class="text-rows" tabIndex={-1} onScroll={measure}>
        <div style={{ height: `${rows.length * ROW_HEIGHT}px` }}>{[...drawn].sort((a, b) => a - b).map(drawRow)}</div>
      </div>
    </div>
  );
}

// The rows are placed one by one, which the elements of a table do not allow.
const HEAD = { role: "row" } as const;
const TITLE = { role: "columnheader" } as const;
const CELL = { role: "gridcell" } as const;

function Text({ text, absence, isWhole }: { text: string | undefined; absence: string; isWhole: boolean }): VNode {
  if (!text) return <p class="text-absent muted">{text === undefined ? absence : "Empty"}</p>;
  const isCut = !isWhole && text.length > DRAWN_CHARACTERS;
  return (
    <p class="text-value" dir="auto">
      {isCut ? `${text.slice(0, DRAWN_CHARACTERS)}…` : text}
    </p>
  );
}
