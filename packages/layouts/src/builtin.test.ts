import { classIdOf, className, MetaFlag, parseUnityVersion, type TypeTreeNode } from "@unity-asset-kit/core";
import { describe, expect, test } from "vitest";
import {
  builtinCatalog,
  builtinClassIds,
  builtinFieldNames,
  builtinLayout,
  layoutFromText,
  layoutVersions,
} from "./builtin";
import { Catalog } from "./notation/catalog";
import { turningPoints } from "./notation/turning-points";
import { OLDEST_VERSION } from "./notation/version-range";

const at = (text: string) => parseUnityVersion(text) ?? expect.unreachable();
const line = (node: TypeTreeNode) => `${node.type} ${node.name}${node.metaFlags & MetaFlag.align ? "!" : ""}`;
const fields = (text: string, version = "2022.3.5f1") => layoutFromText(text, version).children.map(line).join(", ");

describe("the notation", () => {
  test("names fields singly, in lists, in quotes and by index", () => {
    expect(fields('struct S { float x, y align; TypelessData "image data"; unsigned int n[2] }')).toBe(
      "float x, float y!, TypelessData image data, unsigned int n[0], unsigned int n[1]",
    );
  });

  test.each([
    ["4.7.2f1", "bool a"],
    ["5.0.0b3", "bool a!, int b"],
    ["5.4.6f1", "bool a!, int b, float c"],
    ["5.5.0f3", "bool a"],
    ["5.5.3p1", "bool a, float c"],
    ["2022.3.9t1", "bool a, float c, char t"],
    ["2022.3.9f1", "bool a, float c"],
  ])("follows ranges in %s", (version, expected) => {
    const text = `struct S {
      bool a // a comment
      align @5.0..5.5
      int b @5.0..5.5
      float c @5.4.6..5.5 @5.5.3..
      char t @2022.3.2t1..
    }`;
    expect(fields(text, version)).toBe(expected);
  });

  test("has blocks, inclusion, generics, aliases and shared type names", () => {
    const text = `
      struct S { ...Component; @..5.0 { int old } else { Box<Number> box } }
      struct Box<T> as Crate { aligned<T> value }
      type Number = float @..2019.1 | double`;
    expect(fields(text, "4.3")).toBe("PPtr<GameObject> m_GameObject, int old");
    expect(fields(text)).toBe("PPtr<GameObject> m_GameObject, Crate box");
    const value = (version: string) => line(layoutFromText(text, version).children[1].children[0]);
    expect([value("5.0"), value("2019.1")]).toEqual(["float value!", "double value!"]);
  });

  test("gives a node the last version and name that hold, or the version of what it includes", () => {
    const text = "struct S { ...B; version 5 @2019.1..; as Old @..5.0 }\nstruct B { version 2; version 3 @5.0.. }";
    const roots = ["4.3", "5.0", "2019.1"].map((version) => layoutFromText(text, version));
    expect(roots.map(({ type, version }) => `${type} ${version}`)).toEqual(["Old 2", "S 3", "S 5"]);
  });

  test.each([
    ["struct S { version x }", "expected a version number"],
    ["struct S {\n int a b\n}", 'line 2: expected "\\n", not "b"'],
    ["struct S { int a @5 }", "expected a range"],
    ["struct S { int a", "not the end"],
    ["struct S { constructor a }", "constructor is not defined"],
    ["struct S { map<int> a }", "map takes 2 type arguments"],
    ["struct S { align }", "align follows no field"],
    ["struct S {}\nstruct S {}", "S is defined twice"],
    ["", "has no class"],
  ])("refuses %j", (text, message) => {
    expect(() => fields(text)).toThrow(message);
  });

  test("finds the versions at which used structs and Tuanjie differ", () => {
    const catalog = new Catalog(["struct S { T t }\nstruct T { int a @2022.3.20..; int b @2022.3.2t3.. }"]);
    const expected = ["2022.3.20f1", "5.0.0f1", "4.3.0f1", "3.4.0f1", "2022.3.20t1", "2022.3.2t3"];
    expect(turningPoints(catalog, "S")).toEqual(expected.map(at));
  });
});

describe("built-in layouts", () => {
  test("every class goes by its present name", () => {
    const { classNames } = builtinCatalog();
    expect(classNames.map((name) => className(classIdOf(name) ?? -1))).toEqual(classNames);
  });

  test.each(builtinClassIds().map((id) => [className(id), id]))("%s lists each layout once", (_, classId) => {
    const trees = layoutVersions(classId).map((version) => builtinLayout(classId, version));
    // A class that Unity has removed has no newest layout.
    const newest = builtinLayout(classId, at("9000.1"));
    if (newest) expect(trees[0]).toBe(newest);
    expect(trees.length).toBeGreaterThan(0);
    expect(new Set(trees).size).toBe(trees.length);
  });

  test("equal layouts are one node, and old versions get the oldest", () => {
    expect(builtinLayout(1, at("2018.4.1f1"))).toBe(builtinLayout(1, at("6000.0.1f1")));
    expect(builtinLayout(1, at("5.4.0f1"))).not.toBe(builtinLayout(1, at("5.5.0f1")));
    expect(builtinLayout(1, at("2.6.1f3"))).toBe(builtinLayout(1, OLDEST_VERSION));
  });

  test("China's editions have their own layout only where they add fields", () => {
    const version = at("2021.3.33f1c1");
    const china = { ...version, china: true };
    expect(builtinLayout(28, version)?.children.at(-1)?.name).toBe("m_StreamData");
    expect(builtinLayout(28, china)?.children.at(-1)?.name).toBe("m_OriginalAssetGuid");
    expect(builtinLayout(1, china)).toBe(builtinLayout(1, version));
  });

  test("unknown and abstract classes have none", () => {
    expect([builtinLayout(99999, at("5.6")), builtinLayout(27, at("5.6"))]).toEqual([undefined, undefined]);
    expect(layoutVersions(99999)).toEqual([]);
  });
});

test("the names of a class's fields are known without its tree, and a name in first place is a string", () => {
  const versions = ["3.5.7f6", "5.6.7f1", "2020.3.0f1", "2022.3.9t1", "6000.3.0f1"].map(at);
  for (const version of [...versions, { china: true, ...versions[2] }]) {
    for (const classId of builtinClassIds()) {
      const fields = builtinLayout(classId, version)?.children;
      expect(builtinFieldNames(classId, version)).toEqual(fields?.map(({ name }) => name));
      if (fields?.[0]?.name === "m_Name") expect(fields[0].type).toBe("string");
    }
  }
});
