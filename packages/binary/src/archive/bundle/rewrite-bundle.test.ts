import { decodeLz4 } from "@unity-asset-kit/compression";
import { bufferSource, concatBytes, crc32, encodeUtf8, joinPieces, sameBytes } from "@unity-asset-kit/core";
import { describe, expect, test } from "vitest";
import { allBytes, openSample } from "../../../../../tests/samples/archive-context";
import {
  bundleOf,
  bundleVariant,
  membersOf,
  mixedBytes,
  PAYLOAD,
  type Variant,
} from "../../../../../tests/samples/bundle-variants";
import { type Edit, forced, inserting, replacing, rewritten } from "../../../../../tests/samples/rewrite";
import type { BlockCodec } from "../archive";
import { rewriteArchive } from "../rewrite-archive";
import { spliceMembers } from "../splice-members";
import { bundleCrc } from "./content";
import { type WriteBundleOptions, writeBundle } from "./write-bundle";

const unityVersion = "2022.3.5f1";
const extra = mixedBytes(37, 9);
const members = ["CAB-a", "CAB-a.resS", "last"].map((name, i) => ({ name, data: mixedBytes(501 + i, i + 1) }));
const grownPayload = concatBytes([PAYLOAD.subarray(0, 5), extra, PAYLOAD.subarray(5)]);

describe.each<Partial<WriteBundleOptions>>([
  { compression: "none" },
  { compression: "lz4" },
  { compression: "lz4hc", infoAtEnd: true },
  { compression: "lzma" },
  { formatVersion: 9 },
  { kind: "UnityWeb", formatVersion: 6 },
  { kind: "UnityWeb", formatVersion: 3 },
  { kind: "UnityRaw", formatVersion: 1 },
  { kind: "UnityRaw", formatVersion: 5 },
])("a bundle written with %j", (form) => {
  const write = (files: typeof members) => writeBundle(files, { unityVersion, ...form });
  const bytes = write(members);

  test("keeps its bytes with no edit", async () => {
    expect(await rewritten(bytes, forced)).toEqual(bytes);
  });

  test("after an edit is what its new members would be written as, between the same junk", async () => {
    const [before, after] = [encodeUtf8("junk..."), encodeUtf8("tail")];
    const edit: Edit = ({ members: [first, second] }) => ({
      changed: new Map([[first, [extra, { offset: 1, length: 500 }]]]),
      removed: [second],
      added: [{ name: "a longer name.resource", pieces: [extra] }],
    });
    const expected = write([
      { name: "CAB-a", data: concatBytes([extra, members[0].data.subarray(1)]) },
      members[2],
      { name: "a longer name.resource", data: extra },
    ]);
    expect(await rewritten(concatBytes([before, bytes, after]), edit)).toEqual(concatBytes([before, expected, after]));
    const bundle = bundleOf(bytes);
    expect(bundleCrc(bundle, edit(bundle))).toBe(crc32(allBytes(bundleOf(expected).data)));
  });
});

test.each<Variant>([
  { format: 6, version: "2019.4.1f1", alignHeader: true },
  { format: 8, version: unityVersion, flags: 0x2c0, alignData: true },
  { format: 9, version: "6000.7.0b2", gap: 5 },
  { infoPadding: 3 },
])("the layout %j stays", async (variant) => {
  const bytes = bundleVariant(variant);
  expect(await rewritten(bytes, forced)).toEqual(bytes);
  const edited = await rewritten(bytes, inserting(0, 5, extra));
  expect(membersOf(edited)[0].data).toEqual(grownPayload);
  const { infoStart: _, infoStoredSize: __, ...layout } = bundleOf(bytes).layout as { infoStart: 0; infoStoredSize: 0 };
  expect(bundleOf(edited).layout).toMatchObject({ ...layout, declaredSize: edited.length });
});

const key = encodeUtf8("0123456789abcdef");
const blockCodec: BlockCodec = ({ codec, data, size }) => (codec === 5 ? decodeLz4(data, size) : undefined);

test.each([
  [{ key, version: "2021.3.1f1", flags: 0x240 }, { decryptKey: key }, 0x40, /UnityCN/],
  [{ key, format: 8, version: unityVersion, flags: 0x640, alignData: true }, { decryptKey: key }, 0x240, /UnityCN/],
  [{ codec: 5 }, { blockCodec }, 0x40, /blockCodec/],
])("a protected bundle is saved plain, with a notice (%#)", async (variant, options, flags, notice) => {
  const bytes = bundleVariant(variant);
  expect(await rewritten(bytes, () => ({}), options)).toEqual(bytes);
  const notices: string[] = [];
  const plain = await rewritten(bytes, inserting(0, 5, extra), { ...options, onNotice: (text) => notices.push(text) });
  expect(membersOf(plain)[0].data).toEqual(grownPayload);
  expect(bundleOf(plain).layout).toMatchObject({ flags, encrypted: false });
  expect(bundleOf(plain).blocks.every((block) => block.flags <= 3)).toBe(true);
  expect(notices).toEqual([expect.stringMatching(notice)]);
});

