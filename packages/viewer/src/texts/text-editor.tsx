import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { withPlainLineEnds } from "../shared/line-ends";

/** Enter asks for the next row, Escape stays in this one, and a click or Tab has already taken the focus elsewhere. */
export type Ending = "next" | "stay" | "leave";

interface Props {
  text: string;
  /** What to start from in place of `text`. */
  draft: string | undefined;
  /** `text` is absent if nothing is to change. */
  onEnd: (ending: Ending, text: string | undefined) => void;
}

/** Safari ends a composition before it tells of the key that ended it, and marks that key with this code only. */
const IME_KEY_CODE = 229;

/** The box in which one text is edited. */
export function TextEditor({ text, draft, onEnd }: Props): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const hasEnded = useRef(false);
  /** The text as the box holds it, which is with `\n` for every kind of line end. */
  const untouched = useRef<string | undefined>(undefined);

  // An undo may change the text under an open editor. What the user has typed is never replaced.
  useLayoutEffect(() => {
    const area = box.current;
    if (!area) return;
    const isNew = untouched.current === undefined;
    if (isNew || area.value === untouched.current) area.value = (isNew ? draft : undefined) ?? text;
    untouched.current = withPlainLineEnds(text);
    if (!isNew) return;
    area.focus({ preventScroll: true });
    // Typing replaces a label, but must not wipe out a whole document.
    if (area.value.includes("\n")) area.setSelectionRange(0, 0);
    else area.select();
  }, [text]);

  const end = (ending: Ending, keeps: boolean): void => {
    if (hasEnded.current || !box.current) return;
    hasEnded.current = true;
    const { value } = box.current;
    onEnd(ending, keeps && value !== untouched.current ? value : undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (event.key === "Enter" && !event.shiftKey) end("next", true);
    else if (event.key === "Escape") end("stay", false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <>
      <textarea
        ref={box}
        aria-label="Current text"
        aria-describedby="text-keys"
        dir="auto"
        onKeyDown={onKeyDown}
        // Going to another window, such as a dictionary's, is not the end of the edit.
        onBlur={() => document.hasFocus() && end("leave", true)}
      />
      <p id="text-keys" class="text-keys muted">
        Enter applies, Shift+Enter starts a new line, Escape cancels.
      </p>
    </>
  );
}
