import { type WriteBundleOptions, writeBundle, writeWebFile } from "@unity-asset-kit/binary";
import { concatBytes, crc32, encodeUtf8, toHex } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { bundleOf, bundleVariant, mixedBytes, PAYLOAD } from "../samples/bundle-variants";
import { inserting, replacing, rewritten } from "../samples/rewrite";
import { describePython, runPython } from "./python";

const extra = encodeUtf8("edit!");
const asInput = (files: Uint8Array[]) => files.map((file) => toHex(file)).join("\n");

describePython("rewritten archives", () => {
  test("UnityPy sees the edit in each container and codec", async () => {
    const members = [{ name: "payload.bin", data: PAYLOAD, isSerializedFile: false }];
    const edit = inserting(0, 9, extra);
    const forms: Partial<WriteBundleOptions>[] = [{}, { infoAtEnd: true }, { kind: "UnityWeb" }, { kind: "UnityRaw" }];
    const saved: Uint8Array[] = [];
    for (const form of forms) {
      for (const compression of form.kind
        ? ([undefined, "none", "lzma"] as const)
        : ([undefined, "none", "lzma", "lz4"] as const)) {
        saved.push(
          await rewritten(writeBundle(members, { unityVersion: "2022.3.5f1", ...form }), edit, { compression }),
        );
      }
    }
    const key = encodeUtf8("0123456789abcdef");
    saved.push(await rewritten(bundleVariant({ key, version: "2021.3.1f1", flags: 0x240 }), edit, { decryptKey: key }));
    const webFile = await rewritten(writeWebFile(members), edit);
    const emptyBrotli = Buffer.from("\x6b\x8d\0UnityWeb Compressed Content (brotli)\x03", "latin1");
    saved.push(webFile, await rewritten(emptyBrotli, replacing(0, webFile)));
    const script = `import sys, zlib, UnityPy
for line in sys.stdin: print(zlib.crc32(bytes(UnityPy.load(bytes.fromhex(line.strip())).file.files["payload.bin"].bytes)))`;
    const crc = crc32(concatBytes([PAYLOAD.subarray(0, 9), extra, PAYLOAD.subarray(9)]));
    expect(runPython(script, [], asInput(saved))).toBe(`${crc}\n`.repeat(saved.length));
  });

  test("liblz4 accepts the blocks around an edit", async () => {
    const data = mixedBytes(400_000);
    const bytes = writeBundle([{ name: "a", data }], { unityVersion: "2022.3.5f1" });
    const { blocks, stored, dataStart } = bundleOf(await rewritten(bytes, inserting(0, 140_000, new Uint8Array(500))));
    const script = `import sys, zlib, lz4.block
print(zlib.crc32(b"".join(lz4.block.decompress(bytes.fromhex(line.strip()), int(size)) for line, size in zip(sys.stdin, sys.argv[1:]))))`;
    const input = asInput(blocks.map((block) => stored.read(dataStart + block.offset, block.storedSize)));
    const expected = concatBytes([data.subarray(0, 140_000), new Uint8Array(500), data.subarray(140_000)]);
    expect(
      Number(
        runPython(
          script,
          blocks.map(({ size }) => String(size)),
          input,
        ),
      ),
    ).toBe(crc32(expected));
  });

  test("liblzma accepts a block that is longer than the encoder's window", async () => {
    const data = mixedBytes(1_500_000);
    const saved = await rewritten(bundleVariant(), replacing(0, data), { compression: "lzma" });
    const script = `import lzma, struct, sys, zlib
block = sys.stdin.buffer.read()
print(zlib.crc32(lzma.decompress(block[:5] + struct.pack("<Q", ${data.length}) + block[5:], lzma.FORMAT_ALONE)))`;
    expect(Number(runPython(script, [], saved.subarray(bundleOf(saved).dataStart)))).toBe(crc32(data));
  });

  test.each([
    ["data descriptors", "", "Pipe()", 0],
    ["Zip64 fields", "zipfile.ZIP64_LIMIT = 9", "out", 0],
    ["65,536 members", "", "out", 65536],
  ])(
    "zipfile reads its own zip with %s after an edit",
    async (_, setUp, target, more) => {
      const make = `import io, zipfile
out = io.BytesIO()
class Pipe: write, flush = out.write, out.flush
${setUp}
with zipfile.ZipFile(${target}, "w") as z:
    z.comment = b"note"
    z.writestr("folder/", "")
    z.writestr(zipfile.ZipInfo("edited", (2001, 2, 3, 4, 5, 6)), "abc" * 3, zipfile.ZIP_DEFLATED)
    z.writestr("é", "stored bytes")
    z.writestr("odd", "bzip2" * 2, zipfile.ZIP_BZIP2)
    for i in range(${more}): z.writestr(str(i), "")
print(out.getvalue().hex())`;
      const saved = await rewritten(Buffer.from(runPython(make).trim(), "hex"), inserting(0, 3, extra));
      const read = `import io, sys, zipfile
z = zipfile.ZipFile(io.BytesIO(sys.stdin.buffer.read()))
print(z.comment, len(z.infolist()), z.getinfo("edited").date_time)
for i in z.infolist()[:4]: print(i.filename, i.compress_type, z.read(i).decode())`;
      expect(runPython(read, [], saved).split("\n")).toEqual([
        `b'note' ${4 + more} (2001, 2, 3, 4, 5, 6)`,
        "folder/ 0 ",
        "edited 8 abcedit!abcabc",
        "é 0 stored bytes",
        "odd 12 bzip2bzip2",
        "",
      ]);
    },
    60_000,
  );
});
