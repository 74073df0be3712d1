import { join } from "node:path";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { failureOf } from "../../../../tests/samples/failure";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";

const text = (m_Name: string) => ({ type: "TextAsset", pathId: 2, value: { m_Name } });
const needy = buildBundle([], { name: "needy", dependencies: ["SHARED"] });
const shared = (name: string) => buildBundle([text(name)], { name: "shared" });
const level = (external: string) => buildFile([{ type: "GameObject" }], { externals: [external] });
const target = (env: Environment, file?: string) => env.object(1n, file)?.resolve(pointer(2, 1))?.name;

test("a bundle beside the file is opened when needed, and listed only when added", async () => {
  const folder = tempFolder({ a: needy, junk: "words", z: shared("beside") });
  const env = await Environment.load(join(folder, "a"));
  const found = env.objects[0].resolve(pointer(2, 1));
  expect([found?.name, env.files.length]).toEqual(["beside", 1]);
  expect(env.byKey(found?.key as string)).toBe(found);
  await env.add(folder);
  expect(env.objects.filter((object) => object.name === "beside")).toEqual([found]);
  expect(env.files).toHaveLength(2);
});

test("a bundle elsewhere needs root, or to be added", async () => {
  const root = tempFolder({ "ui/a": needy, "common/deep/z": shared("far") });
  expect(target(await Environment.load(join(root, "ui/a"), { root }))).toBe("far");
  const env = await Environment.load(join(root, "ui/a"));
  expect(target(env)).toBeUndefined();
  expect(env.warnings).toEqual([{ code: "NOT_FOUND", message: expect.stringMatching(/CAB-SHARED.*--root/) }]);
  await env.add(join(root, "common"));
  expect(target(env, "CAB-needy")).toBe("far");
});

test("a backup does not capture a reference", async () => {
  const files = {
    "a-backup/z": shared("backup"),
    "game/a": needy,
    "game/old/z": shared("old"),
    "game/z": shared("own"),
  };
  expect(target(await Environment.load(tempFolder(files)), "CAB-needy")).toBe("own");
});

test("a file beside a player's file wins over a loaded one of another game", async () => {
  const root = tempFolder({
    "one/level0": level("sharedassets0.assets"),
    "one/SharedAssets0.assets": buildFile([text("own")]),
    "two/sharedassets0.assets": buildFile([text("other")]),
  });
  expect(target(await Environment.load([join(root, "two"), join(root, "one/level0")]), "level0")).toBe("own");
});

test("built-in resources are found in either spelling, and not missed", async () => {
  const data = level("Library/unity default resources");
  const folder = tempFolder({ level0: data, "Resources/unity_default_resources": buildFile([text("built in")]) });
  expect(target(await Environment.load(join(folder, "level0")))).toBe("built in");
  const alone = await Environment.load(data);
  expect([target(alone), alone.warnings]).toEqual([undefined, []]);
});

test("a null pointer and an unknown file id give nothing, and what is no pointer is refused", async () => {
  const [object] = (await Environment.load(needy)).objects;
  expect([pointer(0), pointer(1, 9), pointer(1, -1)].map((p) => object.resolve(p))).toEqual(Array(3).fill(undefined));
  expect(failureOf(() => object.resolve(undefined as never))).toMatch(/^INVALID_ARGUMENT/);
});

test("resources are read by range from the bundle or beside the file, never from above it", async () => {
  const resource = Uint8Array.of(1, 2, 3, 4);
  const [inBundle] = (await Environment.load(buildBundle([], { resource }))).files;
  expect(inBundle.openResource(archivePath("sample", ".ress")).read(1, 2)).toEqual(Uint8Array.of(2, 3));

  const root = tempFolder({ "game/level0": level("x"), "game/level0.resS": resource, secret: "secret" });
  const [onDisk] = (await Environment.load(join(root, "game/level0"))).files;
  expect(onDisk.openResource("level0.resS").length).toBe(4);
  for (const path of ["../secret", join(root, "secret")]) {
    expect(failureOf(() => onDisk.openResource(path))).toMatch(/^NOT_FOUND: level0: the resource file secret/);
  }
});
