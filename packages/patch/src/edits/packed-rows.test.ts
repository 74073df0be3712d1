import { readValue } from "@unity-asset-kit/binary";
import { aligned, leafNode, PackedRows, structNode, vectorNode } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contextWith, root } from "../../../../tests/samples/value-trees";

const float = (name: string) => leafNode("float", name, 4);
const row = structNode("Row", "data", [
  float("time"),
  structNode("Inner", "__proto__", [float('é"'), leafNode("SInt64", "7", 8), leafNode("double", "d", 8)]),
  leafNode("bool", "on", 1),
  leafNode("SInt8", "small", 1),
  leafNode("UInt16", "time", 2),
]);
const ROW_SIZE = 28;

test.each([true, false])("packed rows give the same JSON as their values (little-endian: %s)", (littleEndian) => {
  const tree = root(vectorNode("rows", row));
  const context = { ...contextWith(), littleEndian };
  // Runs of these make 0, -0, NaN and the infinities.
  const byte = fc.oneof(fc.constantFrom(0, 0, 0x80, 0x7f, 0xff), fc.nat(255));
  const rows = fc.array(fc.array(byte, { minLength: ROW_SIZE, maxLength: ROW_SIZE }), { maxLength: 6 });
  fc.assert(
    fc.property(rows, fc.constantFrom("", "  "), (items, indent) => {
      const bytes = Uint8Array.of(0, 0, 0, 0, ...items.flat());
      new DataView(bytes.buffer).setInt32(0, items.length, littleEndian);
      const packed = readValue(tree, bytes, context, { packRows: true });
      expect(packed.rows instanceof PackedRows).toBe(items.length > 1);
      expect(toJson(packed, indent)).toBe(toJson(readValue(tree, bytes, context), indent));
    }),
  );
});

test("rows with padding between them are read as values", () => {
  const tree = root(vectorNode("rows", aligned(structNode("Row", "data", [leafNode("UInt8", "x", 1)]))));
  const bytes = Uint8Array.of(2, 0, 0, 0, 5, 0, 0, 0, 6, 0, 0, 0);
  expect(readValue(tree, bytes, contextWith(), { packRows: true })).toEqual({ rows: [{ x: 5 }, { x: 6 }] });
});
