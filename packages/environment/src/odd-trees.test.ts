// A file's own tree decides what each field is, also of the classes whose fields this library relies on.

import { leafNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { jsonRegistryPieces } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { buildJsonCatalog } from "../../../tests/samples/build-catalog";
import { buildFile, pointer } from "../../../tests/samples/build-file";
import { failureCode, failureOf } from "../../../tests/samples/failure";
import { int, root } from "../../../tests/samples/value-trees";
import { readJsonCatalog } from "../../addressables/src/json-catalog";
import { Environment } from "./environment";
import { dependenciesOf, sceneHierarchy } from "./graph";

const long = (name) => leafNode("SInt64", name, 8);
const unprintable = (name) => structNode("Odd", name, [int("toString")]);
const pointerNode = (name, fileId = int) => structNode("PPtr<Object>", name, [fileId("m_FileID"), long("m_PathID")]);
const load = (type, fields, value = {}) =>
  Environment.load(buildFile([{ type, layout: root(...fields), value }, { type: "TextAsset" }]));

test("a struct in place of a text or a number is not converted", async () => {
  const script = await load("MonoScript", [unprintable("m_ClassName")]);
  expect(script.objects[0].script?.class).toBe("");
  const scene = await load("GameObject", [unprintable("m_IsActive")]);
  expect(sceneHierarchy(scene.files[0])).toMatchObject([{ active: true }]);
  const catalog = buildJsonCatalog([{ id: "a", crc: 1, size: 2 }]).replace('"a"', '{"toString":0}');
  expect(readJsonCatalog(Buffer.from(catalog))?.entries).toMatchObject([{ id: "", crc: 1 }]);
});

test("a struct with a 64-bit file id is no pointer", async () => {
  const env = await load("MonoBehaviour", [pointerNode("other", long)], { other: pointer(2, 1) });
  expect(dependenciesOf(env.objects)).toEqual([]);
});

const mainAsset = structNode("AssetInfo", "m_MainAsset", [long("preloadIndex"), int("preloadSize")]);
const dependent = structNode("Dependency", "data", [pointerNode("m_Object"), int("m_Dependencies")]);
const noRows = vectorNode("m_Container", pointerNode("data"));

test.each([
  ["ResourceManager", [noRows, pointerNode("m_DependentAssets")], { m_DependentAssets: pointer(2) }],
  [
    "ResourceManager",
    [noRows, vectorNode("m_DependentAssets", dependent)],
    { m_DependentAssets: [{ m_Object: pointer(1) }] },
  ],
  [
    "AssetBundle",
    [noRows, vectorNode("m_PreloadTable", pointerNode("data")), mainAsset],
    { m_PreloadTable: [pointer(2)] },
  ],
])("a %s whose tables have another shape is not edited", async (type, fields, value) => {
  const env = await load(type, fields, value);
  expect(failureCode(() => env.objects[1].remove())).toBe("LAYOUT_MISMATCH");
  expect(env.objects).toHaveLength(2);
});

test("a registry with an object in place of a number is refused", async () => {
  const entry = { classId: 49, tree: int("Base"), format: 22, platform: 19 };
  const json = [...jsonRegistryPieces([entry])].join("").replace('"ref_type_hash":0', '"ref_type_hash":{"toString":0}');
  const loading = Environment.load(buildFile([]), { typeTrees: Buffer.from(json) });
  await expect(loading).rejects.toThrow("ref_type_hash must be a number");
});

test("a field's stated size is not allocated for a new object", async () => {
  const layout = root(leafNode("Vast", "vast", 2 ** 30));
  const env = await Environment.load(buildFile([{ type: "TextAsset", layout, data: new Uint8Array(4) }]));
  expect(failureOf(() => env.files[0].addObject("TextAsset"))).toContain("1073741824 bytes");
});
