import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { decodeTexture } from "@unity-asset-kit/decode";
import { decodePng } from "@unity-asset-kit/encode";
import { expect, test } from "vitest";
import { textureFiles } from "../../packages/decode/src/image-files";
import { TEXTURE_FORMATS } from "../../packages/decode/src/texture/formats";
import { type BlockFormat, levelBytes } from "../../packages/decode/src/texture/texture-format";
import { loadObject, loadTexture, seededBytes, textureValue } from "../samples/build-texture";

const DXT1 = 10;
const COLOUR_TYPE_AT = 25;
const quick = [...TEXTURE_FORMATS].filter((row): row is [number, BlockFormat] => "isQuick" in row[1]);

/** Gives the PNG's colour type. */
async function expectWholePicture(format: number, width: number, height: number, data: Uint8Array) {
  const texture = await loadTexture(format, width, height, data);
  const png = Buffer.from(textureFiles(texture, {})[0].data as Uint8Array);
  expect(Buffer.compare(decodePng(png, DEFAULT_LIMITS).data, decodeTexture(texture).data), `format ${format}`).toBe(0);
  return png[COLOUR_TYPE_AT];
}

test("a PNG that is made from strips shows the whole texture, whose size fills no block", async () => {
  expect(quick.length).toBeGreaterThan(10);
  for (const [number, format] of quick) {
    await expectWholePicture(number, 1021, 75, seededBytes(levelBytes(format, 1021, 75), number));
  }
});

test("a level that is too large to be read at once", async () => {
  await expectWholePicture(4, 1000, 551, seededBytes(1000 * 551 * 4));
});

test("the faces of a cube, which are stored top row first", async () => {
  const cube = await loadObject("Cubemap", {
    ...textureValue(DXT1, 250, 250, seededBytes(6 * 63 * 63 * 8)),
    m_ImageCount: 6,
  });
  const { data } = decodePng(textureFiles(cube, {})[4].data as Uint8Array, DEFAULT_LIMITS);
  expect(Buffer.compare(data, decodeTexture(cube, { layer: 4 }).data)).toBe(0);
});

test("one transparent pixel gives a DXT1 texture an alpha channel", async () => {
  const data = seededBytes(128 * 40 * 8).slice();
  for (let at = 0; at < data.length; at += 8) [data[at + 1], data[at + 3]] = [data[at + 1] | 128, data[at + 3] & 127];
  data.set([7, 7, 7, 7, 0b10011000, 0b01100110, 0, 0]);
  expect(await expectWholePicture(DXT1, 512, 160, data)).toBe(2);
  data[7] = 0b11000000;
  expect(await expectWholePicture(DXT1, 512, 160, data)).toBe(6);
});
