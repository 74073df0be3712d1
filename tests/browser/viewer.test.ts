import { appendFileSync, readFileSync, truncateSync } from "node:fs";
import { join, resolve } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { writeWebFile } from "@unity-asset-kit/binary";
import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { decodeMesh, decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { decodePng } from "../../packages/encode/src/png/decode-png";
import { runCli } from "../cli/run-cli";
import { buildBundle } from "../samples/build-bundle";
import { buildFile, pointer } from "../samples/build-file";
import { buildGlb, riggedTriangle, TWO_MATERIALS } from "../samples/build-glb";
import { buildIl2Cpp } from "../samples/build-il2cpp";
import { triangle } from "../samples/build-model";
import { pixelOf } from "../samples/build-picture";
import { toneWav } from "../samples/build-sounds";
import { textureValue } from "../samples/build-texture";
import { samplePath } from "../samples/sample-files";
import { tempFolder } from "../samples/temp-folder";
import { brotliBuild } from "./brotli-build";
import { staticHost } from "./chromium";
import {
  BLUE,
  choose,
  download,
  GREEN,
  heading,
  poll,
  RED,
  rows,
  shownPixel,
  shownText,
  tempFile,
  useViewer,
} from "./viewer/page";

const HELLO = samplePath("hello.bundle");
const { open, view } = useViewer();

test("opens a WebGL build under Brotli, and shows a texture's pixels", async () => {
  const page = await view(tempFile("game.data.br", await brotliBuild()));
  await choose(page, "notes");
  expect(await shownText(page)).toBe("No type trees here.\n");
  await choose(page, "logo");
  expect([await shownPixel(page, 0, 0), await shownPixel(page, 7, 0), await shownPixel(page, 0, 7)]).toEqual([
    RED,
    GREEN,
    BLUE,
  ]);
});

test("follows a pointer into an LZMA bundle that was not named, and goes back", async () => {
  const page = await view(HELLO);
  await choose(page, "MonoBehaviour");
  const start = await heading(page);
  await page.getByRole("link", { name: "credits (TextAsset)" }).click();
  expect(await shownText(page)).toBe("Made by unity-asset-kit.\n");
  await poll(() => page.getByRole("region", { name: "Referenced by" }).textContent()).toContain(
    "(MonoBehaviour) credits",
  );
  await page.getByRole("button", { name: "Back" }).click();
  await poll(() => heading(page)).toBe(start);
});

test("a lone .assets file finds its .resS, and reads only what it needs of 3 GiB", async () => {
  const offset = 3 * 2 ** 30;
  const value = { ...textureValue(4, 1, 1, []), m_StreamData: { offset, size: 4, path: "a.assets.resS" } };
  const folder = tempFolder({
    "a.assets": buildFile([{ type: "Texture2D", value }]),
    "a.assets.resS": "",
    "a.resource": "",
  });
  // A sparse file, which takes no room.
  truncateSync(join(folder, "a.assets.resS"), offset);
  appendFileSync(join(folder, "a.assets.resS"), Uint8Array.from(BLUE));
  const page = await view(join(folder, "a.assets"));
  await choose(page, "picture");
  expect(await shownPixel(page, 0, 0)).toEqual(BLUE);
});

test("exports one object, and a selection made by keyboard as a zip", async () => {
  const page = await view(HELLO);
  await choose(page, "logo");
  const { name, data } = await download(page, "Export");
  expect([name, pixelOf(decodePng(data, DEFAULT_LIMITS), 7, 7)]).toEqual(["logo.png", [255, 255, 255, 128]]);

  await page.keyboard.press("/");
  await page.keyboard.type("assets/text");
  await poll(() => rows(page).count()).toBe(2);
  await page.getByRole("listbox").press("ControlOrMeta+a");
  const zip = unzipSync((await download(page, "Export 2 as zip")).data);
  const { "unity-asset-manifest.jsonl": manifest, ...files } = zip;
  const outDir = tempFolder();
  runCli("export", HELLO, samplePath("shared.bundle"), "-o", outDir, "--path", "assets/text/*");
  expect(Buffer.from(manifest).toString()).toBe(readFileSync(join(outDir, "unity-asset-manifest.jsonl"), "utf8"));
  expect(
    Object.entries(files)
      .map(([path, bytes]) => [path, Buffer.from(bytes).toString()])
      .sort(),
  ).toEqual([
    ["assets/text/credits.txt", "Made by unity-asset-kit.\n"],
    ["assets/text/hello.txt", "Hello, world!\n"],
  ]);
});

test("replaces a texture and a text, and downloads the patched bundle", async () => {
  const page = await view(HELLO);
  const image = { width: 2, height: 1, data: Uint8Array.from([...BLUE, ...RED]) };
  await choose(page, "logo");
  await page.getByLabel("Replacement file").setInputFiles(tempFile("new.png", encodePng(image)));
  await poll(() => shownPixel(page, 0, 0)).toEqual(BLUE);
  await choose(page, "hello");
  await shownText(page);
  await page.getByLabel("Replacement file").setInputFiles(tempFile("new.txt", "Bonjour"));
  await poll(() => shownText(page)).toBe("Bonjour");

  const patched = await download(page, "Download patched file or zip");
  const env = await Environment.load(patched);
  expect([patched.name, env.ofType("TextAsset")[0].read().m_Script]).toEqual(["hello.bundle", "Bonjour"]);
  expect(decodeTexture(env.ofType("Texture2D")[0])).toEqual(image);
});

test("replaces a sound, which stays compressed", async () => {
  const value = { m_Name: "voice", m_CompressionFormat: 1 };
  const page = await view(tempFile("sound.bundle", buildBundle([{ type: "AudioClip", value }])));
  await choose(page, "voice");
  await page.getByLabel("Replacement file").setInputFiles(tempFile("new.wav", toneWav(22050)));
  await page.getByText("which is lossy").waitFor();
  const env = await Environment.load(await download(page, "Download patched file or zip"));
  expect(env.ofType("AudioClip")[0].read()).toMatchObject({ m_CompressionFormat: 1, m_Length: 0.5 });
});

test("replaces a mesh with a GLB and with an OBJ", async () => {
  const page = await view(tempFile("mesh.assets", buildFile([triangle()])));
  await choose(page, "triangle");
  for (const [name, data, vertices] of [
    ["new.obj", TWO_MATERIALS, 4],
    ["new.glb", buildGlb(riggedTriangle()), 3],
  ] as const) {
    await page.getByLabel("Replacement file").setInputFiles(tempFile(name, data));
    await page.getByText(name).first().waitFor();
    const env = await Environment.load(await download(page, "Download patched file or zip"));
    expect(decodeMesh(env.objects[0]).normals).toHaveLength(vertices * 3);
  }
});

test("a broken file shows the library's message, and another can be opened", async () => {
  const cut = { name: "cut.bundle", data: readFileSync(HELLO).subarray(0, 300) };
  const { message } = await Environment.load(cut).catch((error) => error);
  const page = await view(tempFile(cut.name, cut.data));
  expect(await page.getByRole("alert").textContent()).toBe(message);
  await page.getByLabel("Open files").setInputFiles(samplePath("shared.bundle"));
  await choose(page, "credits");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("on a static host, under a subfolder, it opens a picked folder and shows markup as text", async () => {
  const markup = "<img src=x><b>bold</b>";
  const folder = tempFolder({
    "a/markup.assets": buildFile([{ type: "TextAsset", value: { m_Name: markup, m_Script: markup } }]),
    "b/shared.bundle": readFileSync(samplePath("shared.bundle")),
  });
  const host = await staticHost(resolve("dist"), "script-src 'self' 'wasm-unsafe-eval'");
  const page = await open(`${host}viewer/`);
  await page.getByLabel("Open folder").setInputFiles(folder);
  await choose(page, "credits");
  expect(await shownText(page)).toBe("Made by unity-asset-kit.\n");
  await choose(page, markup);
  await poll(() => shownText(page)).toBe(markup);
  expect([await heading(page), await page.locator("main img, main b").count()]).toEqual([markup, 0]);
});

test("opens a dropped file", async () => {
  const page = await view();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "hello.bundle"));
      return transfer;
    },
    [...readFileSync(HELLO)],
  );
  await page.getByText("Drop a Unity game here").dispatchEvent("drop", { dataTransfer });
  await choose(page, "hello");
  expect(await shownText(page)).toBe("Hello, world!\n");
});

