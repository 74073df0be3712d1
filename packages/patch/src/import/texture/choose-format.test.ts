import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../../tests/samples/build-file";
import { imageOf, psnr, testPicture } from "../../../../../tests/samples/build-picture";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../../tests/samples/build-texture";
import { applyEdits } from "../../edits/apply-edits";
import { importImage } from "../import-image";

const picture = testPicture(32, 24);

function noticesOf(object, image, textureFormat) {
  const notices: string[] = [];
  importImage(object, image, { textureFormat, onWarning: ({ message }) => notices.push(message) });
  return notices.join("\n");
}

test.each([
  [4, "bc7", 19, "2021.3.1f1", 25, /^$/],
  [4, "Bc1", 20, "2021.3.1f1", 10, /^$/],
  [12, "rgbahalf", 19, "2021.3.1f1", 17, /^$/],
  [999, "RGBAFloat", 19, "2021.3.1f1", 20, /^$/],
  [4, "astc_5X5", 13, "2021.3.1f1", 49, /^$/],
  [4, "ASTC_RGBA_5x5", 13, "2021.3.1f1", 49, /^$/],
  [4, "ASTC_5x5", 13, "2018.4.1f1", 55, /^$/],
  [55, "ASTC_5x5", 13, "2021.3.1f1", 55, /^$/],
  [47, "ASTC_4x4", 20, "2021.3.1f1", 48, /^$/],
  [12, "ASTC_4x4", 19, "2021.3.1f1", 48, /most Windows computers cannot use ASTC_4x4.*DXT5 or BC7/],
  [47, "BC7", 13, "2021.3.1f1", 25, /most Android devices cannot use BC7/],
  [4, "BC7", 19, "5.4.1f1", 25, /BC7 came with Unity 5\.5/],
])(
  "format %i as %s, on platform %i of Unity %s, becomes %i",
  async (from, name, platform, unityVersion, to, notice) => {
    const value = textureValue(from, 32, 24, seededBytes(32 * 24 * 4));
    const texture = await loadObject("Texture2D", value, { platform, unityVersion });
    expect(noticesOf(texture, picture, name)).toMatch(notice);
    expect(texture.read().m_TextureFormat).toBe(to);
    expect(psnr(picture.data, decodeTexture(texture).data)).toBeGreaterThan(33);
  },
);

test.each([
  ["bc8", /"bc8" is not a texture format\. Choose one of Alpha8, .*BC7, .*ASTC_12x12/],
  ["constructor", /is not a texture format/],
  ["bc6h", /no encoder for the texture format "bc6h"\. Choose one of/],
])("%s is refused", async (name, message) => {
  const texture = await loadTexture(4, 0, 0, []);
  expect(() => noticesOf(texture, picture, name)).toThrow(message);
  expect(texture.read().m_Width).toBe(0);
});

test("a conversion tells of HDR values that it drops, and of a size that does not suit the blocks", async () => {
  const texture = await loadTexture(20, 1, 1, new Uint8Array(Float32Array.of(9, 0, 0, 1).buffer));
  expect(noticesOf(texture, testPicture(1, 1), "BC7")).toMatch(
    /not a whole number of BC7's blocks.*\n.*HDR values up to 9/,
  );
});

async function loadSheet(format, data) {
  const textureRect = { x: 6, y: 6, width: 6, height: 6 };
  const file = buildFile([
    { type: "Texture2D", value: textureValue(format, 32, 24, data) },
    { type: "Sprite", value: { m_Rect: textureRect, m_RD: { texture: pointer(1), textureRect, settingsRaw: 3 } } },
  ]);
  return Environment.load({ name: "sample.assets", data: file });
}

const red = imageOf(6, 6, () => [255, 0, 0, 255]);

test.each(["BC7", "RGBAHalf"])("a sprite converts its whole texture to %s", async (name) => {
  const [texture, sprite] = (await loadSheet(4, picture.data)).objects;
  importImage(sprite, red);
  const wanted = decodeTexture(texture).data;
  noticesOf(sprite, red, name);
  expect(texture.read().m_TextureFormat).toBe(name === "BC7" ? 25 : 17);
  expect(psnr(wanted, decodeTexture(texture).data)).toBeGreaterThan(36);
});

test("a sprite in an ASTC texture changes only its own block", async () => {
  const [texture, sprite] = (await loadSheet(4, picture.data)).objects;
  noticesOf(texture, picture, "ASTC_6x6");
  const before = texture.read()["image data"].slice();
  importImage(sprite, red);
  const after = texture.read()["image data"];
  expect(new Set([...before.keys()].filter((at) => before[at] !== after[at]).map((at) => at >> 4))).toEqual(
    new Set([7]),
  );
});

test("applyEdits passes the format on, and refuses a wrong name", async () => {
  const env = await loadSheet(4, picture.data);
  const edit = { name: "picture-sample.assets-1.png", data: encodePng(picture) };
  await expect(applyEdits(env, edit, { textureFormat: "bc8" })).rejects.toThrow(/Choose one of/);
  expect((await applyEdits(env, edit, { textureFormat: "dxt5" })).warnings).toEqual([]);
  expect(env.objects[0].read().m_TextureFormat).toBe(12);
});

test("only a fast effort changes the blocks, and only of a format that has a fast encoder", async () => {
  async function blocksOf(textureFormat, textureEffort?) {
    const env = await loadSheet(4, picture.data);
    const edit = { name: "picture-sample.assets-1.png", data: encodePng(picture) };
    expect((await applyEdits(env, edit, { textureFormat, textureEffort })).warnings).toEqual([]);
    return env.objects[0].read()["image data"];
  }
  expect(await blocksOf("dxt5", "thorough")).toEqual(await blocksOf("dxt5"));
  expect(await blocksOf("dxt5", "fast")).not.toEqual(await blocksOf("dxt5"));
  expect(await blocksOf("bc7", "fast")).toEqual(await blocksOf("bc7"));
  await expect(blocksOf("dxt5", "quick")).rejects.toThrow(/must be "thorough" or "fast", not quick/);
});
