import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { writeBundle, writeWebFile, writeZip } from "@unity-asset-kit/binary";
import { bufferSource, concatBytes } from "@unity-asset-kit/core";
import { expect, test, vi } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { buildIl2Cpp } from "../../../../tests/samples/build-il2cpp";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";
import { gameCodeOf } from "../game-code";
import { neededFiles } from "../needed-files";

const layout = "class MonoBehaviour { ...Behaviour; PPtr<MonoScript> m_Script; string m_Name; int lives }";
const player = { type: "MonoBehaviour", layout, value: { m_Script: pointer(2), lives: 3 } };
const script = { type: "MonoScript", value: { m_ClassName: "Player", m_Namespace: "Rpg", m_AssemblyName: "Game.dll" } };
const level = buildFile([player, script], { hasTypeTrees: false });

const codeWith = (field: string, options = {}) =>
  buildIl2Cpp([{ name: "Rpg.Player", assembly: "Game", fields: [{ name: field, type: "int" }] }], options);
// A binary is told by its content, so one kind can stand for all.
const { metadata, wasm } = codeWith("lives");
const asm = codeWith("lives", { version: 21, address: 8 });

const membersOf = (files: Record<string, Uint8Array>) => Object.entries(files).map(([name, data]) => ({ name, data }));
const zip = (files: Record<string, Uint8Array>) => writeZip(membersOf(files));
const META = "Metadata/global-metadata.dat";
const HASH = "0123456789abcdef0123456789abcde";
const webData = (dat = metadata) => writeWebFile(membersOf({ level0: level, [`Il2CppData/${META}`]: dat }));
const data = webData();
const mainData = writeBundle([{ name: "mainData", data: level, isSerializedFile: true }], { unityVersion: "5.4.3f1" });
const android = { "assets/bin/Data/level0": level, [`assets/bin/Data/Managed/${META}`]: metadata };
const library = { "lib/arm64-v8a/libil2cpp.so": wasm };

const dataFolder = (folder: string, inner: string, bundles = "StreamingAssets") => ({
  [`${folder}/level0`]: level,
  [`${folder}/${bundles}/aa/x`]: level,
  [`${folder}/${inner}/${META}`]: metadata,
});
const ways = (folder: string, bundles = "StreamingAssets") => [folder, `${folder}/level0`, `${folder}/${bundles}/aa/x`];
const web = (dataName: string, codeName: string, code: Uint8Array, content = data): Game => [
  { [`Build/${dataName}`]: content, [`Build/${codeName}`]: code, "StreamingAssets/x": level },
  [`Build/${dataName}`, "StreamingAssets/x"],
];

/** The files, and the parts of them that may be given alone. */
type Game = [Record<string, Uint8Array>, string[]];
const GAMES: Record<string, Game> = {
  Windows: [{ ...dataFolder("G_Data", "il2cpp_data"), "GameAssembly.dll": wasm }, ways("G_Data")],
  Linux: [{ ...dataFolder("G_Data", "il2cpp_data"), "GameAssembly.so": wasm }, ways("G_Data")],
  macOS: [
    { ...dataFolder("Contents/Resources/Data", "il2cpp_data"), "Contents/Frameworks/GameAssembly.dylib": wasm },
    ways("Contents/Resources/Data"),
  ],
  iOS: [
    { ...dataFolder("G.app/Data", "Managed", "Raw"), "G.app/Frameworks/UnityFramework.framework/UnityFramework": wasm },
    ways("G.app/Data", "Raw"),
  ],
  "old iOS": [{ ...dataFolder("G.app/Data", "Managed", "Raw"), "G.app/game": wasm }, ways("G.app/Data", "Raw")],
  APK: [{ "g.apk": zip({ ...android, ...library, "assets/aa/x": level }) }, ["g.apk"]],
  "unpacked APK": [{ ...android, ...library, "assets/aa/x": level }, ["assets/bin/Data", "assets/aa/x"]],
  "split APKs": [
    { "base.apk": zip(android), "split_config.arm64_v8a.apk": zip(library), "pack.apk": zip({ "assets/x": level }) },
    ["base.apk", "pack.apk"],
  ],
  WebGL: web("g.data", "g.wasm", wasm),
  "gzipped WebGL": web("g.data.gz", "g.wasm.gz", gzipSync(wasm), gzipSync(data)),
  "Brotli WebGL": web(`${HASH}0.data.br`, `${HASH}1.wasm.br`, brotliCompressSync(wasm), brotliCompressSync(data)),
  "old hashed WebGL": web(`${HASH}0.unityweb`, `${HASH}1.unityweb`, gzipSync(wasm)),
  "asm.js": web("g.data.unityweb", "g.asm.memory.unityweb", asm.memory, webData(asm.metadata)),
  "WebGL 5.4": web("g.datagz", "g.memgz", gzipSync(asm.memory), gzipSync(concatBytes([mainData, asm.metadata]))),
};

