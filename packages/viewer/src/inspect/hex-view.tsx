// Bytes as offsets, hex and ASCII. Only the rows in view are fetched and drawn.

import type { VNode } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { download, HiddenFileInput } from "../controls/files";
import { useResize } from "../controls/use-resize";
import { hexText } from "../shared/wording";

import type { Place } from "../worker/fields/lines";
import { SubjectContext, useEditing, useLiveAnswer } from "./editing";

const ROWS = 16;
/** In pixels, as are the next two. */
const ROW_HEIGHT = 18;
/** Browsers cut off taller elements, so beyond this height the scroll bar is scaled. */
const LONGEST_SCROLL = 4_000_000;
/** The width from which a row shows 16 bytes instead of 8. */
const WIDE = 446;
/** Bytes are fetched in blocks of this size, with a block to spare on each side. */
const BLOCK = 4096;

const clamp = (number: number, highest: number): number => Math.max(0, Math.min(highest, number));
const ascii = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·");

/** The empty path stands for the object's raw bytes. */
export function HexView({ place }: { place: Place }): VNode {
  const { objectKey, name } = useContext(SubjectContext);
  const editing = useEditing();
  const scroller = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const [width, setWidth] = useState(8);
  const [view, setView] = useState({ first: 0, cursor: 0 });
  const [fault, setFault] = useState<string>();
  const block = Math.floor(view.first / BLOCK);
  const { value, error } = useLiveAnswer(
    () => library.byteRange(objectKey, place.path, Math.max(0, block - 1) * BLOCK, (block + 2) * BLOCK),
    [block],
  );
  const total = value?.total ?? 0;
  const rowCount = Math.ceil(total / width);
  const lastTop = Math.max(0, rowCount - ROWS);
  const top = clamp(Math.floor(view.first / width), lastTop);
  const cursor = clamp(view.cursor, total - 1);
  const travel = Math.min(LONGEST_SCROLL, lastTop * ROW_HEIGHT);
  const byteAt = (offset: number): number | undefined => value?.bytes[offset - value.start];

  /** The scroll position that `show` last set. A scaled scroll bar is too coarse to work the row out from. */
  const placed = useRef<number | undefined>(undefined);
  const show = (row: number, offset: number): void => {
    const next = clamp(row, lastTop);
    setView({ first: next * width, cursor: offset });
    if (!scroller.current) return;
    scroller.current.scrollTop = (next / (lastTop || 1)) * travel;
    placed.current = scroller.current.scrollTop;
  };
  useResize(
    () => scroller.current,
    ({ clientWidth }) => setWidth(clientWidth >= WIDE ? 16 : 8),
  );
  useLayoutEffect(() => show(top, cursor), [width, total]);

  const onScroll = (): void => {
    const position = scroller.current?.scrollTop ?? 0;
    if (position === placed.current) return;
    placed.current = undefined;
    setView({ first: Math.round((position / (travel || 1)) * lastTop) * width, cursor });
  };
  const onWheel = (event: WheelEvent): void => {
    if (travel < LONGEST_SCROLL || event.ctrlKey) return;
    event.preventDefault();
    show(top + Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / ROW_HEIGHT), cursor);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = width * ROWS;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width, PageUp: -page, PageDown: page };
    const step = { ...steps, Home: -total, End: total }[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const offset = clamp(cursor + step, total - 1);
    const row = Math.floor(offset / width);
    show(Math.max(row - ROWS + 1, Math.min(top, row)), offset);
  };
  const goTo = (text: string): void => {
    const digits = /^(?:0x)?([\da-f]+)$/i.exec(text.trim())?.[1];
    const offset = Number.parseInt(digits ?? "", 16);
    const isInside = offset < total;
    setFault(isInside ? undefined : `Enter an offset in hex, from 0 to ${hexText(Math.max(0, total - 1), 1)}.`);
    if (!isInside) return;
    show(Math.floor(offset / width), offset);
    scroller.current?.focus();
  };
  const save = (): unknown =>
    editing.run(async () => {
      const blob = await library.allBytes(objectKey, place.path);
      download({ file: { name: `${[name, ...place.path].join(".")}.bin`, blob }, notes: [] });
      return { notes: [] };
    });
  const replace = (file: File): void => {
    editing.run(() => library.replaceBytes(objectKey, { path: place.path, label: place.label }, file));
  };

  const rows = Array.from({ length: Math.min(ROWS, rowCount) }, (_, index) => (top + index) * width);
  const cells = (start: number, text: (byte: number) => string): VNode[] =>
    Array.from({ length: Math.min(width, total - start) }, (_, index) => {
      const byte = byteAt(start + index);
      const kind = start + index === cursor ? "cursor" : byte === 0 ? "muted" : undefined;
      return (
        <span key={index} class={kind} onPointerDown={() => setView({ ...view, cursor: start + index })}>
          {byte === undefined ? " " : text(byte)}
        </span>
      );
    });
  const current = byteAt(cursor);
  return (
    <div class="hex">
      <div class="bar">
        <input
          type="text"
          aria-label={`Go to offset in ${place.label}`}
          aria-invalid={fault !== undefined}
          placeholder="Go to offset (hex)"
          spellcheck={false}
          onKeyDown={(event) => event.key === "Enter" && goTo(event.currentTarget.value)}
        />
        <button type="button" aria-label={`Save ${place.label} to a file`} onClick={save}>
          Save
        </button>
        <button type="button" aria-label={`Load ${place.label} from a file`} onClick={() => picker.current?.click()}>
          Load…
        </button>
        <HiddenFileInput input={picker} label={`File for ${place.label}`} onPick={replace} />
      </div>
      {(fault ?? error) && (
        <p role="alert" class="error">
          {fault ?? error}
        </p>
      )}
      {editing.message}
      <div
        ref={scroller}
        class="hex-scroller"
        role="application"
        aria-label={`Hex view of ${place.label}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move its cursor
        tabIndex={0}
        hidden={value?.total === 0}
        style={{ height: `${rows.length * ROW_HEIGHT}px` }}
        onScroll={onScroll}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: `${rows.length * ROW_HEIGHT + travel}px` }}>
          <div class="hex-rows" style={{ "--bytes": width, lineHeight: `${ROW_HEIGHT}px` }}>
            {rows.map((start, index) => (
              <div key={index}>
                <span class="muted">{hexText(start, 8)}</span>
                <span class="hex-bytes">{cells(start, (byte) => hexText(byte, 2))}</span>
                <span class="hex-ascii">{cells(start, ascii)}</span>
              </div>
            ))}
          </div>
        </div>
      </div>
      <p class="muted" aria-live="polite">
        {!value && !error && "Reading…"}
        {value?.total === 0 && "There are no bytes."}
        {total > 0 &&
          `Offset 0x${hexText(cursor, 1)} (${cursor.toLocaleString("en")} of ${total.toLocaleString("en")})`}
        {current !== undefined && ` holds 0x${hexText(current, 2)} (${current})`}
      </p>
    </div>
  );
}
