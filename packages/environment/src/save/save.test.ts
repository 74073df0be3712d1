import * as fs from "node:fs";
import { join } from "node:path";
import { writeBundle } from "@unity-asset-kit/binary";
import { concatBytes } from "@unity-asset-kit/core";
import { expect, test, vi } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile } from "../../../../tests/samples/build-file";
import { samplePath } from "../../../../tests/samples/sample-files";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";
import { finishSave } from "../finish-save";
import { appendResource } from "../objects/append-resource";

vi.mock("node:fs", { spy: true });

const TEXT = [{ type: "TextAsset", value: { m_Name: "text", m_Script: "old" } }];
const game = () =>
  tempFolder({ "a.assets": buildFile(TEXT), "sub/b.bundle": buildBundle(TEXT, { compression: "lz4" }) });
const texts = (env: Environment) => env.ofType("TextAsset").map((text) => text.read().m_Script);
const reload = async (input, options = {}) => texts(await Environment.load(input, options));
const contents = (folder: string) =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true, encoding: "utf8" })
      .sort()
      .map((name) => {
        const path = join(folder, name);
        return [name, fs.statSync(path).isFile() && fs.readFileSync(path, "hex")];
      }),
  );

function setTexts(env: Environment, m_Script = "new") {
  for (const text of env.ofType("TextAsset")) text.write({ ...text.read(), m_Script });
  return env;
}

test("outDir gets the changed files only, under their paths and with their modes", async () => {
  const [folder, outDir] = [game(), tempFolder()];
  fs.chmodSync(join(folder, "sub/b.bundle"), 0o640);
  const before = contents(folder);
  const env = await Environment.load(folder);
  expect((await env.save({ outDir })).files).toEqual([]);
  const text = env.ofType("TextAsset")[1];
  text.write({ ...text.read(), m_Script: "new" });
  const path = join(outDir, "sub/b.bundle");
  expect((await env.save({ outDir })).files).toEqual([{ path, size: fs.statSync(path).size }]);
  expect(fs.statSync(path).mode & 0o777).toBe(0o640);
  expect(await reload(outDir)).toEqual(["new"]);
  expect(contents(folder)).toEqual(before);
});

test.each(["hello.bundle", "shared.bundle", "no-trees.assets", "web.data.gz", "game.apk"])(
  "%s saves to memory",
  async (name) => {
    const env = setTexts(await Environment.load({ name, data: fs.readFileSync(samplePath(name)) }), "new ".repeat(999));
    const { files, notices } = await env.saveToMemory();
    expect((await Environment.load(files)).objects.map((o) => [o.key, o.raw()])).toEqual(
      env.objects.map((o) => [o.key, o.raw()]),
    );
    expect(notices.map(({ code }) => code)).toEqual(name === "game.apk" ? ["NEEDS_SIGNING"] : []);
  },
);

test.each([true, false])("in place, with backup %s, it can be edited and saved again", async (backup) => {
  const folder = game();
  const before = contents(folder);
  const env = await Environment.load(folder);
  const { objects } = env;
  for (const text of ["a much longer text than before", "second"]) {
    await setTexts(env, text).save({ inPlace: true, backup });
    const fresh = await Environment.load(folder);
    expect(texts(fresh)).toEqual([text, text]);
    expect(objects.map((object) => object.raw())).toEqual(fresh.objects.map((object) => object.raw()));
  }
  expect((await env.save({ inPlace: true, backup })).files).toEqual([]);
  const after = contents(folder);
  expect(Object.keys(after)).toHaveLength(backup ? 7 : 3);
  if (backup) expect(after["a.assets.1.unity-asset-backup"]).toBe(before["a.assets"]);
});

test("more replaced files than are held open stay readable, and leave nothing behind", async () => {
  const data = buildFile([...TEXT, { type: "GameObject", value: { m_Name: "kept" } }]);
  const folder = tempFolder(Object.fromEntries(Array.from({ length: 140 }, (_, i) => [`${i}.assets`, data])));
  const env = setTexts(await Environment.load(folder), "longer than it was");
  await env.save({ inPlace: true, backup: false });
  expect(new Set(env.ofType("GameObject").map((object) => object.read().m_Name))).toEqual(new Set(["kept"]));
  env.close();
  expect(fs.readdirSync(folder)).toHaveLength(140);
});

