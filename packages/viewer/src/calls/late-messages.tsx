// The user may leave an object before the worker has answered. The control that would have shown the error or the
// warnings is then gone, so they are shown below the header instead.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Failure, Notes } from "../controls/messages";

interface LateMessage {
  /** Names the work, since its control is no longer in view. */
  title: string;
  error?: string;
  notes?: readonly string[];
}

let show: ((message: LateMessage) => void) | undefined;

/** Gives a function to call when work ends. It does nothing while the component still shows the same `subject`. */
export function useLateMessage(subject?: unknown): (message: LateMessage) => void {
  const shown = useRef<{ subject: unknown } | undefined>(undefined);
  useLayoutEffect(() => {
    shown.current = { subject };
    return () => {
      shown.current = undefined;
    };
  }, [subject]);
  return (message) => {
    const isInView = shown.current !== undefined && shown.current.subject === subject;
    if (!isInView && (message.error !== undefined || message.notes?.length)) show?.(message);
  };
}

export function LateMessages(): VNode | null {
  const [messages, setMessages] = useState<readonly LateMessage[]>([]);
  show = (message) => setMessages((before) => [...before, message]);
  if (messages.length === 0) return null;
  const hasFailure = messages.some(({ error }) => error !== undefined);
  return (
    <section class={hasFailure ? "bar problems failed" : "bar problems"} aria-label="Messages about earlier work">
      <div class="messages grow">
        {messages.map(({ title, error, notes = [] }, index) => (
          <div key={index}>
            <h3>{title}</h3>
            {error !== undefined && <Failure message={error} />}
            <Notes notes={notes} />
          </div>
        ))}
      </div>
      <button type="button" onClick={() => setMessages([])}>
        Dismiss
      </button>
    </section>
  );
}
