// Prints the skipped tests in the log of `reporter.ts`, by reason. It fails if any was skipped for another cause
// than one of the needs that are named as missing.
// Usage: summary.mjs LOG [MISSING_NEED...]
import { readFileSync } from "node:fs";

/** More tests than this that are skipped for one expected reason are counted by file instead of named. */
const MOST_NAMED = 20;

const [log, ...missing] = process.argv.slice(2);
const skips = readFileSync(log, "utf8")
  .split("\n")
  .filter(Boolean)
  .map((line) => JSON.parse(line));

const isExpected = (skip) => missing.includes(skip.need);
const counted = (tests) => `${tests.length} ${tests.length === 1 ? "test" : "tests"}`;

function groupBy(items, keyOf) {
  return [...new Set(items.map(keyOf))].sort().map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

const heading = (skip) => `${isExpected(skip) ? "Skipped" : "FAILED, since no skip was expected"}: ${skip.reason}`;
for (const [title, tests] of groupBy(skips, heading)) {
  console.log(`${title} (${counted(tests)})`);
  for (const [file, ofFile] of groupBy(tests, (skip) => skip.file)) {
    if (isExpected(tests[0]) && tests.length > MOST_NAMED) console.log(`  ${file}: ${counted(ofFile)}`);
    else for (const { test } of ofFile) console.log(`  ${file} > ${test}`);
  }
}
if (skips.length === 0) console.log("No test was skipped.");
if (!skips.every(isExpected)) process.exitCode = 1;
