import { decodeTexture } from "@unity-asset-kit/decode";
import { importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { imageOf, psnr, testPicture } from "../samples/build-picture";
import { loadTexture, seededBytes } from "../samples/build-texture";
import { answersFor, digestOf } from "./answers";

const answers = answersFor(import.meta.url);

// The sides are no multiple of any block's.
const [WIDTH, HEIGHT] = [61, 47];
const opaque = testPicture(WIDTH, HEIGHT);
const translucent = testPicture(WIDTH, HEIGHT, true);

// Each asks for other modes of the encoders. The tests list the least PSNR of each, in this order.
const PICTURES = {
  opaque,
  translucent,
  grey: { ...opaque, data: opaque.data.map((byte, at) => (at % 4 < 3 ? opaque.data[at & ~3] : byte)) },
  "translucent grey": {
    ...opaque,
    data: translucent.data.map((byte, at) => (at % 4 < 3 ? opaque.data[at & ~3] : byte)),
  },
  "cut out": { ...opaque, data: opaque.data.map((byte, at) => (translucent.data[at | 3] < 128 ? 0 : byte)) },
  noise: { ...opaque, data: seededBytes(WIDTH * HEIGHT * 4) },
};

async function encoded(format: number, picture, textureEffort?: "fast") {
  const texture = await loadTexture(format, 0, 0, []);
  importImage(texture, picture, { textureEffort });
  return { blocks: texture.read()["image data"], pixels: decodeTexture(texture).data };
}

/** Equal digests make the pixels the other decoder's, so the measures are of its result. */
async function expectFigures(format: number, theirDigest, channels: number[], floors: number[], effort?: "fast") {
  for (const [index, [name, picture]] of Object.entries(PICTURES).entries()) {
    const { blocks, pixels } = await encoded(format, picture, effort);
    expect(digestOf(pixels), name).toBe(theirDigest(blocks));
    expect(psnr(picture.data, pixels, channels), name).toBeGreaterThan(floors[index]);
    if (name === "opaque" || name === "grey") expect(psnr(picture.data, pixels, [3]), name).toBe(Infinity);
  }
}

test.each([
  ["bc4", 26, [0], [52, 52, 52, 52, 54, 30]],
  ["bc5", 27, [0, 1], [49, 49, 52, 52, 50, 30]],
  ["bc7", 25, [0, 1, 2, 3], [46, 40, 55, 43, 46, 15]],
])("texture2ddecoder finds the pictures in what the %s encoder writes", (name, format, channels, floors) =>
  expectFigures(format, (blocks) => answers.digest("texture2ddecoder", blocks, name, WIDTH, HEIGHT), channels, floors),
);

test.each([
  [4, 48, [47, 41, 61, 47, 46, 15]],
  [5, 49, [43, 38, 55, 43, 43, 14]],
  [6, 50, [41, 35, 49, 40, 40, 12]],
  [8, 51, [38, 32, 42, 37, 32, 11]],
  [10, 52, [34, 30, 40, 36, 26, 11]],
  [12, 53, [31, 27, 39, 34, 22, 10]],
])("astcenc finds the pictures in ASTC blocks of side %i", (size, format, floors) =>
  expectFigures(format, (blocks) => answers.digest("astc_bytes", blocks, size, WIDTH, HEIGHT), [0, 1, 2, 3], floors),
);

test.each([25, 48])("format %i holds a block of any one colour exactly", async (format) => {
  const picture = imageOf(1024, 4, (x) => [x >> 2, 255 - (x >> 2), (x >> 2) ^ 85, (x >> 2) ^ 170]);
  expect(digestOf((await encoded(format, picture)).pixels)).toBe(digestOf(picture.data));
});

test.each([
  ["bc3", 12, [0, 1, 2, 3], [38, 37, 43, 41, 32, 14]],
  ["bc4", 26, [0], [51, 51, 51, 51, 39, 28]],
  ["bc5", 27, [0, 1], [48, 48, 51, 51, 39, 28]],
  ["etc1", 34, [0, 1, 2], [30, 30, 44, 44, 28, 12]],
  ["etc2", 45, [0, 1, 2], [38, 38, 45, 45, 35, 13]],
  ["etc2a8", 47, [0, 1, 2, 3], [40, 39, 46, 43, 36, 14]],
])("texture2ddecoder finds the pictures in what the fast %s encoder writes", (name, format, channels, floors) => {
  const theirDigest = (blocks) => answers.digest("texture2ddecoder", blocks, name, WIDTH, HEIGHT);
  return expectFigures(format, theirDigest, channels, floors, "fast");
});

// Pillow is asked, because texture2ddecoder makes BC1's holes opaque.
test.each([
  ["opaque", 36],
  ["grey", 39],
  ["cut out", 37],
])("Pillow finds the %s picture and its holes in what the fast BC1 encoder writes", async (name, floor) => {
  const { data } = PICTURES[name];
  const { blocks, pixels } = await encoded(10, PICTURES[name], "fast");
  expect(digestOf(pixels)).toBe(answers.digest("pillow_blocks", blocks, "RGBA", WIDTH, HEIGHT, 1));
  expect(psnr(data, pixels, [3])).toBe(Infinity);
  expect(psnr(data, pixels)).toBeGreaterThan(floor);
});

// The fast encoders take eight blocks at once, and both kinds copy what repeats.
test.each([10, 12, 26, 27, 34, 45, 47])("format %i keeps stripes in place at any size and effort", async (format) => {
  for (const [width, height] of [
    [1, 1],
    [3, 2],
    [32, 4],
    [33, 5],
    [134, 7],
  ]) {
    const picture = imageOf(width, height, (x, y) => {
      const grey = x > 98 && (x + y) % 3 === 0 ? 0 : 255;
      return [grey, grey, grey, 255];
    });
    for (const effort of ["fast", undefined] as const) {
      const { pixels } = await encoded(format, picture, effort);
      expect(psnr(picture.data, pixels, [0]), `${width}×${height}`).toBeGreaterThan(format === 34 ? 20 : 40);
    }
  }
});
