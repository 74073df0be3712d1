import { ByteWriter, bufferSource, concatBytes, encodeUtf8, resolveLimits, sameBytes } from "@unity-asset-kit/core";
import { describe, expect, test } from "vitest";
import { buildFile, type SampleFile, VERSION_OF_FORMAT } from "../../../../tests/samples/build-file";
import { corruptions, mayRefuse, noise, truncations } from "../../../../tests/samples/damage";
import { failureCode, failureOf } from "../../../../tests/samples/failure";
import { layoutFromText } from "../../../layouts/src";
import { isSerializedFile } from "./header";
import { readSerializedFile } from "./read-serialized-file";
import { serializedFileSource, writeSerializedFile } from "./write-serialized-file";

const script = layoutFromText('class MonoBehaviour { int "größe"; string m_Name }', "2022.3.5f1");
const objects = [
  { type: "MonoBehaviour", pathId: -5, layout: script, data: noise(13), scriptIndex: 0 },
  { type: "Class9999", pathId: 2, layout: "class Unknown { int x }", data: noise(4) },
];
const sample = (options: SampleFile) =>
  buildFile(objects, { externals: ["other.assets"], scripts: [{ fileId: 1, pathId: 9n }], ...options });
const read = (bytes: Uint8Array) => readSerializedFile(bufferSource(bytes));

function rewrite(bytes: Uint8Array, changes = {}) {
  const file = read(bytes);
  const withData = file.objects.map((entry) => ({
    ...entry,
    data: bufferSource(bytes).read(entry.offset, entry.size),
  }));
  return writeSerializedFile({ ...file, objects: withData, ...changes });
}

describe.each([...VERSION_OF_FORMAT.keys()])("format %i", (format) => {
  test.each([
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ])("little-endian %s, trees %s", (littleEndian, hasTypeTrees) => {
    const bytes = sample({ format, littleEndian, hasTypeTrees });
    const file = read(bytes);
    expect(file).toMatchObject({
      format,
      littleEndian,
      hasTypeTrees,
      unityVersion: format < 7 ? "" : VERSION_OF_FORMAT.get(format),
      scripts: format < 11 ? [] : [{ fileId: 1, pathId: 9n }],
      externals: [{ path: "other.assets" }],
      objects: [
        { pathId: -5n, classId: 114, type: { scriptIndex: format < 11 ? -1 : 0 } },
        { pathId: 2n, classId: 9999 },
      ],
    });
    expect(file.objects.map(({ offset, size }) => bytes.subarray(offset, offset + size))).toEqual([
      noise(13),
      noise(4),
    ]);
    expect(file.objects[0].type.tree()).toEqual(hasTypeTrees ? script : undefined);
    expect(rewrite(bytes)).toEqual(bytes);
  });
});

test("a file that is laid out by hand", () => {
  const metadata = new ByteWriter(true).cstring("2021.3.1f1").i32(13).u8(0);
  metadata.i32(1).i32(49).u8(0).i16(-1).bytes(new Uint8Array(16).fill(0xab));
  metadata
    .i32(1)
    .align(4)
    .i64(-(2n ** 62n))
    .size64(2 ** 32)
    .u32(7)
    .i32(0);
  metadata.i32(0).i32(1).cstring("").u8(0x12).bytes(new Uint8Array(15)).i32(3).cstring("a/b").i32(0).cstring("");
  const header = new ByteWriter(false)
    .u64(0n)
    .u32(22)
    .u64(0n)
    .u32(metadata.length)
    .size64(2 ** 33)
    .size64(4096)
    .u64(0n);
  const start = bufferSource(concatBytes([header.toBytes(), metadata.toBytes()]));
  // Reading anything but the tables would fail.
  expect(readSerializedFile({ length: 2 ** 33, read: start.read })).toMatchObject({
    platform: 13,
    objects: [
      { pathId: -(2n ** 62n), classId: 49, offset: 2 ** 32 + 4096, size: 7, type: { typeHash: "ab".repeat(16) } },
    ],
    externals: [{ path: "a/b", kind: 3, guid: "21".padEnd(32, "0") }],
  });
});

