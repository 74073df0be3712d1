import { readFileSync } from "node:fs";
import {
  bufferSource,
  DEFAULT_LIMITS,
  MetaFlag,
  parseUnityVersion,
  stringNode,
  structNode,
  TypeFlag,
} from "@unity-asset-kit/core";
import { describe, expect, it } from "vitest";
import { corruptions, mayRefuse, truncations } from "../../../tests/samples/damage";
import { failureOf } from "../../../tests/samples/failure";
import { scriptPath } from "../../../tests/samples/scripts/compile";
import { ScriptLayouts } from "./script-layouts";

const dll = new Uint8Array(readFileSync(scriptPath("Game.dll")));
const base = structNode("MonoBehaviour", "Base", [stringNode("m_Name")]);
const recent = parseUnityVersion("2022.3.5f1");

function open(bytes = dll, warnings = []) {
  const files = [{ name: "Managed/Game.dll", open: () => bufferSource(bytes) }];
  return new ScriptLayouts(files, { limits: DEFAULT_LIMITS, onWarning: (error) => warnings.push(error.message) });
}

const game = (name) => ({ class: name, ns: "Game", asm: "Game" });
const fields = (name, version = "2022.3.5f1") =>
  open().monoBehaviour(game(name), parseUnityVersion(version), base).children.slice(1);
const label = (node) => `${node.type} ${node.name}${node.metaFlags & MetaFlag.align ? "!" : ""}`;
const labels = (nodes) => nodes.map(label).join(", ");

describe("which fields are stored", () => {
  it("takes public and marked instance fields, those of bases first", () => {
    expect(labels(fields("Access"))).toBe("string inherited, int shown, int marked, int <Property>k__BackingField");
  });

  it("leaves out the types that Unity cannot store", () => {
    expect(labels(fields("Skipped"))).toBe("int kept");
    expect(labels(fields("Chain")[0].children)).toBe("int id");
  });

  it.each([
    ["2020.1.0f1", "UInt8 flag!, SInt64 big, UInt8 small!, int key, int day, Point point, Box`1 box"],
    ["2019.4.0f1", "UInt8 flag!, SInt64 big, UInt8 small!, int key, int day, Point point"],
    ["4.3.0f1", "UInt8 flag!, UInt8 small!, int key, int day"],
  ])("follows the rules of %s", (version, expected) => {
    expect(labels(fields("Values", version))).toBe(expected);
  });

  it.each([
    ["2018.4.0f1", 8],
    ["2019.4.8f1", 8],
    ["2019.4.9f1", 11],
    ["2020.1.3f1", 8],
    ["2020.1.4f1", 11],
    ["6000.0.0f1", 11],
  ])("ends recursion at the depth limit of %s", (version, expected) => {
    let levels = 1;
    for (let [branch] = fields("Tree", version); branch.children[1]; levels++)
      branch = branch.children[1].children[0].children[1];
    expect(levels).toBe(expected);
  });
});

describe("how they are stored", () => {
  it("aligns arrays of the engine's values only", () => {
    const shapes = fields("Lists").map(
      ({ type, children: [array] }) => `${type}: ${labels([array, array.children[1]])}`,
    );
    expect(shapes).toEqual([
      "vector: Array Array!, UInt8 data",
      "vector: Array Array!, string data",
      "Point: Array Array, Point data",
      "vector: Array Array, PPtr<$Texture2D> data",
    ]);
    expect(labels(fields("Buffers")[0].children[0].children[0].children)).toBe("int size, SInt16 data");
  });

  it("knows the engine's types without its assemblies", () => {
    const nodes = fields("Engine");
    expect(labels(nodes)).toBe(
      "Vector3f position, ColorRGBA color, BitField mask, AnimationCurve curve, Gradient gradient, UnityEvent clicked, PPtr<$Engine> next",
    );
    expect(nodes.map((node) => node.byteSize)).toEqual([12, 4, 4, -1, 164, -1, 12]);
    expect(fields("Engine", "4.7.0f1").map((node) => node.byteSize)).toEqual([12, 4, 4, -1, 66, -1, 8]);
  });

  it("adds the registry of each version to a script with references", () => {
    const [one, many, registry] = fields("References");
    expect(labels([one, ...one.children, many, ...registry.children])).toBe(
      "managedReference one, SInt64 rid, IShape many, int version, vector RefIds",
    );
    expect(labels(fields("References", "2020.3.0f1")[0].children)).toBe("int id");
    expect(fields("References", "2018.4.0f1")).toEqual([]);
    expect(fields("References", "6000.7.0f1").map((node) => node.typeFlags & TypeFlag.registryFrame)).toEqual([16, 0]);
  });
});

describe("finding a class", () => {
  it("takes either spelling of the assembly, and gives the same node again", () => {
    const layouts = open();
    const tree = layouts.monoBehaviour({ ...game("Access"), asm: "game.DLL" }, recent, base);
    expect(tree.children).toHaveLength(5);
    expect(layouts.monoBehaviour({ ...game("Access"), asm: "game.DLL" }, recent, base)).toBe(tree);
    expect(layouts.monoBehaviour(game("Absent"), recent, base)).toBeUndefined();
  });

  it.each(["Access/Nested", "Access+Nested", "Nested"])("finds the nested class as %s", (name) => {
    expect(labels(fields(name))).toBe("float value");
  });

  it.each([
    ["Circle", "float radius"],
    ["Box`1[[System.Int32, mscorlib]]", "int item"],
    ["Box`1[[Game.Point[], Game]]", "Point item"],
    ["Box`1[[Game.Box`1[[System.String, mscorlib]], Game, Version=0.0.0.0]]", "Box`1 item"],
  ])("makes the referenced class %s", (name, expected) => {
    expect(labels(open().reference(game(name), recent).children)).toBe(expected);
  });

  it("names the assembly that is missing", () => {
    expect(failureOf(() => fields("Posed"))).toMatch(
      /^NO_LAYOUT: UnityEngine.Pose is in UnityEngine.dll, which is missing/,
    );
    expect(failureOf(() => open().reference({ ...game("A"), asm: "Other" }, recent))).toContain("Other.dll");
  });
});

describe("damage", () => {
  it("warns once of a DLL that cannot be read", () => {
    const warnings = [];
    const layouts = open(new Uint8Array(200), warnings);
    for (const name of ["Access", "Values"]) {
      expect(failureOf(() => layouts.monoBehaviour(game(name), recent, base))).toContain("Game.dll, which is damaged");
    }
    expect(warnings).toEqual(["Managed/Game.dll: the file is not a .NET assembly, or it is encrypted"]);
  });

  it("stops generic classes that multiply", () => {
    expect(failureOf(() => fields("Explosion"))).toMatch(/^LIMIT/);
  });

  it("fails only with its own errors, when bytes are changed or cut", () => {
    const codes = new Set();
    const cut = [...truncations(dll)].filter((bytes) => bytes.length % 16 === 0);
    for (const damaged of [cut, [...corruptions(dll)].filter((_, i) => i % 5 === 0)]) {
      for (const bytes of damaged) {
        const layouts = open(bytes);
        for (const name of ["Access", "Values"])
          codes.add(mayRefuse(() => layouts.monoBehaviour(game(name), recent, base)));
      }
    }
    expect([...codes]).toEqual(expect.arrayContaining(["CORRUPT", "NO_LAYOUT", undefined]));
  });
});
