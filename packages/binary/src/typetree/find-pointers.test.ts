import { aligned, bufferSource, leafNode, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { byte, contextWith, hex, int, registryNode, root, typeless } from "../../../../tests/samples/value-trees";
import { findPointers } from "./find-pointers";
import { writeValue } from "./write-value";

const ids = [int("m_FileID"), leafNode("SInt64", "m_PathID", 8)];
const pptr = (name: string) => structNode("PPtr<Object>", name, ids);
const to = (m_PathID: bigint, m_FileID = 0) => ({ m_FileID, m_PathID });

test.each([true, false])("pointers are found in arrays, maps and the registry (little-endian: %s)", (littleEndian) => {
  const context = contextWith({ littleEndian, classes: [structNode("Apple", "Base", [int("size"), pptr("tree")])] });
  const tree = root(
    stringNode("m_Name"),
    vectorNode("list", pptr("data")),
    vectorNode("map", structNode("pair", "data", [stringNode("first"), pptr("second")])),
    structNode("Lookalike", "other", ids),
    registryNode(2),
  );
  const apple = { rid: 9n, type: { class: "Apple", ns: "", asm: "Game" }, data: { size: 1, tree: to(8n) } };
  const value = {
    m_Name: "odd",
    list: [to(0n), to(-5n, 2)],
    map: [["k", to(6n)]],
    other: to(7n),
    references: { version: 2, RefIds: [apple] },
  };
  expect(findPointers(tree, bufferSource(writeValue(tree, value, context)), context)).toEqual({
    hiddenBytes: 0,
    references: [
      { field: "list[1]", pointer: to(-5n, 2) },
      { field: "map[0][1]", pointer: to(6n) },
      { field: "references.RefIds[0].data.tree", pointer: to(8n) },
    ],
  });
});

test("data without pointers is not fetched", () => {
  const tree = root(typeless("pixels"), pptr("last"));
  const bytes = writeValue(tree, { pixels: new Uint8Array(1 << 20), last: to(3n) }, contextWith());
  let fetched = 0;
  const read = (start: number, length: number) => {
    fetched += length;
    return bytes.subarray(start, start + length);
  };
  expect(findPointers(tree, { length: bytes.length, read }, contextWith()).references).toHaveLength(1);
  expect(fetched).toBeLessThan(1000);
});

test("bytes after the last field are a fault, or are counted as hidden", () => {
  const [tree, source] = [root(int("a")), bufferSource(hex("01000000 020000"))];
  expect(failureOf(() => findPointers(tree, source, contextWith()))).toContain("LAYOUT_MISMATCH");
  expect(findPointers(tree, source, contextWith(), { allowRest: true }).hiddenBytes).toBe(3);
});

test("a false count names its field", () => {
  const tree = root(vectorNode("list", pptr("data")));
  expect(failureOf(() => findPointers(tree, bufferSource(hex("ffffff7f")), contextWith()))).toContain("field list");
});

test("a pointer that is cut short names its field", () => {
  const failure = failureOf(() => findPointers(root(pptr("last")), hex("00000000 01000000"), contextWith()));
  expect(failure).toContain("field last.m_PathID");
});

test.each([
  ["01 02 0000", "a multiple of 4", []],
  ["ff 01 02 00", "an odd offset", [byte("lead")]],
])("padding is skipped in %s, which starts at %s", (text, _, lead) => {
  const padded = structNode("Padded", "padded", [byte("a"), aligned(byte("b"))]);
  const tree = root(...lead, padded, vectorNode("more", padded), pptr("last"));
  const bytes = hex(`${text} 02000000 03040000 05060000 00000000 0700000000000000`);
  expect(findPointers(tree, bytes, contextWith()).references).toEqual([{ field: "last", pointer: to(7n) }]);
});
