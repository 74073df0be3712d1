import { bufferSource, joinSources } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { seededBytes } from "../../../tests/samples/build-texture";
import { checksumOf } from "./checksum";

const bytes = seededBytes(600_001);
const sumOf = (data: Uint8Array) => checksumOf(bufferSource(data));

test("a changed bit, swapped rows and an added zero each change the checksum", () => {
  const places = [...Array(64).keys(), 524_287, 524_288, 600_000];
  const flipped = places.map((place) => sumOf(bytes.slice().fill(bytes[place] ^ 128, place, place + 1)));
  const swapped = Buffer.concat([bytes.subarray(64, 128), bytes.subarray(0, 64), bytes.subarray(128)]);
  const sums = [...flipped, ...[bytes, swapped, Buffer.concat([bytes, Uint8Array.of(0)])].map(sumOf)];
  expect(new Set(sums).size).toBe(sums.length);
});

test("it depends neither on how the bytes are stored nor on what was summed before", () => {
  const whole = sumOf(bytes);
  sumOf(seededBytes(700_000, 2));
  expect(checksumOf(joinSources([bytes.subarray(0, 777), bytes.subarray(777)].map(bufferSource)))).toBe(whole);
});
