// What every control of the inspector shares: the object, values that follow edits, and the outcome of an edit.

import { createContext, type VNode } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { useLateMessage } from "../calls/late-messages";
import { library } from "../calls/library";
import { currentRevision, useRevision } from "../calls/revision";
import { type Answer, useLastAnswer } from "../calls/use-answer";
import type { Edited, FieldEdit } from "../worker/fields/edits";
import type { Line, Place } from "../worker/fields/lines";
import type { Follow } from "./object-link";

export interface Subject {
  objectKey: string;
  /** The object's name, for messages and for the names of saved files. */
  name: string;
  onFollow: Follow;
}

export const SubjectContext = createContext<Subject>({ objectKey: "", name: "", onFollow: () => {} });

/** Like `useLastAnswer`, and asks again after every edit. */
export function useLiveAnswer<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Answer<Value> {
  return useLastAnswer(ask, [useRevision(), ...inputs]);
}

export interface Editing {
  /** Gives `undefined` if the edit was refused. */
  edit(place: Place, edit: FieldEdit): Promise<Edited | undefined>;
  run(work: () => Promise<Edited>, label?: string): Promise<Edited | undefined>;
  clear(): void;
  /** The id of `message`. */
  id: string;
  /** Why the last edit was refused, or its notes. */
  message: VNode | null;
}

/** `lists` lets the worker refuse an edit whose line has moved since it was drawn. */
export function useEditing(lists?: Line["lists"]): Editing {
  const { objectKey, name } = useContext(SubjectContext);
  const id = useId();
  const revision = useRevision();
  const [said, say] = useState<{ text: string; isError: boolean; revision: number }>();
  const tellLate = useLateMessage();
  const run: Editing["run"] = (work, label) => {
    const title = label ? `${name}: ${label}` : name;
    return work().then(
      (edited) => {
        // The worker announces the edit before it answers, and other edits may have come before this one.
        say({ text: edited.notes.join(" "), isError: false, revision: currentRevision() });
        tellLate({ title, notes: edited.notes });
        return edited;
      },
      ({ message }: Error) => {
        say({ text: message, isError: true, revision });
        tellLate({ title: `${title} was not changed`, error: message });
        return undefined;
      },
    );
  };
  // After an undo a note would be untrue. An error stays for as long as the text that it is about.
  const isShown = said?.text && (said.isError || revision <= said.revision);
  return {
    id,
    run,
    edit: ({ path, label }, edit) => run(() => library.editField(objectKey, { path, label }, edit, lists), label),
    clear: () => say(undefined),
    message: isShown ? (
      <p id={id} role={said.isError ? "alert" : "status"} class={`field-message ${said.isError ? "error" : "muted"}`}>
        {said.text}
      </p>
    ) : null,
  };
}
