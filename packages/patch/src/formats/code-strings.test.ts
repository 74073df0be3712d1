import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { writeBundle, writeWebFile, writeZip } from "@unity-asset-kit/binary";
import { EditHistory } from "@unity-asset-kit/compare";
import { concatBytes } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { buildIl2Cpp } from "../../../../tests/samples/build-il2cpp";
import { scriptPath } from "../../../../tests/samples/scripts/compile";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { applyEdits } from "../edits/apply-edits";
import { listStrings } from "./list-strings";
import { applyStrings } from "./plan-strings";
import { writeStringTable } from "./string-table";

const LITERALS = ["", "Start", "a\0table", "Größe", "Quit"];
const META = "Metadata/global-metadata.dat";
const level = buildFile([{ type: "TextAsset", value: { m_Name: "notes", m_Script: "Hello" } }]);
const metadataOf = (literals = LITERALS, version = 29) => buildIl2Cpp([], { version, literals }).metadata;
const dll = readFileSync(scriptPath("Program.dll"));
const membersOf = (files: Record<string, Uint8Array>) => Object.entries(files).map(([name, data]) => ({ name, data }));
const desktop = (metadata = metadataOf()) => ({ "G_Data/level0": level, [`G_Data/il2cpp_data/${META}`]: metadata });

const literalsOf = (env: Environment) => listStrings(env, { code: true, field: "literals*" });
const textsOf = (env: Environment) => literalsOf(env).map(({ text }) => text);
const translated = (env: Environment, translation: string) =>
  literalsOf(env).flatMap((row) => (row.text === "Start" ? { ...row, translation } : []));
const tableOf = (name: string, rows) => ({ name, data: Buffer.from(writeStringTable(rows, "csv")) });

test("literals are listed only when asked for, and blank and binary ones only with all", async () => {
  using env = await Environment.load(membersOf(desktop()));
  expect(listStrings(env).map(({ text }) => text)).toEqual(["Hello"]);
  expect(listStrings(env, { code: true }).slice(1)).toMatchObject([
    { key: "global-metadata.dat#code", field: "literals[1]", text: "Start" },
    { field: "literals[3]", text: "Größe" },
    { field: "literals[4]", text: "Quit" },
  ]);
  expect(listStrings(env, { code: true, all: true, field: "literals*" }).map(({ text }) => text)).toEqual(LITERALS);
});

test("a history undoes and redoes a change of the code", async () => {
  using env = await Environment.load(membersOf(desktop()));
  const history = new EditHistory(env);
  history.record("Translate", () => applyStrings(env, translated(env, "Los")));
  expect(history.undo()).toEqual({ label: "Translate", objects: [], files: [`G_Data/il2cpp_data/${META}`] });
  expect([textsOf(env)[0], (await env.saveToMemory()).files]).toEqual(["Start", []]);
  history.redo();
  expect([textsOf(env)[0], (await env.saveToMemory()).files.length]).toEqual(["Los", 1]);
});

test.each([21, 22, 23, 24, 24.1, 24.2, 27, 29, 31, 35, 38, 39, 104, 105, 106])(
  "metadata %s with a longer or shorter literal equals metadata that was built with it",
  async (version) => {
    // The sample's sections have no padding, so these differ from "Start" by multiples of 8 bytes.
    for (const [from, to] of [
      ["Start", "はじめる!"],
      ["Start the game now, ok", "Да, "],
    ]) {
      using env = await Environment.load(membersOf(desktop(metadataOf(LITERALS.with(1, from), version))));
      applyStrings(env, [{ ...literalsOf(env)[0], translation: to }]);
      const { files } = await env.saveToMemory();
      expect(files.map(({ data }) => Buffer.from(data))).toEqual([
        Buffer.from(metadataOf(LITERALS.with(1, to), version)),
      ]);
    }
  },
);

const android = (path: string, code: Uint8Array) =>
  writeZip(membersOf({ "assets/bin/Data/level0": level, [`assets/bin/Data/Managed/${path}`]: code }));
const webData = writeWebFile(membersOf({ [`Il2CppData/${META}`]: metadataOf(), level0: level }));
const mono = { "G_Data/level0": level, "G_Data/Managed/Game.dll": dll, "G_Data/Managed/System.Xml.dll": dll };

