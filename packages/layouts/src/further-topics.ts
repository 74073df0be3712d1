let topics: readonly string[] | undefined;

/** `undefined` until `loadAllLayouts` is done. */
export function furtherTopics(): readonly string[] | undefined {
  return topics;
}

/**
 * Makes the built-in layouts of all classes available. Only a browser needs this, and only before it adds an object of
 * a less common class to a file that has type trees. Loading a file without type trees does it by itself.
 *
 * @example
 * await loadAllLayouts();
 */
export async function loadAllLayouts(): Promise<void> {
  topics ??= (await import("./classes/further")).FURTHER_TOPICS;
}
