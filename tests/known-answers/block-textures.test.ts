import { decodeTexture, decodeTextureFloat, readLevel, readTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importImage } from "@unity-asset-kit/patch";
import { describe, expect, test } from "vitest";
import { buildCrunch, CRUNCH_KINDS, crunchedFile } from "../samples/build-crunch";
import { psnr, testPicture } from "../samples/build-picture";
import { buildPng } from "../samples/build-png";
import { loadObject, loadTexture, seededBytes } from "../samples/build-texture";
import { answersFor, digestOf, largestDifference } from "./answers";

const answers = answersFor(import.meta.url);
const decoded = async (format, width, height, data) =>
  decodeTexture(await loadTexture(format, width, height, data)).data;

describe("random blocks", () => {
  // 4,096 blocks reach every mode and nearly every partition, and the sides are no multiples of 4.
  const [width, height] = [255, 254];
  const blocks = (format: number, bytes: number) => seededBytes(4096 * bytes, format);

  // ETC1 forbids a differential block whose sum leaves 0..31. Bases of 8..23 never do.
  const legalEtc1 = (byte, at, data) => (at % 8 < 3 && data[(at & ~7) + 3] & 2 ? 64 + (byte & 127) : byte);
  // The specification reads a signed base of -128 as -127; texture2ddecoder does not.
  const legalSigned = (byte, at) => (at % 8 === 0 && byte === 128 ? 129 : byte);
  // BC7's mode is the lowest set bit, so noise alone would seldom have the high modes.
  const everyBc7Mode = (byte, at) => (at % 16 ? byte : (byte | 1) << ((at >> 4) % 8));

  test.each([
    { name: "bc4", format: 26, bytes: 8 },
    { name: "bc5", format: 27, bytes: 16 },
    { name: "bc7", format: 25, bytes: 16, adjust: everyBc7Mode },
    { name: "etc1", format: 34, bytes: 8, adjust: legalEtc1 },
    { name: "etc1", format: 60, bytes: 8, adjust: legalEtc1 },
    { name: "etc2", format: 45, bytes: 8 },
    { name: "etc2a1", format: 46, bytes: 8 },
    { name: "etc2a8", format: 47, bytes: 16 },
    { name: "etc2a8", format: 61, bytes: 16 },
    { name: "eacr", format: 41, bytes: 8 },
    { name: "eacr_signed", format: 42, bytes: 8, adjust: legalSigned },
    { name: "eacrg", format: 43, bytes: 16 },
    { name: "eacrg_signed", format: 44, bytes: 16, adjust: legalSigned },
    { name: "atc_rgb4", format: 35, bytes: 8 },
    { name: "atc_rgba8", format: 36, bytes: 16 },
  ])("of format $format are texture2ddecoder's $name", async ({ name, format, bytes, adjust = (byte) => byte }) => {
    const data = blocks(format, bytes).map(adjust);
    const theirs = answers.digest("texture2ddecoder", data, name, width, height);
    expect(digestOf(await decoded(format, width, height, data))).toBe(theirs);
  });

  test.each([
    [1, 10, 8],
    [2, 11, 16],
    [3, 12, 16],
  ])("of BC%i are Pillow's", async (number, format, bytes) => {
    const data = blocks(format, bytes);
    const theirs = answers.digest("pillow_blocks", data, "RGBA", width, height, number);
    expect(digestOf(await decoded(format, width, height, data))).toBe(theirs);
  });

  test("of BC6H, in each mode, are within 1 of Pillow's", async () => {
    // Most random colours are brighter than white, which would hide a fault. Blocks with few bits set are darker.
    const mask = seededBytes(128 * 16, 2);
    const data = seededBytes(128 * 16).map((byte, at) =>
      at % 16 ? byte & (at & 512 ? mask[at] : 255) : (byte & ~31) | ((at >> 4) & 31),
    );
    const theirs = answers.bytes("pillow_blocks", data, "RGB", 64, 32, 6);
    expect(largestDifference(await decoded(24, 64, 32, data), theirs)).toBeLessThanOrEqual(1);
  });

  test.each([
    { m_Format: 105, decoder: [5, "BC5S"], channels: 2, mode: undefined },
    // Only the modes that store whole endpoints, since Pillow loses the sign of those that are sums.
    { m_Format: 107, decoder: [6, "BC6HS"], channels: 3, mode: 0b00011 },
    { m_Format: 107, decoder: [6, "BC6HS"], channels: 3, mode: 0b11110 },
  ])("of signed $decoder are within 1 of Pillow's", async ({ m_Format, decoder, channels, mode }) => {
    const data = seededBytes(16 * 16).map((byte, at) => (mode && at % 16 === 0 ? (byte & ~31) | mode : byte));
    const value = { m_Format, m_Width: 16, m_Height: 16, m_Depth: 1, "image data": data };
    const ours = decodeTexture(await loadObject("Texture2DArray", value)).data;
    const theirs = answers.bytes("pillow_blocks", data, "RGB", 16, 16, ...decoder);
    expect(largestDifference(ours, theirs, (at) => at % 4 < channels)).toBeLessThanOrEqual(1);
  });

  test.each([
    [31, 128, 32, 2],
    [31, 32, 128, 2],
    [33, 128, 32, 4],
    [33, 32, 128, 4],
  ])("of PVRTC format %i at %i×%i are texture2ddecoder's", async (format, across, down, bits) => {
    const data = seededBytes((across * down * bits) / 8, format);
    const theirs = answers.digest("texture2ddecoder", data, "pvrtc", across, down, bits === 2);
    expect(digestOf(await decoded(format, across, down, data))).toBe(theirs);
  });
});

