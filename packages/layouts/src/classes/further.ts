/**
 * The topics that a browser fetches only when it needs them. They may use the definitions of `TOPICS`, but those must
 * not use theirs.
 */
export const FURTHER_TOPICS: readonly string[] = [];
