import { statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderState, unigetPackage, unigetProject } from "../../../../tests/samples/build-uniget";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { restorePackages } from ".";

const BASE = "Assets/UnityPackages";
const at = (version: string, flags = {}) => ({ version, source: "local", ...flags });
const feed = async (...packages: Promise<object>[]) => tempFolder(Object.assign({}, ...(await Promise.all(packages))));
const restored = async (project: string, local: string, remove = false) =>
  (await restorePackages(project, { local, remove })).map(({ id, version }) => `${id} ${version}`);

/** Written here, because the library's writer refuses bad paths. */
function plainPackage(path: string) {
  const members = Object.entries({ asset: "data", pathname: path }).map(([name, text]) => {
    const member = Buffer.alloc(1024);
    member.write(`${"a".repeat(32)}/${name}`);
    member.write(`${text.length.toString(8).padStart(11, "0")}`, 124);
    member.write("        0", 148);
    member.write(
      `${member
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    member.write(text, 512);
    return member;
  });
  return tempFolder({ "P.1.0.0.unitypackage": gzipSync(Buffer.concat([...members, Buffer.alloc(1024)])) });
}

test.each([
  [">=1.1.0", "1.2.0"],
  ["^1.0.0", "1.0.0"],
  ["1.x", "1.10.0"],
  ["*", "2.0.0"],
  ["3.0.0-rc.1", "3.0.0-rc.1"],
])("%s chooses %s", async (range, version) => {
  const versions = ["1.0.0", "1.10.0", "1.2.0", "2.0.0", "3.0.0-rc.1"];
  const local = await feed(...versions.map((each) => unigetPackage("A", each)), unigetPackage("A.B", "9.0.0"));
  const project = unigetProject({ A: at(range) });
  expect(await restored(project, local)).toEqual([`A ${version}`]);
  expect(folderState(project)[`${BASE}/A/A.txt`]).toBe(`A ${version}`);
});

test("dependencies come breadth first, a cycle ends, and a conflict names both sides", async () => {
  const local = await feed(
    unigetPackage("A", "1.0.0", { dependencies: { C: at(">=2.0.0") } }),
    unigetPackage("B", "1.0.0"),
    unigetPackage("C", "1.0.0"),
    unigetPackage("C", "2.0.0", { dependencies: { a: at("1.x") } }),
  );
  expect(await restored(unigetProject({ A: at("*"), B: at("*") }), local)).toEqual(["A 1.0.0", "B 1.0.0", "C 2.0.0"]);
  const project = unigetProject({ A: at("*"), C: at("1.0.0") });
  await expect(restored(project, local)).rejects.toThrow(
    "C, which A needs: >=2.0.0 conflicts with C 1.0.0, chosen for the manifest",
  );
  expect(Object.keys(folderState(project))).toEqual(["UnityPackages.json"]);
});

test("extra and merged files come only when asked for", async () => {
  const files = ["A.txt", { source: "A.txt", target: "Assets/Sample/", extra: true }, "$dependencies$"];
  const fields = { files, dependencies: { B: at(">=1.0.0") } };
  const local = await feed(
    unigetPackage("A", "1.0.0", fields, await feed(unigetPackage("B", "1.0.0"))),
    unigetPackage("B", "1.5.0"),
  );
  const [plain, full] = [{}, { includeExtra: true, includeMerged: true }].map((f) => unigetProject({ A: at("*", f) }));
  expect(await restored(plain, local)).toEqual(["A 1.0.0", "B 1.5.0"]);
  expect(Object.keys(folderState(plain)).filter((path) => path.includes("Sample"))).toEqual([]);
  expect(await restored(full, local)).toEqual(["A 1.0.0", "B 1.0.0"]);
  expect(folderState(full)).toMatchObject({
    "Assets/Sample/A.txt": "A 1.0.0",
    "Assets/Sample.meta": expect.stringContaining("folderAsset"),
    [`${BASE}/B/B.txt`]: "B 1.0.0",
  });
  const both = unigetProject({ B: at("*"), A: at("*", { includeMerged: true }) });
  await expect(restored(both, local)).rejects.toThrow("Leave out includeMerged");
});

test("remove takes old packages, but not the user's files, and leaves unchanged files untouched", async () => {
  const local = await feed(...["A", "B", "C"].map((id) => unigetPackage(id, "1.0.0")));
  const project = unigetProject({ A: at("*"), B: at("*"), C: at("*") }, { [`${BASE}/B/mine.txt`]: "mine" });
  await restored(project, local);
  const before = statSync(join(project, BASE, "C/C.txt")).ino;
  writeFileSync(join(project, "UnityPackages.json"), JSON.stringify({ dependencies: { C: at("*") } }));
  await restored(project, local, true);
  const left = Object.keys(folderState(join(project, BASE))).filter((path) => !path.startsWith("C"));
  expect(left.sort()).toEqual(["B", "B.meta", "B/mine.txt"]);
  expect(statSync(join(project, BASE, "C/C.txt")).ino).toBe(before);
});

test("a failure while writing puts back what was replaced and removed", async () => {
  const local = await feed(...["Old", "A", "B"].map((id) => unigetPackage(id, "1.0.0")), unigetPackage("A", "2.0.0"));
  const project = unigetProject({ Old: at("*"), A: at("1.0.0") }, { [`${BASE}/B/B.txt/in-the-way`]: "" });
  await restored(project, local);
  writeFileSync(join(project, "UnityPackages.json"), JSON.stringify({ dependencies: { A: at("*"), B: at("*") } }));
  const before = folderState(project);
  await expect(restored(project, local, true)).rejects.toThrow(/is a folder.*the project is as it was/);
  expect(folderState(project)).toEqual(before);
});

test("a package without a manifest is extracted whole", async () => {
  const project = unigetProject({ P: at("*") });
  await restored(project, plainPackage("Assets/Plugins/p.txt"));
  expect(folderState(project)["Assets/Plugins/p.txt"]).toBe("data");
});

test.each(["../out.txt", "Assets/../../out.txt", "Assets\\..\\..\\out.txt", ".git/config", "Assets/a:b"])(
  "the path %s is refused",
  async (path) => {
    const parent = tempFolder({ "game/UnityPackages.json": JSON.stringify({ dependencies: { P: at("*") } }) });
    await expect(restored(join(parent, "game"), plainPackage(path))).rejects.toMatchObject({ code: "UNSAFE_PATH" });
    expect(Object.keys(folderState(parent))).toEqual(["game", "game/UnityPackages.json"]);
  },
);

test("neither a link nor an installed manifest leads outside the project", async () => {
  const outside = tempFolder({ kept: "kept" });
  const project = unigetProject({ P: at("*") }, { "Assets/x": "" });
  symlinkSync(outside, join(project, "Assets/Link"), "junction");
  await expect(restored(project, plainPackage("Assets/Link/kept"))).rejects.toThrow("symbolic link");
  const listing = { [`${BASE}/X.unitypackage.json`]: JSON.stringify({ Files: [join(outside, "kept")] }) };
  await expect(restorePackages(unigetProject({}, listing), { remove: true })).rejects.toThrow("leads outside");
  expect(folderState(outside)).toEqual({ kept: "kept" });
});

test.each([
  [at("2.x"), /no version fits 2.x. The source .* has 1.0.0/],
  [at("newest"), "is not a version range"],
  [{ source: "local" }, "has no version"],
  [{ version: "2.x", source: "svn:a" }, "its source must be"],
])("%j is refused", async (dependency, message) => {
  const local = await feed(unigetPackage("A", "1.0.0"));
  await expect(restored(unigetProject({ A: dependency }), local)).rejects.toThrow(message);
});
