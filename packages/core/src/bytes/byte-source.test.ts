import { expect, test } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import {
  allocateBytes,
  bufferSource,
  chunksOf,
  concatBytes,
  joinSources,
  lastAtOrBefore,
  sameBytes,
  sliceSource,
} from "./byte-source";

const bytes = Uint8Array.of(0, 1, 2, 3, 4, 5, 6);
const cuts = [0, 0, 2, 2, 3, 7, 7];

test.each([
  ["a Buffer", bufferSource(Buffer.from(bytes))],
  ["a slice", sliceSource(bufferSource(Uint8Array.of(9, ...bytes, 9)), 1, 7)],
  ["parts, some empty", joinSources(cuts.slice(1).map((end, i) => bufferSource(bytes.slice(cuts[i], end))))],
])("%s gives every range inside it and none outside", (_, source) => {
  expect(source.length).toBe(7);
  for (let start = 0; start <= 7; start++) {
    for (let end = start; end <= 7; end++)
      expect(source.read(start, end - start)).toStrictEqual(bytes.slice(start, end));
  }
  for (const [offset, length] of [
    [-1, 1],
    [1, -1],
    [7, 1],
    [8, 0],
    [Number.NaN, 1],
  ]) {
    expect(failureOf(() => source.read(offset, length))).toMatch(/^TRUNCATED/);
  }
});

test("a slice must lie inside its source", () => {
  expect(failureOf(() => sliceSource(bufferSource(bytes), 4, 4))).toMatch(/^TRUNCATED/);
});

test("chunks join up to the whole", () => {
  const chunks = [...chunksOf(bufferSource(bytes), 3)];
  expect(chunks.map((chunk) => chunk.length)).toEqual([3, 3, 1]);
  expect(concatBytes(chunks)).toEqual(bytes);
});

test("the last of equal starts is found", () => {
  expect([0, 4, 5, 99].map((offset) => lastAtOrBefore([0, 5, 5, 9], offset))).toEqual([0, 0, 2, 3]);
});

test("bytes are the same only in length and content", () => {
  const others = [bytes.slice(), bytes.with(6, 0), Uint8Array.of(...bytes, 0)];
  expect(others.map((other) => sameBytes(bytes, other))).toEqual([true, false, false]);
});

test("a size that no buffer can have is a LIMIT", () => {
  expect(failureOf(() => allocateBytes(2 ** 53))).toMatch(/^LIMIT/);
});
