import type { Environment } from "unity-asset-kit";

/** What the worker tells the page, unasked, after every change, undo and redo. */
export interface Announcement {
  revision: number;
}

/** Makes the edits of the page, one after another. */
export class Editor {
  /** Grows after every change, undo and redo, so that a cache in the worker can tell that it is stale. */
  revision = 0;
  private last: Promise<unknown> = Promise.resolve();

  change<Result>(env: Environment, _label: string, action: () => Result): Promise<Awaited<Result>> {
    const done = this.last.then(async (): Promise<Awaited<Result>> => {
      const result = await env.transaction(action);
      this.revision++;
      // Unit tests run outside a worker.
      globalThis.postMessage?.({ revision: this.revision } satisfies Announcement);
      return result;
    });
    this.last = done.catch(() => {});
    return done;
  }
}
