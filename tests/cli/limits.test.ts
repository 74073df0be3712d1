import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { readArchive, writeWebFile, writeZip } from "@unity-asset-kit/binary";
import { arrayNode, DEFAULT_LIMITS, leafNode, structNode, type TypeTreeNode } from "@unity-asset-kit/core";
import { encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { applyEdits } from "@unity-asset-kit/patch";
import { extractPackage, UnityPackage } from "@unity-asset-kit/unitypackage";
import { parseYaml } from "@unity-asset-kit/yaml";
import { describe, expect, test } from "vitest";
import { writeEmip } from "../../packages/patch/src/formats";
import { buildBundle } from "../samples/build-bundle";
import { buildBank } from "../samples/build-clip";
import { buildFile } from "../samples/build-file";
import { buildPackage } from "../samples/build-package";
import { yamlText } from "../samples/build-project";
import { textureValue } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { CLI, samplePath, scratchFile } from "./run-cli";

const MIB = 1 << 20;
const zeros = (mebibytes: number) => new Uint8Array(mebibytes * MIB);
const times = <Item>(count: number, make: (i: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
const zipOf = (count: number, data: Uint8Array) => writeZip(times(count, (i) => ({ name: `${i}`, data })));
const nest = <Item>(count: number, core: Item, wrap: (inner: Item) => Item) =>
  times(count, String).reduce(wrap, core as never) as Item;
/** gzip streams that follow each other are one. */
const gzipOfZeros = (mebibytes: number) => Buffer.concat(Array(mebibytes).fill(gzipSync(zeros(1))));
const brotliOf = (data: Uint8Array) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });
const objectWith = (field: TypeTreeNode, words: number[]) =>
  buildFile([
    { type: "Mesh", layout: structNode("Mesh", "Base", [field]), data: new Uint8Array(Int32Array.from(words).buffer) },
  ]);
const packageOf = (data: Uint8Array) =>
  buildPackage([
    [`${"a".repeat(32)}/pathname`, "Assets/a.bytes"],
    [`${"a".repeat(32)}/asset`, data],
  ]);

function clipOf(length: number) {
  const resource = buildBank(7, [{ data: new Uint8Array((length / 64) * 36), length }]);
  const m_Resource = { m_Source: "CAB-sample.resS", m_Size: BigInt(resource.length) };
  return buildBundle([{ type: "AudioClip", value: { m_Resource } }], { resource });
}

/** The heap is capped. Buffers are outside it, so the process also tells its peak. */
function runCapped(...args: string[]) {
  const peak = 'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));';
  const node = ["--max-old-space-size=96", "--require", scratchFile("peak.cjs", peak)];
  const { status, stderr, output } = spawnSync(process.execPath, [...node, CLI, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    timeout: 30_000,
  });
  return { status, stderr, mebibytes: Number(output[3]) / 1024 };
}

/** Without a value, the default must refuse. */
const CASES: [limit: string, what: string, command: string, build: () => Uint8Array | string, value?: number][] = [
  ["decompressedBytes", "gzip of 2 GiB", "list", () => gzipOfZeros(2048), 1e7],
  ["totalBytes", "gzip of 2 GiB", "list", () => gzipOfZeros(2048), 1e7],
  ["totalBytes", "many small streams", "list", () => zipOf(500, gzipOfZeros(4)), 1e7],
  ["compressionRatio", "gzip in gzip in gzip", "list", () => gzipSync(gzipSync(gzipOfZeros(2048)))],
  ["compressionRatio", "zip in zip in zip", "list", () => nest(3, zipOf(4, zeros(1)), (inner) => zipOf(16, inner))],
  ["archiveDepth", "100 zips", "list", () => nest(100, zeros(0), (inner) => zipOf(1, inner))],
  ["members", "a million in three levels", "list", () => nest(3, zeros(0), (inner) => zipOf(100, inner)), 5000],
  ["objects", "a file", "list", () => buildFile(times(101, () => ({ type: "TextAsset" }))), 100],
  [
    "depth",
    "a tree",
    "dump",
    () =>
      objectWith(
        nest(200, leafNode("int", "a", 4), (inner) => structNode("A", "a", [inner])),
        [0],
      ),
  ],
  ["depth", "YAML", "dump", () => yamlText(`--- !u!21 &1\nMaterial:\n  a: ${"[".repeat(1e6)}\n`)],
  ["arrayLength", "empty structs", "dump", () => objectWith(emptyStructs(), [4e7])],
  ["arrayLength", "YAML", "dump", () => yamlText(`--- !u!21 &1\nMaterial:\n  a:\n${"  - 1\n".repeat(1e6)}`), 1000],
  [
    "pixels",
    "a texture",
    "export",
    () => buildFile([{ type: "Texture2D", value: textureValue(10, 32768, 32768, [0]) }]),
  ],
  ["samples", "a clip", "export", () => clipOf(6400), 6399],
  [
    "vertices",
    "a mesh",
    "export",
    () => buildFile([{ type: "Mesh", value: { m_VertexData: { m_VertexCount: 2e9 } } }]),
  ],
];

function emptyStructs() {
  return structNode("vector", "a", [arrayNode(structNode("Empty", "data", []))]);
}

test.each(CASES)("%s refuses %s in little memory", (limit, _, command, build, value) => {
  const flags = value === undefined ? [] : ["--limits", `${limit}=${value}`];
  const output = command === "export" ? ["--all", "-o", tempFolder()] : [];
  const { status, stderr, mebibytes } = runCapped(
    command,
    scratchFile("bomb", build()),
    "--strict",
    ...flags,
    ...output,
  );
  expect(stderr).toContain(`raise limits.${limit} (--limits ${limit}=N)`);
  expect(status).toBe(1);
  expect(mebibytes).toBeGreaterThan(0);
  expect(mebibytes).toBeLessThan(400);
});

test("every limit is tried above, and the manual has its default", () => {
  expect(new Set(CASES.map(([limit]) => limit))).toEqual(new Set(Object.keys(DEFAULT_LIMITS)));
  const page = readFileSync(new URL("../../docs/reference/limits.md", import.meta.url), "utf8");
  const rows = [...page.matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm)];
  expect(Object.fromEntries(rows.map(([, name, n]) => [name, Number(n.replaceAll(",", ""))]))).toEqual(DEFAULT_LIMITS);
});