async function lastFields(...args: Parameters<typeof Environment.load>) {
  const env = await Environment.load(...args);
  const fields = env.ofType("MonoBehaviour").map((object) => Object.keys(object.read()).at(-1));
  env.close();
  return [...new Set(fields)];
}

test.each(Object.entries(GAMES))("finds the code of a game for %s", async (_name, [files, parts]) => {
  const folder = tempFolder(files);
  expect(await lastFields(folder)).toEqual(["lives"]);
  expect(await lastFields(membersOf(files)), "dropped").toEqual(["lives"]);
  expect(await lastFields(folder, { il2cpp: false })).toEqual(["$unparsed"]);
  for (const part of parts) {
    expect(await lastFields(`${folder}/${part}`), part).toEqual(["lives"]);
    const env = await Environment.load(`${folder}/${part}`);
    const served = neededFiles(env).map(({ diskPath }) => ({ name: diskPath, data: readFileSync(diskPath) }));
    expect(gameCodeOf(env.files[0])?.backend).toBe("il2cpp");
    env.close();
    expect(await lastFields(served), `${part}, served`).toEqual(["lives"]);
  }
});

test("each game uses its own code", async () => {
  const other = codeWith("coins");
  const folder = tempFolder({
    "a.apk": zip({ ...android, ...library }),
    "b/g.data": webData(other.metadata),
    "b/g.wasm": other.wasm,
    "c/level0": level,
  });
  expect(await lastFields(folder)).toEqual(["lives", "coins", "$unparsed"]);
  expect(await lastFields([`${folder}/b`, `${folder}/c`])).toEqual(["coins", "$unparsed"]);
});

test("assemblies takes the two files as paths, folders and bytes", async () => {
  const windows = tempFolder(GAMES.Windows[0]);
  for (const assemblies of [
    windows,
    tempFolder(GAMES["gzipped WebGL"][0]),
    [`${windows}/GameAssembly.dll`, `${windows}/G_Data/il2cpp_data/${META}`],
    [wasm, metadata],
    [metadata, brotliCompressSync(wasm)],
    GAMES.APK[0]["g.apk"],
  ]) {
    expect(await lastFields(level, { assemblies })).toEqual(["lives"]);
  }
});

test("a missing binary is named, and may be given alone", async () => {
  const env = await Environment.load(data);
  expect(env.objects[0].read().$unparsed).toHaveLength(4);
  expect(env.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("not its binary")]);
  expect(await lastFields(data, { assemblies: wasm })).toEqual(["lives"]);
});

test("a compressed binary is not read until a script is", async () => {
  const source = bufferSource(gzipSync(concatBytes([wasm, new Uint8Array(1 << 20)]), { level: 0 }));
  const read = vi.fn((offset: number, length: number) => source.read(offset, length));
  const env = await Environment.load([
    { name: "g.data", data },
    { name: "g.wasm.gz", data: { length: source.length, read } },
  ]);
  expect(env.find({ script: "Player" }).map(({ name }) => name)).toEqual([""]);
  expect(read).not.toHaveBeenCalledWith(0, source.length);
  env.objects[0].read();
  expect(read).toHaveBeenCalledWith(0, source.length);
});

test("the metadata is an open file, also where it was not given", async () => {
  const env = await Environment.load(`${tempFolder(GAMES.WebGL[0])}/StreamingAssets/x`);
  const code = gameCodeOf(env.files[0]);
  expect(code?.backend === "il2cpp" && code.metadata()?.path).toBe(`g.data/Il2CppData/${META}`);
  env.close();
});

test("a value with $unparsed is still written and added", async () => {
  const value = (await Environment.load(level)).objects[0].read();
  const env = await Environment.load(level, { assemblies: [metadata, wasm] });
  env.objects[0].write({ ...value, m_Name: "hero", $unparsed: Uint8Array.of(7, 0, 0, 0) });
  expect(env.objects[0].read()).toEqual({ ...value, m_Name: "hero", $unparsed: undefined, lives: 7 });
  expect(env.files[0].addObject("MonoBehaviour", value).read().lives).toBe(3);
});

test.each([
  ["Player", 1],
  ["rpg.player", 1],
  ["Rpg.*", 1],
  ["Pl*", 1],
  ["Rpg", 0],
  ["Other.Player", 0],
])("the script %s matches %i objects", async (name, count) => {
  expect((await Environment.load(level)).find({ script: name })).toHaveLength(count);
});
