import type { VNode } from "preact";
import { figure } from "../shared/wording";
import type { Step } from "../worker/session";

const SHOWN_NOTES = 100;

export function Failure({ message }: { message: string }): VNode {
  return (
    <p role="alert" class="error">
      {message}
    </p>
  );
}

/** The library's warnings. */
export function Notes({ notes }: { notes: readonly string[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <ul class="preview-notes muted" aria-label="Notes">
      {notes.slice(0, SHOWN_NOTES).map((note, index) => (
        <li key={index}>{note}</li>
      ))}
      {notes.length > SHOWN_NOTES && <li>and {figure(notes.length - SHOWN_NOTES)} more</li>}
    </ul>
  );
}

/** The progress of opening or comparing files. It belongs inside an element of the class `bar`. */
export function StepProgress({ step: { label, done, total, path } }: { step: Step }): VNode {
  return (
    <>
      <progress aria-label={label} {...(total > 1 ? { value: done, max: total } : {})} />
      {label}
      <span class="muted grow clip">{path}</span>
    </>
  );
}