test("compression converts the bundles that need it, and a later save keeps it", async () => {
  const folder = game();
  const env = await Environment.load(folder);
  const crc = env.inputs[1].crc();
  expect((await env.saveToMemory({ compression: "lz4" })).files).toEqual([]);
  expect((await env.save({ inPlace: true, compression: "lzma" })).files).toHaveLength(1);
  expect((await Environment.load(folder)).inputs[1].crc()).toBe(crc);
  await setTexts(env).save({ inPlace: true });
  expect((await Environment.load(folder)).inputs[1].compression).toEqual(["lzma"]);
});

test("split parts grow and shrink with their file", async () => {
  const data = buildFile([{ type: "TextAsset", value: { m_Script: "x".repeat(9000) } }]);
  const parts = [0, 1, 2].map((n) => [
    `a.assets.split${n}`,
    data.subarray(n * 4096, n === 2 ? undefined : (n + 1) * 4096),
  ]);
  const folder = tempFolder(Object.fromEntries(parts));
  const env = await Environment.load(folder);
  for (const length of [30000, 1, 20000]) {
    await setTexts(env, "y".repeat(length)).save({ inPlace: true, backup: false });
    const fresh = await Environment.load(folder);
    expect(texts(fresh)).toEqual(["y".repeat(length)]);
    expect(fs.readdirSync(folder)).toHaveLength(Math.ceil(fresh.inputs[0].size / 4096));
    expect(fresh.inputs[0].size).toBeLessThan(length + 5000);
  }
});

test.each([
  [7, buildFile(TEXT)],
  [7, buildBundle(TEXT)],
  ["auto", buildBundle(TEXT)],
])("the prefix stays with offset %s", async (offset, data) => {
  const prefix = new Uint8Array(7).fill(9);
  const { files } = await setTexts(await Environment.load(concatBytes([prefix, data]), { offset })).saveToMemory();
  expect(files[0].data.subarray(0, 7)).toEqual(prefix);
  expect(await reload(files, { offset })).toEqual(["new"]);
});

