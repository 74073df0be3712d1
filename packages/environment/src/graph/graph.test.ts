import { expect, test } from "vitest";
import { buildFile, pointer, type SampleObject } from "../../../../tests/samples/build-file";
import { SCENE_PROJECT } from "../../../../tests/samples/build-scene";
import { failureOf } from "../../../../tests/samples/failure";
import { Environment } from "../environment";
import { brokenReferences, dependenciesOf, gameObjectOf, type Link, referrersOf, sceneHierarchy } from ".";

const load = (objects: SampleObject[], externals: string[] = [], strict = false) =>
  Environment.load({ name: "level0", data: buildFile(objects, { externals }) }, { strict });
const loadProject = () =>
  Environment.load(
    Object.entries(SCENE_PROJECT).map(([name, text]) => ({ name, data: new TextEncoder().encode(text) })),
  );
const material = (m_Shader: object) => ({ type: "Material", value: { m_Shader } });
const ends = (links: Link[]) => links.map(({ from, to }) => `${from.pathId}>${to?.pathId}`);

/** GameObject n has id 2n + 1, and its Transform the next. */
const node = (n: number, father?: number, children: number[] = []): SampleObject[] => [
  { type: "GameObject", value: { m_Name: `n${n}`, m_Component: [{ component: pointer(2 * n + 2) }] } },
  {
    type: "Transform",
    value: {
      m_GameObject: pointer(2 * n + 1),
      m_Father: pointer(father === undefined ? 0 : 2 * father + 2),
      m_Children: children.map((child) => pointer(2 * child + 2)),
    },
  },
];

test("a cycle is followed once, both ways", async () => {
  const env = await load([material(pointer(2)), material(pointer(3)), material(pointer(1))]);
  const [first] = env.objects;
  expect(ends(dependenciesOf(first))).toEqual(["1>2"]);
  expect(ends(dependenciesOf(first, { transitive: true }))).toEqual(["1>2", "2>3", "3>1"]);
  expect(ends(referrersOf(env, first))).toEqual(["3>1"]);
  expect(ends(referrersOf(env, first, { transitive: true }))).toEqual(["3>1", "2>3", "1>2"]);
});

test("the index follows writes, additions and removals", async () => {
  const env = await load([material(pointer(2)), material(pointer(4)), material(pointer(0))]);
  const [first, second, third] = env.objects;
  expect(ends(referrersOf(env, second))).toEqual(["1>2"]);
  first.write({ ...first.read(), m_Shader: pointer(3) });
  expect(ends(referrersOf(env, [second, third]))).toEqual(["1>3"]);
  expect(ends(referrersOf(env, first.file.addObject("Material")))).toEqual(["2>4"]);
  first.remove();
  expect(referrersOf(env, third)).toEqual([]);
});

test("broken references have a cause, and built-in ones are not broken", async () => {
  const env = await load(
    [
      ...[pointer(99), pointer(5, 1), pointer(5, 2), pointer(5, 7)].map(material),
      { type: "MonoBehaviour", value: { m_Script: pointer(5, 1) } },
      { type: "MonoBehaviour" },
    ],
    ["archive:/CAB-1/CAB-1", "Library/unity default resources"],
  );
  expect(brokenReferences(env.objects).map(({ from, status, file }) => [from.pathId, status, file])).toEqual([
    [1n, "missing-object", "level0"],
    [2n, "missing-file", "archive:/CAB-1/CAB-1"],
    [4n, "missing-file", "file id 7"],
    [5n, "missing-script", "archive:/CAB-1/CAB-1"],
    [6n, "missing-script", "level0"],
  ]);
  expect(dependenciesOf(env.objects[2])[0].status).toBe("builtin");
});

test("an unreadable object is a warning, and with strict an error", async () => {
  const objects = [{ type: "Material", data: new Uint8Array(3) }, material(pointer(1))];
  const env = await load(objects);
  expect(ends(dependenciesOf(env.objects))).toEqual(["2>1"]);
  expect(env.warnings[0].message).toContain("level0#1");
  const strict = await load(objects, [], true);
  expect(failureOf(() => dependenciesOf(strict.objects))).toContain("level0#1");
});

test("a warning says that $unparsed may hide pointers", async () => {
  const env = await load([{ type: "MonoBehaviour", data: new Uint8Array(44) }]);
  expect(env.objects[0].references()).toEqual([]);
  expect(env.warnings.map(({ message }) => message).join()).toContain("references may be incomplete");
});

test("a hierarchy with a cycle and two parents has each node once", async () => {
  const env = await load([...node(0, 1, [1, 2]), ...node(1, 0, [0, 2]), ...node(2, 1), ...node(3, 3, [3])]);
  const nodes = sceneHierarchy(env.files[0]);
  for (const { children } of nodes) nodes.push(...children);
  expect(nodes.map(({ name }) => name)).toEqual(["n0", "n3", "n1", "n2"]);
  expect(env.warnings).toHaveLength(2);
});

