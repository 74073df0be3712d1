// The built library beside the built command. Only a build has the worker file that threads need.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { exportAll } from "../../dist/node/export.js";
import { Environment } from "../../dist/node/index.js";
import { applyEdits } from "../../dist/node/patch.js";
import { buildBundle } from "../samples/build-bundle";
import { largeGame } from "../samples/large-game";
import { tempFolder } from "../samples/temp-folder";
import { CLI, filesIn, jsonLines, runCli, samplePath } from "./run-cli";

const HELLO = samplePath("hello.bundle");
const contentOf = (folder: string) =>
  Object.fromEntries(filesIn(folder).map((path) => [path, readFileSync(join(folder, path), "latin1")]));

function byCommand(input: string, ...flags: string[]) {
  const out = tempFolder();
  expect(runCli("export", input, "-o", out, ...flags).status).toBe(0);
  return contentOf(out);
}

test.each([
  [[], {}],
  [["--all"], { all: true }],
  [["--raw", "--type", "Text*"], { raw: true, type: "Text*" }],
  [["--dump", "--id", "2"], { dump: true, id: 2n }],
  [["--pad-sprites", "--mip", "1"], { mip: 1, padSprites: true }],
  [["--all", "--shard", "2/2"], { all: true, shard: "2/2" }],
])("exportAll writes the files of the command with %j, from every kind of input", async (flags, options) => {
  const expected = byCommand(HELLO, ...flags);
  const manifest = Object.keys(expected).find((path) => path.endsWith(".jsonl"));
  expect(Object.keys(expected).length).toBeGreaterThan(1);
  const bytes = { name: "hello.bundle", data: readFileSync(HELLO) };
  for (const input of [HELLO, [pathToFileURL(HELLO)], bytes, await Environment.load(HELLO)]) {
    const outDir = tempFolder();
    const entries = await exportAll(input, { outDir, ...options });
    expect(contentOf(outDir)).toEqual(expected);
    expect(entries).toEqual(jsonLines(readFileSync(join(outDir, manifest), "utf8")).slice(1));
  }
  const handed = {};
  const onFile = (path, data) => Object.assign(handed, { [path]: Buffer.from(data).toString("latin1") });
  await exportAll(bytes, { onFile, ...options });
  expect(handed).toEqual(expected);
});

test.each([
  ["module", `await import(${JSON.stringify(pathToFileURL(join(CLI, "../export.js")))})`],
  ["commonjs", `require(${JSON.stringify(join(CLI, "../export.cjs"))})`],
])("a %s program exports on two threads what the command does on one", (kind, load) => {
  const [input, outDir] = [largeGame(), tempFolder()];
  const program = `const { exportAll } = ${load};
    process.on("worker", () => console.log("worker"));
    exportAll(process.argv[1], { outDir: process.argv[2], jobs: 2, onWarning: console.log });`;
  const args = [`--input-type=${kind}`, "-e", program, input, outDir];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({ status: 0, stdout: "worker\n" });
  expect(contentOf(outDir)).toEqual(byCommand(input, "--jobs", "1"));
});

test("changedSince works on two threads, takes an environment, and leaves that open", async () => {
  const [input, outDir] = [largeGame(), tempFolder()];
  const old = await Environment.load(input);
  const [same, ...edited] = old.objects;
  for (const texture of edited) texture.write({ ...texture.read(), m_ColorSpace: 7 });
  let workers = 0;
  const count = () => workers++;
  process.on("worker", count);
  const entries = await exportAll(input, { outDir, jobs: 2, changedSince: old });
  process.off("worker", count);
  expect(workers).toBe(1);
  expect(entries.map(({ key, status }) => [key, status]).sort()).toEqual(
    edited.map(({ key }) => [key, "written"]).sort(),
  );
  expect(same.read().m_ColorSpace).toBe(0);
  old.close();
});

test("an environment is exported with its unsaved edits however many jobs are allowed, and stays open", async () => {
  const env = await Environment.load(largeGame());
  for (const texture of env.objects) texture.write({ ...texture.read(), m_Name: "edited", m_Height: 1000 });
  const outDir = tempFolder();
  const entries = await exportAll(env, { outDir, jobs: 4 });
  const heights = entries.map(({ files }) => readFileSync(join(outDir, files[0].path)).readUInt32BE(20));
  expect(heights).toEqual(Array(24).fill(1000));
  expect(env.objects[0].read().m_Name).toBe("edited");
});

test("applyEdits reads the folder back", async () => {
  const env = await Environment.load(HELLO);
  const outDir = tempFolder();
  const [{ key, files }] = await exportAll(env, { outDir, type: "TextAsset" });
  writeFileSync(join(outDir, files[0].path), "changed");
  await applyEdits(env, outDir);
  expect(env.byKey(key).read().m_Script).toBe("changed");
});

test("a signal stops the export, and resume finishes it", async () => {
  const outDir = tempFolder();
  const stopper = new AbortController();
  const stopped = exportAll(HELLO, { outDir, signal: stopper.signal, onProgress: () => stopper.abort("enough") });
  await expect(stopped).rejects.toBe("enough");
  expect(filesIn(outDir)).toHaveLength(2);
  const steps = [];
  const entries = await exportAll(HELLO, { outDir, resume: true, onProgress: (step) => steps.push(step) });
  const total = entries.length - 1;
  expect(steps).toMatchObject(Array.from({ length: total }, (_, i) => ({ done: i + 1, total })));
  expect(contentOf(outDir)).toEqual(byCommand(HELLO));
});

test("a failed object is an entry, or with strict a rejection", async () => {
  const value = { m_Width: 1, m_Height: 1, m_TextureFormat: 4, m_StreamData: { path: "gone.resS", size: 4 } };
  const data = buildBundle([{ type: "Texture2D", value }]);
  expect(await exportAll(data, { outDir: tempFolder() })).toMatchObject([{ status: "failed" }]);
  await expect(exportAll(data, { outDir: tempFolder(), strict: true })).rejects.toMatchObject({ code: "NOT_FOUND" });
  const { status, stderr } = runCli("export", tempFolder({ "a.bundle": data }), "-o", tempFolder(), "--strict");
  expect([status, stderr.match(/^error:/gm).length]).toEqual([1, 1]);
});

test("a failure of onFile ends the export", async () => {
  const paths = [];
  const onFile = (path) => Promise.reject(new Error(`full after ${paths.push(path)}`));
  await expect(exportAll(HELLO, { onFile })).rejects.toThrow("full after 1");
  expect(paths).toHaveLength(1);
});

test("an input is not written over, also when it comes as an environment", async () => {
  const data = buildBundle([{ type: "TextAsset", containerPath: "a.txt", value: { m_Name: "a", m_Script: "a" } }]);
  const outDir = tempFolder({ "a.txt": data });
  const path = join(outDir, "a.txt");
  for (const input of [path, await Environment.load(path)]) {
    expect(await exportAll(input, { outDir })).toMatchObject([{ error: { code: "UNSAFE_PATH" } }]);
  }
  expect(readFileSync(path).equals(data)).toBe(true);
});

test.each([
  { outDir: undefined },
  { onFile() {} },
  { raw: true, dump: true },
  { all: true, type: "Mesh" },
  { jobs: 0 },
  { shard: "3/2" },
  { shard: { index: 0, count: 2 } },
])("the options %o are refused before anything is written", async (options) => {
  const outDir = tempFolder();
  await expect(exportAll(HELLO, { outDir, ...options })).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  expect(filesIn(outDir)).toEqual([]);
});
