import { decodeLz4 } from "@unity-asset-kit/compression";
import { bufferSource, concatBytes, DEFAULT_LIMITS, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import { describe, expect, it } from "vitest";
import { archiveContext } from "../../../../../tests/samples/archive-context";
import {
  bundleOf,
  bundleVariant,
  membersOf,
  mixedBytes,
  PAYLOAD,
  type Variant,
} from "../../../../../tests/samples/bundle-variants";
import { failureOf } from "../../../../../tests/samples/failure";
import type { BlockCodec } from "../archive";
import { openArchive, searchArchive } from "../open-archive";
import { readArchive } from "../read-archive";
import { type WriteBundleOptions, writeBundle } from "./write-bundle";

const EXPECTED = [{ name: "payload.bin", data: PAYLOAD }];
const key = encodeUtf8("0123456789abcdef");
const unityVersion = "2022.3.5f1";

describe("layouts", () => {
  it.each<Variant>([
    { format: 6, version: "5.6.1f1" },
    { format: 6, version: "2019.4.20f1", alignHeader: true },
    { format: 6, version: "2019.4.20f1" },
    { format: 6, version: "0.0.0", alignHeader: true },
    { format: 6, version: "0.0.0", alignHeader: true, flags: 0xc0 },
    { format: 6, version: "2019.4.20f1", flags: 0xc0 },
    { infoPadding: 3 },
    { format: 8, version: unityVersion, flags: 0x240, alignData: true },
    { format: 8, version: unityVersion, flags: 0x2c0, alignData: true },
    { version: "0.0.0", flags: 0x240, alignData: true },
    { version: "2020.3.5f1", flags: 0x240, alignData: true },
    { format: 9, version: "6000.7.0b2", flags: 0x240, alignData: true, gap: 5 },
  ])("reads %j, also with bytes after it", (variant) => {
    const bytes = bundleVariant(variant);
    expect(membersOf(bytes)).toEqual(EXPECTED);
    const longer = concatBytes([bytes, mixedBytes(33)]);
    expect(membersOf(longer)).toEqual(EXPECTED);
    expect(bundleOf(longer).trailing.read(0, 33)).toEqual(mixedBytes(33));
  });

  it("reads a bundle whose declared size is false", () => {
    const bytes = bundleVariant();
    new DataView(bytes.buffer).setBigUint64(29, 2n ** 63n);
    expect(membersOf(bytes)).toEqual(EXPECTED);
  });

  it("reads the tables on opening, and then only the blocks that are asked for", () => {
    const data = mixedBytes(1_000_000);
    const file = bufferSource(writeBundle([{ name: "a", data }], { unityVersion }));
    let taken = 0;
    const read = (offset: number, length: number) => {
      taken += length;
      return file.read(offset, length);
    };
    const archive = openArchive({ length: file.length, read }, archiveContext());
    expect(taken).toBeLessThan(1000);
    expect(archive?.members[0].open().read(999_990, 10)).toEqual(data.subarray(999_990));
    expect(taken).toBeLessThan(file.length / 6);
  });
});

describe("UnityCN", () => {
  it.each<Variant>([
    { format: 6, version: "2018.4.1f1", flags: 0x240 },
    { version: "2021.3.1f1", flags: 0x240 },
    { version: "0.0.0", flags: 0x240 },
    { version: "0.0.0", flags: 0x2c0 },
    { format: 8, version: unityVersion, flags: 0x640, alignData: true },
    { format: 8, version: unityVersion, flags: 0x1240, alignData: true },
  ])("decrypts %j, and says when the key is missing or wrong", (variant) => {
    const bytes = bundleVariant({ ...variant, key });
    expect(membersOf(bytes, { decryptKey: key })).toEqual(EXPECTED);
    expect(failureOf(() => bundleOf(bytes))).toMatch(/^ENCRYPTED.*decryptKey/);
    expect(failureOf(() => bundleOf(bytes, { decryptKey: new Uint8Array(16) }))).toMatch(/^WRONG_KEY/);
  });

  it("does not decrypt in place when a source gives views of a Buffer", async () => {
    const bytes = bundleVariant({ version: "2021.3.1f1", flags: 0x240, key });
    const buffer = Buffer.from(bytes);
    const read = (offset: number, length: number) => buffer.subarray(offset, offset + length);
    const [member] = (await readArchive({ length: buffer.length, read }, { decryptKey: key })).members;
    expect(Buffer.compare(member.open().read(0, member.size), PAYLOAD)).toBe(0);
    expect(buffer.equals(bytes)).toBe(true);
  });

  it("leaves a plain bundle alone when a key is given", () => {
    expect(membersOf(bundleVariant(), { decryptKey: key })).toEqual(EXPECTED);
  });
});

describe("bytes before a bundle", () => {
  const bundle = bundleVariant();

  it.each([
    ["zeros", new Uint8Array(4097)],
    ["junk that mentions the signature", encodeUtf8("see UnityFS\0 and UnityWeb\0 ...")],
    ["a bare signature", encodeUtf8("UnityFS\0")],
    ["a copy of the header", bundle.subarray(0, 49)],
    ["a copy of the header and table", bundle.subarray(0, 300)],
    ["an empty bundle", writeBundle([], { unityVersion })],
  ])("looks past %s", (_, prefix) => {
    const bytes = concatBytes([prefix, bundle]);
    for (const offset of ["auto", prefix.length] as const) {
      expect(membersOf(bytes, { offset })).toEqual(EXPECTED);
      expect(bundleOf(bytes, { offset }).prefix.length).toBe(prefix.length);
    }
  });

  it("does not search when an offset is given", () => {
    const source = bufferSource(concatBytes([new Uint8Array(9), bundle]));
    expect(searchArchive(source, { ...archiveContext(), offset: 2 })).toBeUndefined();
  });

  it("does not take a bundle inside a truncated one for the true one", () => {
    const members = [{ name: "inner", data: bundle }, ...EXPECTED];
    const outer = writeBundle(members, { unityVersion, compression: "none" });
    expect(failureOf(() => bundleOf(outer.subarray(0, -10)))).toMatch(/^TRUNCATED/);
  });
});

describe("blockCodec", () => {
  const bytes = bundleVariant({ codec: 5 });

  it("is named when a codec is unknown", () => {
    expect(failureOf(() => membersOf(bytes))).toMatch(/^UNSUPPORTED: block 0 .*codec 5.*blockCodec/);
  });

  it("is asked for the table and for each block", () => {
    const asked: number[] = [];
    const blockCodec: BlockCodec = ({ codec, index, data, size }) => {
      asked.push(index);
      return codec === 5 ? decodeLz4(data, size) : undefined;
    };
    expect(membersOf(bytes, { blockCodec })).toEqual(EXPECTED);
    expect(asked).toEqual([-1, 0, 1, 2]);
  });

  it("must give the block's size", () => {
    expect(failureOf(() => bundleOf(bytes, { blockCodec: () => new Uint8Array(1) }))).toMatch(/^INVALID_ARGUMENT/);
  });
});

const FORMS: Partial<WriteBundleOptions>[] = [
  ...[6, 7, 8, 9].map((formatVersion) => ({ formatVersion })),
  { compression: "none" },
  { compression: "lzma" },
  { compression: "lz4hc", infoAtEnd: true },
  ...[1, 2, 3, 4, 5, 6].flatMap((formatVersion) => [
    { kind: "UnityWeb" as const, formatVersion },
    { kind: "UnityRaw" as const, formatVersion },
  ]),
];

describe("writeBundle", () => {
  const members = [
    { name: "CAB-é", data: mixedBytes(1001) },
    { name: "empty", data: new Uint8Array(0) },
    { name: "CAB-é.resS", data: mixedBytes(302, 2) },
  ];

  it.each(FORMS)("writes %j", (form) => {
    expect(membersOf(writeBundle(members, { unityVersion, ...form }))).toEqual(members);
  });

  it("marks SerializedFiles", () => {
    const bundle = bundleOf(writeBundle(members, { unityVersion }));
    expect(bundle.entries.map((entry) => entry.flags)).toEqual([4, 4, 0]);
  });

  it("reads back a legacy directory of many members", () => {
    const many = Array.from({ length: 900 }, (_, i) => ({ name: `member ${i}`, data: Uint8Array.of(i) }));
    expect(membersOf(writeBundle(many, { unityVersion, kind: "UnityRaw", formatVersion: 2 }))).toEqual(many);
  });

  it("refuses what the format cannot hold", () => {
    for (const form of [
      { formatVersion: 5 },
      { kind: "UnityRaw", compression: "lz4" },
      { unityVersion: "\0" },
    ] as const) {
      expect(failureOf(() => writeBundle(members, { unityVersion, ...form }))).toMatch(/^INVALID_ARGUMENT/);
    }
  });
});

describe("damage", () => {
  const small = [{ name: "a", data: mixedBytes(200) }];
  const forms = FORMS.filter((form) => !form.kind || form.formatVersion === 4);

  it.each(forms)("of %j is a UnityError", (form) => {
    const bytes = writeBundle(small, { unityVersion, ...form });
    for (let at = 9; at < bytes.length; at++) {
      expect(failureOf(() => bundleOf(bytes.subarray(0, at)))).toMatch(/^TRUNCATED/);
      try {
        membersOf(bytes.map((byte, i) => (i === at ? byte ^ 0xff : byte)));
      } catch (error) {
        expect(error).toBeInstanceOf(UnityError);
      }
    }
  });

  it("refuses a newer format by its number", () => {
    expect(failureOf(() => bundleOf(bundleVariant({ format: 10 })))).toMatch(/^UNSUPPORTED: UnityFS format 10/);
  });

  it("refuses UnityArchive by name", () => {
    expect(failureOf(() => bundleOf(encodeUtf8("UnityArchive\0")))).toMatch(/^UNSUPPORTED.*UnityArchive/);
  });

  it("keeps to the limits", () => {
    for (const limit of [{ members: 0 }, { decompressedBytes: 3999 }]) {
      const limits = { ...DEFAULT_LIMITS, ...limit };
      expect(failureOf(() => membersOf(bundleVariant(), { limits }))).toMatch(/^LIMIT/);
    }
  });
});
