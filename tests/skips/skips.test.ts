import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { SUITES } from "../../vitest.config";
import { tempFolder } from "../samples/temp-folder";

const literal = (path: string) => JSON.stringify(resolve(path));

/** Runs a test file under the reporter, and gives a function that runs the summary on what was logged. */
function afterRunning(source: string) {
  const cwd = tempFolder({
    "log.jsonl": "",
    "a.test.ts": `import { describeGiven } from ${literal("tests/skips/describe-given.ts")};\n${source}`,
    "vitest.config.mjs": `import { skipReporter } from ${literal("tests/skips/reporter.ts")};
      export default { test: { globals: true, reporters: [skipReporter("log.jsonl")] } };`,
  });
  const node = (path: string, args: string[]) =>
    spawnSync(process.execPath, [resolve(path), ...args], { cwd, encoding: "utf8" });
  const { status, stderr } = node("node_modules/vitest/vitest.mjs", ["run"]);
  expect(status, stderr).toBe(0);
  return (...missing: string[]) => node("tests/skips/summary.mjs", ["log.jsonl", ...missing]);
}

test("a skip passes only if what the test needs is known to be missing", () => {
  const summary = afterRunning(`
    describeGiven("tea", false, "there is no tea")("pot", () => describe("hot", () => test("pours", () => {})));
    describeGiven("cups", 0, "there are no cups")("cup", () => test.each([...Array(21).keys()])("%i", () => {}));
    describeGiven("water", true, "there is no water")("tap", () => test("runs", () => {}));`);
  expect(summary("tea", "cups")).toMatchObject({
    status: 0,
    stdout: `Skipped: there are no cups (21 tests)
  a.test.ts: 21 tests
Skipped: there is no tea (1 test)
  a.test.ts > pot > hot > pours
`,
  });
  const { status, stdout } = summary("tea");
  expect(status).toBe(1);
  expect(stdout).toContain("FAILED, since no skip was expected: there are no cups (21 tests)\n  a.test.ts > cup > 0\n");
});

test("each of Vitest's own ways to skip a test fails", () => {
  const summary = afterRunning(`
    test.skip("skip", () => {});
    test.runIf(false)("runIf", () => {});
    test.todo("todo");
    describe.skipIf(true)("suite", () => test("inner", () => {}));
    test("late", ({ skip }) => skip("it is late"));`);
  expect(summary("tea")).toMatchObject({
    status: 1,
    stdout: `FAILED, since no skip was expected: it is late (1 test)
  a.test.ts > late
FAILED, since no skip was expected: no reason was given (4 tests)
  a.test.ts > skip
  a.test.ts > runIf
  a.test.ts > todo
  a.test.ts > suite > inner
`,
  });
});

test.each(Object.keys(SUITES))("CI runs the %s suite", (name) => {
  expect(readFileSync(".ci/run", "utf8")).toMatch(new RegExp(`^step ".*" pnpm test:${name}$`, "m"));
});
