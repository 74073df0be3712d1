import { aligned, DEFAULT_LIMITS, pointerNode, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { byte, contextWith, hex, int, root } from "../../../../tests/samples/value-trees";
import { offsetOfField, placeOfField } from "./field-place";

const list = vectorNode("list", structNode("Pair", "data", [int("a"), int("b")]));
const tree = root(aligned(byte("flag")), list, pointerNode("MonoScript", "m_Script"), stringNode("m_Name"));

function offsetIn(text: string, key: string): number {
  const bytes = hex(`ffff ${text}`);
  const place = placeOfField(tree, key, DEFAULT_LIMITS) ?? expect.unreachable();
  return offsetOfField(place, new DataView(bytes.buffer), 2, bytes.length - 2, contextWith());
}

test("padding and arrays before a field are stepped over, counting from the object's start", () => {
  const text = `01000000 01000000 ${"00".repeat(8 + 12 + 4)}`;
  expect([offsetIn(text, "m_Script"), offsetIn(text, "m_Name")]).toEqual([16, 28]);
});

test.each(["01", "01000000 ffffffff", "01000000 02000000 0000000000000000"])("%s does not reach the field", (text) => {
  expect(offsetIn(text, "m_Script")).toBe(-1);
});

test("a field may be absent, or have no simple place", () => {
  expect(placeOfField(root(int("x")), "m_Name", DEFAULT_LIMITS)?.kind).toBe("absent");
  expect(placeOfField(root(int("m_Name")), "m_Name", DEFAULT_LIMITS)).toBeUndefined();
  expect(placeOfField(root(stringNode("x"), stringNode("m_Name")), "m_Name", DEFAULT_LIMITS)).toBeUndefined();
});
