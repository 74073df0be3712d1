// Node has no download to save, so it has the texts from the start and no read can come too early.

import { FURTHER_TOPICS } from "./classes/further";

export function furtherTopics(): readonly string[] | undefined {
  return FURTHER_TOPICS;
}

/**
 * Makes the built-in layouts of all classes available. Only a browser needs this, and only before it adds an object of
 * a less common class to a file that has type trees. Loading a file without type trees does it by itself.
 *
 * @example
 * await loadAllLayouts();
 */
export async function loadAllLayouts(): Promise<void> {}
