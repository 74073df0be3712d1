import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Failure, Notes } from "../controls/messages";
import { messageOf } from "../shared/wording";

export interface Outcome {
  status?: string;
  notes?: string[];
  error?: string;
}

export interface Task {
  busy: boolean;
  /** Does nothing while other work is under way. `show` replaces the status. */
  run(status: string, work: (show: (status: string) => void) => Promise<Outcome>): Promise<void>;
  /** How it goes, or how it ended. */
  report: VNode;
  /** The same, for a caller that lays it out itself. */
  outcome: Outcome | undefined;
  /** Forgets the outcome of work that has ended. */
  dismiss(): void;
}

/** Work that a button starts. An outcome is shown only while `subject` stays the same. */
export function useTask(subject?: unknown): Task {
  const [state, setState] = useState<{ subject: unknown; busy: boolean; outcome?: Outcome }>({ subject, busy: false });
  const run: Task["run"] = async (status, work) => {
    if (state.busy) return;
    const show = (status: string): void => setState({ subject, busy: true, outcome: { status } });
    show(status);
    const outcome = await work(show).catch((error): Outcome => ({ error: messageOf(error) }));
    setState({ subject, busy: false, outcome });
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
