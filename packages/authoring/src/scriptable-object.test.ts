import { decodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { failureOf } from "../../../tests/samples/failure";
import { createScriptableObject } from ".";

const script = "ab".repeat(16);
const create = (fields: Record<string, unknown>) => createScriptableObject("Assets/Sword.asset", { script, fields });

test("writes plain fields as the Editor spells them", () => {
  const other = createScriptableObject("Assets/Other.asset", { script, guid: "C".repeat(32) });
  const { data } = create({
    damage: 2.5,
    rare: true,
    title: "a: b",
    offset: { x: 1, y: 2, z: 3 },
    tint: { r: 1, g: 0, b: 0 },
    levels: new Int32Array([1, -1]),
    weights: new Float32Array([0.1]),
    slots: [{ item: other, count: 2 }, { item: null }],
    icon: { guid: "d".repeat(32), path: "Assets/Icon.png", data: new Uint8Array(1) },
    mesh: { fileID: 4300000, guid: "e".repeat(32), type: 3 },
  });
  expect(decodeUtf8(data as Uint8Array).split("  m_EditorHideFlags: 0\n")[1]).toBe(`\
  m_Script: {fileID: 11500000, guid: ${script}, type: 3}
  m_Name: Sword
  m_EditorClassIdentifier:${" "}
  damage: 2.5
  rare: 1
  title: 'a: b'
  offset: {x: 1, y: 2, z: 3}
  tint: {r: 1, g: 0, b: 0, a: 1}
  levels: 01000000ffffffff
  weights:
  - 0.1
  slots:
  - item: {fileID: 11400000, guid: ${"c".repeat(32)}, type: 2}
    count: 2
  - item: {fileID: 0}
  icon: {fileID: 2800000, guid: ${"d".repeat(32)}, type: 3}
  mesh: {fileID: 4300000, guid: ${"e".repeat(32)}, type: 3}
`);
});

const loop: Record<string, unknown> = {};
loop.next = loop;

test.each<[Record<string, unknown>, string]>([
  [{ m_Script: 1 }, "fields.m_Script is a field of the engine"],
  [{ stats: { "max hp": 1 } }, 'fields.stats cannot have "max hp"'],
  [{ grid: [[1]] }, "fields.grid[0] is a list in a list"],
  [{ when: new Date(0) }, "when: date cannot be written"],
  [{ mesh: { fileID: 5 } }, "fields.mesh.guid is missing"],
  [{ mesh: { guid: script, path: "Assets/A.fbx", data: new Uint8Array(4) } }, "Refer to it as { fileID, guid, type }"],
  [loop, "contains itself"],
])("refuses by name: %#", (fields, message) => {
  expect(failureOf(() => create(fields))).toContain(message);
});

test("refuses a script that is no GUID", () => {
  expect(failureOf(() => createScriptableObject("Assets/A.asset", { script: "Item.cs" }))).toContain(
    "script must be a GUID",
  );
});

test("a ScriptableObject may refer to itself without a GUID, but cannot be its own script", () => {
  const self = { fileID: 11400000n };
  const { data } = createScriptableObject("Assets/A.asset", { script: "a".repeat(32), fields: { next: [{ self }] } });
  expect(new TextDecoder().decode(data)).toContain("self: {fileID: 11400000}");
  expect(() => createScriptableObject("Assets/A.asset", { script: self as never })).toThrow("script.guid is missing");
});
