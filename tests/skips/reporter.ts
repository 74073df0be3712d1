import { appendFileSync } from "node:fs";
import type { Reporter, TestModule } from "vitest/node";

/** Adds a line of JSON to `log` for each test that did not run. `summary.mjs` reads the log. */
export const skipReporter = (log: string): Reporter => ({
  onTestModuleEnd(file: TestModule) {
    for (const test of file.children.allTests("skipped")) {
      const { unmet } = test.meta() as { unmet?: { need: string; reason: string } };
      const reason = (test.result() as { note?: string }).note ?? "no reason was given";
      appendFileSync(
        log,
        `${JSON.stringify({ file: file.relativeModuleId, test: test.fullName, reason, ...unmet })}\n`,
      );
    }
  },
});
