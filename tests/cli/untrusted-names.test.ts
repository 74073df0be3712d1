import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBundle, writeZip } from "@unity-asset-kit/binary";
import { stringNode, structNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { manifestHeader, manifestLine, manifestName } from "@unity-asset-kit/export";
import { parseYaml } from "@unity-asset-kit/yaml";
import { describe, expect, test } from "vitest";
import { buildBundle } from "../samples/build-bundle";
import { buildFile, pointer } from "../samples/build-file";
import { buildPackage } from "../samples/build-package";
import { metaText, yamlText } from "../samples/build-project";
import { textureValue } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { CLI, filesIn, runCli, scratchFile } from "./run-cli";

const text = (m_Name: string, m_Script = "old") => ({ type: "TextAsset", value: { m_Name, m_Script } });
const GUID = "a".repeat(32);

describe("field names", () => {
  const NAMES = [
    "constructor",
    "toJSON",
    'a"b',
    "a'b\\",
    '"]);throw 1;//',
    `\`+\${fail()}+\``,
    "=1+1",
    "a.b[0]",
    "a: #b",
  ];
  const valueWith = (string: string) => {
    const inner = Object.fromEntries(["__proto__", "polluted", ...NAMES].map((name) => [name, string]));
    return Object.fromEntries([
      ["m_Name", "names"],
      ["__proto__", inner],
    ]);
  };
  const inner = structNode("Inner", "__proto__", Object.keys(Object.values(valueWith(""))[1]).map(stringNode));
  const layout = structNode("TextMesh", "Base", [stringNode("m_Name"), inner]);
  const fileWith = (string: string) => buildFile([{ type: "TextMesh", layout, value: valueWith(string) }]);
  const entries = (value) => Object.entries(value).map(([k, v]) => [k, typeof v === "object" ? entries(v) : v]);

  test("pass through reading, compiled or not, writing and YAML", async () => {
    const [object] = (await Environment.load(fileWith("before"))).objects;
    for (let i = 0; i < 200; i++) expect(entries(object.read())).toEqual(entries(valueWith("before")));
    object.write(valueWith("after"));
    expect(entries(object.read())).toEqual(entries(valueWith("after")));

    const yaml = parseYaml(yamlText("--- !u!102 &1\nTextMesh:\n  m_Name: a\n  __proto__: {__proto__: b}\n"));
    yaml.objects[0].write(valueWith("after"));
    expect(entries(parseYaml(yaml.toBytes()).objects[0].read())).toEqual(entries(valueWith("after")));
    expect("polluted" in {}).toBe(false);
  });

  test.each([
    ["dump", "json"],
    ["dump", "uabe"],
    ["dump", "uabea"],
    ["strings", "csv"],
    ["strings", "json"],
  ])("pass through %s --format %s and patch", (command, format) => {
    const input = scratchFile("a.assets", fileWith("before"));
    const { stdout } = runCli(command, input, "--format", format);
    const edit = scratchFile("names-a.assets-1.txt", translate(stdout, `${command} ${format}`));
    const out = tempFolder();
    expect(runCli("patch", input, edit, "-o", out)).toMatchObject({ status: 0 });
    expect(new Uint8Array(readFileSync(join(out, "a.assets")))).toEqual(fileWith("behind"));
  });

  function translate(output: string, kind: string): string {
    if (kind === "strings csv") return output.replace(/(?<=before"?,)("")?/g, "behind");
    if (kind === "strings json") return output.replace(/("translation": ?)""/g, '$1"behind"');
    return output.replaceAll("before", "behind");
  }
});

describe("paths", () => {
  const escapes = (top: string) => ["../../../up", "..\\..\\..\\back", `${top}/absolute`, "C:\\drive", "link/through"];

  /** The output is three folders down, and has a link to the top. */
  function sandbox(files: (top: string) => Record<string, Uint8Array | string>) {
    const top = tempFolder({ "a/b/out/.keep": "" });
    const input = tempFolder(files(top));
    const outside = tempFolder();
    const out = join(top, "a/b/out");
    const strays = () => [...filesIn(top).filter((path) => !path.startsWith("a/b/out/")), ...filesIn(outside)];
    return { input, out, strays, link: (name: string) => symlinkSync(outside, join(out, name), "junction") };
  }

  test.each(["export", "extract", "dump", "dump --format uabe"])("%s stays in -o", (command) => {
    const { input, out, strays, link } = sandbox((top) => {
      const assets = escapes(top).flatMap((name) => [{ ...text("a"), containerPath: name }, text(name)]);
      const data = buildBundle(assets, { name: "/../../../../cab" });
      return { game: writeZip(escapes(top).map((name) => ({ name, data }))) };
    });
    link("link");
    runCli(...command.split(" "), join(input, "game"), "-o", `${out}/`);
    expect(filesIn(out).length).toBeGreaterThan(4);
    expect(strays()).toEqual([]);
  });

  test("extract refuses each such pathname of a package", () => {
    for (const index of [0, 1, 2, 4]) {
      const { input, out, strays, link } = sandbox((top) => ({
        package: buildPackage([
          [`${GUID}/pathname`, escapes(top)[index]],
          [`${GUID}/asset`, "a"],
        ]),
      }));
      link("link");
      expect(runCli("extract", join(input, "package"), "-o", out).status).toBe(1);
      expect(strays()).toEqual([]);
    }
  });

  test("patch does not save through a link in -o", () => {
    const { input, out, strays, link } = sandbox(() => ({ "link/a.assets": buildFile([text("a")]) }));
    link("link");
    const { stderr } = runCli("patch", input, scratchFile("1.txt", "new"), "-o", out);
    expect(stderr).toContain("is a symbolic link");
    expect(strays()).toEqual([]);
  });

  test("externals and stream paths reach nothing outside the inputs and root", async () => {
    const top = tempFolder({
      "secret.assets": buildFile([text("secret")]),
      "secret.resS": "1234",
      "game/.keep": "",
    });
    const paths = (name: string) => [
      `../${name}`,
      `..\\${name}`,
      join(top, name),
      `archive:/../${name}`,
      `up/${name}`,
      name,
    ];
    const input = join(top, "game/a.assets");
    writeFileSync(input, buildFile([text("a")], { externals: paths("secret.assets") }));
    symlinkSync(top, join(top, "game/up"), "junction");
    for (const name of ["secret.assets", "secret.resS"]) symlinkSync(join(top, name), join(top, "game", name));
    for (const [given, root] of [[input], [join(top, "game")], [input, join(top, "game")]]) {
      const env = await Environment.load(given, { root });
      const [object] = env.objects;
      for (const [index, path] of paths("secret.resS").entries()) {
        expect(object.resolve(pointer(1, index + 1))).toBeUndefined();
        expect(() => object.file.openResource(path)).toThrow("was not found");
      }
      env.close();
    }
    const env = await Environment.load(input, { root: top });
    expect(env.objects[0].resolve(pointer(1, 1))?.name).toBe("secret");
    env.close();
  });

  test("neither a manifest nor a link among the edits reads outside", () => {
    const files = [{ path: "../secret.txt", kind: "text" as const, size: 0, sha256: "" }];
    const manifest =
      manifestHeader(1) + manifestLine({ key: "a.assets#1", type: "TextAsset", status: "written", files });
    const top = tempFolder({
      "a.assets": buildFile([text("a")]),
      "secret.txt": "secret",
      [`listed/${manifestName()}`]: manifest,
      "linked/.keep": "",
    });
    symlinkSync(join(top, "secret.txt"), join(top, "linked/1.txt"));
    const run = (command: string, ...rest: string[]) => runCli(command, join(top, "a.assets"), ...rest).stderr;
    expect(run("patch", join(top, "listed"), "--dry-run")).toContain("line 2 is no entry");
    expect(run("export", "-o", join(top, "listed"), "--resume")).toContain("line 2 is no entry");
    expect(run("patch", join(top, "linked"), "--dry-run")).toContain("this link leads outside");
    symlinkSync(join(top, "secret.txt"), join(top, "linked", manifestName()));
    expect(run("export", "-o", join(top, "linked"))).toContain("is a symbolic link");
    expect(readFileSync(join(top, "secret.txt"), "utf8")).toBe("secret");
  });
});

/** Output that must stay exact in a pipe is escaped only where stdout is a device. */
function runOnTerminal(args: string[]) {
  const device = scratchFile("device.cjs", 'require("fs").Stats.prototype.isCharacterDevice = () => true;');
  return spawnSync(process.execPath, ["--require", device, CLI, ...args], { encoding: "utf8" });
}

describe("in a terminal", () => {
  const NAME = "mark\x1b]0;t\x07\x9b2J\u202e\x7f";
  const layout = structNode(NAME, "Base", [stringNode("m_Name"), stringNode(NAME)]);
  const serialized = buildFile(
    [
      text(NAME, NAME),
      { type: "TextMesh", layout, value: { m_Name: NAME, [NAME]: NAME } },
      {
        type: "GameObject",
        value: { m_Name: NAME, m_Component: [{ component: pointer(4) }, { component: pointer(1, 1) }] },
      },
      { type: "Transform", value: { m_GameObject: pointer(3) } },
      { type: "Texture2D", value: { ...textureValue(4, 1, 1, []), m_StreamData: { path: `${NAME}.resS`, size: 4 } } },
    ],
    { externals: [`${NAME}.assets`] },
  );
  const bundle = writeBundle([{ name: NAME, data: serialized }], { unityVersion: `2022.3.5f1${NAME}` });
  const zip = writeZip([
    { name: NAME, data: bundle },
    { name: `${NAME}.broken`, data: bundle.subarray(0, 90) },
    { name: "listed", data: buildBundle([{ ...text("a"), pathId: 9, containerPath: NAME }]) },
  ]);
  const unityPackage = buildPackage([
    [`${GUID}/pathname`, "Assets/mark\x9b2J\u202e.txt"],
    [`${GUID}/asset`, "a"],
    [`${GUID}/asset.meta`, metaText(GUID)],
  ]);

  test.each([
    "info zip",
    "info zip --json",
    "list zip",
    "list zip --json",
    "list zip --tree",
    "list package --assets",
    "list package --assets --json",
    "dump zip",
    "dump zip --format text",
    "dump zip --id 2 --format uabe",
    "dump zip --id 2 --format uabea",
    "deps zip",
    "deps zip --json",
    "extract zip -o out --json",
    "extract package -o out --json",
    "export zip -o out --json",
    "typetrees zip",
    "strings zip",
    "strings zip --json",
    "patch zip edits -o out",
    "patch zip edits -o out --json",
    "pack project/Assets -o out --json",
    "restore project",
  ])("%s shows no control character", (line) => {
    const top = tempFolder({
      zip,
      package: unityPackage,
      "edits/1.txt": "new",
      "edits/mark\x9b2J": "stray",
      "project/Assets/mark\x9b2J.txt": "a",
      "project/UnityPackages.json": JSON.stringify({ dependencies: { [NAME]: { version: NAME, source: "local" } } }),
    });
    const args = line.split(" ").map((arg) => (/^(zip|package|edits|out|project.*)$/.test(arg) ? join(top, arg) : arg));
    const { stdout, stderr } = /uabe$|^strings zip$/.test(line) ? runOnTerminal(args) : runCli(...args);
    expect(stdout + stderr).toContain("mark");
    expect((stdout + stderr).match(/.{0,30}[^\P{Cc}\n\r\t]|.{0,30}\u202e/gu)).toBeNull();
  });
});
