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
  await expect(env.save({ inPlace: true })).rejects.toThrow("no file was changed");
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