test("one layer of the most repetitive data passes, and a raised ratio lets more through", async () => {
  const web = writeWebFile([{ name: "blank.resS", data: zeros(20) }]);
  const load = (data, limits = {}) => Environment.load({ name: "blank", data }, { limits, strict: true });
  expect((await load(gzipSync(web, { level: 9 }))).inputs).toHaveLength(1);
  expect((await load(buildBundle([], { resource: zeros(20), compression: "lzma" }))).inputs).toHaveLength(1);
  await expect(load(brotliOf(web))).rejects.toThrow("limits.compressionRatio");
  expect((await load(brotliOf(web), { compressionRatio: Infinity })).inputs).toHaveLength(1);
});

describe("the option reaches", () => {
  test("readArchive", async () => {
    await expect(readArchive(zipOf(3, zeros(1)), { limits: { totalBytes: 2 * MIB } })).rejects.toThrow("totalBytes");
    await expect(readArchive(gzipOfZeros(20), { limits: { compressionRatio: 100 } })).rejects.toThrow("Ratio");
  });

  test("parseYaml", () => {
    const text = yamlText("--- !u!21 &1\nMaterial:\n  a: [[[1]]]\n");
    expect(() => parseYaml(text, { limits: { objects: 0 } })).toThrow("limits.objects");
    expect(() => parseYaml(text, { limits: { depth: 2 } }).objects[0].read()).toThrow("limits.depth");
  });

  test.each([{ totalBytes: MIB }, { compressionRatio: 100 }, { members: 1 }])("packages: %o", async (limits) => {
    const data = packageOf(zeros(17));
    const advice = `raise limits.${Object.keys(limits)}`;
    await expect(UnityPackage.read(data, { limits })).rejects.toThrow(advice);
    await expect(extractPackage(data, tempFolder(), { limits })).rejects.toThrow(advice);
    await expect(Environment.load(data, { limits })).rejects.toThrow(advice);
  });

  test("importers and edit files", async () => {
    const env = await Environment.load(samplePath("hello.bundle"), { limits: { pixels: 64, archiveDepth: 1 } });
    const data = encodePng({ width: 9, height: 9, data: new Uint8Array(324) });
    await expect(applyEdits(env, { name: "3.png", data })).rejects.toThrow("raise limits.pixels");
    const member = { name: "a", newName: "a", isSerialized: false, action: "members" };
    const edits = nest(4, [], (inner) => [{ ...member, edits: inner }]);
    const emip = writeEmip({ name: "", creators: "", description: "", files: [{ kind: "bundle", path: "a", edits }] });
    await expect(applyEdits(env, { name: "a.emip", data: emip })).rejects.toThrow("raise limits.archiveDepth");
  });
});
