import { decodeSprite, decodeTexture, encodePng, exportObject, TEXTURE_FORMATS } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { describe, expect, test } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { imageOf, pixelOf, psnr, testPicture } from "../../../../tests/samples/build-picture";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { failureOf } from "../../../../tests/samples/failure";
import { importImage } from "./import-image";

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const flat = (width, height, pixel) => imageOf(width, height, () => pixel);
const noise = (width, height, seed = 1) => ({ width, height, data: seededBytes(width * height * 4, seed) });

function noticesOf(object, image) {
  const notices: string[] = [];
  importImage(object, image, { onWarning: ({ message }) => notices.push(message) });
  return notices.join("\n");
}

describe("a texture", () => {
  const uncompressed = [...TEXTURE_FORMATS].filter(([, format]) => "blockHeight" in format && format.blockHeight === 1);
  test.each(uncompressed.map(([number, { name }]) => [name, number] as const))(
    "of %s keeps its format",
    async (name, number) => {
      const texture = await loadTexture(number, 0, 0, []);
      const image = name === "YUY2" ? imageOf(6, 3, (_, y) => [200, y * 90, 30, 255]) : noise(7, 5);
      importImage(texture, image);
      expect(texture.read().m_TextureFormat).toBe(number);
      const letters = name === "Alpha8" ? "A" : name === "YUY2" ? "RGB" : /^[RGBA]+/.exec(name)?.[0];
      const tolerance = /4444/.test(name) ? 8 : /565|YUY2/.test(name) ? 4 : /SIGNED|9e5/.test(name) ? 1 : 0;
      const misses = decodeTexture(texture).data.map((byte, at) =>
        letters?.includes("RGBA"[at % 4]) ? Math.abs(byte - image.data[at]) : 0,
      );
      expect(Math.max(...misses)).toBeLessThanOrEqual(tolerance);
    },
  );

  test.each([
    [10, 10],
    [12, 12],
    [34, 34],
    [45, 45],
    [46, 46],
    [47, 47],
    [28, 10],
    [29, 12],
    [64, 34],
    [65, 47],
    [25, 25],
    [48, 48],
    [56, 56],
    [35, 4],
    [61, 4],
    [999, 4],
  ])("of format %i becomes %i", async (from, to) => {
    const texture = await loadTexture(from, 61, 47, []);
    const image = testPicture(61, 47);
    expect(noticesOf(texture, encodePng(image))).toMatch(from === to ? /^$/ : /is stored as/);
    expect(texture.read().m_TextureFormat).toBe(to);
    expect(psnr(image.data, decodeTexture(texture).data)).toBeGreaterThan(26);
    expect(psnr(image.data, decodeTexture(texture).data, [3])).toBe(Infinity);
  });

  test.each([10, 12, 46, 47])("of format %i keeps holes exactly", async (format) => {
    const texture = await loadTexture(format, 0, 0, []);
    const holes = seededBytes(256);
    const image = imageOf(16, 16, (x, y) => (x < 4 || holes[y * 16 + x] < 100 ? CLEAR : [200, 100, 50, 255]));
    expect(noticesOf(texture, image)).toBe("");
    const { data } = decodeTexture(texture);
    expect(psnr(image.data, data, [3])).toBe(Infinity);
    expect(
      psnr(
        image.data,
        data.map((byte, at) => (data[at | 3] ? byte : 0)),
      ),
    ).toBeGreaterThan(38);
  });

  test("keeps the black under clear pixels, which premultiplied alpha shows", async () => {
    const texture = await loadTexture(12, 0, 0, []);
    importImage(
      texture,
      imageOf(4, 4, (x) => [CLEAR, RED, RED, [255, 90, 0, 255]][x]),
    );
    expect(Math.max(...pixelOf(decodeTexture(texture), 0, 0))).toBeLessThan(16);
  });

  test("tells of alpha that its format cannot hold, and of a size that is no whole number of blocks", async () => {
    const half = flat(4, 4, [9, 9, 9, 100]);
    expect(noticesOf(await loadTexture(3, 0, 0, []), half)).toMatch("RGB24 has no alpha");
    expect(noticesOf(await loadTexture(10, 0, 0, []), half)).toMatch("no partial transparency");
    expect(noticesOf(await loadTexture(1, 0, 0, []), flat(1, 1, BLUE))).toMatch("holds alpha only");
    expect(noticesOf(await loadTexture(12, 0, 0, []), flat(5, 4, BLUE))).toMatch("not a whole number");
  });

  test("gets new mips, untinted by clear pixels, and loses its stream", async () => {
    const stream = {
      m_MipCount: 2,
      m_StreamingMipmaps: true,
      m_StreamData: { path: "gone.resS", offset: 8n, size: 20 },
    };
    const texture = await loadObject("Texture2D", { ...textureValue(4, 2, 2, []), ...stream });
    importImage(
      texture,
      imageOf(8, 3, (x) => (x % 2 ? RED : [0, 255, 0, 0])),
    );
    expect(texture.read()).toMatchObject({
      m_MipCount: 4,
      m_CompleteImageSize: (24 + 4 + 2 + 1) * 4,
      m_StreamingMipmaps: false,
      m_StreamData: { path: "", offset: 0n, size: 0 },
    });
    for (const mip of [1, 3]) expect(pixelOf(decodeTexture(texture, { mip }), 0, 0)).toEqual([255, 0, 0, 128]);
  });

  test("is byte-swapped for the Xbox 360, and untiled for the Switch", async () => {
    const xbox = await loadObject(
      "Texture2D",
      { m_TextureFormat: 7, m_MipMap: true },
      { format: 9, platform: 11, littleEndian: false },
    );
    importImage(xbox, flat(2, 1, RED));
    expect([...xbox.read()["image data"]]).toEqual([0xf8, 0, 0xf8, 0, 0xf8, 0]);
    const tiled = { m_IsPreProcessed: true, m_PlatformBlob: [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0] };
    const texture = await loadObject("Texture2D", { ...textureValue(4, 1, 1, []), ...tiled }, { platform: 38 });
    importImage(texture, noise(32, 32));
    expect([texture.read().m_IsPreProcessed, decodeTexture(texture)]).toEqual([false, noise(32, 32)]);
  });

  test.each([
    [31, "PS4"],
    [44, "PS5"],
    [35, "3DS"],
    [19, ""],
  ])("of platform %i is exported with a warning if it may be tiled", async (platform, name) => {
    const warnings: string[] = [];
    const texture = await loadObject("Texture2D", textureValue(4, 1, 1, RED), { platform });
    await exportObject(texture, { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual(name ? [expect.stringContaining(`${name} textures may be tiled`)] : []);
  });

  test.each([
    [Uint8Array.of(0xff, 0xd8, 0xff, 0xe0), "is a JPEG image, not a PNG"],
    [new Uint8Array(0), "is empty"],
    [encodePng(noise(4, 4)).subarray(0, 60), "cut short"],
    [{ width: 2, height: 2, data: new Uint8Array(3) }, "4 bytes for each"],
    [null, "4 bytes for each"],
  ])("stays as it was when an image is refused (%#)", async (image, message) => {
    const texture = await loadTexture(4, 1, 1, RED);
    const before = texture.raw();
    expect(failureOf(() => importImage(texture, image as never))).toMatch(message);
    expect(texture.raw()).toEqual(before);
  });
});

describe("a sprite", () => {
  const rect = (x, y, width, height) => ({ x, y, width, height });
  const sheet = (format, size, data, fields = {}) => ({
    type: "Texture2D",
    value: { ...textureValue(format, size, size, data), ...fields },
  });
  const sprite = (textureRect, data = {}, fields = {}) => ({
    type: "Sprite",
    value: {
      m_Rect: textureRect,
      m_PixelsToUnits: 1,
      m_RD: { texture: pointer(1), textureRect, settingsRaw: 3, ...data },
      ...fields,
    },
  });
  const load = async (objects, file = {}) => (await Environment.load(buildFile(objects, file))).objects;
  const changedPixels = (a, b) =>
    a.data.filter((_, at) => at % 4 === 0 && [0, 1, 2, 3].some((c) => a.data[at + c] !== b.data[at + c])).length;

  test.each([0, 1, 2, 3, 4])("with rotation %i changes only its rectangle, and so does the next", async (turn) => {
    const [texture, first, second] = await load([
      sheet(4, 8, seededBytes(256)),
      sprite(rect(1, 2, 3, 5), { settingsRaw: 3 | (turn << 2) }),
      sprite(rect(4, 2, 2, 2)),
    ]);
    const before = decodeTexture(texture);
    const { width, height } = decodeSprite(first);
    importImage(first, noise(width, height, 2));
    importImage(second, noise(2, 2, 3));
    expect([decodeSprite(first), decodeSprite(second)]).toEqual([noise(width, height, 2), noise(2, 2, 3)]);
    expect(changedPixels(before, decodeTexture(texture))).toBe(15 + 4);
  });

  test("that is packed tightly changes only what its mesh covers", async () => {
    const vertices = [
      [0, 0],
      [4, 0],
      [0, 4],
    ].map(([x, y]) => ({ pos: { x, y, z: 0 } }));
    const [texture, tight] = await load(
      [sheet(4, 4, seededBytes(64)), sprite(rect(0, 0, 4, 4), { settingsRaw: 1, vertices, indices: [0, 1, 2] })],
      { format: 15 },
    );
    const before = decodeTexture(texture);
    expect(noticesOf(tight, flat(4, 4, RED))).toMatch("6 visible pixels lie outside the sprite's mesh");
    expect(changedPixels(before, decodeTexture(texture))).toBe(10);
    expect(pixelOf(decodeTexture(texture), 0, 3)).toEqual(RED);
  });

  test("takes its padded export, and no other size", async () => {
    const [texture, trimmed] = await load([
      sheet(4, 4, seededBytes(64)),
      sprite(rect(1, 1, 2, 2), { textureRectOffset: { x: 3, y: 1 } }, { m_Rect: rect(0, 0, 6, 5) }),
    ]);
    const before = texture.raw();
    expect(failureOf(() => importImage(trimmed, noise(3, 3)))).toMatch("the sprite is 2×2, or 6×5 padded");
    expect(texture.raw()).toEqual(before);
    const padded = decodeSprite(trimmed, { pad: true });
    padded.data.set(RED, (2 * 6 + 3) * 4);
    expect(noticesOf(trimmed, padded)).toBe("");
    expect(decodeSprite(trimmed, { pad: true })).toEqual(padded);
  });

  test.each([
    [12, 16],
    [47, 16],
    [34, 8],
  ])("of format %i leaves the other blocks of every mip", async (format, blockBytes) => {
    const old = seededBytes((64 + 16 + 4) * blockBytes);
    const [texture, part] = await load([sheet(format, 32, old, { m_MipCount: 3 }), sprite(rect(16, 0, 8, 8))]);
    importImage(part, decodeSprite(part));
    expect(texture.read()["image data"]).toEqual(old);
    importImage(part, flat(8, 8, RED));
    const blocks = [...texture.read()["image data"]].flatMap((byte, at) =>
      byte === old[at] ? [] : [Math.floor(at / blockBytes)],
    );
    expect([...new Set(blocks)]).toEqual([4, 5, 12, 13, 64 + 2, 80 + 1]);
    expect(
      psnr(Uint8Array.from(RED), Uint8Array.from(pixelOf(decodeTexture(texture, { mip: 1 }), 9, 14))),
    ).toBeGreaterThan(38);
  });

  test.each([
    [36, 19, 4],
    [3, 38, 3],
    [10, 38, 10],
    [10, 11, 10],
  ])("of format %i on platform %i leaves the rest of the picture", async (format, platform, stored) => {
    const m_PlatformBlob = [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0];
    const [texture, part] = await load(
      [sheet(format, 16, seededBytes(1024), { m_PlatformBlob }), sprite(rect(4, 4, 4, 4))],
      { platform },
    );
    const before = decodeTexture(texture);
    importImage(part, flat(4, 4, RED));
    expect([texture.read().m_TextureFormat, decodeSprite(part)]).toEqual([stored, flat(4, 4, RED)]);
    expect(changedPixels(before, decodeTexture(texture))).toBe(16);
  });

  test.each([
    [1, 1],
    [3, 3],
  ])("puts alpha into its alpha texture of format %i", async (format, bytes) => {
    const [, , part] = await load([
      sheet(3, 4, seededBytes(48)),
      sheet(format, 4, seededBytes(16 * bytes)),
      sprite(rect(1, 0, 2, 3), { alphaTexture: pointer(2) }),
    ]);
    expect(noticesOf(part, noise(2, 3))).toBe("");
    expect(decodeSprite(part)).toEqual(noise(2, 3));
  });

  test("spares a neighbour in its block if it can, and tells if it cannot", async () => {
    const [texture, part, neighbour] = await load([
      sheet(10, 4, new Uint8Array(8)),
      sprite(rect(0, 0, 2, 4)),
      sprite(rect(2, 0, 2, 4)),
    ]);
    importImage(texture, flat(4, 4, BLUE));
    expect([noticesOf(part, flat(2, 4, RED)), decodeSprite(neighbour)]).toEqual(["", flat(2, 4, BLUE)]);
    importImage(
      texture,
      imageOf(4, 4, (x) => (x % 2 ? BLUE : RED)),
    );
    expect(noticesOf(part, flat(2, 4, [0, 255, 0, 255]))).toMatch("8 pixels beside it share DXT1 blocks");
  });

  test("of a scaled-down atlas is scaled down", async () => {
    const [texture, part] = await load([
      sheet(4, 4, seededBytes(64)),
      sprite(rect(4, 0, 4, 2), { downscaleMultiplier: 0.5 }),
    ]);
    const before = decodeTexture(texture);
    importImage(
      part,
      imageOf(4, 2, (x) => (x === 0 ? BLUE : RED)),
    );
    const after = decodeTexture(texture);
    expect([pixelOf(after, 2, 3), pixelOf(after, 3, 3), changedPixels(before, after)]).toEqual([
      [128, 0, 128, 255],
      RED,
      2,
    ]);
  });
});
