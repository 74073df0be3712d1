import { brotliCompressSync, brotliDecompressSync, gunzipSync } from "node:zlib";
import { ByteWriter, bufferSource, concatBytes, encodeUtf8, joinPieces, sameBytes } from "@unity-asset-kit/core";
import { describe, expect, test } from "vitest";
import { allBytes, contentsOf, openSample } from "../../../../tests/samples/archive-context";
import { mixedBytes } from "../../../../tests/samples/bundle-variants";
import { type Edit, forced, inserting, replacing, rewritten } from "../../../../tests/samples/rewrite";
import { encodeBrotliBlocks } from "../../../compression/src/brotli/brotli";
import { gzip } from "../../../compression/src/deflate/gzip";
import { joinSplitParts, rewriteSplitParts } from "./split";
import { WEBFILE_SIGNATURES, writeWebFile } from "./webfile/webfile";
import { ZIP64_MARK } from "./zip/read-directory";
import { alignLocalHeader, blankEntry, localHeader, writeZipDirectory } from "./zip/write-records";
import { packMember, writeZip } from "./zip/write-zip";
import { bodyOffset, type Zip } from "./zip/zip";

const extra = mixedBytes(37, 9);
const files = ["a", "b", "c"].map((name, i) => ({ name, data: mixedBytes(300 + i, i + 1) }));
const everyEdit: Edit = ({ members: [a, b] }) => ({
  changed: new Map([[a, [{ offset: 0, length: 300 }, extra]]]),
  removed: [b],
  added: [{ name: "new", pieces: [extra], stored: false }],
});
const editedFiles = [{ name: "a", data: concatBytes([files[0].data, extra]) }, files[2], { name: "new", data: extra }];

test.each(WEBFILE_SIGNATURES)("a WebFile keeps the signature %s", async (signature) => {
  const bytes = writeWebFile(files, signature);
  expect(await rewritten(bytes, forced)).toEqual(bytes);
  expect(await rewritten(bytes, everyEdit)).toEqual(writeWebFile(editedFiles, signature));
});

describe("a wrapper", () => {
  const content = writeWebFile(files);
  // Noise, which Brotli stores on byte boundaries, and words of its dictionary.
  const noise = Uint8Array.from({ length: 200_000 }, (_, i) => Math.imul(i * i, 0x9e3779b1) >>> 24);
  const next = concatBytes([encodeUtf8("the government information ".repeat(3)), noise]);
  const comment = concatBytes([Uint8Array.of(0x6b, 0x8d, 0), encodeUtf8("UnityWeb Compressed Content (brotli)")]);

  test("of gzip keeps its header and what follows it", async () => {
    const wrap = (data: Uint8Array) =>
      concatBytes([gzip(data, "UnityWeb Compressed Content (gzip)"), new Uint8Array(3)]);
    expect(await rewritten(wrap(content), forced)).toEqual(wrap(content));
    const saved = await rewritten(wrap(content), replacing(0, next));
    expect([sameBytes(saved, wrap(next)), sameBytes(gunzipSync(saved), next)]).toEqual([true, true]);
  });

  test("of Brotli has Unity's comment if it had it, and can be written without an encoder", async () => {
    const stored = allBytes(joinPieces([comment, ...(await encodeBrotliBlocks(bufferSource(next)))]));
    expect(sameBytes(brotliDecompressSync(stored), next)).toBe(true);
    for (const bytes of [stored, brotliCompressSync(content)]) {
      expect(sameBytes(await rewritten(bytes, forced), bytes)).toBe(true);
      const saved = await rewritten(bytes, replacing(0, next, next));
      expect(sameBytes(brotliDecompressSync(saved), concatBytes([next, next]))).toBe(true);
      expect(sameBytes(saved.subarray(0, comment.length), comment)).toBe(bytes === stored);
      expect(saved.length).toBeLessThan(next.length + 1000);
    }
  });
});

describe("a zip", () => {
  test("is edited behind an offset", async () => {
    const [before, after] = [files, editedFiles].map((list) => concatBytes([extra, writeZip(list)]));
    expect(await rewritten(before, forced, { offset: 37 })).toEqual(before);
    expect(await rewritten(before, everyEdit, { offset: 37 })).toEqual(after);
  });

  test("that is an APK stays aligned and loses its signing block, with a notice", async () => {
    const alignments = { first: 4, "resources.arsc": 4, "lib/x.so": 16384 };
    const writer = new ByteWriter(true);
    const entries = Object.entries(alignments).map(([name, alignment]) => {
      const { entry } = packMember(blankEntry(name), bufferSource(extra), true, writer.length);
      writer.bytes(alignLocalHeader(localHeader(entry), writer.length, alignment)).bytes(extra);
      return entry;
    });
    writer.size64(32).size64(0).size64(32).string("APK Sig Block 42");
    let apk: Uint8Array = writer.bytes(writeZipDirectory(entries, writer.length, encodeUtf8("note"))).toBytes();
    const notices: string[] = [];
    expect(await rewritten(apk, forced)).toEqual(apk);
    for (const length of [1, 2, 20_000]) {
      apk = await rewritten(apk, inserting(0, 0, new Uint8Array(length)), { onNotice: (text) => notices.push(text) });
      const zip = openSample(apk) as Zip;
      const rests = zip.members.map(({ entry }, i) => bodyOffset(zip.stored, entry) % Object.values(alignments)[i]);
      expect(rests).toEqual([0, 0, 0]);
      expect([zip.compression, zip.directory.comment]).toEqual([["none"], encodeUtf8("note")]);
      expect(contentsOf(zip)[2].data).toEqual(extra);
    }
    expect(Buffer.from(apk).includes("APK Sig")).toBe(false);
    expect(notices).toEqual([expect.stringMatching(/sign it again/)]);
  });

  test("states sizes and offsets past 4 GB in Zip64", () => {
    const big = { size: 2 ** 33, compressedSize: ZIP64_MARK, headerOffset: 2 ** 32 + 1 };
    const tail = writeZipDirectory([{ ...blankEntry("big"), method: 8, crc: 0, ...big }], 2 ** 34, new Uint8Array(0));
    const zeros = { length: 2 ** 34 - 4, read: (_: number, length: number) => new Uint8Array(length) };
    expect((openSample(joinPieces([encodeUtf8("PK\x03\x04"), zeros, tail])) as Zip).members[0].entry).toMatchObject(
      big,
    );
  });
});

test.each([
  ["an edit in place", [{ offset: 0, length: 5 }, Uint8Array.of(0), { offset: 6, length: 4 }], [[4, 0, 6, 7]], [], 0],
  ["growth", [{ offset: 0, length: 10 }, Uint8Array.of(1, 2, 3)], [[8, 9, 1, 2]], ["f.split3 3"], 0],
  ["shrinking", [{ offset: 0, length: 3 }], [[0, 1, 2]], [], 2],
])("split parts after %s", (_, pieces, changed, added, removed) => {
  const parts = [
    [0, 1, 2, 3],
    [4, 5, 6, 7],
    [8, 9],
  ].map((bytes, i) => ({
    name: `f.split${i}`,
    size: bytes.length,
    open: () => bufferSource(Uint8Array.from(bytes)),
  }));
  const [joined] = joinSplitParts(parts);
  const edits = rewriteSplitParts({ ...joined, parts }, pieces);
  expect([...edits.changed.values()].map((content) => [...allBytes(joinPieces(content))])).toEqual(changed);
  expect(edits.added.map(({ name, pieces }) => `${name} ${allBytes(joinPieces(pieces))}`)).toEqual(added);
  expect(edits.removed).toEqual(parts.slice(3 - removed));
});
