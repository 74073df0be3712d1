import { decodeTexture, decodeTextureFloat, exportObject, readTextureBlocks } from "@unity-asset-kit/decode";
import { decodePng } from "@unity-asset-kit/encode";
import { Environment } from "@unity-asset-kit/environment";
import { exportAll } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { mediaFile } from "../../../../tests/samples/media-files";
import { applyEdits } from "../edits/apply-edits";
import { importImage } from "./import-image";

const bytesOf = (view) => new Uint8Array(view.buffer);
const lossless = { imageFormat: "lossless" } as const;
const fail = ({ message }) => expect.unreachable(message);
/** Without the highest bit of any exponent, so that no float is NaN. */
const finite = (length: number) => seededBytes(length).map((byte, at) => (at % 2 ? byte & 0xbf : byte));

test.each([
  ["R16", 9, 2, "png"],
  ["RGBA64", 74, 8, "png"],
  ["RGBAHalf", 17, 8, "exr"],
  ["RGFloat", 19, 8, "exr"],
  ["RGB9e5", 22, 4, "exr"],
  ["BC6H", 24, 1, "exr"],
  ["RG32_SIGNED", 80, 4, "exr"],
  ["RGBA32", 4, 4, "png"],
])("every value of %s reaches an empty texture through its file", async (_, format, pixelBytes, extension) => {
  const texture = await loadTexture(format, 8, 20, finite(160 * pixelBytes));
  const [file] = await exportObject(texture, { ...lossless, onWarning: fail });
  expect(file.extension).toBe(extension);
  const empty = await loadTexture(format, 8, 20, new Uint8Array(160 * pixelBytes));
  importImage(empty, file.data, format === 24 ? {} : { onWarning: fail });
  expect(decodeTextureFloat(empty)).toEqual(decodeTextureFloat(texture));
});

test("a wide texture that 8 bits hold stays a plain PNG, and a lossy PNG names the option", async () => {
  const plain = await loadTexture(18, 2, 1, bytesOf(Float32Array.of(0, 1)));
  expect(await exportObject(plain, lossless)).toEqual(await exportObject(plain));
  const bright = await loadTexture(18, 1, 1, bytesOf(Float32Array.of(2)));
  await expect(exportObject(bright, { onWarning: fail })).rejects.toThrow("--image-format lossless");
  await expect(exportObject(bright, { imageFormat: "exr" as never })).rejects.toThrow("imageFormat must be");
});

test("the faces of a cube get one kind of file, and go back the same way up", async () => {
  const values = Float32Array.from({ length: 24 }, (_, at) => (at < 20 ? 0 : at));
  const cube = await loadObject("Cubemap", { ...textureValue(18, 2, 2, bytesOf(values)), m_ImageCount: 6 });
  const files = await exportObject(cube, lossless);
  expect(files.map(({ extension }) => extension)).toEqual(Array(6).fill("exr"));
  importImage(cube, files[5].data, { layer: 0, onWarning: fail });
  expect(cube.read()["image data"].subarray(0, 16)).toEqual(bytesOf(values.slice(20)));
});

test.each(["rle", "zip", "piz"])("OpenEXR's %s file is read, and refused when cut short", async (name) => {
  const [texture, file] = [await loadTexture(17, 1, 1, new Uint8Array(8)), mediaFile(`ramp-${name}.exr`)];
  importImage(texture, file, { onWarning: fail });
  const pixel = (x: number, y: number) => [1 + x / 4, 2 + y / 2, 1 + ((x + y) >> 3), 1];
  const pixels = Array.from({ length: 21 * 35 }, (_, at) => pixel(at % 21, Math.floor(at / 21)));
  expect([...decodeTextureFloat(texture).data]).toEqual(pixels.flat());
  expect(() => importImage(texture, file.subarray(0, -1))).toThrow("cut short");
});

test("values that a texture cannot hold are clamped with a warning, and lossy compression is refused", async () => {
  const file = mediaFile("ramp-zip.exr");
  for (const format of [73, 3]) {
    const [texture, messages] = [await loadTexture(format, 1, 1, new Uint8Array(6)), [] as string[]];
    importImage(texture, file, { onWarning: ({ message }) => messages.push(message) });
    expect(messages).toEqual([expect.stringContaining("clamped")]);
    expect(new Set(decodeTextureFloat(texture).data)).toEqual(new Set([1]));
  }
  file[Buffer.from(file).indexOf("compression\0compression\0") + 28] = 8;
  const texture = await loadTexture(4, 1, 1, [0, 0, 0, 0]);
  expect(() => importImage(texture, file)).toThrow(/DWAA.*ZIP/);
});

test("normal maps are exported blue, and the manifest has them packed again", async () => {
  const normals = (...pixels: number[]) => {
    const value = { ...textureValue(4, 2, 1, pixels), m_LightmapFormat: 3 };
    return Environment.load({ name: "a.assets", data: buildFile([{ type: "Texture2D", value }]) });
  };
  const env = await normals(255, 128, 128, 128, 255, 128, 128, 204);
  const files: { name: string; data: Uint8Array }[] = [];
  await exportAll(env, { unpackNormals: true, onFile: (name, data) => files.push({ name, data }) });
  // An x of 0.6 leaves 0.8 for z.
  expect([...decodePng(files[0].data, env.files[0].limits).data]).toEqual([128, 128, 255, 255, 204, 128, 229, 255]);

  const edited = [255, 60, 60, 100, 255, 128, 128, 204];
  files[0].data = (await exportObject((await normals(...edited)).objects[0], { unpackNormals: true }))[0].data;
  await applyEdits(env, files);
  expect([...decodeTexture(env.objects[0]).data]).toEqual(edited);

  const plain = await loadTexture(4, 1, 1, [1, 2, 3, 4]);
  expect(await exportObject(plain, { unpackNormals: true })).toEqual(await exportObject(plain));
});

test("stored blocks come out unchanged, as bytes and in a KTX2 file", async () => {
  const blocks = seededBytes(48);
  const texture = await loadObject("Texture2D", { ...textureValue(25, 8, 4, blocks), m_MipCount: 2, m_ColorSpace: 1 });
  expect(readTextureBlocks(texture, { mip: 1 })).toMatchObject({ format: "BC7", width: 4, data: blocks.subarray(32) });
  const [{ extension, data }] = await exportObject(texture, { imageFormat: "ktx2" });
  const file = Buffer.from(data);
  const level = (entry: number) => data.subarray(file.readUInt32LE(entry)).subarray(0, file.readUInt32LE(entry + 8));
  // 146 is VK_FORMAT_BC7_SRGB_BLOCK.
  expect([extension, file.readUInt32LE(12), file.includes("KTXorientation\0ru")]).toEqual(["ktx2", 146, true]);
  expect([level(80), level(104)]).toEqual([blocks.subarray(0, 32), blocks.subarray(32)]);
});