test.each<[string, Record<string, Uint8Array>, string]>([
  ["an IL2CPP folder", desktop(), "G_Data"],
  ["the metadata beside the one file that was given", desktop(), "G_Data/level0"],
  ["a WebGL data file", { "g.data.gz": gzipSync(webData) }, "g.data.gz"],
  ["an IL2CPP APK", { "g.apk": android(META, metadataOf()) }, "g.apk"],
  ["a Mono folder", mono, "."],
  ["a DLL beside the one file that was given", mono, "G_Data/level0"],
  ["a Mono APK", { "g.apk": android("Game.dll", dll) }, "g.apk"],
])("a literal is saved in %s, again and again", async (_, files, input) => {
  const path = join(tempFolder(files), input);
  for (const [from, to] of [
    ["Start", "はじめる"],
    ["はじめる", "Go"],
  ]) {
    using env = await Environment.load(path);
    const before = literalsOf(env);
    expect(before.filter(({ text }) => text === from)).toHaveLength(1);
    const rows = before.map((row) => (row.text === from ? { ...row, translation: to } : row));
    const { changes, literals } = await applyEdits(env, tableOf("ja.csv", rows));
    expect([changes, literals]).toMatchObject([[], [{ text: to, sources: ["ja.csv"] }]]);
    await env.save({ inPlace: true, backup: false });
    using saved = await Environment.load(path);
    expect(literalsOf(saved)).toMatchObject(
      rows.map(({ key, field, text, translation }) => ({ key, field, text: translation ?? text })),
    );
    expect(listStrings(saved)[0].text).toBe("Hello");
  }
  if (input.endsWith(".gz")) expect(gunzipSync(readFileSync(path)).includes("Goa\0table")).toBe(true);
});

test("a failed transaction takes literals back, also out of a file that was saved meanwhile", async () => {
  const folder = tempFolder(desktop());
  using env = await Environment.load(folder);
  const failing = (step: () => unknown) =>
    env.transaction(async () => {
      applyStrings(env, translated(env, "Los"));
      expect(textsOf(env)).toContain("Los");
      await step();
      throw new Error("stop");
    });
  await expect(failing(() => {})).rejects.toThrow("stop");
  expect(textsOf(env)).toContain("Start");
  expect((await env.saveToMemory()).files).toEqual([]);
  await expect(failing(() => env.save({ inPlace: true, backup: false }))).rejects.toThrow("stop");
  await env.save({ inPlace: true, backup: false });
  expect(readFileSync(join(folder, `G_Data/il2cpp_data/${META}`))).toEqual(Buffer.from(metadataOf()));
});

test.each([
  [{ checksum: "crc:00000000" }, /stale: the game now has "Start"/],
  [{ field: "literals[5]" }, /no such literal/],
  [{ field: "literals[01]" }, /no such literal/],
  [{ key: "Game.dll#code" }, /no such file of code/],
  [{ translation: "#NAME?" }, /spreadsheet/],
  [{ translation: "\ud83d" }, /surrogate/],
])("a row with %j is refused", async (fault, message) => {
  using env = await Environment.load(membersOf(desktop()));
  expect(() => applyStrings(env, [{ ...translated(env, "Los")[0], ...fault }])).toThrow(message);
});

test("two tables may agree on a literal, but not differ", async () => {
  using env = await Environment.load(membersOf(desktop()));
  const [a, b, c] = ["Los", "Los", "Go"].map((text, n) => tableOf(`${n}.csv`, translated(env, text)));
  await expect(applyEdits(env, [a, c])).rejects.toThrow(/0.csv and 2.csv give it different texts/);
  expect((await applyEdits(env, [a, b])).literals).toMatchObject([{ sources: ["0.csv", "1.csv"] }]);
});

test("the keys of two games tell their files apart", async () => {
  const files = membersOf(desktop()).flatMap((file) =>
    ["a", "b"].map((top) => ({ ...file, name: `${top}/${file.name}` })),
  );
  using env = await Environment.load(files);
  const [, second] = translated(env, "Los");
  expect(() => applyStrings(env, [{ ...second, key: "global-metadata.dat#code" }])).toThrow(/several games/);
  applyStrings(env, [second]);
  expect((await env.saveToMemory()).files.map(({ name }) => name)).toEqual([`b/G_Data/il2cpp_data/${META}`]);
});

test("a WebGL data file without a directory is listed, and refuses changes", async () => {
  const bundle = writeBundle([{ name: "mainData", data: level, isSerializedFile: true }], { unityVersion: "5.4.3f1" });
  using env = await Environment.load({ name: "g.data", data: concatBytes([bundle, metadataOf(LITERALS, 21)]) });
  const rows = listStrings(env, { code: true }).map((row) => ({ ...row, translation: "Los" }));
  expect(() => applyStrings(env, rows)).toThrow(/listed but not changed/);
  expect(listStrings(env)[0].text).toBe("Hello");
});

test.each([
  [{ level0: level }, /code was not found/],
  [desktop(metadataOf().fill(7, 0, 4)), /literals of global-metadata.dat are left out: .*encrypted/],
  [{ ...mono, "G_Data/Managed/Game.dll": dll.subarray(0, 900) }, /literals of Game.dll are left out/],
])("code that cannot be listed is a warning (%#)", async (files, message) => {
  using env = await Environment.load(membersOf(files));
  const warnings = [];
  expect(listStrings(env, { code: true, onWarning: (warning) => warnings.push(warning.message) })).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
