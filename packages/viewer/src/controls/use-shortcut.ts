import { useEffect, useRef } from "preact/hooks";

/** The elements that the user types into, and that have their own undo. */
export const TEXT_ENTRY =
  "input:not([type=checkbox], [type=color], [type=radio], [type=range], [type=file]), textarea, [contenteditable]";

/** Runs `action` when a key is pressed anywhere but in a dialog. A character is left alone while the user types. */
export function useShortcut(key: string, action: (event: KeyboardEvent) => void): void {
  const latest = useRef(action);
  latest.current = action;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      if (event.key !== key || event.defaultPrevented || event.metaKey || target.closest("dialog")) return;
      // AltGr, which some keyboards need for these characters, is reported as Ctrl with Alt.
      if ((event.ctrlKey && !event.altKey) || (key.length === 1 && target.matches(TEXT_ENTRY))) return;
      event.preventDefault();
      latest.current(event);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [key]);
}
