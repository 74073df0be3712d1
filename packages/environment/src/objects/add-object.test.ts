import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile, pointer, VERSION_OF_FORMAT } from "../../../../tests/samples/build-file";
import { editedBytes } from "../../../../tests/samples/edited-bytes";
import { failureOf } from "../../../../tests/samples/failure";
import { Environment } from "../environment";

const text = (m_Name: string) => ({ type: "TextAsset", value: { m_Name } });
const reload = (env: Environment) =>
  Environment.load(env.files.map((file) => ({ name: file.name, data: editedBytes(file) })));

const modern = [...VERSION_OF_FORMAT.keys()].filter((format) => format >= 9);
test.each(modern.flatMap((format) => [[format, true] as const, [format, format < 13] as const]))(
  "format %i (trees: %s) takes a new type, and keeps its table sorted",
  async (format, hasTypeTrees) => {
    const env = await Environment.load(buildFile([text("a"), text("b")], { format, hasTypeTrees }));
    const [file] = env.files;
    env.objects[1].remove();
    expect(file.addObject("GameObject", { m_Name: "new" }).pathId).toBe(3n);
    file.addObject("TextAsset", { m_Name: "first" }, { pathId: -5 });
    for (const { objects } of [env, await reload(env)]) {
      expect(objects.map((object) => `${object.pathId} ${object.read().m_Name}`)).toEqual(["-5 first", "1 a", "3 new"]);
    }
  },
);

test("a refused object leaves no trace", async () => {
  const bytes = buildFile([text("a")]);
  const [file] = (await Environment.load(bytes)).files;
  expect(failureOf(() => file.addObject("Nonsense"))).toMatch(/^INVALID_ARGUMENT/);
  expect(failureOf(() => file.addObject("GameObject", { m_Nmae: "" }))).toMatch(/^INVALID_VALUE.*m_Nmae/);
  expect(failureOf(() => file.addObject("GameObject", {}, { pathId: 1 }))).toMatch(/in use/);
  expect(failureOf(() => file.addObject("GameObject", {}, { containerPath: "a" }))).toMatch(/^NOT_FOUND/);
  expect(failureOf(() => file.addObject("MonoBehaviour"))).toMatch(/^INVALID_VALUE.*m_Script/);
  expect(editedBytes(file)).toEqual(bytes);
});

test("a bundle's container and preload ranges follow adding and removing", async () => {
  const env = await Environment.load(
    buildBundle([
      { ...text("a"), containerPath: "a" },
      { ...text("z"), containerPath: "z", preload: [pointer(2)] },
    ]),
  );
  const [bundle, a] = env.objects;
  const preloads = () => {
    const { m_Container, m_PreloadTable } = bundle.read();
    return m_Container.map(([path, { preloadIndex: at, preloadSize: size }]: [string, Record<string, number>]) =>
      [path, ...m_PreloadTable.slice(at, at + size).map((row: { m_PathID: bigint }) => row.m_PathID)].join(" "),
    );
  };
  const filter = bundle.file.addObject("MeshFilter", { m_Mesh: pointer(3) });
  const added = bundle.file.addObject("MeshFilter", { m_Mesh: pointer(filter.pathId) }, { containerPath: "M\\x" });
  expect(preloads()).toEqual(["a 2", "m/x 4 3 5", "z 3 2"]);
  expect([env.container.get("m/x"), filter.containerPath]).toEqual([added, "m/x"]);
  a.remove();
  expect(preloads()).toEqual(["m/x 4 3 5", "z 3"]);
  expect([env.container.get("a"), env.object(2)]).toEqual([undefined, undefined]);
  expect(failureOf(() => a.read())).toMatch(/^NOT_FOUND.*removed/);
});

test("a player's path goes into the ResourceManager of its main file", async () => {
  const env = await Environment.load([
    { name: "globalgamemanagers", data: buildFile([{ type: "ResourceManager" }]) },
    { name: "resources.assets", data: buildFile([text("a")]) },
  ]);
  expect(env.object(2)).toBeUndefined();
  const added = env.files[1].addObject("TextAsset", { m_Name: "new" }, { containerPath: "Texts/New" });
  expect(env.object(2)).toBe(added);
  expect(env.files[0].externals).toEqual(["resources.assets"]);
  expect((await reload(env)).container.get("texts/new")?.name).toBe("new");
  added.remove();
  expect(env.objects[0].read().m_Container).toEqual([]);
  expect(env.object(2)).toBeUndefined();
});

test("a pointer into another bundle adds its external once", async () => {
  const env = await Environment.load(["one", "two"].map((name) => buildBundle([text(name)], { name })));
  const [, from, , to] = env.objects;
  expect([from.file.pointerTo(to), from.file.pointerTo(to)]).toEqual([pointer(2, 1), pointer(2, 1)]);
  expect(from.file.pointerTo(from)).toEqual(pointer(2));
  expect(from.file.externals).toEqual([archivePath("two")]);
  expect(from.resolve(pointer(2, 1))).toBe(to);
  const stranger = (await Environment.load(buildFile([text("a")]))).objects[0];
  expect(failureOf(() => from.file.pointerTo(stranger))).toMatch(/^INVALID_ARGUMENT/);
});

test.each([15, 22])("a MonoBehaviour gets a type and a script row in format %i", async (format) => {
  const script = { type: "MonoScript", value: { m_ClassName: "Player", m_AssemblyName: "Game.dll" } };
  const env = await Environment.load(buildFile([script], { format, hasTypeTrees: false }));
  const [file] = env.files;
  const m_Script = file.pointerTo(env.objects[0]);
  expect(failureOf(() => file.addObject("MonoBehaviour", { m_Script }))).toMatch(/^NO_LAYOUT.*\$unparsed/);
  for (const byte of [1, 2]) file.addObject("MonoBehaviour", { m_Script, $unparsed: [byte, 0, 0, 0] });
  const saved = await reload(env);
  expect(saved.objects.slice(1).map((object) => [object.script?.class, object.read().$unparsed[0]])).toEqual([
    ["Player", 1],
    ["Player", 2],
  ]);
  expect(saved.files[0]).toMatchObject({ tables: { scripts: [{ fileId: 0, pathId: 1n }], types: { length: 2 } } });
});

test.each([
  ["2021.3.5f1", false],
  ["6000.0.40f1", false],
  ["2018.2.0b3", true],
  ["2022.3.48t6", true],
  ["2021.3.6f1c1", true],
  ["6000.9.1f1", true],
])("a new type in %s is in doubt: %s", async (unityVersion, isInDoubt) => {
  const env = await Environment.load(buildFile([text("a")], { unityVersion }));
  env.files[0].addObject("GameObject");
  expect(env.warnings.some(({ message }) => message.includes("may refuse"))).toBe(isInDoubt);
});
