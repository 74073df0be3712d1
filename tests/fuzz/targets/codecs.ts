import { deepStrictEqual, ok } from "node:assert";
import { deflateRawSync } from "node:zlib";
import { decodeLz4, encodeGuidedLz4, encodeLz4 } from "@unity-asset-kit/compression";
import { bufferSource, concatBytes } from "@unity-asset-kit/core";
import { inflate as inflatePortably } from "../../../packages/compression/src/deflate/deflate";
import { inflate } from "../../../packages/compression/src/deflate/deflate.node.ts";
import { decodeLz4Portably } from "../../../packages/compression/src/lz4/lz4-portable";
import { lzmaSource } from "../../../packages/compression/src/lzma/lzma-decoder";
import { encodeLzma } from "../../../packages/compression/src/lzma/lzma-encoder";
import { decodeLzmaPortably } from "../../../packages/compression/src/lzma/lzma-portable";
import { mixedBytes } from "../../samples/bundle-variants";
import { attempt, type Target } from "../target";

type Decoder = (block: Uint8Array, size: number) => Uint8Array;

/** An input is the decoded size in two bytes, then the block. Where both decoders give a result, they must agree. */
function codec(name: string, encode: (data: Uint8Array) => Uint8Array, decode: Decoder, other: Decoder): Target {
  const seed = (size: number) => concatBytes([Uint8Array.of(size, size >> 8), encode(mixedBytes(size, size))]);
  return {
    name,
    seeds: () => [1, 20, 300, 5000].map(seed),
    run(input) {
      deepStrictEqual(new Uint8Array(decode(encode(input), input.length)), input);
      const size = input[0] | (input[1] << 8);
      const expected = attempt(() => other(input.subarray(2), size));
      const decoded = decode(input.subarray(2), size);
      if (expected) deepStrictEqual(new Uint8Array(decoded), new Uint8Array(expected));
    },
  };
}

const GUIDED = mixedBytes(5000, 5000);

/** An input is a shift in two bytes, then an earlier block. However wrong they are, the new block holds the data. */
const LZ4_GUIDE: Target = {
  name: "lz4-guide",
  seeds: () =>
    [0, 9, -9].map((shift) =>
      concatBytes([Uint8Array.of(shift, shift >> 8), encodeLz4(GUIDED.subarray(Math.max(shift, 0)))]),
    ),
  run(input) {
    const shift = ((input[0] | (input[1] << 8)) << 16) >> 16;
    const data = GUIDED.subarray(Math.min(Math.max(-shift, 0), 4096));
    const block = encodeGuidedLz4(data, { block: input.subarray(2), shift });
    ok(Buffer.from(data).equals(attempt(() => decodeLz4(block, data.length)) ?? new Uint8Array(0)), "other data");
  },
};

export const CODEC_TARGETS: Target[] = [
  LZ4_GUIDE,
  codec("lz4", encodeLz4, decodeLz4, decodeLz4Portably),
  codec("lzma", encodeLzma, (block, size) => lzmaSource(bufferSource(block), size).read(0, size), decodeLzmaPortably),
  codec(
    "deflate",
    deflateRawSync,
    (block, size) => inflate(block, size).data,
    (block, size) => inflatePortably(block, size).data,
  ),
];
