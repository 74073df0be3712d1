import { expect, it } from "vitest";
import { lineChanges } from "./line-changes";

const shown = (before: string, after: string) =>
  lineChanges(before, after).map((line) =>
    typeof line === "number" ? line : `${line.old?.number ?? ""}${line.isChanged ? "|" : "="}${line.new?.number ?? ""}`,
  );
const text = (letters: string) => [...letters].join("\n");

it("pairs replaced lines, and counts the equal ones that it leaves out", () => {
  expect(shown(text("abcdefghijkl"), text("abcDEEfghijkl"))).toEqual([
    1,
    ...["2=2", "3=3", "4|4", "5|5", "|6", "6=7", "7=8"],
    5,
  ]);
  expect(shown(text("abc"), text("bc"))).toEqual(["1|", "2=1", "3=2"]);
  expect(shown("", "a")).toEqual(["|1"]);
});

it("sees a change of line ends", () => {
  expect(shown("a\r\nb", "a\nb")).toEqual(["1|1", "2=2"]);
});
