// The kernels against lz4js and lzma-purejs, on seeded data.

import { type ByteSource, bufferSource, chunksOf, concatBytes, toHex, UnityError } from "@unity-asset-kit/core";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { mixedBytes } from "../../../tests/samples/bundle-variants";
import { failureOf } from "../../../tests/samples/failure";
import { decodeLz4, encodeGuidedLz4, encodeLz4 } from "./lz4/lz4";
import { decodeLz4Portably, encodeLz4Portably } from "./lz4/lz4-portable";
import { lzmaSource } from "./lzma/lzma-decoder";
import { encodeLzma } from "./lzma/lzma-encoder";
import { decodeLzmaPortably, encodeLzmaPortably } from "./lzma/lzma-portable";

const RUNS = { seed: 7, numRuns: 120 };

/** Runs of fresh bytes, each followed by a copy that may overlap itself. */
const plains = fc
  .array(
    fc.tuple(
      fc.uint8Array({ maxLength: 40, size: "max" }),
      fc.oneof(fc.nat(20), fc.nat(3000)),
      fc.oneof(fc.nat(24), fc.nat(600)),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((runs) => {
    const bytes: number[] = [];
    for (const [fresh, back, length] of runs) {
      bytes.push(...fresh);
      const distance = Math.min(back + 1, bytes.length);
      for (let i = 0; i < length && distance > 0; i++) bytes.push(bytes[bytes.length - distance]);
    }
    return Uint8Array.from(bytes);
  });

function outcomeOf(decode: () => Uint8Array): string {
  try {
    return toHex(decode());
  } catch (error) {
    if (error instanceof UnityError) return error.code;
    throw error;
  }
}

describe.each([
  { name: "LZ4", encode: encodeLz4, decode: decodeLz4, theirEncode: encodeLz4Portably, theirDecode: decodeLz4Portably },
  {
    name: "LZMA",
    encode: encodeLzma,
    decode: (block: Uint8Array, size: number) => lzmaSource(bufferSource(block), size).read(0, size),
    theirEncode: (data: Uint8Array) => encodeLzmaPortably(bufferSource(data)),
    theirDecode: decodeLzmaPortably,
  },
])("$name", ({ encode, decode, theirEncode, theirDecode }) => {
  it("the library reads what the kernel writes", () => {
    fc.assert(
      fc.property(plains, (plain) => toHex(theirDecode(encode(plain), plain.length)) === toHex(plain)),
      RUNS,
    );
  });

  it("the kernel reads what the library writes", () => {
    fc.assert(
      fc.property(plains, (plain) => toHex(decode(theirEncode(plain), plain.length)) === toHex(plain)),
      { ...RUNS, numRuns: 25 },
    );
  });

  it("both make the same of damaged input", () => {
    const damages = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.boolean()), { minLength: 8, maxLength: 8 });
    const property = fc.property(plains, damages, (plain, changes) => {
      const block = encode(plain);
      for (const [place, byte, cut] of changes) {
        const at = place % block.length;
        const damaged = cut ? block.subarray(0, at) : block.with(at, byte);
        expect(outcomeOf(() => decode(damaged, plain.length))).toBe(
          outcomeOf(() => theirDecode(damaged, plain.length)),
        );
      }
    });
    fc.assert(property, RUNS);
  });
});

describe("a long LZMA stream", () => {
  const plain = mixedBytes(1_200_000);
  const block = encodeLzma(plain);

  it("is read only as far as needed, and resumes after another stream has used the kernel", () => {
    let reach = 0;
    const watched: ByteSource = {
      length: block.length,
      read(offset, length) {
        reach = Math.max(reach, offset + length);
        return block.subarray(offset, offset + length);
      },
    };
    const source = lzmaSource(watched, plain.length);
    source.read(0, 100);
    expect(reach).toBeLessThan(block.length / 4);
    const other = lzmaSource(bufferSource(block), plain.length);
    const chunks = Array.from(chunksOf(source, 50_001), (chunk, i) => {
      other.read(i * 1000, 40_000);
      return chunk;
    });
    expect(Buffer.compare(concatBytes(chunks), plain)).toBe(0);
  });

  it("refuses a read that ends just past damage, and every read after it", () => {
    const at = encodeLzma(plain.subarray(0, 100_000)).length;
    const source = lzmaSource(bufferSource(block.with(at, block[at] ^ 1)), plain.length);
    expect(source.read(0, 10)).toEqual(plain.subarray(0, 10));
    expect(failureOf(() => source.read(100_000, 200))).toMatch(/^CORRUPT/);
    expect(failureOf(() => source.read(0, 10))).toMatch(/^CORRUPT/);
  });

  it("reports progress while it is encoded", () => {
    const reports: number[] = [];
    encodeLzma(plain, (done) => reports.push(done));
    expect(reports).toEqual([0, 1 << 20]);
  });
});

afterEach(() => vi.unstubAllGlobals());

it("the libraries serve where there is no WebAssembly", async () => {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  const { Codec, decodeBlock, encodeBlock } = await import("./block-codecs");
  const plain = mixedBytes(2000);
  for (const codec of [Codec.lz4, Codec.lzma]) {
    expect(decodeBlock(codec, bufferSource(encodeBlock(codec, plain)), 2000).read(0, 2000)).toEqual(plain);
  }
});

describe("LZ4 with a guide", () => {
  it("the library reads the block, even if the guide is of other data or is no block at all", () => {
    const guides = fc.oneof(plains.map(encodeLz4Portably), fc.uint8Array({ maxLength: 200 }));
    fc.assert(
      fc.property(plains, guides, fc.integer({ min: -300, max: 300 }), (plain, block, shift) => {
        return toHex(decodeLz4Portably(encodeGuidedLz4(plain, { block, shift }), plain.length)) === toHex(plain);
      }),
      RUNS,
    );
  });

  it.each([3, -2])("the guide's matches are taken when the data has moved by %i bytes", (shift) => {
    // The second "abcd" is too short a match for the kernel to find by itself.
    const text = (letters: string) => new TextEncoder().encode(letters);
    const block = concatBytes([Uint8Array.of(0x80), text("012abcd3"), Uint8Array.of(5, 0, 0xa0), text("4ghijklmno")]);
    const old = decodeLz4Portably(block, 22);
    const data = shift > 0 ? concatBytes([text("xyz"), old]) : old.subarray(2);
    const guided = encodeGuidedLz4(data, { block, shift });
    expect(decodeLz4Portably(guided, data.length)).toEqual(data);
    expect(guided.length).toBeLessThan(encodeLz4(data).length);
  });
});
