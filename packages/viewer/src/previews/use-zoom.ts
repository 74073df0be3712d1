import { useRef, useState } from "preact/hooks";
import { useResize } from "../controls/use-resize";

/** `x` and `y` lead from the stage's centre to the image's, in the page's pixels. */
interface View {
  scale: number;
  x: number;
  y: number;
}

export interface Zoom extends View {
  zoomBy(factor: number): void;
  fit(): void;
  /** For the element that holds the image. */
  stage: {
    ref: { current: HTMLDivElement | null };
    onWheel(event: WheelEvent): void;
    onPointerDown(event: PointerEvent): void;
    onPointerMove(event: PointerEvent): void;
    onKeyDown(event: KeyboardEvent): void;
  };
}

const MARGIN = 24;
const KEY_STEP = 40;
const MAX_FIT = 16;
const MAX_SCALE = 64;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Zoom and pan by wheel, drag and keys. Until the user does either, the image fits its stage. */
export function useZoom(width: number, height: number): Zoom {
  const ref = useRef<HTMLDivElement>(null);
  const pointer = useRef({ x: 0, y: 0 });
  const [room, setRoom] = useState({ width, height });
  const [chosen, setChosen] = useState<View>();
  useResize(
    () => ref.current,
    (stage) => setRoom({ width: stage.clientWidth - MARGIN, height: stage.clientHeight - MARGIN }),
  );

  const largest = clamp(Math.min(room.width / (width || 1), room.height / (height || 1)), 0.001, MAX_FIT);
  // A whole factor keeps all pixels of one size.
  const fitted: View = { scale: largest > 1 ? Math.floor(largest) : largest, x: 0, y: 0 };
  const change = (next: (view: View) => View): void =>
    setChosen((view) => {
      const { scale, x, y } = next(view ?? fitted);
      const [reachX, reachY] = [(width * scale) / 2, (height * scale) / 2];
      return { scale, x: clamp(x, -reachX, reachX), y: clamp(y, -reachY, reachY) };
    });
  const pan = (right: number, down: number): void =>
    change(({ scale, x, y }) => ({ scale, x: x + right, y: y + down }));
  const zoomBy = (factor: number, aboutX = 0, aboutY = 0): void =>
    change((view) => {
      const scale = clamp(view.scale * factor, Math.min(1, fitted.scale / 4), MAX_SCALE);
      const ratio = scale / view.scale;
      return { scale, x: aboutX + (view.x - aboutX) * ratio, y: aboutY + (view.y - aboutY) * ratio };
    });
  const fit = (): void => setChosen(undefined);
  const keys: Record<string, () => void> = {
    "+": () => zoomBy(2),
    "=": () => zoomBy(2),
    "-": () => zoomBy(0.5),
    "0": fit,
    ArrowLeft: () => pan(KEY_STEP, 0),
    ArrowRight: () => pan(-KEY_STEP, 0),
    ArrowUp: () => pan(0, KEY_STEP),
    ArrowDown: () => pan(0, -KEY_STEP),
  };
  const stage: Zoom["stage"] = {
    ref,
    onWheel(event) {
      event.preventDefault();
      const box = (ref.current as HTMLDivElement).getBoundingClientRect();
      const [x, y] = [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
      zoomBy(2 ** (-event.deltaY / 300), x, y);
    },
    onPointerDown({ pointerId, clientX, clientY, button }) {
      if (button === 0) ref.current?.setPointerCapture(pointerId);
      pointer.current = { x: clientX, y: clientY };
    },
    onPointerMove({ pointerId, clientX, clientY }) {
      if (!ref.current?.hasPointerCapture(pointerId)) return;
      pan(clientX - pointer.current.x, clientY - pointer.current.y);
      pointer.current = { x: clientX, y: clientY };
    },
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]();
    },
  };
  return { ...(chosen ?? fitted), zoomBy, fit, stage };
}
