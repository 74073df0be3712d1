import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture, encodePng, exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { exportAll } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile } from "../../../../tests/samples/build-file";
import { testPicture } from "../../../../tests/samples/build-picture";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { mediaFile } from "../../../../tests/samples/media-files";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { applyEdits } from "../edits/apply-edits";
import { packEmip } from "../edits/pack-emip";
import { importImage, importImageFile } from "./import-image";
import { importVideo } from "./import-video";

const texture = (m_Name: string, pathId: number) => ({
  type: "Texture2D",
  pathId,
  value: { ...textureValue(4, 4, 4, seededBytes(64)), m_Name },
});
const CUBE = {
  ...textureValue(4, 4, 4, seededBytes(6 * 84)),
  m_Name: "sky",
  m_ImageCount: 6,
  m_MipCount: 3,
  m_CompleteImageSize: 84,
};
const layered = (bytes: number) => ({
  m_Width: 4,
  m_Format: 4,
  m_MipCount: 3,
  m_DataSize: bytes,
  "image data": seededBytes(bytes),
});
const PICTURE = testPicture(4, 4, true);

function warningsOf(action: (options: object) => void) {
  const messages: string[] = [];
  action({ onWarning: ({ message }) => messages.push(message) });
  return messages;
}

test.each([
  ["turned.jpg", 8, 16],
  ["turned.webp", 8, 16],
  ["halves.tga", 16, 8],
  ["halves.dds", 16, 8],
])("%s is imported upright, and refused when cut short", async (name, width, height) => {
  const object = await loadTexture(4, 0, 0, []);
  const before = object.raw();
  const bytes = mediaFile(name);
  await expect(importImageFile(object, bytes.subarray(0, -30))).rejects.toMatchObject({ code: "CORRUPT" });
  expect(object.raw()).toEqual(before);
  await importImageFile(object, bytes);
  const { data, ...size } = decodeTexture(object);
  expect(size).toEqual({ width, height });
  const corners = [...data.subarray(0, 4), ...data.subarray(-4)];
  expect(corners.map((value) => Math.round(value / 255))).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  expect(globalThis).not.toHaveProperty("ImageData");
});

test("importImage refuses a JPEG even when its decoder is loaded, and says what to call", async () => {
  const object = await loadTexture(4, 0, 0, []);
  await importImageFile(object, mediaFile("turned.jpg"));
  expect(() => importImage(object, mediaFile("turned.jpg"))).toThrow("await importImageFile");
});

test("a DDS file of another block format is encoded again, with a warning", async () => {
  const [dxt1, dxt5] = [await loadTexture(10, 0, 0, []), await loadTexture(12, 0, 0, [])];
  expect(warningsOf((options) => importImage(dxt1, mediaFile("halves.dds"), options))).toEqual([]);
  expect(warningsOf((options) => importImage(dxt5, mediaFile("halves.dds"), options))[0]).toMatch(/encoded again/);
});

test.each([
  ["Cubemap", CUBE, 6],
  ["Texture2DArray", { ...layered(3 * 84), m_Height: 4, m_Depth: 3 }, 3],
  ["CubemapArray", { ...layered(12 * 84), m_CubemapCount: 2 }, 12],
  ["Texture3D", { ...layered(4 * 64 + 2 * 16 + 4), m_Height: 4, m_Depth: 4 }, 4],
])("one layer of a %s changes, with its mips", async (type, value, layers) => {
  const object = await loadObject(type, value);
  const all = () => Array.from({ length: layers }, (_, layer) => decodeTexture(object, { layer }));
  const expected = all();
  expect(() => importImage(object, PICTURE)).toThrow("give the option layer");
  expect(() => importImage(object, PICTURE, { layer: layers })).toThrow(`no layer ${layers}`);
  expect(() => importImage(object, testPicture(8, 8), { layer: 0 })).toThrow("must be 4×4");
  importImage(object, PICTURE, { layer: 2 });
  expected[2] = PICTURE;
  expect(all()).toEqual(expected);
  expect(object.read()["image data"].length).toBe(value["image data"].length);

  const grey = (value: number) => ({ width: 4, height: 4, data: new Uint8Array(64).fill(value) });
  importImage(object, grey(100), { layer: 0 });
  importImage(object, grey(200), { layer: 1 });
  expect(decodeTexture(object, { mip: 1 }).data[0]).toBe(type === "Texture3D" ? 150 : 100);
});

