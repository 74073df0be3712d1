import { brotliCompressSync } from "node:zlib";
import { ByteWriter, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildTpk, type TpkNode, tpkBlob, wrapTpk } from "../../../../tests/samples/build-tpk";
import { corruptions, mayRefuse, truncations } from "../../../../tests/samples/damage";
import { failureCode } from "../../../../tests/samples/failure";
import { readTpk } from "./tpk";

const at = (text: string) => parseUnityVersion(text) ?? expect.unreachable();
const LONG_NAME = "é".repeat(100);
const NODES: TpkNode[] = [
  { type: "Grid", name: "Base", children: [3] },
  { type: "Grid", name: "Base", children: [3, 4] },
  { type: "Grid", name: "Base", children: [4, 3] },
  { type: "int", name: "m_Size", byteSize: 4 },
  { type: "bool", name: LONG_NAME, byteSize: 1, metaFlags: 0x4000 },
];
const CLASSES = {
  7: [{ from: "5.0.0f4", release: 0 }, { from: "2019.3.0b2", editor: 2, release: 1 }, { from: "2021.1.0f1" }],
  8: [{ from: "5.0.0f4", editor: 0 }],
};
const BLOB = tpkBlob(NODES, CLASSES);
const CHANGED = at("2020.1");

const oneClass = (nodes: TpkNode[]) => buildTpk(nodes, { 7: [{ from: "5.0.0f4", release: 0 }] });
const chain = (length: number, width: number): TpkNode[] =>
  Array.from({ length }, (_, i) => ({ type: "S", name: "s", children: Array(i + 1 < length ? width : 0).fill(i + 1) }));

test.each(["none", "lz4", "lzma", "brotli"] as const)("reads a .tpk with compression %s", (compression) => {
  const tpk = readTpk(wrapTpk(BLOB, compression));
  expect(tpk.classIds).toEqual([7, 8]);
  expect(tpk.versions).toEqual(["5.0.0f4", "2019.3.0b2", "2021.1.0f1"].map(at));
  expect(tpk.layout(7, CHANGED)?.children).toEqual([
    { type: "int", name: "m_Size", byteSize: 4, version: 1, typeFlags: 0, metaFlags: 0, children: [] },
    { type: "bool", name: LONG_NAME, byteSize: 1, version: 1, typeFlags: 0, metaFlags: 0x4000, children: [] },
  ]);
});

test.each([
  ["5.0.0f3", undefined],
  ["5.0.0f4", 1],
  ["2019.3.0b1", 1],
  ["2019.3.0f1", 2],
  ["2020.3.5t1", 2],
  ["2021.1.0f1", undefined],
])("takes the last change that is not newer than %s", (version, fields) => {
  expect(readTpk(wrapTpk(BLOB)).layout(7, at(version))?.children.length).toBe(fields);
});

test("tells editor trees from release trees, and shares equal nodes", () => {
  const tpk = readTpk(wrapTpk(BLOB));
  expect(tpk.layout(7, CHANGED, true)?.children[1]).toBe(tpk.layout(7, CHANGED)?.children[0]);
  expect(tpk.layout(8, CHANGED, true)).toBe(tpk.layout(7, at("5.6")));
  expect([tpk.layout(8, CHANGED), tpk.layout(9, CHANGED)]).toEqual([undefined, undefined]);
  expect(tpk.layoutVersions(7)).toEqual(["2019.3.0b2", "5.0.0f4"].map(at));
});

test("finds the trees in a collection", () => {
  const writer = new ByteWriter(true).i32(2);
  writer.u8(1).string("a").u8(3).i32(1).u8(0);
  writer.u8(1).string("b").u8(0).i32(BLOB.length).bytes(BLOB);
  expect(readTpk(wrapTpk(writer.toBytes(), "none", 1)).classIds).toEqual([7, 8]);
});

test.each([
  ["another kind of file", brotliCompressSync("text"), "NOT_UNITY"],
  ["a newer format", wrapTpk(BLOB).with(4, 2), "UNSUPPORTED"],
  ["an unknown compression", wrapTpk(BLOB).with(5, 4), "UNSUPPORTED"],
  ["other content", wrapTpk(BLOB, "none", 3), "UNSUPPORTED"],
  ["a Brotli stream longer than stated", wrapTpk(BLOB, "brotli").with(17, 0), "CORRUPT"],
  ["a node inside itself", oneClass([{ type: "S", name: "s", children: [0] }]), "CORRUPT"],
  ["a missing node", oneClass([{ type: "S", name: "s", children: [1] }]), "CORRUPT"],
  ["a tree that doubles at each level", oneClass(chain(60, 2)), "CORRUPT"],
  ["a tree that is too deep", oneClass(chain(20_000, 1)), "LIMIT"],
])("refuses %s", (_, bytes, code) => {
  expect(failureCode(() => readTpk(bytes).layout(7, CHANGED))).toBe(code);
});

test("keeps to the limit on decompressed bytes", () => {
  expect(failureCode(() => readTpk(wrapTpk(BLOB), { ...DEFAULT_LIMITS, decompressedBytes: 99 }))).toBe("LIMIT");
});

test.each(["none", "lz4", "lzma", "brotli"] as const)("damage under compression %s is a UnityError", (compression) => {
  const bytes = wrapTpk(BLOB, compression);
  const failure = (damaged: Uint8Array) => mayRefuse(() => readTpk(damaged).layout(7, CHANGED));
  expect([...truncations(bytes)].every(failure)).toBe(true);
  expect([...corruptions(bytes)].filter(failure).length).toBeGreaterThan(20);
});

test("a name that every node could repeat must be short", () => {
  const tpk = readTpk(oneClass([{ type: "Grid", name: "x".repeat(4097) }]));
  expect(failureCode(() => tpk.layout(7, CHANGED))).toBe("CORRUPT");
});
