import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Failure, Notes } from "../controls/messages";
import { messageOf } from "../shared/wording";
import { useLateMessage } from "./late-messages";

export interface Outcome {
  status?: string;
  notes?: string[];
  error?: string;
}

export interface Task {
  busy: boolean;
  /** Does nothing while other work is under way. `show` replaces the status. */
  run(status: string, work: (show: (status: string) => void) => Promise<Outcome>): Promise<void>;
  /** The status, the error and the notes, ready to draw. */
  report: VNode;
  /** The content of `report`, for a caller that draws it in its own way. */
  outcome: Outcome | undefined;
  /** Forgets the outcome of work that has ended. */
  dismiss(): void;
}

/**
 * Work that a button starts. If `subject` changes or the component goes away before the work ends, its error and its
 * notes move below the header, under `name`.
 */
export function useTask(subject?: unknown, name?: string): Task {
  const [state, setState] = useState<{ subject: unknown; busy: boolean; outcome?: Outcome }>({ subject, busy: false });
  const tellLate = useLateMessage(subject);
  const run: Task["run"] = async (status, work) => {
    if (state.busy) return;
    const show = (status: string): void => setState({ subject, busy: true, outcome: { status } });
    show(status);
    const outcome = await work(show).catch((error): Outcome => ({ error: messageOf(error) }));
    setState({ subject, busy: false, outcome });
    tellLate({ ...outcome, title: [name, outcome.status ?? status.replace("…", "")].filter(Boolean).join(": ") });
  };
  const outcome = state.busy || state.subject === subject ? state.outcome : undefined;
  const { status, notes = [], error } = outcome ?? {};
  const dismiss = (): void => setState((last) => (last.busy ? last : { subject, busy: false }));
  const report = (
    <>
      <span role="status" class="muted">
        {status}
      </span>
      {error !== undefined && <Failure message={error} />}
      <Notes notes={notes} />
    </>
  );
  return { busy: state.busy, run, report, outcome, dismiss };
}
