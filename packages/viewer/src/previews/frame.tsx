// What all previews share: a height that can be changed, a background, and filling the window.

import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { Splitter, usePaneSize } from "../controls/splitter";
import { BackgroundChoice } from "./background";

const LEAST_HEIGHT = 120;
const [OUTWARD_CORNERS, INWARD_CORNERS] = ["M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9", "M5 1v4H1M13 5H9V1M9 13V9h4M1 9h4v4"];

const Filling = createContext({ isFilling: false, toggle: (): void => {} });

/**
 * A dialog that the style sheet shows in place while it is closed. Opening it fills the window without mounting anything
 * anew, and the browser then keeps the focus inside and closes it on Escape.
 */
export function Frame({ children }: { children: ComponentChildren }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isFilling, setFilling] = useState(false);
  const toggle = (): void => {
    const element = dialog.current as HTMLDialogElement;
    if (element.open) element.close();
    else element.showModal();
    if (element.open) element.querySelector<HTMLElement>(".preview-room > [tabindex]")?.focus();
    setFilling(element.open);
  };
  const role: object = isFilling ? {} : { role: "region" };
  return (
    <dialog
      ref={dialog}
      class="preview"
      {...role}
      aria-label="Preview"
      onClose={({ currentTarget }) => setFilling(currentTarget.open)}
    >
      <Filling.Provider value={{ isFilling, toggle }}>{children}</Filling.Provider>
    </dialog>
  );
}

interface RoomProps {
  controls?: ComponentChildren;
  /** Shown in a corner. */
  facts?: string;
  hasBackground?: boolean;
  children: ComponentChildren;
}

/** The place where a preview draws, with its controls above it. */
export function Room({ controls, facts, hasBackground = true, children }: RoomProps): VNode {
  const { isFilling, toggle } = useContext(Filling);
  const [height, setHeight] = usePaneSize("preview");
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      if (event.key.toLowerCase() !== "f" || event.ctrlKey || event.metaKey || event.altKey) return;
      const takesLetters = "textarea, select, input:not([type=range], [type=checkbox]), dialog[open]:not(.preview)";
      if (event.defaultPrevented || event.repeat || (event.target as Element).closest(takesLetters)) return;
      event.preventDefault();
      toggle();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [toggle]);
  const label = isFilling ? "Leave the full window" : "Fill the window";
  return (
    <>
      <div class="preview-controls">
        <div class="bar grow">{controls}</div>
        {hasBackground && <BackgroundChoice />}
        <button type="button" aria-label={label} title={`${label} (${isFilling ? "Escape" : "F"})`} onClick={toggle}>
          <svg width="14" height="14" aria-hidden="true">
            <path d={isFilling ? INWARD_CORNERS : OUTWARD_CORNERS} />
          </svg>
        </button>
      </div>
      <div class="preview-room" style={{ height: height && `${height}px` }}>
        {children}
        {facts && <span class="preview-facts">{facts}</span>}
      </div>
      <Splitter
        label="Preview height"
        orientation="horizontal"
        pane="previous"
        min={LEAST_HEIGHT}
        onResize={setHeight}
      />
    </>
  );
}