test("blocks that an edit moves by a whole block are neither decoded nor read", async () => {
  const extra = mixedBytes(1 << 17, 9);
  const data = mixedBytes(6 << 17);
  const bytes = writeBundle([{ name: "a", data }], { unityVersion });
  let bytesRead = 0;
  const file = {
    length: bytes.length,
    read(offset: number, length: number) {
      bytesRead += length;
      return bytes.subarray(offset, offset + length);
    },
  };
  const archive = openSample(file);
  bytesRead = 0;
  const pieces = await rewriteArchive(archive, file, inserting(0, 200_000, extra)(archive));
  expect(bytesRead).toBe(bundleOf(bytes).blocks[1].storedSize);
  const saved = bundleOf(allBytes(joinPieces(pieces, file)));
  expect(saved.blocks.map((block) => block.size)).toEqual(Array(7).fill(1 << 17));
  expect(sameBytes(allBytes(saved.data), concatBytes([data.subarray(0, 200_000), extra, data.subarray(200_000)]))).toBe(
    true,
  );
});

test.each([37, -37, (1 << 17) + 1])("after a change of %i bytes, only the last block is short", async (change) => {
  const data = mixedBytes((4 << 17) + 20);
  const parts = [
    data.subarray(0, 200_000),
    mixedBytes(Math.max(change, 0)),
    data.subarray(200_000 - Math.min(change, 0)),
  ];
  const rest = { offset: data.length - parts[2].length, length: parts[2].length };
  const edit = replacing(0, { offset: 0, length: 200_000 }, parts[1], rest);
  const saved = bundleOf(await rewritten(writeBundle([{ name: "a", data }], { unityVersion }), edit));
  expect(new Set(saved.blocks.slice(0, -1).map((block) => block.size))).toEqual(new Set([1 << 17]));
  expect(sameBytes(allBytes(saved.data), concatBytes(parts))).toBe(true);
});

test("more encoded blocks than are kept in memory come out whole", async () => {
  const block = mixedBytes(1 << 17, 3).map((byte, i) => (i < 120_000 ? Math.imul(i * i, 0x9e3779b1) >>> 24 : byte & 1));
  const pieces = Array(300).fill(block);
  const saved = bundleOf(await rewritten(bundleVariant(), replacing(0, ...pieces)));
  expect(saved.compression).toEqual(["lz4"]);
  expect(saved.stored.length).toBeGreaterThan(33 << 20);
  expect(bundleCrc(saved)).toBe(pieces.reduce((crc, piece) => crc32(piece, crc), 0));
}, 30_000);

describe("compression", () => {
  const codecs = ["none", "lz4", "lzma"] as const;

  test.each(codecs.flatMap((from) => codecs.map((to) => [from, to])))("converts %s to %s", async (from, to) => {
    const progress: number[] = [];
    const onProgress = (done: number, total: number) => progress.push(done / total);
    const bytes = writeBundle(members, { unityVersion, compression: from });
    const converted = await rewritten(bytes, () => ({}), { compression: to, onProgress });
    expect(converted).toEqual(writeBundle(members, { unityVersion, compression: to }));
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test("turns UnityWeb and UnityRaw into each other, which have no LZ4", async () => {
    const [web, raw] = (["UnityWeb", "UnityRaw"] as const).map((kind) => writeBundle(members, { unityVersion, kind }));
    expect(await rewritten(web, () => ({}), { compression: "none" })).toEqual(raw);
    expect(await rewritten(raw, () => ({}), { compression: "lzma" })).toEqual(web);
    await expect(rewritten(raw, () => ({}), { compression: "lz4" })).rejects.toThrow(/older than LZ4/);
  });
});

test("a member keeps the bytes that it shared with an edited one", () => {
  const [a, b] = [0, 1].map(() => ({ offset: 0, size: 4 }));
  const splice = { start: 0, end: 4, newStart: 0, alignment: 1, members: [a, b], added: [] };
  for (const [edited, other] of [
    [a, b],
    [b, a],
  ]) {
    const { pieces, places } = spliceMembers({ ...splice, changed: new Map([[edited, [Uint8Array.of(9)]]]) });
    expect([...allBytes(joinPieces(pieces, bufferSource(Uint8Array.of(1, 2, 3, 4))))]).toEqual([1, 2, 3, 4, 9]);
    expect([places.get(other), places.get(edited)]).toEqual([
      { offset: 0, size: 4 },
      { offset: 4, size: 1 },
    ]);
  }
});

test.each<[Edit, RegExp]>([
  [replacing(0, { offset: 1, length: PAYLOAD.length }), /data ends at/],
  [() => ({ added: [{ name: "payload.bin", pieces: [] }] }), /already has/],
  [() => ({ added: [{ name: "b", pieces: [{ offset: 0, length: 1 }] }] }), /no original/],
  [() => forced(bundleOf(bundleVariant())), /not a member of this archive/],
])("a wrong edit is refused (%#)", async (edit, message) => {
  await expect(rewritten(bundleVariant(), edit)).rejects.toThrow(message);
});
