// Deflate and Brotli are compared with Node's own zlib, and CRC-32 and MD4 with their standards, beside their code.

import { readArchive } from "@unity-asset-kit/binary";
import { Codec, decodeBlock, encodeBlock } from "@unity-asset-kit/compression";
import { bufferSource, concatBytes, encodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { bundleVariant, mixedBytes, PAYLOAD } from "../samples/bundle-variants";
import { answersFor, digestOf } from "./answers";

const answers = answersFor(import.meta.url);

// The zeros make one very long match, and the repeat after them a distant one.
const PLAIN = concatBytes([mixedBytes(1500), new Uint8Array(40_000), mixedBytes(1500)]);
const decode = (codec: number, block: Uint8Array) =>
  decodeBlock(codec, bufferSource(block), PLAIN.length).read(0, PLAIN.length);

test.each(["default", "high_compression"])("we read what liblz4 writes in its %s mode", (mode) => {
  expect(digestOf(decode(Codec.lz4, answers.bytes("lz4_encode", PLAIN, mode)))).toBe(digestOf(PLAIN));
});

test.each([
  [3, 0, 2],
  [0, 2, 0],
  [1, 3, 4],
])("we read what liblzma writes with lc %i, lp %i and pb %i", (...settings) => {
  expect(digestOf(decode(Codec.lzma, answers.bytes("lzma_encode", PLAIN, ...settings)))).toBe(digestOf(PLAIN));
});

test.each(["lz4", "lzma"] as const)("lib%s reads what we write", (name) => {
  for (const plain of [PLAIN, mixedBytes(13), mixedBytes(70_000)]) {
    expect(answers.digest(`${name}_decode`, encodeBlock(Codec[name], plain), plain.length)).toBe(digestOf(plain));
  }
});

test.each([
  { version: "2021.3.1f1", flags: 0x240 },
  { version: "2022.3.5f1", flags: 0x640, format: 8, alignData: true },
])("a UnityCN bundle of $version is decrypted as UnityPy does it", async (variant) => {
  const decryptKey = "0123456789abcdef";
  const bundle = bundleVariant({ ...variant, key: encodeUtf8(decryptKey) });
  const source = (await readArchive(bundle, { decryptKey })).members[0].open();
  const theirs = answers.digest("unitypy_member", bundle, "payload.bin", decryptKey);
  expect([digestOf(source.read(0, source.length)), theirs]).toEqual([digestOf(PAYLOAD), digestOf(PAYLOAD)]);
});
