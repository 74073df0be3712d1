import { describe } from "vitest";

/**
 * A `describe` for tests that need something from outside the repository. If `need` is not met, the tests are
 * skipped, and `.ci/run` lists them with `reason`. The suite's body still runs, so use what it needs inside tests only.
 */
export const describeGiven = (need: string, isMet: unknown, reason: string) => (name: string, body: () => void) =>
  describe(name, isMet ? {} : { skip: true, meta: { unmet: { need, reason } } }, body);
