import { Environment } from "@unity-asset-kit/environment";
import { describe, expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { failureOf } from "../../../../tests/samples/failure";
import { textureFiles } from "../image-files";
import { decodeTexture, decodeTextureFloat } from "./decode-texture";
import { TEXTURE_FORMATS } from "./formats";
import { levelBytes } from "./texture-format";

const R8 = 63;
const counting = (length: number) => Uint8Array.from({ length }, (_, i) => i);
const reds = ({ data }: { data: Uint8Array }) => [...data.filter((_, at) => at % 4 === 0)];
const floats = (...values: number[]) => [...new Uint8Array(Float32Array.from(values).buffer)];

describe("formats", () => {
  test.each([
    [1, [9], [255, 255, 255, 9]],
    [2, [0x34, 0x12], [0x22, 0x33, 0x44, 0x11]],
    [3, [1, 2, 3], [1, 2, 3, 255]],
    [4, [1, 2, 3, 4], [1, 2, 3, 4]],
    [5, [1, 2, 3, 4], [2, 3, 4, 1]],
    [7, [0x01, 0xfc], [255, 130, 8, 255]],
    [8, [1, 2, 3], [3, 2, 1, 255]],
    [9, [0x80, 0x80], [128, 0, 0, 255]],
    [13, [0x34, 0x12], [0x11, 0x22, 0x33, 0x44]],
    [14, [1, 2, 3, 4], [3, 2, 1, 4]],
    [37, [1, 2, 3, 4], [3, 2, 1, 4]],
    [20, floats(7, -1, 0.2, Number.NaN), [255, 0, 51, 0]],
    [21, [81, 90, 81, 240], [255, 0, 0, 255]],
    [62, [1, 2], [1, 2, 0, 255]],
    [76, [0x80, 0x7f], [0, 255, 0, 255]],
  ])("format %i gives bytes", async (format, stored, pixel) => {
    const shape = TEXTURE_FORMATS.get(format) as { blockWidth: number };
    const data = Array(Math.ceil(7 / shape.blockWidth) * 2)
      .fill(stored)
      .flat();
    expect([...decodeTexture(await loadTexture(format, 7, 2, data)).data]).toEqual(Array(14).fill(pixel).flat());
  });

  test.each([
    [6, floats(0.5, 2, 3, -4), [2, 3, -4, 0.5]],
    [17, [0x00, 0x3c, 0x00, 0xc1, 0x01, 0x00, 0x00, 0x7c], [1, -2.5, 2 ** -24, Number.POSITIVE_INFINITY]],
    [22, [0x00, 0x01, 0x05, 0x88], [2, 1, 1 / 128, 1]],
    [80, [0x00, 0x80, 0xff, 0x7f], [-1, 1, 0, 1]],
    [3, [255, 0, 51], [1, 0, Math.fround(0.2), 1]],
    // Mode 14, with all endpoints at 0x8422, which is 2.0 as a half when scaled by 31 / 64.
    [24, [0x4f, 0x04, 0, 0, 0x80, 0x10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], [2, 0, 0, 1]],
  ])("format %i gives floats", async (format, stored, pixel) => {
    expect([...decodeTextureFloat(await loadTexture(format, 1, 1, stored)).data]).toEqual(pixel);
  });

  test("each decodes any bytes at an odd size, and refuses too few", async () => {
    for (const [number, format] of TEXTURE_FORMATS) {
      if ("unpack" in format || format.minBlocks) continue;
      const data = seededBytes(levelBytes(format, 13, 5), number);
      expect(decodeTextureFloat(await loadTexture(number, 13, 5, data)).data).toHaveLength(13 * 5 * 4);
      const short = await loadTexture(number, 13, 5, data.subarray(1));
      expect(failureOf(() => decodeTexture(short))).toMatch(/^TRUNCATED: sample.assets.*Texture2D.*13×5/);
    }
  });
});

describe("levels and layers", () => {
  test("rows come top first, of any mip", async () => {
    const texture = await loadObject("Texture2D", { ...textureValue(R8, 5, 2, counting(13)), m_MipCount: 3 });
    expect([0, 1, 2].map((mip) => reds(decodeTexture(texture, { mip })))).toEqual([
      [5, 6, 7, 8, 9, 0, 1, 2, 3, 4],
      [10, 11],
      [12],
    ]);
    expect(failureOf(() => decodeTexture(texture, { mip: 3 }))).toMatch(/^INVALID_ARGUMENT.*from 0 to 2/);
    expect(failureOf(() => decodeTexture(texture, { layer: 0.5 }))).toMatch(/^INVALID_ARGUMENT/);
  });

  test("a cube's faces each hold their mips", async () => {
    const cube = await loadObject("Cubemap", { ...textureValue(R8, 2, 2, counting(30)), m_MipCount: 2 });
    expect(reds(decodeTexture(cube, { layer: 3, mip: 1 }))).toEqual([19]);
    expect(reds(decodeTexture(cube, { layer: 3 }))).toEqual([15, 16, 17, 18]);
    expect(
      textureFiles(cube, {})
        .map(({ name }) => name.slice(7))
        .join(""),
    ).toBe("_+x_-x_+y_-y_+z_-z");
  });

  test.each([
    ["2018.4.36f1", R8],
    ["2022.3.5f1", 5],
  ])("arrays and volumes of Unity %s", async (unityVersion, m_Format) => {
    const value = { m_Width: 2, m_Format, m_MipCount: 2 };
    const load = (type: string, more: object, bytes: number) =>
      loadObject(type, { ...value, ...more, "image data": counting(bytes) }, { unityVersion });
    const array = await load("Texture2DArray", { m_Height: 1, m_Depth: 3 }, 9);
    expect(reds(decodeTexture(array, { layer: 2 }))).toEqual([6, 7]);
    const cubes = await load("CubemapArray", { m_CubemapCount: 2 }, 60);
    expect(reds(decodeTexture(cubes, { layer: 11, mip: 1 }))).toEqual([59]);
    const volume = await load("Texture3D", { m_Height: 1, m_Depth: 4 }, 10);
    expect(reds(decodeTexture(volume, { layer: 3 }))).toEqual([6, 7]);
    expect(reds(decodeTexture(volume, { layer: 1, mip: 1 }))).toEqual([9]);
    expect(failureOf(() => decodeTexture(volume, { layer: 2, mip: 1 }))).toMatch(/^INVALID_ARGUMENT/);
  });
});

describe("consoles", () => {
  test("the Xbox 360 stores 16-bit words big-endian", async () => {
    const texture = await loadObject("Texture2D", textureValue(7, 1, 1, [0xf8, 0]), { platform: 11 });
    expect([...decodeTexture(texture).data]).toEqual([255, 0, 0, 255]);
  });

  test.each([3, 4])("the Switch stores format %i in stacks of GOBs", async (format) => {
    // Stacks of two GOBs, two across and two down. Red and green are each pixel's place.
    const data: number[] = [];
    // From the outside in, each level is two parts, and the second lies this many pixels right of and above the first.
    // biome-ignore format: a table
    const stacks = [[0, 16], [16, 0]];
    const gobsOfStack = [[0, 8]];
    // biome-ignore format: a table
    const insideGob = [[8, 0], [0, 4], [0, 2], [4, 0], [0, 1]];
    // biome-ignore format: a table
    const pixelsOfUnit = [[2, 0], [1, 0]];
    const store = (x: number, y: number, [step, ...inner]: number[][]) => {
      if (!step) return void data.push(x, y, 0, 255);
      store(x, y, inner);
      store(x + step[0], y + step[1], inner);
    };
    store(0, 0, [...stacks, ...gobsOfStack, ...insideGob, ...pixelsOfUnit]);
    const value = textureValue(format, 22, 19, data);
    const m_PlatformBlob = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0);
    const places = Array.from({ length: 22 * 19 }, (_, i) => [i % 22, 18 - Math.floor(i / 22), 0, 255]).flat();
    const texture = await loadObject("Texture2D", { ...value, m_PlatformBlob }, { platform: 38 });
    expect([...decodeTexture(texture).data]).toEqual(places);
    expect([...decodeTexture(texture, { swizzle: false }).data]).not.toEqual(places);
    expect([...decodeTexture(await loadObject("Texture2D", value), { swizzle: true }).data]).toEqual(places);
  });
});

