/** What to show of something thrown. The browser and three.js throw events and strings as well as errors. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