describe.each([4, 5, 6, 8, 10, 12].map((size, index) => [size, index]))("ASTC in blocks of %i", (size, index) => {
  test("random blocks, legal or not, give astcenc's floats", async () => {
    const [width, height] = [64 * size - 1, 64 * size - 2];
    const data = seededBytes(4096 * 16, size);
    const floats = decodeTextureFloat(await loadTexture(66 + index, width, height, data)).data;
    expect(digestOf(floats)).toBe(answers.digest("astc_floats", data, size, width, height));
  });

  test("a picture that astcenc encoded gives its bytes", async () => {
    const picture = testPicture(47, 23, true);
    const data = answers.bytes("astc_encode", buildPng(picture), size);
    const theirs = answers.digest("astc_bytes", data, size, 47, 23);
    for (const first of [48, 54]) expect(digestOf(await decoded(first + index, 47, 23, data))).toBe(theirs);
  });
});

test.each(Object.keys(CRUNCH_KINDS))("%s unpacks to texture2ddecoder's blocks", async (kind) => {
  const stream = buildCrunch(kind, 204, 100);
  const [texture] = (await Environment.load(crunchedFile(kind, stream))).objects;
  const theirs = answers.digest("crunch_blocks", stream, kind.startsWith("CRUNCH"));
  expect(digestOf(readLevel(readTexture(texture), {}).data)).toBe(theirs);
});

test.each([
  ["bc1", 10, 33, 0],
  ["bc3", 12, 33, 38],
  ["etc1", 34, 30, 0],
  ["etc2", 45, 35, 0],
  ["etc2a1", 46, 35, 0],
  ["etc2a8", 47, 35, 44],
])("texture2ddecoder finds the picture in what the %s encoder writes", async (name, format, colour, alpha) => {
  const picture = testPicture(62, 47, alpha > 0);
  const texture = await loadTexture(format, 0, 0, []);
  importImage(texture, picture);
  const { data } = decodeTexture(texture);
  // Equal digests make these pixels texture2ddecoder's, so the measures below are of its result.
  expect(digestOf(data)).toBe(answers.digest("texture2ddecoder", texture.read()["image data"], name, 62, 47));
  expect(psnr(picture.data, data)).toBeGreaterThan(colour);
  expect(psnr(picture.data, data, [3])).toBeGreaterThan(alpha || 99);
});
