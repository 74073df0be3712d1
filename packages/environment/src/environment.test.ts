import { inspect } from "node:util";
import { writeBundle } from "@unity-asset-kit/binary";
import { describe, expect, test } from "vitest";
import { buildBundle } from "../../../tests/samples/build-bundle";
import { buildFile, pointer, SAMPLE_VERSION } from "../../../tests/samples/build-file";
import { failureOf } from "../../../tests/samples/failure";
import { Environment } from "./environment";

const text = (m_Name: string, more = {}) => ({ type: "TextAsset", value: { m_Name, m_Script: m_Name }, ...more });
const names = (objects: readonly { name: string }[]) => objects.map(({ name }) => name);
const twoFiles = () =>
  Environment.load([
    { name: "a/level0", data: buildFile([text("one"), text("far", { pathId: -(2n ** 63n) })]) },
    { name: "b/level1", data: buildFile([text("two"), { type: "GameObject", value: { m_Name: "Hero [1]" } }]) },
  ]);

describe("objects", () => {
  test("are found by path id, which needs a file where it repeats", async () => {
    const env = await twoFiles();
    expect(env.object(-(2n ** 63n))?.name).toBe("far");
    expect(env.object(99n)).toBeUndefined();
    expect(failureOf(() => env.object(1n))).toMatch(/^AMBIGUOUS: .*a\/level0#1, b\/level1#1/);
    expect(names(["LEVEL1", "b", "b/level1", env.files[1]].map((file) => env.object(1, file) as never))).toEqual(
      Array(4).fill("two"),
    );
    expect(failureOf(() => env.object(2 ** 60))).toMatch(/^INVALID_ARGUMENT: .*bigint/);
  });

  test("have unique keys, which also work from another folder", async () => {
    const env = await twoFiles();
    await env.add({ name: "a/level0", data: buildFile([text("again")]) });
    expect(env.objects.map((object) => env.byKey(object.key) === object)).toEqual(Array(5).fill(true));
    expect(env.objects[4].key).toBe("a/level0~2#1");
    expect(env.byKey("level1#1")?.name).toBe("two");
    expect(env.byKey("game/b/level1#1")?.name).toBe("two");
    expect(env.byKey("evel1#1")).toBeUndefined();
  });

  test.each([-1, -0.5, null])("are not silently all left out by the limit %s", async (limit) => {
    const env = await twoFiles();
    expect(failureOf(() => env.find({ limit: limit as number }))).toMatch(/INVALID_ARGUMENT.*limit must be/);
  });

  test("are counted as before by a limit that is no whole number", async () => {
    const env = await twoFiles();
    const counts = [0, 1.5, Infinity, NaN].map((limit) => env.find({ limit }).length);
    expect(counts).toEqual([0, 2, env.objects.length, env.objects.length]);
  });

  test("are filtered by class and by globs", async () => {
    const env = await twoFiles();
    expect(names(env.ofType("GameObject"))).toEqual(["Hero [1]"]);
    expect(names(env.find({ type: "text*", name: ["O??", "t*"] }))).toEqual(["one", "two"]);
    expect(names(env.find({ name: "hero [1]" }))).toEqual(["Hero [1]"]);
    expect(names(env.find({ pathId: 1n, limit: 1 }))).toEqual(["one"]);
    expect(names(env.find({ key: "level1#1" }))).toEqual(["two"]);
  });

  test("give copies", async () => {
    const [object] = (await twoFiles()).find({ name: "one" });
    object.raw().fill(0);
    object.read().m_Script = "changed";
    expect(object.read()).toEqual({ m_Name: "one", m_Script: "one" });
  });

  test("print briefly", async () => {
    expect(inspect((await twoFiles()).objects[0]).length).toBeLessThan(200);
  });

  test("have names without type trees, even where the class has no layout", async () => {
    const named = { type: "Avatar", data: Uint8Array.of(2, 0, 0, 0, 104, 105, 0, 0, 9, 9) };
    const env = await Environment.load(buildFile([text("note"), named], { hasTypeTrees: false }));
    expect(names(env.objects)).toEqual(["note", "hi"]);
  });

  test("fail one at a time, under their keys", async () => {
    const broken = { type: "TextAsset", data: Uint8Array.of(255, 255, 0, 0) };
    const env = await Environment.load({ name: "x.assets", data: buildFile([broken, text("fine")]) });
    expect(failureOf(() => env.objects[0].read())).toMatch(/x\.assets#1 \(TextAsset\): .*m_Name/);
    expect(names(env.objects)).toEqual(["", "fine"]);
    expect(env.warnings).toHaveLength(1);
  });

  test("cannot be read after close", async () => {
    const env = await twoFiles();
    env[Symbol.dispose]();
    expect(failureOf(() => env.objects[0].read())).toMatch(/^CLOSED/);
  });
});

describe("the container", () => {
  const path = "assets/ui/logo.png";
  const load = () =>
    Environment.load([
      buildBundle(
        [
          text("part", { containerPath: path }),
          { type: "Texture2D", containerPath: path, value: { m_Name: "Logo" }, preload: [pointer(4), pointer(5)] },
          text("pulled in"),
          text("own", { containerPath: "assets/own.txt", preload: [pointer(2, 1)] }),
          text("stray"),
        ],
        { dependencies: ["other"] },
      ),
      buildBundle([text("elsewhere")], { name: "other" }),
    ]);

  test("keeps repeated paths, main asset first, in any spelling", async () => {
    const { container } = await load();
    expect(names(container.getAll("Assets\\UI\\Logo.PNG"))).toEqual(["Logo", "part"]);
    expect(container.get(path)?.name).toBe("Logo");
    expect(container.get(path, "TextAsset")?.name).toBe("part");
    expect(container.get(path, "Mesh")).toBeUndefined();
    expect([...container].map(([key]) => key)).toEqual([path, path, "assets/own.txt"]);
  });

  test("passes paths on through the preload table, where an object has none of its own", async () => {
    const paths = (await load()).ofType("TextAsset").map((object) => [object.name, object.containerPath]);
    expect(Object.fromEntries(paths)).toEqual({
      part: path,
      "pulled in": path,
      own: "assets/own.txt",
      stray: undefined,
      elsewhere: "assets/own.txt",
    });
  });

  test("includes the ResourceManager of a build without type trees", async () => {
    const manager = { type: "ResourceManager", value: { m_Container: [["notes/a", pointer(1, 1)]] } };
    const env = await Environment.load([
      {
        name: "globalgamemanagers",
        data: buildFile([manager], { hasTypeTrees: false, externals: ["resources.assets"] }),
      },
      { name: "resources.assets", data: buildFile([text("a")], { hasTypeTrees: false }) },
    ]);
    expect(env.container.get("Notes/A")?.containerPath).toBe("notes/a");
  });

  test("gives a scene's path to the objects of its files", async () => {
    const bundle = { type: "AssetBundle", value: { m_Container: [["Assets/Town.unity", {}]] } };
    const members = [
      { name: "BuildPlayer-Town.sharedAssets", data: buildFile([bundle]) },
      { name: "BuildPlayer-Town", data: buildFile([{ type: "GameObject" }]) },
    ];
    const env = await Environment.load(writeBundle(members, { unityVersion: SAMPLE_VERSION }));
    expect(env.ofType("GameObject")[0].containerPath).toBe("Assets/Town.unity");
  });
});
