import { bufferSource, concatBytes, sameBytes } from "@unity-asset-kit/core";
import { describe, expect, it } from "vitest";
import { mixedBytes } from "../../../tests/samples/bundle-variants";
import { failureOf } from "../../../tests/samples/failure";
import { Codec, decodeBlock, encodeBlock } from "./block-codecs";

const decode = (codec: number, block: Uint8Array, size: number) =>
  decodeBlock(codec, bufferSource(block), size).read(0, size);

describe.each(["lz4", "lzma"] as const)("%s", (name) => {
  const codec = Codec[name];
  const data = mixedBytes(700);
  const block = encodeBlock(codec, data);

  it.each([0, 1, 12, 13, 15, 270, 70_000])("gives back %i bytes", (size) => {
    for (const plain of [mixedBytes(size), new Uint8Array(size)]) {
      expect(sameBytes(decode(codec, encodeBlock(codec, plain), size), plain)).toBe(true);
    }
  });

  it("refuses a block that is cut short anywhere", () => {
    for (let length = 0; length < block.length; length++) {
      expect(failureOf(() => decode(codec, block.subarray(0, length), data.length))).toMatch(/^CORRUPT/);
    }
  });

  it("refuses a wrong size, an impossible size and a wiped block", () => {
    for (const size of [699, 701]) expect(failureOf(() => decode(codec, block, size))).toMatch(/^CORRUPT/);
    expect(failureOf(() => decode(codec, block, 2 ** 32 - 1))).toMatch(/^CORRUPT.*cannot hold/);
    expect(failureOf(() => decode(codec, new Uint8Array(block.length), 700))).toMatch(/^CORRUPT/);
  });
});

it("decodes an LZ4 match that overlaps itself, and refuses one from before the start", () => {
  const block = (distance: number) => Uint8Array.of(0x21, 7, 8, distance, 0, 0x10, 9);
  expect([...decode(Codec.lz4, block(2), 8)]).toEqual([7, 8, 7, 8, 7, 8, 7, 9]);
  for (const distance of [0, 3]) expect(failureOf(() => decode(Codec.lz4, block(distance), 8))).toMatch(/outside/);
});

it("notices a changed byte anywhere in an LZMA stream", () => {
  const block = encodeBlock(Codec.lzma, mixedBytes(700));
  for (let at = 5; at < block.length; at++) {
    const changed = block.map((byte, i) => (i === at ? byte ^ 0x10 : byte));
    expect(failureOf(() => decode(Codec.lzma, changed, 700))).toMatch(/^CORRUPT/);
  }
});

it("LZMA encodes more than its window holds, with matches across each slide", () => {
  const data = concatBytes(Array(5).fill(mixedBytes(300_001)));
  const block = encodeBlock(Codec.lzma, data);
  expect(sameBytes(decode(Codec.lzma, block, data.length), data)).toBe(true);
  expect(block.length).toBeLessThan(1.2 * encodeBlock(Codec.lzma, data.subarray(0, 300_001)).length);
}, 30_000);
