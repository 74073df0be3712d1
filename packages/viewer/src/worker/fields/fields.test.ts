import { leafNode, structNode } from "@unity-asset-kit/core";
import { Environment, inspectObject, type UnityObject } from "unity-asset-kit";
import { expect, it } from "vitest";
import { buildFile, pointer } from "../../../../../tests/samples/build-file";
import { registryNode, root } from "../../../../../tests/samples/value-trees";
import { applyEdit, type FieldEdit } from "./edits";
import { type Line, linesAt, type Place } from "./lines";

async function sample(fields: string, value: object, littleEndian = true) {
  const layout = `class TextAsset { string m_Name; ${fields} }`;
  const file = buildFile([{ type: "TextAsset", layout, value: { m_Name: "note", ...value } }], { littleEndian });
  return (await Environment.load(file)).objects[0];
}

const linesOf = (object: UnityObject, place: Place = { path: [], label: "" }) =>
  linesAt({ object, root: inspectObject(object) }, place);
const edit = (object: UnityObject, path: string, change: FieldEdit, target = object) =>
  applyEdit(object, path.split("."), change, () => target);

function leavesOf(object: UnityObject, lines = linesOf(object).slice(1)): Line[] {
  expect(lines.length).toBeLessThanOrEqual(100);
  return lines.flatMap((line) =>
    /group|long text/.test(line.control.kind) ? leavesOf(object, linesOf(object, line.control)) : line,
  );
}
const textsOf = (lines: Line[]) => lines.map(({ control }) => ("text" in control ? control.text : ""));

it("folds a long array into ranges that hold each item once", async () => {
  const numbers = Uint32Array.from({ length: 10_001 }, (_, index) => index * 3);
  const object = await sample("vector<UInt32> numbers", { numbers });
  expect(textsOf(linesOf(object))).toEqual(["note", "10,001 items"]);
  expect(textsOf(leavesOf(object))).toEqual([...numbers].map(String));
});

it.each([1000, 30_000])("folds a long text and loses none of it", async (times) => {
  const script = "0123456".repeat(times);
  expect(textsOf(leavesOf(await sample("string script", { script }))).join("")).toBe(script);
});

it("tells pointers that lead somewhere from null and broken ones", async () => {
  const object = await sample("PPtr<Object> found, none, broken", { found: pointer(1), broken: pointer(9) });
  expect(leavesOf(object).map(({ control }) => control)).toMatchObject([
    { target: { name: "note", type: "TextAsset" } },
    { text: "None" },
    { text: "Not in the open files (path ID 9)" },
  ]);
});

it("shows a map's entries under their keys, which may repeat and can be changed", async () => {
  const map = [
    ["_Glow", 1],
    ["_Glow", 7],
  ];
  const object = await sample("map<string, float> map", { map });
  expect(leavesOf(object)[1]).toMatchObject({
    key: { text: "_Glow", path: ["map", "1", "0"] },
    control: { text: "7", label: "map[_Glow]" },
  });
  edit(object, "map.1.0", { action: "set", text: "_Shine" });
  expect(object.read().map).toEqual([map[0], ["_Shine", 7]]);
});

it("adds, duplicates and removes the elements of a typed array", async () => {
  const object = await sample("vector<SInt64> ids", { ids: [5n, 2n ** 62n + 1n] });
  edit(object, "ids", { action: "add" });
  edit(object, "ids.1", { action: "duplicate" });
  edit(object, "ids.0", { action: "remove" });
  expect([...object.read().ids]).toEqual([2n ** 62n + 1n, 2n ** 62n + 1n, 0n]);
});

it.each([true, false])("stores a packed colour as the bytes red, green, blue and alpha", async (littleEndian) => {
  const object = await sample("Color32 tint", {}, littleEndian);
  edit(object, "tint", { action: "set", text: "#01020380" });
  expect(edit(object, "tint", { action: "set", text: "ff8003" }).text).toBe("#FF800380");
  expect([...object.raw().subarray(-4)]).toEqual([255, 128, 3, 128]);
  expect(() => edit(object, "tint", { action: "set", text: "red" })).toThrow("#RRGGBB");
});

it("edits YAML by its values, and says why a binary file cannot point to it", async () => {
  const text = `%YAML 1.1
%TAG !u! tag:unity3d.com,2011:
--- !u!108 &7
Light:
  m_Type: 1
  m_Color: {r: 1, g: 0.5, b: 0, a: 1}
  m_Cookie: {fileID: 0}
  m_Tags:
  - one
`;
  const [light] = (await Environment.load({ name: "a.prefab", data: new TextEncoder().encode(text) })).objects;
  expect(linesOf(light).map(({ control }) => control.kind)).toEqual(["number", "colour", "pointer", "group"]);
  edit(light, "m_Color.g", { action: "set", text: "2.25" });
  edit(light, "m_Cookie", { action: "point", target: "itself" });
  edit(light, "m_Tags.0", { action: "duplicate" });
  expect(new TextDecoder().decode(light.raw())).toBe(
    `${text.slice(text.indexOf("---")).replace("0.5", "2.25").replace("fileID: 0", "fileID: 7")}  - one\n`,
  );
  const binary = await sample("PPtr<Light> light", {});
  expect(() => edit(binary, "light", { action: "point", target: "light" }, light)).toThrow("YAML");
});

it("changes the key of a YAML material's property", async () => {
  const body = "--- !u!21 &1\nMaterial:\n  m_SavedProperties:\n    m_Floats:\n    - _Glow: 0.5\n";
  const data = new TextEncoder().encode(`%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n${body}`);
  const [material] = (await Environment.load({ name: "a.mat", data })).objects;
  const [{ key }] = leavesOf(material, linesOf(material));
  edit(material, key.path.join("."), { action: "rename", text: "_Shine" });
  expect(new TextDecoder().decode(material.raw())).toBe(body.replace("_Glow", "_Shine"));
});

it("gives a duplicated managed reference a new id, and offers it to the fields", async () => {
  const managed = { class: "Apple", ns: "", asm: "Game" };
  const tree = () => structNode("Apple", "Base", [leafNode("int", "size", 4)]);
  const layout = root(structNode("managedReference", "fruit", [leafNode("SInt64", "rid", 8)]), registryNode(2));
  const file = buildFile([{ type: "MonoBehaviour", layout }], {
    referenceTypes: [{ classId: -1, scriptIndex: 0, managed, tree }],
  });
  const [object] = (await Environment.load(file)).objects;
  const RefIds = [{ rid: 5n, type: managed, data: { size: 3 } }];
  object.write({ fruit: { rid: 5n }, references: { version: 2, RefIds } });
  edit(object, "references.RefIds.0", { action: "duplicate" });
  expect(linesOf(object)[0].control).toMatchObject({
    text: "5",
    choices: [
      ["-2", "None"],
      ["5", "Apple (5)"],
      ["6", "Apple (6)"],
    ],
  });
});

it("refuses an edit from a line that a removal has moved", async () => {
  const object = await sample("vector<int> levels", { levels: [10, 20, 30, 40] });
  const lines = linesOf(object, { path: ["levels"], label: "levels" });
  const remove = ({ control, lists }: Line) =>
    applyEdit(object, control.path, { action: "remove" }, () => object, lists);
  remove(lines[0]);
  expect(() => remove(lines[2])).toThrow(/The list changed/);
  expect([...object.read().levels]).toEqual([20, 30, 40]);
});