test("what would lose data is refused, and nothing is written", async () => {
  const [folder, twin, outDir] = [game(), game(), tempFolder()];
  const env = setTexts(await Environment.load(folder));
  fs.symlinkSync(folder, join(twin, "link"));
  fs.utimesSync(join(folder, "sub/b.bundle"), 1, 1);
  const before = contents(folder);
  for (const options of [{}, { outDir, inPlace: true }, { outDir: "" }, { outDir, compression: "zip" }]) {
    await expect(env.save(options)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  }
  await expect(env.save({ outDir: folder })).rejects.toMatchObject({ code: "UNSAFE_PATH" });
  await expect(env.save({ outDir: join(twin, "link") })).rejects.toMatchObject({ code: "UNSAFE_PATH" });
  await expect(env.save({ inPlace: true })).rejects.toThrow("changed on disk");
  const twins = setTexts(await Environment.load([folder, twin]));
  await expect(twins.save({ outDir })).rejects.toMatchObject({ code: "AMBIGUOUS" });
  await expect(setTexts(await Environment.load(buildFile(TEXT))).save({ inPlace: true })).rejects.toThrow(
    "saveToMemory",
  );
  expect(contents(folder)).toEqual(before);
  expect(contents(outDir)).toEqual({});
});

test("a name that was handed over cannot lead outside outDir", async () => {
  const outDir = tempFolder();
  await setTexts(await Environment.load({ name: "../a.assets", data: buildFile(TEXT) })).save({ outDir });
  expect(await reload(outDir)).toEqual(["new"]);
});

test("an abort or a failed rename midway leaves every file as it was", async () => {
  const folder = game();
  const before = contents(folder);
  const env = setTexts(await Environment.load(folder));
  const stop = new AbortController();
  await expect(env.save({ inPlace: true, signal: stop.signal, onProgress: () => stop.abort("stop") })).rejects.toBe(
    "stop",
  );
  expect(contents(folder)).toEqual(before);

  const { renameSync } = await vi.importActual<typeof fs>("node:fs");
  vi.mocked(fs.renameSync)
    .mockImplementationOnce(renameSync)
    .mockImplementationOnce(() => renameSync(join(folder, "absent"), folder));
  await expect(env.save({ inPlace: true })).rejects.toThrow("No file was changed");
  expect(contents(folder)).toEqual(before);
  await env.save({ inPlace: true });
  expect(await reload(folder)).toEqual(["new", "new"]);
});

test("without hard links the backup is a copy", async () => {
  const folder = tempFolder({ "a.assets": buildFile(TEXT) });
  vi.mocked(fs.linkSync).mockImplementationOnce(() => {
    throw new Error("EPERM");
  });
  const { files } = await setTexts(await Environment.load(folder)).save({ inPlace: true });
  expect(await reload(files[0].backup)).toEqual(["old"]);
});

const player = () => {
  return writeBundle(
    [
      { name: "sharedassets0.assets", data: buildFile(TEXT) },
      { name: "globalgamemanagers", data: buildFile([]) },
    ],
    { unityVersion: "2022.3.5f1" },
  );
};

test.each([
  ["a.bundle", () => buildBundle(TEXT), "archive:/CAB-sample/CAB-sample.resource", 1],
  ["sharedassets0.assets", () => buildFile(TEXT), "sharedassets0.resource", 2],
  ["data.unity3d", player, "sharedassets0.resource", 2],
])("a resource is created for %s, and later appended to", async (name, build, path, fileCount) => {
  const folder = tempFolder({ [name]: build() });
  for (const [offset, bytes] of [
    [0, Uint8Array.of(1, 2, 3)],
    [16, Uint8Array.of(4)],
  ] as const) {
    const env = await Environment.load(join(folder, name));
    expect(appendResource(env.files[0], bytes)).toEqual({ path, offset, size: bytes.length });
    expect(env.files[0].openResource(path).read(offset, bytes.length)).toEqual(bytes);
    await env.save({ inPlace: true, backup: false });
  }
  const resource = (await Environment.load(folder)).files[0].openResource(path);
  expect([...resource.read(0, resource.length)]).toEqual([1, 2, 3, ...new Uint8Array(13), 4]);
  expect(fs.readdirSync(folder)).toHaveLength(fileCount);
});

test("a resource that is in use but absent is not made anew", async () => {
  const clip = { type: "AudioClip", value: { m_Resource: { m_Source: "a.resource" } } };
  const env = await Environment.load({ name: "a.assets", data: buildFile([clip]) });
  expect(() => appendResource(env.files[0], Uint8Array.of(1))).toThrow("a.resource was not found");
});

test("a second save into one folder leaves only its own parts, and names the game's surplus ones", async () => {
  const data = buildFile([{ type: "TextAsset", value: { m_Script: "x".repeat(9000) } }]);
  const parts = [0, 1, 2].map((n) => [`a.assets.split${n}`, data.subarray(n * 4096, (n + 1) * 4096)]);
  const [folder, outDir] = [tempFolder(Object.fromEntries(parts)), tempFolder()];
  await setTexts(await Environment.load(folder), "y".repeat(30000)).save({ outDir });
  const { notices } = await setTexts(await Environment.load(folder), "z").save({ outDir });
  expect(fs.readdirSync(outDir)).toEqual(["a.assets.split0"]);
  expect(notices).toEqual([{ code: "STALE_FILES", message: expect.stringContaining("split1 and a.assets.split2") }]);
});

test("in outDir, an earlier save's file is replaced and the user's is kept", async () => {
  const [env, outDir] = [await Environment.load(game()), tempFolder()];
  await setTexts(env, "one").save({ outDir });
  fs.writeFileSync(join(outDir, "a.assets"), "mine");
  const { files } = await setTexts(env, "two").save({ outDir });
  expect(files.map(({ backup }) => backup && fs.readFileSync(backup, "utf8"))).toEqual(["mine", undefined]);
});

test("a file that is left from an earlier save is named", async () => {
  const [folder, outDir] = [game(), tempFolder()];
  await setTexts(await Environment.load(folder), "one").save({ outDir });
  const [text] = (
    await Environment.load(folder).then(async (env) => {
      env.ofType("TextAsset")[0].write({ m_Name: "text", m_Script: "two" });
      return env.save({ outDir });
    })
  ).notices;
  expect(text).toEqual({ code: "STALE_FILES", message: expect.stringContaining("b.bundle") });
});

test("LZMA for WebGL is a notice, and with strict an error before anything is written", async () => {
  const [web, outDir] = [buildBundle(TEXT, { compression: "lz4", file: { platform: 20 } }), tempFolder()];
  const { notices } = await (await Environment.load(web)).saveToMemory({ compression: "lzma" });
  expect(notices.map(({ code }) => code)).toEqual(["CODEC_UNUSABLE"]);
  const strict = await Environment.load(web, { strict: true });
  await expect(strict.save({ outDir, compression: "lzma" })).rejects.toThrow("WebGL");
  expect(contents(outDir)).toEqual({});
});

test("a dry run gives the files and faults of the save, and writes nothing", async () => {
  const [folder, outDir] = [game(), join(tempFolder(), "out")];
  const before = contents(folder);
  const env = setTexts(await Environment.load(folder));
  expect((await env.save({ dryRun: true })).files).toHaveLength(2);
  expect((await env.save({ dryRun: true, inPlace: true })).files).toHaveLength(2);
  await expect(env.save({ dryRun: true, outDir: folder })).rejects.toMatchObject({ code: "UNSAFE_PATH" });
  const tried = await env.save({ dryRun: true, outDir });
  expect([fs.existsSync(outDir), contents(folder)]).toEqual([false, before]);
  expect(tried).toEqual(await env.save({ outDir }));
});

/** A copy of a game as a kill would leave it just before the given call. */
async function killedAt(call: "renameSync" | "writeFileSync" | "rmSync", count: number) {
  const [folder, copy] = [game(), tempFolder()];
  const env = setTexts(await Environment.load(folder));
  const actual = await vi.importActual<typeof fs>("node:fs");
  for (let n = 1; n <= count; n++) {
    vi.mocked({ ...fs }[call]).mockImplementationOnce((...args) => {
      if (n === count) actual.cpSync(folder, copy, { recursive: true });
      return actual[call](...args);
    });
  }
  await env.save({ inPlace: true, backup: false });
  return copy;
}

test.each([
  ["writeFileSync", 2, "undone", "old"],
  ["renameSync", 1, "finished", "new"],
  ["renameSync", 2, "finished", "new"],
  ["rmSync", 2, "finished", "new"],
])("a save that is killed before %s %i is reported, and then %s", async (call, count, outcome, text) => {
  const folder = await killedAt(call, count);
  const env = await Environment.load(join(folder, "sub/b.bundle"));
  expect(env.warnings).toEqual([{ code: "IO", message: expect.stringContaining("interrupted") }]);
  await expect(setTexts(env, "third").save({ inPlace: true })).rejects.toThrow("finishSave");
  expect(await finishSave(join(folder, "sub"))).toMatchObject([{ outcome }]);
  const after = await Environment.load(folder);
  expect([texts(after), after.warnings]).toEqual([[text, text], []]);
});

test.each([
  [{ ".n.unity-asset-partial": "new b" }, "finished", ["new a", "new b"]],
  [{}, "undone", ["old a", "old b"]],
])("a journal of version 1 is settled (%#)", async (partial, outcome, expected) => {
  const folder = tempFolder({
    ...partial,
    a: "new a",
    b: "old b",
    "a.1.unity-asset-backup": "old a",
    "b.1.unity-asset-backup": "old b",
    ".unity-asset-journal": fs.readFileSync(new URL("../../../../tests/stored/files/journal-1.json", import.meta.url)),
  });
  expect(await finishSave(folder)).toEqual([{ folder, outcome }]);
  expect(["a", "b"].map((name) => fs.readFileSync(join(folder, name), "utf8"))).toEqual(expected);
});

test.each([
  [{ version: 2 }, "UNSUPPORTED"],
  [{ version: 1, folders: [""], files: [{ path: "../a" }] }, "CORRUPT"],
])("the journal %j is refused", async (journal, code) => {
  await expect(finishSave(tempFolder({ ".unity-asset-journal": JSON.stringify(journal) }))).rejects.toMatchObject({
    code,
  });
});

test.each([
  ["a WebGL texture", 20, "Texture2D", [expect.stringContaining("may never finish loading")]],
  ["a WebGL mesh", 20, "Mesh", []],
  ["a Windows texture", 19, "Texture2D", []],
])("the warnings when %s is moved into a new .resS", async (_, platform, type, messages) => {
  const env = await Environment.load(buildBundle([{ type, value: {} }], { file: { platform } }));
  const [object] = env.ofType(type);
  object.write({ ...object.read(), m_Name: "renamed" });
  await env.saveToMemory();
  expect(env.warnings).toEqual([]);
  const m_StreamData = appendResource(object.file, Uint8Array.of(1), { extension: ".resS" });
  object.write({ ...object.read(), m_StreamData });
  await env.saveToMemory();
  expect(env.warnings.map(({ message }) => message)).toEqual(messages);
});
