import { type ByteSource, ByteWriter, bufferSource, encodeUtf8, joinSources } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { allBytes, contentsOf, openSample } from "../../../../../tests/samples/archive-context";
import { corruptions, mayRefuse, noise, truncations } from "../../../../../tests/samples/damage";
import { failureCode } from "../../../../../tests/samples/failure";
import { readArchive } from "../read-archive";
import { writeZip } from "./write-zip";

const files = [
  { name: "assets/bin/Data/level0", data: noise(90, 4) },
  { name: "é", data: noise(0) },
];

function counted(bytes: Uint8Array) {
  const inner = bufferSource(bytes);
  const source = {
    length: bytes.length,
    bytesRead: 0,
    read(offset: number, length: number) {
      source.bytesRead += length;
      return inner.read(offset, length);
    },
  };
  return source;
}

test("lists files but not folders, with forward slashes", () => {
  const stored = { name: "a\\b", data: noise(5), stored: true };
  const archive = openSample(writeZip([{ name: "assets/", data: noise(0) }, ...files, stored]));
  expect(archive).toMatchObject({ kind: "zip", compression: ["deflate", "none"] });
  expect(contentsOf(archive)).toEqual([...files, { name: "a/b", data: noise(5) }]);
  expect(openSample(writeZip([])).members).toEqual([]);
});

test("a stored member is read in place; a deflated one is inflated once, and not to see its start", () => {
  const data = noise(1 << 20, 16);
  const source = counted(
    writeZip([
      { name: "stored", data, stored: true },
      { name: "deflated", data },
    ]),
  );
  const [stored, deflated] = openSample(source).members.map((member) => member.open());
  const costOf = (member: ByteSource, offset: number) => {
    source.bytesRead = 0;
    expect(member.read(offset, 64)).toEqual(data.subarray(offset, offset + 64));
    return source.bytesRead;
  };
  expect(costOf(stored, 900_000)).toBe(64);
  expect(costOf(deflated, 0)).toBeLessThan(1000);
  expect(costOf(deflated, 900_000)).toBeGreaterThan(500_000);
  expect(costOf(deflated, 100_000)).toBe(0);
});

test("a stored zip at the end does not hide the outer directory", () => {
  const [inner] = openSample(writeZip([{ name: "base.apk", data: writeZip(files), stored: true }])).members;
  expect(contentsOf(openSample(inner.open()))).toEqual(files);
});

test("Zip64 reaches a member past 4 GB", () => {
  const far = 5 * 2 ** 30;
  const mark = 0xffffffff;
  const zeros = (length: number) => new Uint8Array(length);
  const end = new ByteWriter(true).u32(0x04034b50).bytes(zeros(22)).u16(1).u16(0).string("ahi");
  const start = end.length;
  end.u32(0x02014b50).bytes(zeros(16)).u32(mark).u32(mark).u16(1).u16(28).bytes(zeros(10)).u32(mark).string("a");
  end.u16(1).u16(24).size64(2).size64(2).size64(far);
  const stop = end.length;
  end
    .u32(0x06064b50)
    .size64(44)
    .bytes(zeros(12))
    .size64(1)
    .size64(1)
    .size64(stop - start)
    .size64(far + start);
  end
    .u32(0x07064b50)
    .u32(0)
    .size64(far + stop)
    .u32(1);
  end.u32(0x06054b50).u32(0).u32(mark).u32(mark).u32(mark).u16(0);
  const gap = { length: far - 4, read: (_: number, length: number) => zeros(length) };
  const source = joinSources([bufferSource(encodeUtf8("PK\x03\x04")), gap, bufferSource(end.toBytes())]);
  expect(contentsOf(openSample(source))).toEqual([{ name: "a", data: encodeUtf8("hi") }]);
});

test.each([
  ["a password", 8, 1, "ENCRYPTED"],
  ["an unknown method", 10, 4, "UNSUPPORTED"],
  ["a wrong checksum", 16, 1, "CORRUPT"],
  ["a size that is too small", 24, 2, "CORRUPT"],
  ["a size that is too large", 26, 1, "CORRUPT"],
  ["a wrong offset", 42, 1, "CORRUPT"],
])("%s fails only its own member", (_, field, mask, code) => {
  const bytes = writeZip(files);
  bytes[Buffer.from(bytes).indexOf("PK\x01\x02") + field] ^= mask;
  const [bad, good] = openSample(bytes).members;
  expect(failureCode(() => allBytes(bad.open()))).toBe(code);
  expect(good.open().length).toBe(0);
});

test("damage is an error of ours, and never other bytes", () => {
  const bytes = writeZip(files.slice(0, 1));
  for (const cut of truncations(bytes)) {
    expect(failureCode(() => openSample(cut))).toBe(cut.length < 4 ? "NOT_UNITY" : "TRUNCATED");
  }
  for (const damaged of corruptions(bytes)) {
    mayRefuse(() => expect(contentsOf(openSample(damaged)).map(({ data }) => data)).toEqual([files[0].data]));
  }
});

test("limits bound the members and their sizes", () => {
  expect(() => openSample(writeZip(files), { members: 1 })).toThrow(/limits\.members/);
  expect(() => contentsOf(openSample(writeZip(files), { decompressedBytes: 89 }))).toThrow(/decompressedBytes/);
});

test.each([
  ["whole", [[0, 100]], 1],
  [
    "in parts that overlap, and again",
    [
      [0, 10],
      [0, 60],
      [60, 40],
      [0, 100],
    ],
    1,
  ],
  [
    "with a gap",
    [
      [0, 10],
      [20, 80],
    ],
    0,
  ],
])("the warnings of a stored member that is read %s", async (_, ranges, count) => {
  for (const isDamaged of [false, true]) {
    const data = noise(100);
    const zip = Buffer.from(writeZip([{ name: "level0", data, stored: true }]));
    if (isDamaged) zip[zip.indexOf(data) + 50] = data[50] ^= 1;
    const warnings = [];
    const { members } = await readArchive(zip, { onWarning: (warning) => warnings.push(warning) });
    const source = members[0].open();
    for (const [at, length] of ranges) expect(source.read(at, length)).toEqual(data.subarray(at, at + length));
    const warning = { code: "CORRUPT", message: expect.stringContaining('"level0" does not match its checksum') };
    expect(warnings).toEqual(Array(isDamaged ? count : 0).fill(warning));
  }
});

test.each([-1, 1.5, Number.NaN, "4"])("readArchive refuses the offset %s", async (offset: number) => {
  await expect(readArchive(writeZip(files), { offset })).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
});
