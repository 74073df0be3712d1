import { decodeSprite, decodeTexture, decodeTextureFloat, exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { loadClip } from "../../../../tests/samples/build-clip";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { pngOfRows } from "../../../../tests/samples/build-png";
import { loadObject, loadTexture, seededBytes, textureValue } from "../../../../tests/samples/build-texture";
import { buildWav } from "../../../../tests/samples/build-wav";
import { importAudio } from "./import-audio";
import { importImage } from "./import-image";
import { IMPORTERS } from "./importers";

const bytesOf = (view) => new Uint8Array(view.buffer);

async function warningsOf(action) {
  const messages: string[] = [];
  await action({ onWarning: ({ message }) => messages.push(message) });
  return messages.join("\n");
}

const grey16 = (...samples: number[]) =>
  pngOfRows({ width: samples.length, height: 1, depth: 16, colourType: 0 }, [
    Uint8Array.of(0, ...samples.flatMap((sample) => [sample >> 8, sample & 255])),
  ]);

test("export and import warn of HDR values, and mips are averaged from them", async () => {
  const data = bytesOf(Float32Array.of(7.875, 4, 0.3, 2, 99));
  const texture = await loadObject("Texture2D", { ...textureValue(18, 2, 2, data), m_MipCount: 2 });
  expect(await warningsOf((options) => exportObject(texture, options))).toMatch(/RFloat.*up to 7.875/);
  const image = decodeTexture(texture);
  image.data[0] = 0;
  expect(await warningsOf((options) => importImage(texture, image, options))).toMatch(/1 painted pixel.*other 3 keep/);
  expect(texture.read()["image data"]).toEqual(bytesOf(Float32Array.of(7.875, 4, 0, 2, 13.875 / 4)));
});

test.each([
  ["R16", 9, 2],
  ["RGBAHalf", 17, 8],
  ["RGB9e5", 22, 4],
  ["BC6H", 24, 1],
  ["EAC_RG_SIGNED", 44, 1],
  ["ASTC_HDR_4x4", 66, 1],
  ["RGBA64", 74, 8],
  ["RG32_SIGNED", 80, 4],
])("unpainted pixels of %s keep their values", async (_, format, pixelBytes) => {
  const texture = await loadTexture(format, 8, 8, seededBytes(64 * pixelBytes));
  const [before, image] = [decodeTextureFloat(texture).data, decodeTexture(texture)];
  image.data[0] ^= 128;
  importImage(texture, image);
  const after = decodeTextureFloat(texture).data;
  expect(after[0]).not.toBe(before[0]);
  // Halves are a little coarser than the 11 bits of EAC.
  if (format === 44) for (let at = 4; at < 256; at++) expect(after[at]).toBeCloseTo(before[at], 3);
  else expect(after.subarray(4)).toEqual(before.subarray(4));
});

test("a sprite of an HDR texture warns, and keeps the values that were not painted", async () => {
  const box = { x: 0, y: 0, width: 2, height: 2 };
  const data = buildFile([
    { type: "Texture2D", pathId: 1, value: textureValue(20, 2, 2, bytesOf(new Float32Array(16).fill(3))) },
    {
      type: "Sprite",
      pathId: 2,
      value: { m_Rect: box, m_RD: { texture: pointer(1), textureRect: box, settingsRaw: 2 } },
    },
  ]);
  const [texture, sprite] = (await Environment.load({ name: "a.assets", data })).objects;
  expect(await warningsOf((options) => exportObject(sprite, options))).toMatch(/in its texture.*up to 3/);
  const image = decodeSprite(sprite);
  image.data[0] = 0;
  expect(await warningsOf((options) => importImage(sprite, image, options))).toMatch(/Only the painted pixels/);
  expect(decodeTextureFloat(texture).data.filter((channel) => channel !== 3)).toEqual(Float32Array.of(0, 1, 1, 1));
});

test("a 16-bit texture warns only if 8 bits do not hold it", async () => {
  const exported = async (...samples: number[]) => {
    const texture = await loadTexture(9, 2, 1, bytesOf(Uint16Array.from(samples)));
    return warningsOf((options) => exportObject(texture, options));
  };
  expect(await exported(257, 65535)).toBe("");
  expect(await exported(30000, 30001)).toMatch(/R16.*256 levels/);
});

test("a 16-bit PNG goes whole into a 16-bit texture, and into another with a warning", async () => {
  const heights = await loadTexture(9, 2, 1, [1, 2, 3, 4]);
  expect(await warningsOf((options) => importImage(heights, grey16(30000, 30001), options))).toBe("");
  expect(heights.read()["image data"]).toEqual(bytesOf(Uint16Array.of(30000, 30001)));
  const plain = await loadTexture(63, 2, 1, [1, 2]);
  expect(await warningsOf((options) => importImage(plain, grey16(30000, 30001), options))).toMatch(/rounded to 8 bits/);
});

test("colours that a format has no channel for are told of", async () => {
  const texture = await loadTexture(63, 1, 1, [1]);
  const image = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) };
  expect(await warningsOf((options) => importImage(texture, image, options))).toMatch(/R8 holds only red/);
});

test("11,025 Hz goes into a chunk, and 12,000 Hz is rate index 3", async () => {
  for (const rate of [11025, 12000]) {
    const clip = await loadClip(new Uint8Array(4));
    importAudio(clip, buildWav([0, 0], { rate }));
    const { m_Source, m_Offset } = clip.read().m_Resource;
    const header = Buffer.from(clip.file.openResource(m_Source).read(Number(m_Offset) + 60, 16));
    if (rate === 12000) expect(header[0] & 31).toBe(3 << 1);
    else expect([header[0] & 1, header.readUInt32LE(12)]).toEqual([1, 11025]);
  }
});

test("rounded and clipped samples are told of", async () => {
  const clip = await loadClip(new Uint8Array(4));
  const imported = (...samples: number[]) =>
    warningsOf((options) =>
      importAudio(clip, buildWav(Float32Array.from(samples), { encoding: 3, bits: 32 }), options),
    );
  expect(await imported(0.5, 1, -1)).toBe("");
  expect(await imported(0.3, 1.5)).toMatch(/32-bit samples were rounded.*1 of .* clipped/);
});

test("a GIF under the name of an exported PNG is called a GIF", () => {
  expect(IMPORTERS.image.refusal({}, Buffer.from("GIF89a"))).toMatch(/is a GIF image, not a PNG/);
});
