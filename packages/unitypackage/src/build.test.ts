import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { GUIDS, materialText, metaText } from "../../../tests/samples/build-project";
import { failureOf } from "../../../tests/samples/failure";
import { tempFolder } from "../../../tests/samples/temp-folder";
import { createAsset, guidFromPath, UnityPackage } from "./index";

const text = (bytes) => Buffer.from(bytes).toString();
const pathsOf = (assets) => assets.map(({ path }) => path);

test("a derived GUID is UniGet's", () => {
  expect(guidFromPath("Assets/UnityPackages/TypeAlias/TypeAlias.dll")).toBe("86174a0992215b488a1990fbd4f85082");
  expect(guidFromPath("Assets/UnityPackages")).toBe("c6f56356a2b35684b5f54f789b789d3e");
});

test.each([
  ["a.cs", "", "\nMonoImporter:\n"],
  ["a.PNG", "", "\nTextureImporter:\n"],
  ["a.unity", "", "\nDefaultImporter:\n"],
  ["a.png", undefined, "\nfolderAsset: yes\nDefaultImporter:\n"],
  ["a.mat", materialText("a"), "\nNativeFormatImporter:\n  externalObjects: {}\n  mainObjectFileID: 2100000\n"],
])("the .meta of %s", (name, data, expected) => {
  const { guid, meta } = createAsset(`Assets/${name}`, data);
  expect(text(meta)).toContain(`fileFormatVersion: 2\nguid: ${guid}${expected}`);
});

test("the order of adding does not change the bytes, and a folder takes the place of its stand-in", async () => {
  const assets = [createAsset("Assets/A/b.txt", "b"), createAsset("Assets/A", undefined, { guid: GUIDS.scene })];
  const bytes = await new UnityPackage().add(assets[0]).add(assets[1]).toBytes();
  expect(await new UnityPackage().add(assets.toReversed()).toBytes()).toEqual(bytes);
  expect((await UnityPackage.read(bytes)).assets).toEqual(assets.toReversed());
});

test("a clash names both assets and adds nothing", () => {
  const pkg = new UnityPackage();
  const { guid } = pkg.addText("Assets/a.txt", "a");
  expect(failureOf(() => pkg.addText("Assets/B/b.txt", "", { guid }))).toMatch(/a.txt" and "Assets\/B\/b.txt.*GUID/);
  expect(failureOf(() => pkg.addText("Assets/A.txt", ""))).toMatch(/a.txt.* and "Assets\/A.txt.*same path/);
  expect(failureOf(() => pkg.addText("Assets/a.txt/b", ""))).toMatch(/is a file/);
  expect(failureOf(() => pkg.addText("../a", ""))).toMatch(/^UNSAFE_PATH/);
  expect(failureOf(() => pkg.addText("Assets/c", "", { guid, meta: metaText(GUIDS.scene) }))).toMatch(/file says/);
  expect(pathsOf(pkg.assets)).toEqual(["Assets/a.txt"]);
});

const project = () =>
  tempFolder({
    "Assets/Sdk.meta": metaText(GUIDS.scene),
    "Assets/Sdk/Code/a.cs": "a",
    "Assets/Sdk/Code/a.cs.meta": metaText(GUIDS.script),
    "Assets/Sdk/Tests/t.cs": "t",
    "Assets/Sdk/b.txt": "b",
    "Assets/Sdk/Docs~/d.txt": "",
    "Assets/Sdk/.DS_Store": "",
    "Library/x": "",
  });

test.each([
  ["", {}, ["", "/Code", "/Code/a.cs", "/Empty", "/Tests", "/Tests/t.cs", "/b.txt"]],
  ["Assets/Sdk/Code", {}, ["", "/Code", "/Code/a.cs"]],
  ["Assets", { include: ["*.cs"], exclude: ["Tests"] }, ["", "/Code", "/Code/a.cs"]],
  ["Assets/Sdk", { include: ["Assets/Sdk/Tests/", "b.*"] }, ["", "/Tests", "/Tests/t.cs", "/b.txt"]],
])("addFolder of %j with %j", async (folder, options, expected) => {
  const home = project();
  mkdirSync(join(home, "Assets/Sdk/Empty"));
  const pkg = new UnityPackage();
  await pkg.addFolder(join(home, folder), options);
  expect(pathsOf(pkg.assets)).toEqual(expected.map((path) => `Assets/Sdk${path}`));
  expect(pkg.assets[0].guid).toBe(GUIDS.scene);
});

test("the names that Unity ignores are reported, unless the globs leave them out anyway", async () => {
  const folder = tempFolder({
    "a.cs": "",
    "a.cs.meta": metaText(GUIDS.script),
    ".env": "",
    ".git/HEAD": "",
    "b.tmp": "",
  });
  const warningsOf = async (options) => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message.split(" left out")[0]);
    await new UnityPackage().addFolder(folder, { path: "Assets/S", onWarning, ...options });
    return warnings;
  };
  expect(await warningsOf({})).toEqual(["Assets/S/.env, Assets/S/.git, Assets/S/b.tmp are"]);
  expect(await warningsOf({ include: ["*.cs", ".env"] })).toEqual(["Assets/S/.env is"]);
  expect(await warningsOf({ exclude: [".*", "*.tmp"] })).toEqual([]);
});

test("addFile warns of a Git LFS pointer, on the console if there is no onWarning", async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 12345\n`;
  const file = join(tempFolder({ "a.png": pointer }), "a.png");
  const [onWarning, printed] = [vi.fn(), vi.spyOn(console, "warn").mockImplementation(() => {})];
  await new UnityPackage().addFile(file, undefined, { onWarning });
  await new UnityPackage().addFile(file, "Assets/b.png");
  expect(onWarning.mock.calls).toEqual([[{ code: "NOT_UNITY", message: expect.stringMatching(/a.png.*Git LFS/) }]]);
  expect(printed.mock.calls).toEqual([[expect.stringMatching(/b.png.*Git LFS/)]]);
  printed.mockRestore();
});

test("a file keeps its GUID at another path", async () => {
  const pkg = new UnityPackage();
  expect((await pkg.addFile(join(project(), "Assets/Sdk/Code/a.cs"), "Assets/X/z.cs")).guid).toBe(GUIDS.script);
  expect(pathsOf(pkg.assets)).toEqual(["Assets/X/z.cs", "Assets/X"]);
});

test.each(["leak", "a.txt.meta"])("the link %s, which leads out of the folder, is refused", async (name) => {
  const folder = tempFolder({ "a.txt": "" });
  symlinkSync(join(project(), "Assets/Sdk.meta"), join(folder, name));
  await expect(new UnityPackage().addFolder(folder)).rejects.toThrow(`${name} is neither`);
});
