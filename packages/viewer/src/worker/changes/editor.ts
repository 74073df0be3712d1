import { EditHistory, type Environment, type HistoryStep, UnityError, type UnityObject } from "unity-asset-kit";

/** What the page's header shows of the history. */
export interface HistoryState {
  /** Every step, oldest first. An `id` is never used twice. */
  steps: { id: number; label: string; notes: readonly string[] }[];
  /** How many steps are in effect. */
  position: number;
  isSaved: boolean;
}

/** What the worker tells the page, unasked, after every change, undo, redo and save. */
export interface Announcement {
  revision: number;
  history: HistoryState;
}

/** An edit. What it passes to `note` is shown with its step in the list of changes. */
export type Action<Result> = (note: (message: string) => void) => Result;

/** Makes the edits of the page one after another, and keeps their history. */
export class Editor {
  /** Grows after every change, undo and redo, so that a cache in the worker can tell that it is stale. */
  revision = 0;
  private history: EditHistory | undefined;
  private readonly described = new WeakMap<HistoryStep, HistoryState["steps"][number]>();
  private last: Promise<unknown> = Promise.resolve();

  /** Forgets the history of the files that were open before. */
  start(env: Environment): void {
    this.history = new EditHistory(env);
    this.announce();
  }

  change<Result>(label: string, action: Action<Result>): Promise<Awaited<Result>> {
    return this.inTurn(async (history): Promise<Awaited<Result>> => {
      const { position } = history;
      const notes: string[] = [];
      const result = await history.record(label, () => action((message) => notes.push(message)));
      this.revision++;
      if (history.position > position) this.described.set(history.steps[position], { id: this.revision, label, notes });
      this.announce();
      return result;
    });
  }

  /** Gives the label of the step, or `undefined` if there was none. */
  move(way: "undo" | "redo"): Promise<string | undefined> {
    return this.inTurn((history) => {
      const step = history[way]();
      if (step) this.revision++;
      this.announce();
      return step?.label;
    });
  }

  /** Runs `work` once all earlier work has ended, so that it never meets half an edit. */
  inTurn<Result>(work: (history: EditHistory) => Result | Promise<Result>): Promise<Result> {
    const { history } = this;
    const done = this.last.then(() => {
      if (history && history === this.history) return work(history);
      throw new UnityError("CLOSED", "the files that this was meant for are no longer open");
    });
    this.last = done.catch(() => {});
    return done;
  }

  /** The objects that the steps in effect have written, added or removed. */
  changedObjects(): UnityObject[] {
    return this.history?.steps.slice(0, this.history.position).flatMap(({ objects }) => objects) ?? [];
  }

  /** -1 for a step that was undone and then dropped. */
  indexOf(id: number): number {
    return this.history?.steps.findIndex((step) => this.described.get(step)?.id === id) ?? -1;
  }

  announce(): void {
    if (!this.history) return;
    const { steps, position, isSaved } = this.history;
    const history = { steps: steps.flatMap((step) => this.described.get(step) ?? []), position, isSaved };
    // Unit tests run outside a worker.
    globalThis.postMessage?.({ revision: this.revision, history } satisfies Announcement);
  }
}
