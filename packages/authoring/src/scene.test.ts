import { encodeUtf8, type Fields } from "@unity-asset-kit/core";
import { parseYaml } from "@unity-asset-kit/yaml";
import { expect, test } from "vitest";
import { failureOf } from "../../../tests/samples/failure";
import { createPrefab, createScene, type SceneObject } from ".";

const tree = createPrefab("Assets/Tree.prefab", { shape: "cylinder", rotation: { x: -90, y: 0, z: 0 } });
const open = (asset: { data?: Uint8Array }) => parseYaml(asset.data as Uint8Array);
const all = (asset: { data?: Uint8Array }, type: string) => open(asset).objects.filter((o) => o.type === type);
const overrides = (instance: { read(): Fields }) =>
  Object.fromEntries(instance.read().m_Modification.m_Modifications.map((m: Fields) => [m.propertyPath, m.value]));

test("an instance keeps its prefab's rotation unless it has its own", () => {
  const scene = createScene("Assets/A.unity", [
    { prefab: tree, position: { x: 0.1, y: 2, z: 3 } },
    { prefab: tree, name: "7", rotation: { x: 0, y: 180, z: 0 }, scale: 2 },
  ]);
  const [kept, turned] = all(scene, "PrefabInstance").map(overrides);
  expect(kept).toMatchObject({ "m_LocalPosition.x": "0.1", "m_LocalRotation.x": "-0.70710677", m_RootOrder: "0" });
  expect(kept).not.toHaveProperty(["m_LocalScale.x"]);
  expect(turned).toMatchObject({
    m_Name: "7",
    "m_LocalRotation.y": "1",
    "m_LocalRotation.w": "0",
    "m_LocalScale.z": "2",
  });
});

test("angles turn about z, then x, then y", () => {
  const [transform] = all(createScene("Assets/A.unity", [{ rotation: { x: 90, y: 90, z: 90 } }]), "Transform");
  expect(transform.read().m_LocalRotation).toEqual({ x: 0.70710677, y: 0, z: 0, w: 0.70710677 });
});

test("children and parents point to each other, through a stand-in for an instance", () => {
  const grove = open(createPrefab("Assets/Grove.prefab", { children: [{ name: "Sign" }, { prefab: tree }] }));
  const root = grove.objects.find((o) => o.type === "Transform" && o.read().m_Father?.fileID === 0n);
  const [sign, standIn] = (root as { read(): Fields }).read().m_Children.map((p: Fields) => grove.object(p.fileID));
  expect(sign.read().m_Father.fileID).toBe(root?.pathId);
  expect(standIn.stripped).toBe(true);
  const { m_PrefabInstance, m_CorrespondingSourceObject } = standIn.read();
  expect(m_CorrespondingSourceObject.fileID).toBe(all(tree, "Transform")[0].pathId);
  expect(standIn.pathId).toBe(m_PrefabInstance.fileID ^ m_CorrespondingSourceObject.fileID);
  expect(standIn.resolve(m_PrefabInstance).read().m_Modification.m_TransformParent.fileID).toBe(root?.pathId);
});

test("no two objects get the same id when Unity expands the instances of one prefab", () => {
  const instances = Array.from({ length: 20 }, () => ({ prefab: tree }));
  const scene = createScene("Assets/A.unity", instances);
  const ids = all(scene, "PrefabInstance").flatMap((instance) =>
    open(tree).objects.map(({ pathId }) => instance.pathId ^ pathId),
  );
  expect(ids).toHaveLength(100);
  expect(new Set(ids).size).toBe(100);
});

test("a prefab that is made anew keeps the ids that its instances name", () => {
  const changed = createPrefab("Assets/Tree.prefab", { light: {}, children: [{ shape: "cube" }] });
  const scene = (prefab: typeof tree) =>
    createScene("Assets/A.unity", [{ prefab, name: "Oak", rotation: { x: 0, y: 0, z: 0 } }]);
  expect(scene(changed)).toEqual(scene(tree));
});

const loop: SceneObject & { children: SceneObject[] } = { children: [] };
loop.children.push(loop);
const variant = {
  ...tree,
  data: encodeUtf8("%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!1001 &1\nPrefabInstance:\n  a: 1\n"),
};

