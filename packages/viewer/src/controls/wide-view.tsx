// What the tabs that fill the whole window have in common.

import "./wide-view.css";
import type { VNode } from "preact";
import { countText } from "../shared/wording";
import type { Request } from "../worker/session";
import { Notes } from "./messages";

export interface WideViewProps {
  /** What the open files were opened with. */
  request: Request;
  isShown: boolean;
  /** Goes to an object of the open files. */
  onShow: (key: string) => void;
}

/** The library's warnings about a whole view, folded into one line. */
export function ViewNotes({ notes }: { notes: readonly string[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <details class="wide-notes">
      <summary class="clip">
        {countText(notes.length, "warning")}: <span class="muted">{notes[0]}</span>
      </summary>
      <Notes notes={notes} />
    </details>
  );
}

/** Whether each word of the search is in one of some texts, in any letter case. A `*` separates words, as a space does. */
export function matcherOf(search: string): (texts: readonly (string | undefined)[]) => boolean {
  const words = (search.match(/[^\s*]+/g) ?? []).map(
    (word) => new RegExp(word.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"), "i"),
  );
  return (texts) => words.every((word) => texts.some((text) => text !== undefined && word.test(text)));
}
