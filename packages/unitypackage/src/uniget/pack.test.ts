import { join } from "node:path";
import { decodeUtf8 } from "@unity-asset-kit/core";
import { expect, test, vi } from "vitest";
import { unigetPackage } from "../../../../tests/samples/build-uniget";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { guidFromPath } from "../guid";
import { UnityPackage } from "../unity-package";
import { packManifest } from ".";

const HOME = "Assets/UnityPackages/Sdk";

async function packed(fields: object | Uint8Array, files: Record<string, string> = {}, local?: string) {
  const json = fields instanceof Uint8Array ? fields : JSON.stringify({ id: "Sdk", version: "1.0.0", ...fields });
  const warnings: string[] = [];
  const path = join(tempFolder({ "m.json": json, ...files }), "m.json");
  const built = await packManifest(path, { local, onWarning: ({ message }) => warnings.push(message) });
  const { assets } = await UnityPackage.read(await built.package.toBytes());
  const asset = (wanted: string) => assets.find(({ path }) => path === wanted);
  const text = (path: string, part: "data" | "meta" = "data") => decodeUtf8(asset(path)?.[part] ?? new Uint8Array());
  const manifest = JSON.parse(text(`${HOME}.unitypackage.json`));
  return { fileName: built.fileName, asset, text, manifest, warnings };
}

test.each([
  ["Assets/UnityPackages/TypeAlias/TypeAlias.dll", "86174a0992215b488a1990fbd4f85082"],
  ["Assets/TypeAlias/TypeAlias.dll", "9ccbd8a643815100b75910ca9bf7d0a6"],
  ["Assets/UnityPackages", "c6f56356a2b35684b5f54f789b789d3e"],
  ["Assets/UnityPackages/JsonNet-Lite/Newtonsoft.Json.dll", "1c7c4091694b5032917dd5adf1ec14e2"],
])("%s has UniGet's GUID", (path, guid) => expect(guidFromPath(path)).toBe(guid));

test("every field is embedded, and the name has the normal version", async () => {
  const { fileName, manifest, warnings } = await packed(
    {
      version: "v1.2.3-beta.1",
      TITLE: "T",
      description: "D",
      authors: ["a"],
      owners: ["o"],
      dependencies: { B: { version: "1.x", source: "local", includeExtra: true, includeMerged: false } },
      files: ["a.cs", { source: "a.cs", target: "Assets\\$id$Sample\\", extra: true }, "*.none"],
      licence: "MIT",
    },
    { "a.cs": "" },
  );
  expect(fileName).toBe("Sdk.1.2.3-beta.1.unitypackage");
  expect(manifest).toEqual({
    Id: "Sdk",
    Version: "1.2.3-beta.1",
    Title: "T",
    Description: "D",
    Authors: ["a"],
    Owners: ["o"],
    Dependencies: { B: { Version: "1.x", Source: "local", IncludeExtra: true } },
    Files: [`${HOME}/a.cs`, { Target: "Assets/SdkSample/a.cs", Extra: true }],
  });
  expect(warnings).toEqual([expect.stringContaining("licence is not a field"), "no file matches *.none"]);
});

test("wildcards, targets and the first claim", async () => {
  const files = [
    { source: "first.cs", target: "$homebase$/$id$/a.cs" },
    "src\\?.cs",
    { source: "src/**/*.*", target: "$home$/All" },
  ];
  const sources = { "first.cs": "first", "src/a.cs": "", "src/b.CS": "", "src/deep/cc.cs": "", "src/deep.meta": "" };
  const { manifest, text } = await packed({ files }, sources);
  expect(manifest.Files).toEqual(["a.cs", "b.CS", "All/a.cs", "All/b.CS", "All/deep/cc.cs"].map((n) => `${HOME}/${n}`));
  expect(text(`${HOME}/a.cs`)).toBe("first");
});