test("an exported folder takes two faces of one cubemap, a JPEG for a PNG and a WebM for an MP4", async () => {
  const mp4 = mediaFile("red.mp4");
  const m_ExternalResources = { m_Source: archivePath("sample", ".resS"), m_Size: BigInt(mp4.length) };
  const video = { type: "VideoClip", pathId: 4, value: { m_Name: "intro", m_ExternalResources } };
  const data = buildBundle([{ type: "Cubemap", pathId: 2, value: CUBE }, texture("logo", 3), video], { resource: mp4 });
  const env = await Environment.load({ name: "a", data });
  const outDir = tempFolder();
  await exportAll(env, { outDir });
  const pathOf = (name: string) =>
    join(
      outDir,
      readdirSync(outDir, { recursive: true }).find((path) => path.endsWith(name)),
    );
  for (const face of ["sky_-x.png", "sky_+z.png"]) writeFileSync(pathOf(face), encodePng(PICTURE));
  writeFileSync(pathOf("logo.png").replace(/png$/, "jpg"), mediaFile("turned.jpg"));
  writeFileSync(pathOf("intro.mp4").replace(/mp4$/, "webm"), mediaFile("red.webm"));
  rmSync(pathOf("intro.mp4"));
  const { changes } = await applyEdits(env, outDir);
  expect(() => packEmip(changes)).toThrow("the package cannot carry");
  expect(packEmip(changes.filter(({ object }) => object.type !== "VideoClip")).length).toBeGreaterThan(1000);

  const saved = await Environment.load((await env.saveToMemory()).files);
  for (const layer of [1, 4]) expect(decodeTexture(saved.ofType("Cubemap")[0], { layer })).toEqual(PICTURE);
  expect(decodeTexture(saved.ofType("Texture2D")[0]).height).toBe(16);
  expect((await exportObject(saved.ofType("VideoClip")[0]))[0].data).toEqual(mediaFile("red.webm"));
  expect(saved.inputs[0].members.at(-1).size).toBe(mediaFile("red.webm").length);
});

test("a picture finds the one texture or face of its name, and lists the candidates if there are more", async () => {
  const sprite = { type: "Sprite", pathId: 8, value: { m_Name: "logo" } };
  const objects = [texture("logo", 2), texture("twin", 3), texture("twin", 4), texture("9slice", 5), sprite];
  const env = await Environment.load({
    name: "a",
    data: buildFile([...objects, { type: "Cubemap", pathId: 6, value: CUBE }]),
  });
  const apply = (name: string) => applyEdits(env, { name, data: encodePng(PICTURE) });
  for (const [name, pathId] of [
    ["Logo.png", 2n],
    ["9slice.png", 5n],
    ["sky_-y.png", 6n],
    ["twin-a-4.png", 4n],
  ]) {
    expect((await apply(name)).changes.map(({ object }) => object.pathId)).toEqual([pathId]);
  }
  expect(decodeTexture(env.ofType("Cubemap")[0], { layer: 3 })).toEqual(PICTURE);
  await expect(apply("twin.png")).rejects.toThrow(/a#3 \(Texture2D\), a#4 \(Texture2D\)\. Choose .* twin-a-3/);
});

test.each([
  ["red.mp4", 19, []],
  ["red.mp4", 24, [/for Linux may not play H.264 in MP4 or AAC in MP4/]],
  ["red.webm", 24, []],
  ["red.webm", 20, [/only from a URL/]],
])("%s on platform %i gives the warnings %s", async (name, platform, warnings) => {
  const clip = await loadObject("VideoClip", {}, { platform });
  expect(warningsOf((options) => importVideo(clip, mediaFile(name), options))).toEqual(
    warnings.map((text) => expect.stringMatching(text)),
  );
});

test("a clip takes its fields from the headers, and a file that does not suit changes nothing", async () => {
  const clip = await loadObject("VideoClip", {});
  const before = clip.raw();
  expect(() => importVideo(clip, mediaFile("turned.jpg"))).toThrow("is a JPEG image, not an MP4 or WebM");
  for (const name of ["red.mp4", "red.webm"])
    expect(() => importVideo(clip, mediaFile(name).subarray(0, -9))).toThrow("cut short");
  expect(clip.raw()).toEqual(before);
  importVideo(clip, mediaFile("red.mp4"));
  const value = clip.read();
  expect(value).toMatchObject({
    Width: 32,
    Height: 16,
    m_FrameCount: 6n,
    m_FrameRate: 30000 / 1001,
    m_AudioLanguage: ["fra"],
  });
  expect([...value.m_AudioChannelCount, ...value.m_AudioSampleRate]).toEqual([1, 22050]);
});
