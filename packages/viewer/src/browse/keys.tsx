import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { useShortcut } from "../controls/use-shortcut";
import { HelpDialog, type HelpSection } from "./help-dialog";

const KEYS: readonly HelpSection[] = [
  [
    "Anywhere",
    [
      ["F6", "Next pane. With Shift, the previous one."],
      ["/", "Go to the search box."],
      ["Ctrl+Z", "Undo."],
      ["Ctrl+Y", "Redo."],
      ["?", "Show these keys."],
    ],
  ],
  [
    "Search box",
    [
      ["↓", "Go to the results."],
      ["Shift+Enter", "Search inside fields."],
      ["Esc", "Stop reading, or clear the box."],
    ],
  ],
  [
    "Lists and trees",
    [
      ["↑ ↓", "Move. Page Up, Page Down, Home and End go further."],
      ["Shift+↑ ↓", "Extend the selection."],
      ["Ctrl+↑ ↓", "Move without selecting."],
      ["Space", "Add or remove an object or a folder."],
      ["Ctrl+A", "Select all."],
      ["Esc", "Select nothing."],
      ["← →", "Fold or unfold a branch."],
    ],
  ],
  [
    "Tabs, types and columns",
    [
      ["← →", "Switch between tabs."],
      ["↑ ↓", "Move among the types. A letter jumps to a type."],
      ["Space", "Tick a type, or sort by a column."],
    ],
  ],
  [
    "Dividers between panes",
    [
      ["Arrows", "Resize. With Shift, in larger steps."],
      ["Enter", "Restore the usual size."],
    ],
  ],
  [
    "Fields and texts",
    [
      ["Enter", "Keep what you typed."],
      ["Shift+Enter", "Start a new line."],
      ["Esc", "Bring the old value back."],
    ],
  ],
  [
    "Previews",
    [
      ["F", "Fill the window. Esc goes back."],
      ["+ − 0", "Zoom in, zoom out, and fit."],
      ["Arrows", "Move an image, or turn a model."],
    ],
  ],
];

/** The selector of each pane, followed by those of its focus targets. The first visible target gets the focus. */
const PANES = [
  [".types", "input[tabindex='0']"],
  [".browser", ".items", "[role=tab][aria-selected=true]"],
  [".details", "h2", ".empty"],
  [".app > header", "button:enabled, input"],
];

function focusNextPane({ shiftKey }: KeyboardEvent): void {
  const targets = PANES.flatMap(([pane, ...parts]) => {
    const candidates = parts.flatMap((part) => [...document.querySelectorAll<HTMLElement>(`${pane} :is(${part})`)]);
    const target = candidates.find((element) => element.checkVisibility());
    return target ? { pane, target } : [];
  });
  const current = targets.findIndex(({ pane }) => document.activeElement?.closest(pane));
  targets.at((shiftKey ? Math.max(current, 0) - 1 : current + 1) % targets.length)?.target.focus();
}

/** The keys that work on the whole page, and a button that lists all keys. */
export function Keys(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const show = (): void => dialog.current?.showModal();
  useShortcut("?", show);
  useShortcut("F6", focusNextPane);
  return (
    <>
      <button type="button" aria-haspopup="dialog" aria-keyshortcuts="?" onClick={show}>
        Keys
      </button>
      <HelpDialog dialog={dialog} title="Keys" sections={KEYS} />
    </>
  );
}
