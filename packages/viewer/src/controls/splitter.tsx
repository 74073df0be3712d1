import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { withStorage } from "./storage";
import { useResize } from "./use-resize";

/** In pixels. `undefined` leaves a pane the size that its style sheet gives it. */
type Size = number | undefined;

/** The size that the user gave a pane, which is remembered between visits under `name`. */
export function usePaneSize(name: string): [Size, (size: Size) => void] {
  const key = `unity-asset-kit pane ${name}`;
  const [size, setSize] = useState(() => withStorage((storage) => Number(storage.getItem(key))) || undefined);
  const resize = (next: Size): void => {
    setSize(next);
    withStorage((storage) => (next === undefined ? storage.removeItem(key) : storage.setItem(key, String(next))));
  };
  return [size, resize];
}

interface Props {
  label: string;
  /** The direction of the line itself. A vertical line stands between panes that are side by side. */
  orientation: "vertical" | "horizontal";
  /** Which of the two neighbouring elements is resized. */
  pane: "previous" | "next";
  min: number;
  /** By default, the window's size less `min`. The style sheet may hold the pane to less. */
  max?: number;
  onResize: (size: Size) => void;
}

const STEP = 16;

/** A line that resizes its neighbour by dragging and by arrow keys. Enter and a double click restore the default. */
export function Splitter({ label, orientation, pane, min, max: givenMax, onResize }: Props): VNode {
  const line = useRef<HTMLDivElement>(null);
  const drag = useRef<{ from: number; size: number } | undefined>(undefined);
  const [shownSize, setShownSize] = useState(min);
  const isVertical = orientation === "vertical";
  const sign = pane === "previous" ? 1 : -1;
  const max = givenMax ?? Math.max(min, (isVertical ? innerWidth : innerHeight) - min);
  const neighbour = (): Element | null | undefined => line.current?.[`${pane}ElementSibling`];
  const measure = (): number => Math.round(neighbour()?.getBoundingClientRect()[isVertical ? "width" : "height"] ?? 0);
  const resize = (size: number): void => onResize(Math.round(Math.max(min, Math.min(size, max))));
  const placeOf = (event: PointerEvent): number => (isVertical ? event.clientX : event.clientY);

  useResize(neighbour, () => setShownSize(measure()), [orientation]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = sign * STEP * (event.shiftKey ? 5 : 1);
    const sizes: Record<string, Size> = {
      [isVertical ? "ArrowRight" : "ArrowDown"]: measure() + step,
      [isVertical ? "ArrowLeft" : "ArrowUp"]: measure() - step,
      Home: min,
      End: max,
    };
    const size = sizes[event.key];
    if (size !== undefined) resize(size);
    else if (event.key === "Enter") onResize(undefined);
    else return;
    event.preventDefault();
  };
  const attributes = {
    role: "separator" as const,
    tabIndex: 0,
    "aria-label": label,
    "aria-orientation": orientation,
    "aria-valuenow": shownSize,
    "aria-valuemin": min,
    "aria-valuemax": max,
    onKeyDown,
    onDblClick: (): void => onResize(undefined),
    onPointerDown(event: PointerEvent): void {
      if (event.button !== 0) return;
      line.current?.setPointerCapture(event.pointerId);
      drag.current = { from: placeOf(event), size: measure() };
    },
    onPointerMove(event: PointerEvent): void {
      if (drag.current) resize(drag.current.size + sign * (placeOf(event) - drag.current.from));
    },
    onLostPointerCapture(): void {
      drag.current = undefined;
    },
  };
  return <div ref={line} class="splitter" {...attributes} />;
}
