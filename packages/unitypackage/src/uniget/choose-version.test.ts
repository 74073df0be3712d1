import { expect, test } from "vitest";
import { choose } from "./versions";

test.each([
  [">=1.1.0-exp.1", "1.1.0-exp.1"],
  [">=1.2.0+x64", "1.2.0"],
  ["1.x", "1.3.0"],
  ["1.0.0 - 2.x", "2.0.0"],
])("%s chooses %s", (range, expected) => {
  const candidates = ["1.1.0-exp.1", "1.2.0", "1.3.0", "2.0.0"].map((version) => ({ version }));
  expect(choose(candidates, range).version).toBe(expected);
});
