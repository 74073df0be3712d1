import { createReadStream, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { writeZip } from "@unity-asset-kit/binary";
import { expect, test } from "vitest";
import { buildBundle } from "../../../tests/samples/build-bundle";
import { buildFile } from "../../../tests/samples/build-file";
import { failureOf } from "../../../tests/samples/failure";
import { tempFolder } from "../../../tests/samples/temp-folder";
import { Environment } from "./environment";

const note = { type: "TextAsset", value: { m_Name: "note", m_Script: "hello" } };
const bundle = buildBundle([note]);
const assets = buildFile([note]);
const cut = bundle.subarray(0, bundle.length - 40);
const texts = (env: Environment) => env.ofType("TextAsset").map((object) => object.read().m_Script);
const refusal = (...args: Parameters<typeof Environment.load>) =>
  Environment.load(...args).then(
    () => "loaded",
    (error) => `${error.code}: ${error.message}`,
  );

test("every kind of input opens", async () => {
  const path = join(tempFolder({ "a b é.bundle": bundle }), "a b é.bundle");
  const copy = bundle.slice();
  const blob = new Blob([copy]);
  const inputs = [path, pathToFileURL(path), Buffer.from(bundle), copy.buffer, blob, blob.stream()];
  for (const input of [...inputs, createReadStream(path), { name: "x", data: blob }]) {
    expect(texts(await Environment.load(input))).toEqual(["hello"]);
  }
});

test("containers nest, and wrappers add nothing to a path", async () => {
  const parts = [assets.subarray(0, 99), assets.subarray(99)].map((data, i) => ({
    name: `Data/level0.split${i}`,
    data,
  }));
  const apk = writeZip([...parts, { name: "x.gz", data: gzipSync(bundle), stored: true }]);
  const env = await Environment.load({
    name: "game.xapk",
    data: brotliCompressSync(writeZip([{ name: "a.apk", data: apk }])),
  });
  expect(env.files.map(({ path }) => path)).toEqual(["game.xapk/a.apk/Data/level0", "game.xapk/a.apk/x.gz/CAB-sample"]);
  expect(texts(env)).toEqual(["hello", "hello"]);
  expect(await refusal(apk, { limits: { archiveDepth: 0 } })).toMatch(/^LIMIT: .*archiveDepth/);
});

test("split parts on disk open by any of their names, once", async () => {
  const folder = tempFolder({ "level0.split0": assets.subarray(0, 99), "level0.split1": assets.subarray(99) });
  for (const names of [[""], ["level0"], ["level0.split1"], ["level0.split0", "level0.split1", ""]]) {
    const env = await Environment.load(names.map((name) => join(folder, name)));
    expect(env.objects.map(({ key }) => key)).toEqual(["level0#1"]);
  }
});

test("an offset skips the prefix of the files that have one", async () => {
  const prefixed = Buffer.concat([Buffer.alloc(33, 7), assets]);
  const env = await Environment.load(tempFolder({ a: prefixed, b: bundle }), { offset: 33 });
  expect(texts(env)).toEqual(["hello", "hello"]);
});

test.each([
  ["", /^NOT_UNITY: x\.bin: the file is empty/],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:0", /^NOT_UNITY: x\.bin: .*git lfs pull/],
  ["just some words, and enough of them for a header", /^NOT_UNITY: x\.bin: it is not a Unity file/],
  [gzipSync("just some words"), /^NOT_UNITY: x\.bin: this gzip file holds no Unity file/],
  [cut, /^TRUNCATED: x\.bin: /],
  [assets.subarray(0, 200), /^TRUNCATED: x\.bin: /],
  [writeZip([{ name: "in", data: cut }]), /^TRUNCATED: x\.bin\/in: /],
])("bad file %# by itself is an error", async (data, expected) => {
  expect(await refusal(join(tempFolder({ "x.bin": data }), "x.bin"))).toMatch(expected);
});

test("wrong arguments are named", async () => {
  expect(await refusal("no/such/file")).toMatch(/^NOT_FOUND: no\/such\/file: /);
  expect(await refusal(5 as never)).toMatch(/^INVALID_ARGUMENT: an input must be/);
  expect(await refusal(bundle, { unityVersion: "latest" })).toMatch(/^INVALID_ARGUMENT: unityVersion/);
  expect(await refusal(bundle, { root: "no/such" })).toMatch(/^NOT_FOUND: root/);
});

test("in a folder or a zip, a broken file is a warning and a foreign one is passed over", async () => {
  const files = { good: bundle, cut, "readme.txt": Buffer.from("hello") };
  const zip = writeZip(Object.entries(files).map(([name, data]) => ({ name, data })));
  for (const input of [tempFolder(files), zip]) {
    const env = await Environment.load(input);
    expect(texts(env)).toEqual(["hello"]);
    expect(env.warnings).toEqual([{ code: "TRUNCATED", message: expect.stringContaining("cut: ") }]);
    expect(await refusal(input, { strict: true })).toMatch(/^TRUNCATED/);
  }
});

test("a folder without Unity files is a warning, unless it is a project of plain assets", async () => {
  const files = { "Assets/a.txt": "words" };
  expect((await Environment.load(tempFolder(files))).warnings).toMatchObject([{ code: "NOT_UNITY" }]);
  const meta = `fileFormatVersion: 2\nguid: ${"a".repeat(32)}\n`;
  expect((await Environment.load(tempFolder({ ...files, "Assets/a.txt.meta": meta }))).warnings).toEqual([]);
});

test("an add that fails adds nothing", async () => {
  const env = await Environment.load(bundle, { strict: true });
  await expect(env.add([assets, cut])).rejects.toMatchObject({ code: "TRUNCATED" });
  expect(env.files).toHaveLength(1);
});

test("a link that leaves the folder is followed only under root", async () => {
  const outside = tempFolder({ far: bundle });
  const folder = tempFolder({ near: assets });
  symlinkSync(join(outside, "far"), join(folder, "link"));
  symlinkSync(folder, join(folder, "loop"));
  const env = await Environment.load(folder);
  expect([env.files.length, env.warnings.map(({ code }) => code)]).toEqual([1, ["UNSAFE_PATH"]]);
  expect((await Environment.load(folder, { root: outside })).files).toHaveLength(2);
});

test("progress is reported, and an abort stops loading", async () => {
  const controller = new AbortController();
  const seen: string[] = [];
  const onProgress = ({ done, total, path }) => seen.push(`${done}/${total} ${path}`) === 2 && controller.abort();
  const loading = Environment.load(tempFolder({ a: bundle, b: bundle, c: bundle }), {
    onProgress,
    signal: controller.signal,
  });
  await expect(loading).rejects.toMatchObject({ name: "AbortError" });
  expect(seen).toEqual(["1/3 a", "2/3 b"]);
});

test.runIf(process.platform === "linux")("many files share few descriptors, and a changed one is refused", async () => {
  const folder = tempFolder(Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`f${i}`, assets])));
  const open = () => readdirSync("/proc/self/fd").length;
  const before = open();
  const env = await Environment.load(folder);
  expect(texts(env)).toHaveLength(100);
  expect(open() - before).toBeLessThanOrEqual(32);
  writeFileSync(join(folder, "f0"), bundle);
  expect(failureOf(() => env.objects[0].read())).toMatch(/^IO: f0#1 .*changed on disk/);
  env.close();
  expect(open()).toBeLessThanOrEqual(before);
});

test("a ByteSource is an input, and one that gives too few bytes is an error", async () => {
  const bytes = bundle;
  const source = (lost: number) => ({
    length: bytes.length,
    read: (offset: number, length: number) => bytes.subarray(offset, offset + length - lost),
  });
  expect((await Environment.load(source(0))).ofType("TextAsset")[0].read().m_Script).toBe("hello");
  await expect(Environment.load({ name: "a", data: source(1) })).rejects.toThrow(
    /^a: the source's read\(0, \d+\) did not/,
  );
});
