import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../samples/build-bundle";
import { pointer } from "../samples/build-file";
import { textureValue } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { filesIn, jsonLines, runCli, scratchFile } from "./run-cli";

const textBundle = (m_Script: string) => buildBundle([{ type: "TextAsset", value: { m_Name: "a", m_Script } }]);

test("export keeps an edited file, which patch then passes over, and replaces an unedited one", () => {
  const [input, out] = [scratchFile("a.bundle", textBundle("one")), tempFolder()];
  const [text, backup] = [join(out, "TextAsset/a.txt"), join(out, "TextAsset/a.txt.1.unity-asset-backup")];
  runCli("export", input, "-o", out);
  writeFileSync(text, "mine");
  expect(runCli("export", input, "-o", out)).toMatchObject({ status: 0, stderr: expect.stringContaining(backup) });
  expect([text, backup].map((path) => readFileSync(path, "utf8"))).toEqual(["one", "mine"]);
  const patched = join(tempFolder(), "patched");
  expect(runCli("patch", input, text, backup, "-o", patched, "--strict").stderr).toMatch(/change nothing/);
  writeFileSync(input, textBundle("two"));
  expect(runCli("export", input, "-o", out, "--resume").stderr).not.toContain("backup");
  expect(readFileSync(text, "utf8")).toBe("two");
});

test("--resume notices a change in streamed data alone", () => {
  const m_StreamData = { path: archivePath("sample", ".resS"), offset: 0, size: 4 };
  const bundle = (red: number) =>
    buildBundle([{ type: "Texture2D", value: { ...textureValue(4, 1, 1, []), m_StreamData } }], {
      resource: Uint8Array.of(red, 0, 0, 255),
    });
  const [input, out] = [scratchFile("a.bundle", bundle(1)), tempFolder()];
  const exported = () => jsonLines(runCli("export", input, "-o", out, "--resume", "--json").stdout).length;
  expect([exported(), exported()]).toEqual([1, 0]);
  writeFileSync(input, bundle(2));
  expect(exported()).toBe(1);
});

test("dump keeps a file with other content, and only such a file", () => {
  const [input, out] = [scratchFile("a.bundle", textBundle("one")), tempFolder({ "a.json": "mine" })];
  for (let i = 0; i < 2; i++) runCli("dump", input, "-o", join(out, "a.json"));
  expect(filesIn(out)).toEqual(["a.json", "a.json.1.unity-asset-backup"]);
});

test("pack names Git LFS pointers, and extract keeps an edited asset outside Assets", () => {
  const project = tempFolder({
    "Assets/Boss.unity": "version https://git-lfs.github.com/spec/v1\n",
    "Assets/a.txt": "a",
  });
  const pkg = join(tempFolder(), "a.unitypackage");
  expect(runCli("pack", project, "-o", pkg).stderr).toContain("Assets/Boss.unity: it is a Git LFS pointer");
  writeFileSync(join(project, "Assets/a.txt"), "b");
  expect(runCli("extract", pkg, "-o", project).stderr).toContain("Assets/a.txt was replaced");
  expect(readdirSync(join(project, ".1.unity-asset-backup/Assets"))).toEqual(["a.txt"]);
  expect(readFileSync(join(project, ".1.unity-asset-backup/Assets/a.txt"), "utf8")).toBe("b");
});

test("list --strict succeeds without the bundle of the scripts", () => {
  const value = { m_Name: "a", m_Script: { ...pointer(2), m_FileID: 1 } };
  const input = scratchFile("a.bundle", buildBundle([{ type: "MonoBehaviour", value }], { dependencies: ["scripts"] }));
  expect(runCli("list", input, "--strict")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("MonoBehaviour"),
  });
});
