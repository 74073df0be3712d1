import { expect, test } from "vitest";
import { withChannels } from "../../previews/channels";
import { shrink } from "./shrink";
import { textSample } from "./text-sample";

test("a thumbnail averages alpha, and takes no colour from clear pixels", () => {
  const data = Uint8Array.of(200, 0, 0, 255, 0, 255, 0, 0, 9, 9, 9, 0, 9, 9, 9, 0);
  const small = { width: 2, height: 1, data: Uint8Array.of(200, 0, 0, 128, 0, 0, 0, 0) };
  expect(shrink({ width: 4, height: 1, data }, 2)).toEqual(small);
});

test.each([
  ["RGB", [1, 2, 3, 255]],
  ["G", [2, 2, 2, 255]],
  ["A", [4, 4, 4, 255]],
] as const)("the channels %s are shown opaque", (channels, expected) => {
  expect([...withChannels({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) }, channels).data]).toEqual(expected);
});

test("long text is cut between characters", () => {
  const { text, shownBytes, totalBytes } = textSample(Buffer.from("語".repeat(100_000)));
  expect(text).toMatch(/^語+$/);
  expect([shownBytes, totalBytes]).toEqual([262_144, 300_000]);
});

test("UTF-16 is text, and a leading integer is not", () => {
  expect(textSample(Buffer.from("\ufeffhé", "utf16le"))).toMatchObject({ text: "hé", isBinary: false });
  expect(textSample(Uint8Array.of(65, 0, 0, 0, 255)).text).toMatch(/^0000 {2}41 00 00 00 ff +A\.{4}$/);
});
