import { leafNode, structNode } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { registryNode, root } from "../../../../tests/samples/value-trees";
import { Environment } from "../environment";
import { inspectObject } from "./inspect-object";

const layout = `class TextAsset {
  SInt8 small; UInt8 m_Enabled align; UInt64 wide; float single; double twice; vector<UInt16> list
  PPtr<Texture> picture; PPtr<Object> anything; map<string, Vector2f> map
}`;
const value = { single: 0.1, list: [7], m_Enabled: 1 };
const sample = inspectObject((await Environment.load(buildFile([{ type: "TextAsset", layout, value }]))).objects[0]);
const parse = (name: string, text: string) => sample.child(name).parse(text);

test("integers have their exact range", () => {
  expect(parse("wide", "18446744073709551615")).toEqual({ value: 2n ** 64n - 1n });
  expect([parse("small", " -128 ").value, parse("small", "0x7F").value]).toEqual([-128, 127]);
  expect(() => parse("wide", "18446744073709551616")).toThrow("from 0 to 18446744073709551615");
  for (const text of ["128", "1.5", "1,0", "1e1", "", "１"]) expect(() => parse("small", text)).toThrow("-128 to 127");
  expect(sample.child("list").child(0)).toMatchObject({ type: "UInt16", text: "7", range: [0n, 65535n] });
});

test("floats say when they are rounded, and refuse what could be misread", () => {
  expect(sample.child("single").text).toBe("0.1");
  expect(parse("single", "0.100")).toEqual({ value: Math.fround(0.1) });
  expect(parse("single", "16777217").warning).toBe("Rounded to 16777216, the nearest 32-bit float.");
  expect(parse("single", "1e-60").warning).toContain("Rounded to 0,");
  expect(parse("twice", "16777217")).toEqual({ value: 16777217 });
  expect(["nan", "-inf", "−0"].map((text) => parse("single", text).value)).toEqual([Number.NaN, -Infinity, -0]);
  expect(() => parse("single", "1,5")).toThrow("comma");
  expect(() => parse("single", "1e39")).toThrow("too large");
  for (const text of ["", "1 000", "1.2.3", "0x10", "."]) expect(() => parse("single", text)).toThrow("Enter a number");
});

test("switches, pointers and maps are told by their types", () => {
  expect([sample.child("m_Enabled").text, parse("m_Enabled", "false").value]).toEqual(["true", 0]);
  expect(sample.child("picture").targetTypes).toContain("Cubemap");
  expect(sample.child("anything")).toMatchObject({ kind: "pointer", targetTypes: undefined });
  expect(sample.child("map").emptyElement()).toEqual(["", { x: 0, y: 0 }]);
  expect(() => sample.child("list").child(1)).toThrow("no field or element 1");
});

test("the fields of a managed reference have the types of its class", async () => {
  const managed = { class: "Apple", ns: "", asm: "Game" };
  const tree = () => structNode("Apple", "Base", [leafNode("SInt16", "size", 2)]);
  const file = buildFile([{ type: "MonoBehaviour", layout: root(registryNode(2)) }], {
    referenceTypes: [{ classId: -1, scriptIndex: 0, managed, tree }],
  });
  const [object] = (await Environment.load(file)).objects;
  object.write({ references: { version: 2, RefIds: [{ rid: 5n, type: managed, data: { size: 3 } }] } });
  const entry = inspectObject(object).child("references").child("RefIds").child(0);
  expect(entry.child("data").child("size").range).toEqual([-32768n, 32767n]);
});
