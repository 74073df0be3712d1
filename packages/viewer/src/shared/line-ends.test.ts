import { expect, it } from "vitest";
import { withOldLineEnds } from "./line-ends";

it.each([
  ["a\r\nb\nc\rd", "A\nb\nc\nD", "A\r\nb\nc\rD"],
  ["a\r\nb\r\nc\nd", "new\na\nb\nc\nd\n", "new\r\na\r\nb\r\nc\nd\r\n"],
  ["a\nb\r\nc\n", "b\nc\n", "b\r\nc\n"],
  ["one line", "two\nlines", "two\nlines"],
  ["a\rb\nc", "a\n\nc", "a\n\nc"],
])("gives %j, edited to %j, its line ends back", (original, edited, expected) => {
  expect(withOldLineEnds(edited, original)).toBe(expected);
});
