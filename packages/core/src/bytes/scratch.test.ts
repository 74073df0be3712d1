import { expect, test } from "vitest";
import { bufferSource, joinSources } from "./byte-source";
import { Scratch } from "./scratch";

const source = joinSources([bufferSource(Uint8Array.of(1, 2, 3)), bufferSource(Uint8Array.of(4, 5, 6))]);

test("reads in turn share a buffer, and one within another does not disturb it", () => {
  const scratch = new Scratch();
  const first = scratch.withRange(source, 0, 4, (bytes) => bytes.buffer);
  scratch.withRange(source, 1, 4, (outer) => {
    expect(outer.buffer).toBe(first);
    expect(scratch.withRange(source, 2, 4, (inner) => [...inner])).toEqual([3, 4, 5, 6]);
    expect([...outer]).toEqual([2, 3, 4, 5]);
  });
});
