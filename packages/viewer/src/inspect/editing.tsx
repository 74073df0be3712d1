// What every control of the inspector shares: the object, values that follow edits, and the outcome of an edit.

import { createContext, type VNode } from "preact";
import { useContext, useId, useRef, useState } from "preact/hooks";
import { useRevision } from "../changes/revision";
import { library } from "../library";
import { type Answer, useAnswer } from "../use-answer";
import type { Edited, FieldEdit } from "../worker/fields/edits";
import type { Place } from "../worker/fields/lines";
import type { Follow } from "./object-link";

export interface Subject {
  objectKey: string;
  /** Starts the names of the files that are saved from it. */
  name: string;
  onFollow: Follow;
}

export const SubjectContext = createContext<Subject>({ objectKey: "", name: "", onFollow: () => {} });

/** Asks again after every edit. The last answer stays until the next comes, so that no control loses the focus. */
export function useLiveAnswer<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Answer<Value> {
  const answer = useAnswer(ask, [useRevision(), ...inputs]);
  const last = useRef(answer);
  if ("value" in answer || "error" in answer) last.current = answer;
  return last.current;
}

export interface Editing {
  /** Gives `undefined` if the edit was refused. */
  edit(place: Place, edit: FieldEdit): Promise<Edited | undefined>;
  run(work: () => Promise<Edited>): Promise<Edited | undefined>;
  clear(): void;
  /** The id of `message`. */
  id: string;
  /** Why the last edit was refused, or what should be known of it. */
  message: VNode | null;
}

export function useEditing(): Editing {
  const { objectKey } = useContext(SubjectContext);
  const id = useId();
  const revision = useRevision();
  const [said, say] = useState<{ text: string; isError: boolean; revision: number }>();
  const run: Editing["run"] = (work) =>
    work().then(
      (edited) => {
        say({ text: edited.notes.join(" "), isError: false, revision: revision + 1 });
        return edited;
      },
      (error: Error) => void say({ text: error.message, isError: true, revision }),
    );
  // After an undo a note would be untrue. An error stays for as long as the text that it is about.
  const isShown = said?.text && (said.isError || revision <= said.revision);
  return {
    id,
    run,
    edit: (place, edit) => run(() => library.editField(objectKey, { path: place.path, label: place.label }, edit)),
    clear: () => say(undefined),
    message: isShown ? (
      <p id={id} role={said.isError ? "alert" : "status"} class={`field-message ${said.isError ? "error" : "muted"}`}>
        {said.text}
      </p>
    ) : null,
  };
}
