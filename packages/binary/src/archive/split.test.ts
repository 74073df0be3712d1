import { bufferSource, encodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { allBytes } from "../../../../tests/samples/archive-context";
import { failureCode } from "../../../../tests/samples/failure";
import { joinSplitParts } from "./split";

const member = (name: string, text = "x") => ({ name, size: text.length, open: () => bufferSource(encodeUtf8(text)) });

test("parts join in numeric order, in the place of the first", () => {
  const parts = [..."abcdefghijkl"].map((text, i) => member(`Data/level0.split${i}`, text));
  parts.sort((a, b) => (a.name < b.name ? -1 : 1));
  const joined = joinSplitParts([member("first"), ...parts, member("Other/level0.split0"), member("a.splitter")]);
  expect(joined.map(({ name }) => name)).toEqual(["first", "Data/level0", "Other/level0", "a.splitter"]);
  expect(joined[1].size).toBe(12);
  expect(allBytes(joined[1].open())).toEqual(encodeUtf8("abcdefghijkl"));
});

test("a missing or repeated part fails only its own file", () => {
  const names = ["a.split0", "a.split2", "b.split0", "b.split00", "c.split0"];
  const [gap, repeated, sound] = joinSplitParts(names.map((name) => member(name)));
  expect(() => gap.open()).toThrow('"a.split1" is missing');
  expect(failureCode(() => repeated.open())).toBe("AMBIGUOUS");
  expect(sound.open().length).toBe(1);
});
