import type { Fields } from "@unity-asset-kit/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { failureOf } from "../../../tests/samples/failure";
import { createMeta, createYaml, parseYaml, YamlFile } from "./index";

const HEAD = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";
const OLD = `${HEAD}--- !u!21 &1
Material:
  m_Name: 'Old'
  # a note
  at: {x: .100000001, y: 2}
  map:
    data: 1
    data: 2
  list:
  - 1.50000001e-06
  - b
  none: []
`;

test.each<[string, (value: Fields) => unknown, string, string]>([
  ["a number, in the file's style", (v) => (v.at.y = 0.5), "y: 2", "y: .5"],
  ["a repeated key", (v) => (v.map["data #2"] = true), "data: 2", "data: 1"],
  ["one more repeated key", (v) => (v.map["data #3"] = 3), "data: 2\n", "data: 2\n    data: 3\n"],
  ["a removed field", (v) => delete v.map, "  map:\n    data: 1\n    data: 2\n", ""],
  ["an item in front", (v) => v.list.unshift({ a: 1, b: "" }), "list:\n", "list:\n  - a: 1\n    b: \n"],
  ["an emptied list", (v) => (v.list = []), "list:\n  - 1.50000001e-06\n  - b", "list: []"],
  ["a first item", (v) => v.none.push({ fileID: 3 }), "none: []", "none:\n  - {fileID: 3}"],
  ["a typed array", (v) => (v.none = Int16Array.of(1, -2)), "[]", "0100feff"],
])("%s", (_, change, before, after) => {
  for (const eol of ["\n", "\r\n"]) {
    const file = parseYaml(OLD.replaceAll("\n", eol));
    const value = file.objects[0].read();
    change(value);
    file.objects[0].write(value);
    expect(file.toString()).toBe(OLD.replace(before, after).replaceAll("\n", eol));
  }
});

test.each([
  [Math.fround(0.1), "0.1"],
  [1.4901161e-8, "0.000000014901161"],
  [-9.313226e-10, "-9.313226e-10"],
  [3.4028234663852886e38, "3.4028235e+38"],
  ["5", "'5'"],
  ["é日", '"\\xE9\\u65E5"'],
  ["a\nb", "'a\n\n  b'"],
  [`${"x".repeat(78)} y z`, `${"x".repeat(78)}\n  y z`],
])("%j is spelt %j", (v, text) => expect(createMeta({ v }).toString()).toBe(`v: ${text}\n`));

test("a wrong value is refused with its path, and nothing changes", () => {
  const file = parseYaml(OLD);
  const [object] = file.objects;
  const cycle: Fields = {};
  cycle.next = cycle;
  expect(failureOf(() => object.write({ m_Name: "x", list: [1, null] }))).toContain("Material.list[1]: null");
  expect(failureOf(() => object.write({ to: { fileID: 2 ** 60 } }))).toContain("to.fileID");
  expect(failureOf(() => object.write(cycle))).toContain("contains itself");
  expect(failureOf(() => object.writeRaw(Buffer.from("--- !u!21 &2\nMaterial: {}")))).toContain("header line");
  expect([file.changed, file.toString()]).toEqual([false, OLD]);
});

test("documents are added, removed and pointed to", () => {
  const file = parseYaml(OLD.trimEnd(), { name: "a.mat", guid: "AB" });
  const [material] = file.objects;
  file.addObject("Transform", { to: file.pointerTo(material) }, { stripped: true });
  const added = "--- !u!4 &2 stripped\nTransform:\n  to: {fileID: 1}\n";
  expect(file.toString()).toBe(OLD + added);
  expect(createYaml().pointerTo(material)).toEqual({ fileID: 1n, guid: "ab", type: 2 });
  expect(failureOf(() => file.addObject("Transform", {}, { pathId: 2 }))).toContain("already");
  material.remove();
  expect(file.toString()).toBe(HEAD + added);
  expect(failureOf(() => material.read())).toMatch(/^NOT_FOUND/);
});

test("the host is asked about other files, and told of changes", () => {
  const calls: unknown[] = [];
  const resolve = (guid: string, id: bigint) => void calls.push([guid, id]);
  const [object] = new YamlFile(
    OLD,
    {},
    { path: "A/a.mat", resolve, edits: { beforeWrite() {}, noteWrite: () => calls.push("changed") } },
  ).objects;
  object.resolve({ fileID: 4, guid: "AB" });
  object.write(object.read());
  object.write({});
  expect([object.key, ...calls]).toEqual(["A/a.mat#1", ["ab", 4n], "changed"]);
});

const awkward = fc.constantFrom(
  ..." \n\r\t'\"\\:#-,{}[]?|~01.e\ud800\udc80é\ufeff\0",
  " ",
  "---",
  " #2",
  "a".repeat(40),
);
const words = fc.constantFrom(" ", "\n", "'", "-", "word", "a".repeat(40));
const text = fc.oneof(
  fc.string({ unit: awkward }),
  fc.string({ unit: words, size: "medium" }),
  fc.string({ unit: "binary" }),
);

test("any string survives, as a field, an item and in braces", () => {
  const property = fc.property(text, fc.constantFrom("\n", "\r\n"), (s, eol) => {
    const file = parseYaml(OLD.replaceAll("\n", eol));
    const value = { m_Name: s, at: { x: s, y: s }, list: [s, { s }], [s.replace(/ #\d+$/, "$& #1")]: s };
    file.objects[0].write(value);
    const [object] = parseYaml(file.toBytes()).objects;
    expect([object.name, object.read()]).toEqual([s, value]);
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

test("any value can be written over any other", () => {
  const { fields } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.integer(), tie("fields"), fc.array(tie("value"), { maxLength: 3 })),
    fields: fc.dictionary(fc.constantFrom("x", "y", "z", "", "7"), tie("value"), { noNullPrototype: true }),
  }));
  const property = fc.property(fc.array(fields, { minLength: 2, maxLength: 3 }), ([first, ...others]) => {
    const file = createYaml();
    const object = file.addObject("MonoBehaviour", first);
    expect(object.read()).toEqual(first);
    for (const value of others) {
      object.write(value);
      expect(parseYaml(file.toBytes()).objects[0].read()).toEqual(value);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("a control character after a value goes with it", () => {
  const [object] = parseYaml(`${HEAD}--- !u!21 &1\nMaterial:\n  a: 1\x1a\n`).objects;
  object.write({ a: [] });
  expect(object.read()).toEqual({ a: [] });
});

test("a name that is a mapping is no name", () => {
  expect(parseYaml(`${HEAD}--- !u!21 &1\nMaterial:\n  m_Name: {toString: 0}\n`).objects[0].name).toBe("");
});
