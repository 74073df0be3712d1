import type { VNode } from "preact";
import { Remedies, type Reopening } from "./remedies";

interface Props extends Reopening {
  messages: readonly string[];
  /** True if the files could not be opened, and false for warnings about open files. */
  failed: boolean;
  onClose: () => void;
}

const MOST_SHOWN = 200;

export function Problems({ messages, failed, onClose, ...reopening }: Props): VNode {
  const title = failed ? "This could not be opened" : "Warnings";
  return (
    <section class={failed ? "problems failed" : "problems"} aria-label={title}>
      <div class="bar">
        <h2 class="grow">{title}</h2>
        <button type="button" onClick={onClose}>
          Close
        </button>
      </div>
      <div class="messages" role={failed ? "alert" : undefined}>
        {messages.slice(0, MOST_SHOWN).map((message) => (
          <p key={message}>{message}</p>
        ))}
        {messages.length > MOST_SHOWN && <p class="muted">and {messages.length - MOST_SHOWN} more</p>}
      </div>
      <Remedies messages={messages} {...reopening} />
    </section>
  );
}
