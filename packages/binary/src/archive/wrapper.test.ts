import { brotliCompressSync, constants, gunzipSync, gzipSync } from "node:zlib";
import { ByteWriter, bufferSource, concatBytes, encodeUtf8 } from "@unity-asset-kit/core";
import { describe, expect, test } from "vitest";
import { archiveContext, contentsOf, openSample } from "../../../../tests/samples/archive-context";
import { buildFile } from "../../../../tests/samples/build-file";
import { corruptions, mayRefuse, noise, truncations } from "../../../../tests/samples/damage";
import { failureCode } from "../../../../tests/samples/failure";
import { gzip } from "../../../compression/src/deflate/gzip";
import { writeWebFile } from "./webfile/webfile";
import { tryBrotli } from "./wrapper";
import { writeZip } from "./zip/write-zip";

const webFile = writeWebFile([{ name: "a", data: noise(300, 4) }]);
const unwrap = (bytes: Uint8Array) => contentsOf(openSample(bytes))[0].data;

describe("gzip", () => {
  test("reads zlib's streams and writes streams that zlib reads", () => {
    expect(unwrap(gzipSync(webFile))).toEqual(webFile);
    const commented = gzip(webFile, "UnityWeb Compressed Content (gzip)");
    expect(unwrap(commented)).toEqual(webFile);
    expect(new Uint8Array(gunzipSync(commented))).toEqual(webFile);
  });

  test("joins streams that follow each other, and ignores other bytes after them", () => {
    const parts = [gzipSync(webFile.subarray(0, 50)), gzipSync(webFile.subarray(50)), noise(9)];
    expect(unwrap(concatBytes(parts))).toEqual(webFile);
  });

  test("damage never gives other bytes", () => {
    const bytes = gzip(webFile);
    for (const cut of truncations(bytes)) {
      expect(failureCode(() => unwrap(cut))).toBe(cut.length < 3 ? "NOT_UNITY" : "TRUNCATED");
    }
    for (const damaged of corruptions(bytes)) mayRefuse(() => expect(unwrap(damaged)).toEqual(webFile));
  });
});

describe("Brotli", () => {
  /** A 16-bit window, the comment as a metadata block, an uncompressed block and the empty last one (RFC 7932). */
  function withComment(content: Uint8Array) {
    const comment = "UnityWeb Compressed Content (brotli)";
    const writer = new ByteWriter(true).u16(0b0101100 | ((comment.length - 1) << 7)).string(comment);
    const header = ((content.length - 1) << 3) | (1 << 19);
    return writer
      .u16(header)
      .u8(header >> 16)
      .bytes(content)
      .u8(3)
      .toBytes();
  }

  test("with Unity's comment, holds anything", () => {
    expect(unwrap(withComment(noise(10)))).toEqual(noise(10));
    expect(failureCode(() => unwrap(withComment(webFile).subarray(0, 99)))).toBe("TRUNCATED");
  });

  const note = [{ type: "TextAsset", data: noise(200_000, 16) }];
  test.each([
    ["a WebFile", webFile],
    ["a zip", writeZip([{ name: "a", data: noise(3000), stored: true }])],
    ["gzip", gzip(noise(3000))],
    ...[6, 17, 22].map((format) => [`format ${format}`, buildFile(note, { format })] as const),
  ])("without the comment, is found around %s", (_, content) => {
    for (const quality of [0, 6]) {
      const bytes = brotliCompressSync(content, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } });
      expect(Buffer.compare(unwrap(bytes), content)).toBe(0);
    }
  });

  test("foreign files are passed over", () => {
    const foreign = [new Uint8Array(500), brotliCompressSync(encodeUtf8("function framework() {}".repeat(9)))];
    for (let length = 0; length < 600; length++) foreign.push(noise(length));
    for (const bytes of foreign) expect(tryBrotli(bufferSource(bytes), archiveContext())).toBeUndefined();
  });
});

test.each([gzipSync, brotliCompressSync])("output is bounded by the limit (%#)", (compress) => {
  const bytes = compress(webFile);
  expect(openSample(bytes, { decompressedBytes: webFile.length }).members[0].size).toBe(webFile.length);
  expect(() => openSample(bytes, { decompressedBytes: webFile.length - 1 })).toThrow(/limits\.decompressedBytes/);
});