test("a chain deeper than the stack is followed", { timeout: 60_000 }, async () => {
  const length = 15_000;
  const env = await load(Array.from({ length }, (_, n) => node(n, n > 0 ? n - 1 : undefined)).flat());
  let depth = 0;
  for (let [at] = sceneHierarchy(env.files[0]); at; [at] = at.children) depth++;
  expect(depth).toBe(length);
  expect(dependenciesOf(env.objects[2 * length - 1], { transitive: true })).toHaveLength(3 * length - 1);
  expect(referrersOf(env, env.objects[0], { transitive: true })).toHaveLength(3 * length - 1);
});

test("in a project, scripts, media and objects of nested prefabs are not broken", async () => {
  const env = await loadProject();
  expect(brokenReferences(env.objects).map(({ from, field, status }) => `${from.pathId} ${field} ${status}`)).toEqual([
    "12 gone missing-object",
    "12 lost missing-file",
    "13 m_Script missing-script",
    "14 m_Script missing-script",
  ]);
});

test("a variant needs what its prefab needs", async () => {
  const env = await loadProject();
  const variant = env.find({ path: "Assets/Variant.prefab" });
  expect(dependenciesOf(variant, { transitive: true }).map(({ file }) => file)).toContain("Assets/logo.png");
  const users = referrersOf(env, "Assets/logo.png", { transitive: true }).map(({ from }) => from.file.name);
  expect(new Set(users)).toEqual(new Set(["Paint.mat", "Wheel.prefab", "Variant.prefab", "Main.unity"]));
});

test("the index follows a write to text", async () => {
  const env = await loadProject();
  const [paint] = env.find({ name: "Paint" });
  expect(referrersOf(env, "Assets/logo.png")).toHaveLength(1);
  paint.write({ ...paint.read(), m_Texture: { fileID: 0n } });
  expect(referrersOf(env, "Assets/logo.png")).toEqual([]);
});

test("an instance has its source and its stripped objects", async () => {
  const [{ file }] = (await loadProject()).find({ name: "Car" });
  const { prefab } = sceneHierarchy(file)[1].children[0];
  expect([prefab?.source, prefab?.stripped.map(({ pathId }) => pathId)]).toEqual(["Assets/Wheel.prefab", [21n, 22n]]);
});

test("an object needs what was added to the instances below it", async () => {
  const links = dependenciesOf((await loadProject()).find({ name: "Car" }), { transitive: true });
  const inScene = links.filter(({ from }) => from.file.name === "Main.unity").map(({ from }) => from.pathId);
  expect(inScene).toEqual(expect.arrayContaining([23n, 40n]));
  expect(inScene).not.toContain(50n);
});

test("an instance whose objects are stored, as before Unity 5.3, is marked at its root", async () => {
  const stored = (id: number, name: string, father: number) =>
    `--- !u!1 &${id}\nGameObject:\n  m_PrefabInternal: {fileID: 9}\n  m_Component:\n  - 4: {fileID: ${id + 1}}\n` +
    `  m_Name: ${name}\n--- !u!4 &${id + 1}\nTransform:\n  m_GameObject: {fileID: ${id}}\n  m_Father: {fileID: ${father}}\n`;
  const source = "d".repeat(32);
  const instance = `--- !u!1001 &9\nPrefab:\n  m_ParentPrefab: {fileID: 100100000, guid: ${source}}\n  m_IsPrefabParent: 0\n`;
  const text = `%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n${stored(1, "Top", 0)}${stored(3, "Below", 2)}${instance}`;
  const env = await Environment.load({ name: "Old.unity", data: new TextEncoder().encode(text) });
  const [top, ...others] = sceneHierarchy(env.files[0]);
  expect([top.name, top.prefab?.source, others]).toEqual(["Top", source, []]);
  expect(top.children.map(({ name, prefab }) => [name, prefab])).toEqual([["Below", undefined]]);
});

test("only a component has a GameObject, in binary and in text files", async () => {
  const env = await load([
    ...node(0),
    material(pointer(1)),
    { type: "Transform", value: { m_GameObject: pointer(3) } },
  ]);
  expect(env.objects.map((object) => gameObjectOf(object)?.name)).toEqual([undefined, "n0", undefined, undefined]);
  const [car] = (await loadProject()).find({ name: "Car" });
  const transform = car.resolve(car.read().m_Component[0].component);
  expect([gameObjectOf(transform) === car, gameObjectOf(car)]).toEqual([true, undefined]);
});
