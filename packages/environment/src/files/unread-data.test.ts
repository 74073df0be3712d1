import { brotliCompressSync, brotliDecompressSync, gzipSync } from "node:zlib";
import { writeZip } from "@unity-asset-kit/binary";
import { concatBytes } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile } from "../../../../tests/samples/build-file";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";

const text = (m_Name: string) => [{ type: "TextAsset", value: { m_Name, m_Script: "old" } }];
const [a, b, c] = [..."abc"].map((name) => buildBundle(text(name), { name }));
const junk = new Uint8Array(300).fill(7);
const load = (...parts: Uint8Array[]) => Environment.load({ name: "all.dat", data: concatBytes(parts) });
const keysOf = (env: Environment) => env.objects.map(({ key }) => key);

test.each([0, 1, 2])("bundle %i of three in one file can be edited, and every key stays", async (index) => {
  const gap = new Uint8Array(5000);
  const env = await load(a, b, gap, c);
  expect(keysOf(env).slice(0, 2)).toEqual(keysOf(await load(a)));
  expect([env.objects.length, env.warnings]).toEqual([6, []]);
  const name = "abc"[index];
  const value = { m_Name: name, m_Script: "a longer text than before" };
  env.ofType("TextAsset")[index].write(value);
  const { files, notices } = await env.saveToMemory();
  const expected = [a, b, c].with(index, buildBundle([{ type: "TextAsset", value }], { name }));
  expect(files[0].data).toEqual(concatBytes(expected.toSpliced(2, 0, gap)));
  expect(keysOf(await Environment.load(files))).toEqual(keysOf(env));
  expect(notices.map(({ code }) => code)).toEqual(index < 2 ? ["BUNDLES_MOVED"] : []);
});

test.each([
  ["a later bundle is cut short", [a, b.subarray(0, 200)], "bundle-2: the bundle is cut short"],
  ["a damaged bundle hides others", [a.with(11, 30), b, c], "1 more before the last"],
  ["data follows a bundle", [a, junk], "300 bytes after"],
  ["data follows a SerializedFile", [buildFile(text("a")), junk], "300 bytes after"],
  ["data follows Brotli", [brotliCompressSync(a), junk], "300 bytes after"],
  ["data follows gzip", [gzipSync(a), junk], "300 bytes after"],
  [
    "a zip has an encrypted bundle",
    [
      writeZip([
        { name: "a", data: a },
        { name: "b.bundle", data: junk },
      ]),
    ],
    "b.bundle: it is not",
  ],
])("there is a warning when %s", async (_, parts, message) => {
  expect((await load(...parts)).warnings.map((warning) => warning.message)).toEqual([expect.stringContaining(message)]);
});

test("saving keeps the bytes after a Brotli stream", async () => {
  const env = await load(brotliCompressSync(a), junk);
  const value = { m_Name: "a", m_Script: "new" };
  env.ofType("TextAsset")[0].write(value);
  const [{ data }] = (await env.saveToMemory()).files;
  expect(data.subarray(-junk.length)).toEqual(junk);
  const content = new Uint8Array(brotliDecompressSync(data.subarray(0, -junk.length)));
  expect(content).toEqual(buildBundle([{ type: "TextAsset", value }], { name: "a" }));
});

test("padding and a signature are not worth a warning", async () => {
  expect((await load(a, junk.subarray(0, 256), b, new Uint8Array(4096))).warnings).toEqual([]);
});

test("a resource that is a Git LFS pointer is named as one, and not read as data", async () => {
  const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n";
  const env = await Environment.load(tempFolder({ "a.assets": buildFile(text("a")), "a.assets.resS": pointer }));
  expect(env.warnings).toEqual([{ code: "NOT_UNITY", message: expect.stringContaining("resS: it is a Git LFS") }]);
  expect(() => env.files[0].openResource("a.assets.resS")).toThrow("git lfs pull");
});

test("a stored zip member that fails its checksum is still read, with a warning", async () => {
  const zip = Buffer.from(writeZip([{ name: "a.assets", data: buildFile(text("a")), stored: true }]));
  zip.write("new", zip.indexOf("old"));
  const env = await Environment.load({ name: "game.apk", data: zip }, { strict: true });
  const [member] = env.inputs[0].members;
  member.open().read(0, member.size);
  expect(env.objects[0].read().m_Script).toBe("new");
  expect(env.warnings).toEqual([{ code: "CORRUPT", message: expect.stringMatching(/^game.apk: .*"a.assets"/) }]);
});