test.each([8, 16])("objects that were aligned to %i stay so", (alignment) => {
  const { type } = read(sample({})).objects[1];
  const spaced = [0, 1, 2].map((i) => ({ pathId: BigInt(-i), type, offset: 4096 + i * alignment, data: noise(3) }));
  const file = read(writeSerializedFile({ format: 22, unityVersion: "", dataOffset: 4096, objects: spaced }));
  expect(file.objects.map(({ offset }) => offset)).toEqual(spaced.map(({ offset }) => offset).reverse());
});

test("a file converts to another format and byte order", () => {
  const target = { format: 26, littleEndian: false, unityVersion: "6000.7.0b2" };
  expect(read(rewrite(sample({ format: 9 }), target)).objects[0].type.tree()).toEqual(script);
});

test.each([20, 21, 23, 26])("format %i has reference types", (format) => {
  const managed = { class: "Sword", ns: "Game", asm: "Assembly-CSharp" };
  const referenceTypes = [0, -1].map((scriptIndex) => ({ classId: -1, scriptIndex, managed, tree: () => script }));
  const file = read(sample({ format, referenceTypes, userInformation: "end" }));
  expect(file.userInformation).toBe("end");
  expect(file.referenceTypes.map((type) => type.tree())).toEqual([script, script]);
  expect(file.referenceTypes[1].managed).toEqual(format < 21 ? undefined : managed);
});

test("the writer refuses what a format cannot hold", () => {
  const wide = [{ ...objects[1], pathId: 2n ** 40n }];
  expect(() => buildFile(wide, { format: 9 })).toThrow(/does not fit the 32 bits/);
  expect(read(buildFile(wide, { format: 9, bigIds: 1 })).objects[0].pathId).toBe(2n ** 40n);
  expect(() => buildFile([objects[1], objects[1]])).toThrow(/two objects have the path id 2/);
  const { type } = read(sample({})).objects[1];
  const data = { length: 3 * 2 ** 30, read: () => noise(0) };
  const huge = { unityVersion: "", objects: [1n, 2n].map((pathId) => ({ pathId, type, data })) };
  expect(failureCode(() => serializedFileSource({ ...huge, format: 21 }))).toBe("LIMIT");
  expect(readSerializedFile(serializedFileSource({ ...huge, format: 22 })).fileSize).toBeGreaterThan(6 * 2 ** 30);
});

describe("bad input", () => {
  test.each([24, 25, 27, 60])("format %i is refused by its number", (format) => {
    const bytes = sample({}).with(11, format);
    expect(failureOf(() => read(bytes))).toMatch(new RegExp(`^UNSUPPORTED: .*format ${format} `));
  });

  test("foreign files are not taken for SerializedFiles", () => {
    const foreign = [new Uint8Array(99), encodeUtf8("version https://git-lfs.github.com/spec/v1")];
    for (let length = 0; length < 300; length++) foreign.push(noise(length));
    expect(foreign.filter((bytes) => isSerializedFile(bufferSource(bytes)))).toEqual([]);
  });

  test.each([6, 9, 15, 17, 22, 26])("damage to format %i is an error of ours", (format) => {
    const bytes = sample({ format });
    for (const cut of truncations(bytes)) {
      expect(failureCode(() => read(cut))).toMatch(cut.length < 48 ? /NOT_UNITY|TRUNCATED/ : /TRUNCATED/);
    }
    for (const damaged of corruptions(bytes)) mayRefuse(() => read(damaged).types.map((type) => type.tree()));
  });

  test("bytes after the file are no part of it", () => {
    for (const format of [6, 9, 22]) {
      expect(sameBytes(rewrite(concatBytes([sample({ format }), noise(7)])), sample({ format }))).toBe(true);
    }
  });

  test.each([9, 22])("limits bound the objects and trees of format %i", (format) => {
    const limited = (limits: object) =>
      readSerializedFile(bufferSource(sample({ format })), { limits: resolveLimits(limits) });
    expect(() => limited({ objects: 1 })).toThrow(/limits\.objects/);
    expect(() => limited({ depth: 1 }).types[0].tree()).toThrow(/limits\.depth/);
  });
});