test.each<[unknown, string]>([
  [null, "objects[0] must be an object, not null"],
  [{ postion: {} }, 'objects[0] cannot have "postion"'],
  [{ position: [1, 2, 3] }, "objects[0].position must be an object, not an array"],
  [{ position: { x: 1, z: 1 } }, "objects[0].position.y is missing"],
  [{ children: [{ scale: Number.NaN }] }, "objects[0].children[0].scale.x must be a finite number, not NaN"],
  [{ light: { type: "constructor" } }, "objects[0].light.type must be one of spot, directional, point, area"],
  [{ light: { color: { r: 255, g: 0, b: 0 } } }, "objects[0].light.color.r must be from 0 to 1, not 255"],
  [{ camera: { near: 5, far: 2 } }, "objects[0].camera.far must be more than near"],
  [{ terrain: tree }, "objects[0].terrain must be a TerrainData, but Assets/Tree.prefab holds a GameObject"],
  [{ terrain: tree, scale: 2 }, "neither turns nor scales"],
  [{ material: tree }, "objects[0].material needs a shape"],
  [{ prefab: "Assets/Tree.prefab" }, "objects[0].prefab must be an asset"],
  [{ prefab: { ...tree, path: "Assets/Tree.fbx" } }, "must be a .prefab"],
  [{ prefab: variant }, "a variant cannot be used"],
  [{ prefab: tree, light: {} }, 'objects[0], a prefab instance, cannot have "light"'],
  [loop, "contains itself"],
])("refuses by name: %#", (object, message) => {
  const failure = failureOf(() => createScene("Assets/A.unity", [object as SceneObject]));
  expect(failure).toContain("Assets/A.unity: ");
  expect(failure).toContain(message);
});

test("refuses a wrong path or GUID", () => {
  expect(failureOf(() => createScene("Assets/A.scene", []))).toContain("must end in .unity");
  expect(failureOf(() => createScene("Assets/../../A.unity", []))).toContain("UNSAFE_PATH");
  expect(failureOf(() => createScene("Assets/A.unity", [], { guid: "12" }))).toContain("is no GUID");
});

const GUID = "31c9472e73a59274b9b8da79d72004bd";
const targets = (instance: { read(): Fields }) =>
  instance.read().m_Modification.m_Modifications.map((m: Fields) => `${m.target.fileID} ${m.propertyPath}`);

test.each([
  ["", "919132149155446097", "-8679921383154817045"],
  ["  fileIDToRecycleName:\n    100000: Arm\n    100002: //RootNode\n    400002: //RootNode\n", "100002", "400002"],
  [
    "  - first:\n      1: 100004\n    second: //RootNode\n  - first:\n      4: 400004\n    second: //RootNode\n",
    "100004",
    "400004",
  ],
])(
  "a model's instance aims at the root that its .meta file names, and keeps its pose (%#)",
  (meta, object, transform) => {
    const model = { guid: GUID, path: "Assets/Tree.fbx", meta: encodeUtf8(meta) };
    const [instance] = all(createScene("Assets/A.unity", [{ model, name: "Oak" }]), "PrefabInstance");
    expect(targets(instance)).toEqual([`${object} m_Name`, `${transform} m_RootOrder`]);
  },
);

test("scripts attach to objects and to any number of instances", () => {
  const scripts = [{ script: GUID, fields: { speed: 2 } }];
  const instances = Array.from({ length: 20 }, (_, i) =>
    i % 3 ? { prefab: tree, scripts } : { model: GUID, scripts },
  );
  const scene = createScene("Assets/A.unity", [{ scripts: [GUID], children: instances }]);
  const { objects } = open(scene);
  expect(new Set(objects.map(({ pathId }) => pathId)).size).toBe(objects.length);
  const behaviours = all(scene, "MonoBehaviour").map((object) => object.read());
  expect(behaviours.map(({ speed }) => speed)).toEqual([undefined, ...instances.map(() => 2)]);
  expect(behaviours.map(({ m_GameObject }) => String(m_GameObject.fileID)).sort()).toEqual(
    all(scene, "GameObject")
      .map(({ pathId }) => String(pathId))
      .sort(),
  );
  expect(() => createScene("Assets/A.unity", [{ scripts: ["Player"] }])).toThrow(
    "objects[0].scripts[0].script must be a GUID",
  );
});

test("a script in a scene cannot refer to an asset without its GUID", () => {
  const sceneWith = (item: object) => () =>
    createScene("Assets/A.unity", [{ scripts: [{ script: GUID, fields: { items: [item] } }] }]);
  expect(sceneWith({ fileID: 11400000 })).toThrow("fields.items[0].guid is missing");
  expect(sceneWith({ fileID: 0 })).not.toThrow();
});