test("draws only the rows in view of 100,000, and searches them all", async () => {
  const objects = Array.from({ length: 100_000 }, (_, i) => ({ type: "TextAsset", value: { m_Name: `text ${i}.` } }));
  const page = await view(tempFile("many.assets", buildFile(objects)));
  await page.getByRole("listbox").press("End");
  expect(await heading(page)).toBe("text 99999.");
  expect(await rows(page).count()).toBeLessThan(100);
  await page.getByRole("searchbox").fill("54321.");
  await poll(() => rows(page).allTextContents()).toEqual([expect.stringContaining("text 54321.")]);
});

test("reads the scripts of an IL2CPP game with a Brotli binary, served or picked as a folder", async () => {
  const layout = "class MonoBehaviour { ...Behaviour; PPtr<MonoScript> m_Script; string m_Name; int lives }";
  const level = buildFile(
    [
      { type: "MonoBehaviour", layout, value: { m_Name: "hero", m_Script: pointer(2), lives: 3 } },
      { type: "MonoScript", value: { m_ClassName: "Player", m_AssemblyName: "Assembly-CSharp.dll" } },
    ],
    { hasTypeTrees: false },
  );
  const { metadata, wasm } = buildIl2Cpp([{ name: "Player", fields: [{ name: "lives", type: "int" }] }]);
  const folder = tempFolder({
    "Build/game.data": writeWebFile([
      { name: "level0", data: level },
      { name: "Il2CppData/Metadata/global-metadata.dat", data: metadata },
    ]),
    "Build/game.wasm.br": brotliCompressSync(wasm),
  });
  const picked = await view();
  await picked.getByLabel("Open folder").setInputFiles(folder);
  for (const page of [picked, await view(join(folder, "Build/game.data"))]) {
    await choose(page, "hero");
    await poll(() => page.getByRole("region", { name: "Details" }).textContent()).toContain("lives");
  }
});