test("a file that loses its target to another is reported, and one that is matched twice is not", async () => {
  const files = ["one/*", "one/a.dll", "two/A.dll", { source: "two/A.dll", target: "$home$.unitypackage.json" }];
  const { warnings, text } = await packed({ files }, { "one/a.dll": "1", "one/a.dll.mdb": "", "two/A.dll": "2" });
  expect(text(`${HOME}/a.dll`)).toBe("1");
  expect(warnings).toEqual([
    expect.stringMatching(/two.A.dll is left out, because .*one.a.dll already has the target .*Sdk\/A.dll/),
    expect.stringMatching(/two.A.dll is left out, because the package's own manifest/),
  ]);
});

test("a file's own meta is kept; others are generated, and a dll brings its mdb", async () => {
  const own = `fileFormatVersion: 2\r\nguid: ${"ab".repeat(16)}\r\n`;
  const sources = { "a.dll": "", "a.dll.mdb": "symbols", "b.txt": "", "c.cs": "", "c.cs.meta": own };
  const { asset, text, manifest } = await packed(
    { files: [{ source: "a.dll", extra: true }, "b.txt", "c.cs"] },
    sources,
  );
  const assembly = "  serializedVersion: 1\n  iconMap: {}\n  executionOrder: {}\n";
  for (const [path, importer] of [
    [`${HOME}/a.dll`, `MonoAssemblyImporter:\n${assembly}`],
    [`${HOME}/a.dll.mdb`, `DefaultImporter:\n${assembly}`],
    [`${HOME}/b.txt`, "TextScriptImporter:\n"],
    [HOME, "folderAsset: yes\nDefaultImporter:\n"],
  ]) {
    expect(text(path, "meta")).toBe(`fileFormatVersion: 2\nguid: ${guidFromPath(path)}\n${importer}  userData: `);
  }
  expect([asset(`${HOME}/c.cs`)?.guid, text(`${HOME}/c.cs`, "meta")]).toEqual(["ab".repeat(16), own]);
  expect(manifest.Files[1]).toEqual({ Target: `${HOME}/a.dll.mdb`, Extra: true });
  expect(asset("Assets")).toBeUndefined();
});

test("#base merges deeply, and its sources resolve against the top manifest", async () => {
  const { manifest } = await packed(
    { "#base": "bases/one.json", files: ["c.cs"], dependencies: { B: { version: "2.0.0" } } },
    {
      "bases/one.json": '{ "#base": "two.json", "Version": "9.0.0", "Title": "one", "Files": ["b.cs"] }',
      "bases/two.json": '{ "title": "two", "files": ["a.cs"], "dependencies": { "B": { "source": "local" } } }',
      ...{ "a.cs": "", "b.cs": "", "c.cs": "" },
    },
  );
  expect(manifest).toEqual({
    Id: "Sdk",
    Version: "1.0.0",
    Title: "one",
    Dependencies: { B: { Version: "2.0.0", Source: "local" } },
    Files: [`${HOME}/a.cs`, `${HOME}/b.cs`, `${HOME}/c.cs`],
  });
});

test("$dependencies$ merges them in, and a cycle does not fetch the package itself", async () => {
  const needs = (id: string) => ({ dependencies: { [id]: { version: "1.x", source: "local" } } });
  const local = tempFolder(await unigetPackage("B", "1.4.0", needs("Sdk")));
  const { manifest, text } = await packed({ ...needs("B"), files: ["$Dependencies$"] }, {}, local);
  expect(manifest.MergedDependencies).toEqual({ B: { Version: "1.4.0" } });
  expect(manifest.Files).toHaveLength(2);
  expect(manifest.Files).toContainEqual({ Target: "Assets/UnityPackages/B/B.txt", Merged: true });
  expect(text("Assets/UnityPackages/B/B.txt")).toBe("B 1.4.0");
});

test("without onWarning, a warning goes to the console", async () => {
  const printed = vi.spyOn(console, "warn").mockImplementation(() => {});
  const folder = tempFolder({ "m.json": JSON.stringify({ id: "Sdk", version: "1.0.0", files: ["*.absent"] }) });
  await packManifest(join(folder, "m.json"));
  expect(printed.mock.calls).toEqual([[expect.stringContaining("no file matches *.absent")]]);
  printed.mockRestore();
});

test("UTF-16, comments and trailing commas are read", async () => {
  const json = '\ufeff{ // ours\r\n"id": "Sdk", "version": "1.0.0", "title": "é // ü", "files": ["a",], }';
  expect((await packed(Buffer.from(json, "utf16le"), { a: "" })).manifest.Title).toBe("é // ü");
});

test.each([
  [{ files: [] }, "lists no files"],
  [{ version: "1.0" }, "three numbers"],
  [{ id: "../x" }, "cannot be the name of a folder"],
  [{ ID: "x" }, 'has "ID" twice'],
  [{ authors: "me" }, "authors must be a list"],
  [{ "#base": "m.json" }, "goes in a circle"],
  [{ files: ["$other$"] }, "is not a keyword"],
  [{ files: ["gone"] }, "gone: there is no such file"],
  [{ files: ["dir"] }, 'write "dir/**/*"'],
  [{ files: ["d*/b"] }, "only in the file name"],
  [{ files: ["dir/b"] }, "has no guid line"],
  [{ files: [{ source: "a", target: "$hom$/" }] }, "$hom$ is not a variable"],
  [{ files: [{ source: "a", target: "Assets/../../a" }] }, "leads outside"],
  [{ files: [{ source: "a", target: "$home$" }, "a"] }, "both a file and a folder"],
])("%j is refused", async (fields, message) => {
  await expect(packed({ files: ["a"], ...fields }, { a: "", "dir/b": "", "dir/b.meta": "" })).rejects.toThrow(message);
});

test("a repeated key is reported, but not the same key in another object or in a string", async () => {
  const json = String.raw`{ "id": "Sdk", "version": "1.0.0", "title": "\"id\": {", // "id": 1
    "files": [{ "source": "a", "target": "$home$/" }, { "source": "b", "target": "$home$/" }],
    "version": "2.0.0" }`;
  const { manifest, warnings } = await packed(Buffer.from(json), { a: "", b: "" });
  expect(manifest.Version).toBe("2.0.0");
  expect(warnings).toEqual([expect.stringContaining('"version" is repeated in line 3')]);
});
