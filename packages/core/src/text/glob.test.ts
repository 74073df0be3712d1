import { expect, test } from "vitest";
import { globMatcher } from "./glob";

test.each([
  ["*.PNG", "assets/ui/a.png", true],
  ["assets\\*", "Assets/ui/a.png", true],
  ["assets/**/a.png", "assets/a.png", true],
  ["assets/**/a.png", "assets/x/y/a.png", true],
  ["assets/**/a.png", "assets/xa.png", false],
  ["**/a.png", "a.png", true],
  ["a?c", "a😀c", true],
  ["a?c", "ac", false],
  ["Hero [1]", "hero [1]", true],
  ["a.c", "abc", false],
  ["ui", "ui/a", false],
  [`${"*a".repeat(40)}b`, "a".repeat(200), false],
])("%s against %s is %s", (pattern, text, expected) => {
  expect(globMatcher(pattern)(text)).toBe(expected);
});
