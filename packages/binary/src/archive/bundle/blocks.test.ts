import { encodeLz4 } from "@unity-asset-kit/compression";
import { type ByteSource, concatBytes, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { mixedBytes } from "../../../../../tests/samples/bundle-variants";
import { Codec } from "../../../../compression/src/block-codecs";
import { BlockCache } from "../block-cache";
import { joinBlocks } from "./blocks";

const plains = Array.from({ length: 30 }, (_, i) => mixedBytes(1000 + (i % 3) * 100, i + 1));
const whole = concatBytes(plains);

function lz4Blocks() {
  const encoded = plains.map(encodeLz4);
  const stored = concatBytes(encoded);
  const counts = { decoded: 0 };
  const source: ByteSource = {
    length: stored.length,
    read(offset, length) {
      counts.decoded++;
      return stored.subarray(offset, offset + length);
    },
  };
  let end = 0;
  const blocks = encoded.map(({ length }, i) => {
    end += length;
    return { offset: end - length, storedSize: length, size: plains[i].length, flags: Codec.lz4 };
  });
  const context = { limits: DEFAULT_LIMITS, cache: new BlockCache(), offset: 0 };
  return { data: joinBlocks({ source, start: 0, context }, blocks), counts };
}

it("what was read stays as it is while buffers are reused", () => {
  const { data } = lz4Blocks();
  const ranges = Array.from({ length: 200 }, (_, i) => [(i * 7919) % 28_000, [10, 1000, 4000][i % 3]]);
  ranges.unshift([0, 1000]);
  const reads = ranges.map(([offset, length]) => data.read(offset, length));
  expect(reads).toEqual(ranges.map(([offset, length]) => whole.subarray(offset, offset + length)));
});

it("one pass decodes each block once, and blocks that reads keep coming back to are kept", () => {
  const { data, counts } = lz4Blocks();
  const decodedInPass = () => {
    counts.decoded = 0;
    for (let offset = 0; offset + 70 <= data.length; offset += 70) data.read(offset, 70);
    return counts.decoded;
  };
  const passes = Array.from({ length: 6 }, decodedInPass);
  expect(passes[0]).toBe(plains.length);
  expect(passes[5]).toBe(0);
});