describe("what cannot be decoded", () => {
  test("a texture without pixels is empty, and no failure", async () => {
    for (const texture of [await loadTexture(1, 0, 0, []), await loadTexture(1, 256, 256, [])]) {
      expect(decodeTexture(texture)).toEqual({ width: 0, height: 0, data: new Uint8Array(0) });
      expect(textureFiles(texture, {})).toEqual([]);
    }
  });

  test("streamed pixels are read, and a missing or short file is named", async () => {
    const m_StreamData = { path: "a.resS", offset: 3, size: 2 };
    const data = buildFile([{ type: "Texture2D", value: { ...textureValue(R8, 2, 1, []), m_StreamData } }]);
    const load = async (...more: Uint8Array[]) =>
      (await Environment.load([{ name: "a", data }, ...more.map((data) => ({ name: "a.resS", data }))])).objects[0];
    const [whole, short, missing] = [await load(counting(5)), await load(counting(4)), await load()];
    expect(reds(decodeTexture(whole))).toEqual([3, 4]);
    expect(failureOf(() => decodeTexture(short))).toMatch(/^TRUNCATED.*a\.resS/);
    expect(failureOf(() => decodeTexture(missing))).toMatch(/^NOT_FOUND.*a\.resS/);
  });

  test.each([
    [/^UNSUPPORTED.*TextureFormat 999/, "Texture2D", textureValue(999, 1, 1, [0])],
    [/^CORRUPT.*-1×1/, "Texture2D", textureValue(R8, -1, 1, [0])],
    [/^LIMIT.*limits\.pixels/, "Texture2D", textureValue(R8, 11, 10, counting(110))],
    [/^INVALID_ARGUMENT.*not a texture/, "TextAsset", {}],
  ])("%s", async (message, type, value) => {
    const object = await loadObject(type, value, {}, { limits: { pixels: 100 } });
    expect(failureOf(() => decodeTexture(object))).toMatch(message);
  });
});
