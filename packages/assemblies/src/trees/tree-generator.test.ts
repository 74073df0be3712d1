import { bufferSource, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { describe, expect, it } from "vitest";
import { buildIl2Cpp } from "../../../../tests/samples/build-il2cpp";
import { ScriptLayouts } from "../script-layouts";
import { engineStructNode } from "./engine-structs";

const outline = ({ type, name, children }) => {
  if (type === "string" || children.length === 0) return `${type} ${name}`;
  return children[0].type === "Array"
    ? `${name}[${outline(children[0].children[1])}]`
    : `${name}{${children.map(outline).join(", ")}}`;
};

/** What is stored of a class with one public field. */
function stored(type, attributes, version = "6000.6.0f1") {
  const { metadata, wasm } = buildIl2Cpp([
    { name: "Script", fields: [{ name: "field", type, attributes }] },
    { name: "Plain", base: "System.Object" },
    { name: "Callback", base: "System.MulticastDelegate" },
  ]);
  const [first, ...binaries] = [metadata, wasm].map((bytes) => ({ name: "file", open: () => bufferSource(bytes) }));
  const layouts = new ScriptLayouts([], {
    limits: DEFAULT_LIMITS,
    onWarning() {},
    il2cpp: { metadata: first, binaries },
  });
  return layouts
    .reference({ class: "Script", ns: "", asm: "Assembly-CSharp" }, parseUnityVersion(version))
    .children.map(outline);
}

describe("dictionaries", () => {
  it.each([
    ["Dictionary<string, int>", "field[data{string key, int value}]"],
    ["Dictionary<int, List<float>>", "field[data{int key, value[float data]}]"],
    ["Dictionary<int, Dictionary<int, string>>", "field[data{int key, value[data{int key, string value}]}]"],
  ])("stores %s as a list of pairs", (type, expected) => {
    expect(stored(type, ["SerializeField"])).toEqual([expected]);
  });

  it.each([
    ["Dictionary<string, int>", [], "6000.6.0f1"],
    ["Dictionary<string, int>", ["SerializeField"], "6000.5.0f1"],
    ["Dictionary<string, int>", ["SerializeField", "SerializeReference"], "6000.6.0f1"],
    ["Dictionary<int[], int>", ["SerializeField"], "6000.6.0f1"],
    ["Dictionary<int, Plain>", ["SerializeField"], "6000.6.0f1"],
    ["List<Dictionary<int, int>>", ["SerializeField"], "6000.6.0f1"],
  ])("leaves out %s with %j in %s", (type, attributes, version) => {
    expect(stored(type, attributes, version)).toEqual([]);
  });
});

it("stores classes by reference, but no delegates", () => {
  expect(stored("Plain", ["SerializeReference"])[0]).toBe("field{SInt64 rid}");
  for (const type of ["Callback", "System.Action", "List<Callback>"])
    expect(stored(type, ["SerializeReference"])).toEqual([]);
});

// These are the types in Unity's own trees of PlayableDirector, whose table of references has PropertyNames as keys.
it.each([
  ["2018.4.24f1", "int"],
  ["2018.4.25f1", "string"],
  ["2019.4.2f1", "int"],
  ["2019.4.3f1", "string"],
])("in %s, a PropertyName is stored as %s", (version, type) => {
  expect(engineStructNode("UnityEngine.PropertyName", parseUnityVersion(version)).children[0].type).toBe(type);
});
