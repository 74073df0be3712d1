import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { type Outcome, useTask } from "../calls/use-task";
import { download } from "../controls/files";

import { Failure, Notes } from "../controls/messages";
import { TEXT_ENTRY } from "../controls/use-shortcut";
import "./changes.css";
import { useHistory } from "../calls/revision";
import { showObject } from "../controls/show-object";
import { StepList } from "./step-list";

/** The header's buttons for undo, redo and saving, and the list of changes that opens below them. */
export function Changes(): VNode | null {
  const { steps, position, isSaved } = useHistory();
  const [isOpen, setOpen] = useState(false);
  const [spoken, setSpoken] = useState("");
  const [failure, setFailure] = useState<string>();
  const toggle = useRef<HTMLButtonElement>(null);
  const { busy, run, outcome, dismiss } = useTask();

  const move = (way: "undo" | "redo"): Promise<void> =>
    library[way]().then(
      (label) =>
        setSpoken(label === undefined ? `Nothing to ${way}` : `${way === "undo" ? "Undone" : "Redone"}: ${label}`),
      (error: Error) => setFailure(error.message),
    );
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const way = wayOf(event);
      if (!way || event.defaultPrevented || (event.target as Element).closest?.(TEXT_ENTRY)) return;
      event.preventDefault();
      void move(way);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  if (steps.length === 0) return null;

  const save = (status: string, what: "patchedFiles" | "mod"): Promise<void> => {
    setOpen(false);
    if (what === "mod") toggle.current?.focus();
    return run(status, async (): Promise<Outcome> => {
      const saved = await library[what]();
      const { status, notes } = download(saved);
      return { notes, status: status && `${status}. ${saved.advice}` };
    });
  };
  const close = (): void => {
    setOpen(false);
    toggle.current?.focus();
  };
  const error = failure ?? outcome?.error;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the controls inside it
    <div class="changes" onKeyDown={({ key }) => isOpen && key === "Escape" && close()}>
      <MoveButton name="Undo" keys="Ctrl+Z" label={steps[position - 1]?.label} onClick={() => move("undo")} />
      <MoveButton name="Redo" keys="Ctrl+Y" label={steps[position]?.label} onClick={() => move("redo")} />
      <button type="button" ref={toggle} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Changes ({position})
        {!isSaved && <span class="unsaved" role="img" aria-label="unsaved" title="Not downloaded yet" />}
      </button>
      {isOpen && (
        <section class="change-list" aria-label="Changes">
          <div class="bar">
            <h2>Changes</h2>
            <span class="muted grow">{!isSaved ? "Not downloaded yet" : position > 0 && "All downloaded"}</span>
            <button
              type="button"
              title="Only the differences, to share or to apply to a later version of the game"
              aria-disabled={busy}
              onClick={() => save("Making the mod…", "mod")}
            >
              Download as mod
            </button>
            <button type="button" onClick={close}>
              Close
            </button>
          </div>
          <StepList
            steps={steps}
            position={position}
            onFollow={(row) => {
              close();
              showObject(row);
            }}
          />
        </section>
      )}
      <button type="button" class="primary" aria-disabled={busy} onClick={() => save("Packing…", "patchedFiles")}>
        Download patched file or zip
      </button>
      <span class="spoken" aria-live="polite">
        {spoken}
      </span>
      {(outcome || error !== undefined) && (
        <section class="save-report" aria-label="Saving">
          <div class="grow">
            <p role="status">{outcome?.status}</p>
            {error !== undefined && <Failure message={error} />}
            <Notes notes={outcome?.notes ?? []} />
          </div>
          {!busy && (
            <button
              type="button"
              onClick={() => {
                dismiss();
                setFailure(undefined);
                toggle.current?.focus();
              }}
            >
              Dismiss
            </button>
          )}
        </section>
      )}
    </div>
  );
}

/** The button stays focusable with nothing left to do, or the keyboard would lose its place at the last step. */
function MoveButton(props: { name: string; keys: string; label: string | undefined; onClick: () => void }): VNode {
  const { name, keys, label, onClick } = props;
  const title = label === undefined ? `Nothing to ${name.toLowerCase()}` : `${name}: ${label} (${keys})`;
  return (
    <button type="button" title={title} aria-disabled={label === undefined} onClick={onClick}>
      {name}
    </button>
  );
}

function wayOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): "undo" | "redo" | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A Cyrillic or Greek layout has no Z, so the key's position is used instead.
  const letter = /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace("Key", "");
  if (letter === "Z") return shiftKey ? "redo" : "undo";
  return letter === "Y" && ctrlKey && !shiftKey ? "redo" : undefined;
}
