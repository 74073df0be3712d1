import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliCompressSync, constants, deflateRawSync, inflateRawSync } from "node:zlib";
import { concatBytes, sameBytes } from "@unity-asset-kit/core";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { corruptions, mayRefuse, noise, truncations } from "../../../tests/samples/damage";
import { failureCode } from "../../../tests/samples/failure";
import * as browserBrotli from "./brotli/brotli";
import * as nodeBrotli from "./brotli/brotli.node.js";
import * as browserDeflate from "./deflate/deflate";
import * as nodeDeflate from "./deflate/deflate.node.js";

// The build turns this import into the file's bytes.
vi.mock("brotli-dec-wasm/web/bg.wasm", () => ({
  default: readFileSync(createRequire(import.meta.url).resolve("brotli-dec-wasm/web/bg.wasm")),
}));

const samples = [noise(0), noise(1), noise(200_000), noise(700_000, 5), new Uint8Array(1 << 20)];
const small = noise(300, 5);

describe.each([
  ["Node", nodeDeflate],
  ["browsers", browserDeflate],
])("deflate for %s", (_, { deflate, inflate, inflateStart }) => {
  test("agrees with zlib, and tells where the stream ends", () => {
    for (const sample of samples) {
      expect(sameBytes(inflateRawSync(deflate(sample)), sample)).toBe(true);
      for (const level of [0, 1, 6]) {
        const stream = deflateRawSync(sample, { level });
        for (const after of [0, 8, 70_000]) {
          const { data, consumed } = inflate(concatBytes([stream, noise(after)]), sample.length);
          expect([sameBytes(data, sample), consumed]).toEqual([true, stream.length]);
        }
      }
    }
  });

  test.each([0, 6])("a cut stream of level %i gives its start, or else an error", (level) => {
    const stream = deflateRawSync(small, { level });
    for (const cut of truncations(stream)) {
      expect(failureCode(() => inflate(cut, Infinity))).toBe("TRUNCATED");
      const start = inflateStart(cut);
      expect(start).toEqual(small.subarray(0, start.length));
    }
    for (const damaged of corruptions(new Uint8Array(stream))) mayRefuse(() => inflate(damaged, Infinity));
  });

  test("needs little input for the start, and stops at the limit", () => {
    expect(inflateStart(deflate(samples[3]).subarray(0, 600)).length).toBeGreaterThan(64);
    expect(failureCode(() => inflate(deflate(small), small.length - 1))).toBe("LIMIT");
  });
});

describe("Brotli", () => {
  const compress = (data: Uint8Array) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } });
  const stream = compress(small);

  beforeAll(browserBrotli.loadBrotli);

  describe.each([
    ["Node", nodeBrotli],
    ["browsers", browserBrotli],
  ])("for %s", (_, { decodeBrotli, decodeBrotliStart }) => {
    test("decodes up to the limit, and tells where the stream ends", () => {
      for (const sample of samples) {
        const compressed = compress(sample);
        for (const after of [0, 9, 70_000]) {
          const { data, consumed } = decodeBrotli(concatBytes([compressed, noise(after)]), sample.length);
          expect([sameBytes(data, sample), consumed]).toEqual([true, compressed.length]);
        }
      }
      expect(failureCode(() => decodeBrotli(stream, small.length - 1))).toBe("LIMIT");
    });

    test("a cut stream gives its start, or else an error", () => {
      for (const cut of truncations(stream)) expect(failureCode(() => decodeBrotli(cut, Infinity))).toBe("TRUNCATED");
      expect(decodeBrotliStart(stream.subarray(0, 80), Infinity).subarray(0, 20)).toEqual(small.subarray(0, 20));
      for (const damaged of corruptions(stream)) mayRefuse(() => decodeBrotli(damaged, 1 << 20));
    });
  });
});
