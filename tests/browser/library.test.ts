// The built package, as an application's bundler takes it with no configuration.

import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { archivePath, buildBundle } from "../samples/build-bundle";
import { buildFile } from "../samples/build-file";
import { galleryBundle } from "../samples/build-gallery";
import { buildPackage } from "../samples/build-package";
import { SCENE_PROJECT } from "../samples/build-scene";
import { toneWav } from "../samples/build-sounds";
import { seededBytes, textureValue } from "../samples/build-texture";
import { samplePath } from "../samples/sample-files";
import { jobs } from "./app/jobs.js";
import { brotliBuild } from "./brotli-build";
import { staticHost, useChromium } from "./chromium";

const WITHOUT_WASM = "default-src 'self'; img-src data:";
const WITH_WASM = `${WITHOUT_WASM}; script-src 'self' 'wasm-unsafe-eval'`;
const OBJECTS = 20_000;

const open = useChromium();
const app = mkdtempSync(join(tmpdir(), "unity-asset-app-"));
const inputs = ["hello.bundle", "shared.bundle", "web.data.gz", "game.apk"].map(samplePath);
const complaints: Record<string, unknown> = {};
let inNode: Record<string, unknown>;

function write(name: string, data: Uint8Array | string): string {
  writeFileSync(join(app, name), data);
  return join(app, name);
}

beforeAll(async () => {
  cpSync("tests/browser/app", app, { recursive: true });
  mkdirSync(join(app, "node_modules"));
  symlinkSync(resolve("."), join(app, "node_modules/unity-asset-kit"));

  const vite = [resolve("node_modules/vite/bin/vite.js"), "build", "--outDir", "vite", "--logLevel", "warn"];
  const env = { ...process.env, NODE_ENV: "production" };
  const { status, stdout, stderr } = spawnSync(process.execPath, vite, { cwd: app, env, encoding: "utf8" });
  complaints.vite = [status, stdout + stderr];
  const entryPoints = [join(app, "main.js"), join(app, "worker.js")];
  complaints.esbuild = (
    await build({ entryPoints, bundle: true, outdir: join(app, "esbuild"), format: "esm" })
  ).warnings;
  copyFileSync(join(app, "index.html"), join(app, "esbuild/index.html"));

  const many = Array.from({ length: OBJECTS }, () => ({ type: "GameObject", value: { m_Name: "four", m_Layer: 3 } }));
  const guid = "c".repeat(32);
  inputs.push(
    write("web.data.br", await brotliBuild()),
    write("plain.br", brotliCompressSync(readFileSync(samplePath("no-trees.assets")))),
    write("gallery.bundle", galleryBundle()),
    write("dxt.assets", buildFile([{ type: "Texture2D", value: textureValue(10, 64, 64, seededBytes(2048)) }])),
    write("sound.bundle", buildBundle([{ type: "AudioClip", value: { m_CompressionFormat: 1 } }])),
    write("tone.wav", toneWav(4000)),
    write("many.assets", buildFile(many)),
    write("Paint.mat", SCENE_PROJECT["Assets/Paint.mat"]),
    write(
      "a.unitypackage",
      buildPackage([
        [`${guid}/pathname`, "Assets/a.txt"],
        [`${guid}/asset`, "a"],
      ]),
    ),
  );
  inNode = await jobs.everything(inputs.map((path) => new File([readFileSync(path)], basename(path))));
});
afterAll(() => rmSync(app, { recursive: true, force: true }));

async function openApp(bundler: string, policy: string, files = inputs) {
  const page = await open(await staticHost(join(app, bundler), policy));
  await page.setInputFiles("input", files);
  return page;
}

test("Vite and esbuild bundle every entry point without a warning", () => {
  expect(complaints).toEqual({ vite: [0, ""], esbuild: [] });
});

test.each(["vite", "esbuild"])(
  "bundled by %s, a page and a worker without eval give what Node gives",
  async (bundler) => {
    expect(JSON.stringify(inNode)).not.toContain("failed");
    expect(inNode).toMatchObject({ lz4: "Hello, world!\n", plainTexture: [255, 0, 0, 255], manyValues: 7 * OBJECTS });
    const page = await openApp(bundler, WITH_WASM);
    expect(await page.evaluate(() => onMainThread("everything"))).toEqual(inNode);
    expect((await page.evaluate(() => inWorker("everything"))).result).toEqual(inNode);
  },
);

test("without 'wasm-unsafe-eval', only what needs it fails, and says so", async () => {
  const page = await openApp("vite", WITHOUT_WASM);
  const refusal = expect.stringMatching(/^failed: UnityError.*'wasm-unsafe-eval'/s);
  const refused = ["brotli", "blockTexture", "exportedPng", "png", "importImage", "importSound"].map((step) => [
    step,
    refusal,
  ]);
  const { result } = await page.evaluate(() => inWorker("everything"));
  expect(result).toEqual({ ...inNode, ...Object.fromEntries(refused), plainBrotli: expect.stringContaining("failed") });
});

test("a worker reads many small objects in few calls", async () => {
  const page = await openApp("vite", WITH_WASM, [join(app, "many.assets")]);
  const { result, reads } = await page.evaluate(() => inWorker("sumOfValues"));
  expect(result).toBe(7 * OBJECTS);
  expect(reads.calls).toBeLessThan(20);
});

test("a worker reads only the parts of a large bundle that it needs", async () => {
  const resource = new Uint8Array(32 << 20);

  const m_StreamData = { offset: (16 << 20) - 2, size: 4, path: archivePath("sample", ".resS") };
  resource.set([1, 2, 3, 4], m_StreamData.offset);
  const value = { ...textureValue(4, 1, 1, []), m_StreamData };
  const path = write("large.bundle", buildBundle([{ type: "Texture2D", value }], { resource, compression: "none" }));
  const { result, reads } = await (await openApp("vite", WITH_WASM, [path])).evaluate(() => inWorker("firstPixel"));
  expect(result).toEqual([1, 2, 3, 4]);
  expect(reads.bytes).toBeLessThan(2 << 20);
});
