import { deflateSync } from "node:zlib";
import { ByteWriter, crc32, DEFAULT_LIMITS, UnityError } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { seededBytes } from "../../../../tests/samples/build-texture";
import { decodePng } from "./decode-png";

test("a PNG with any header and valid checksums is read or refused", () => {
  const chunk = (writer, type, data) => {
    const body = new ByteWriter(false).string(type).bytes(data).toBytes();
    writer.u32(data.length).bytes(body).u32(crc32(body));
  };
  const outcomes = new Set<string>();
  for (let seed = 1; seed < 1500; seed++) {
    const [width, height, depth, type, interlace, size, huge] = seededBytes(7, seed);
    const writer = new ByteWriter(false).u8(0x89).string("PNG\r\n\x1a\n");
    const header = new ByteWriter(false).u32(huge < 20 ? 2 ** (huge + 12) : width % 6).u32(height % 6);
    chunk(writer, "IHDR", header.bytes(Uint8Array.of(1 << (depth % 5), type % 7, 0, 0, interlace % 2)).toBytes());
    chunk(
      writer,
      "IDAT",
      seed % 9 ? deflateSync(seededBytes(size, seed).map((byte) => byte % 6)) : seededBytes(size, seed),
    );
    chunk(writer, "IEND", new Uint8Array(0));
    try {
      decodePng(writer.toBytes(), DEFAULT_LIMITS);
      outcomes.add("read");
    } catch (error) {
      outcomes.add(error instanceof UnityError ? error.code : String(error));
    }
  }
  expect([...outcomes].sort()).toEqual(["CORRUPT", "LIMIT", "TRUNCATED", "read"]);
});
