import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { encodePng } from "@unity-asset-kit/decode";
import { decodePng } from "@unity-asset-kit/encode";
import { describe, expect, test } from "vitest";
import { imageOf } from "../samples/build-picture";
import { pngOfRows } from "../samples/build-png";
import { seededBytes } from "../samples/build-texture";
import { answersFor, digestOf, largestDifference } from "./answers";

const answers = answersFor(import.meta.url);

// Each pass has its first column and row, and its steps across and down.
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const FORMS = [
  { colourType: 0, channels: 1, depths: [1, 2, 4, 8, 16] },
  { colourType: 2, channels: 3, depths: [8, 16] },
  { colourType: 3, channels: 1, depths: [1, 2, 4, 8] },
  { colourType: 4, channels: 2, depths: [8, 16] },
  { colourType: 6, channels: 4, depths: [8, 16] },
].flatMap((form) => form.depths.map((depth) => ({ ...form, depth })));

describe.each([false, true])("interlaced: %s", (interlaced) => {
  test.each(FORMS)(
    "colour type $colourType of $depth bits is read as Pillow reads it",
    ({ colourType, channels, depth }) => {
      // Pillow cuts 16 bits short where we round, so those answers are kept whole, and small.
      const [width, height] = depth === 16 ? [9, 5] : [61, 43];
      const rows: Uint8Array[] = [];
      for (const [left, top, across, down] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
        const size = Math.ceil((Math.ceil((width - left) / across) * channels * depth) / 8);
        for (let y = top; y < height; y += down)
          rows.push(Uint8Array.of(rows.length % 5, ...seededBytes(size, rows.length + 1)));
      }
      const chunks: [string, Uint8Array][] = [];
      if (colourType === 3) chunks.push(["PLTE", seededBytes(3 << depth)], ["tRNS", Uint8Array.of(64)]);
      if (colourType < 3 && depth === 8) {
        chunks.push(["tRNS", Uint8Array.from([...rows[0].subarray(1, 1 + channels)].flatMap((sample) => [0, sample]))]);
      }
      const png = pngOfRows({ width, height, depth, colourType, interlaced }, rows, chunks);
      const { data } = decodePng(png, DEFAULT_LIMITS);
      if (depth === 16) expect(largestDifference(data, answers.bytes("pillow_png", png))).toBeLessThanOrEqual(1);
      else expect(digestOf(data)).toBe(answers.digest("pillow_png", png));
    },
  );
});

test.each([
  ["RGBA", (random) => random],
  ["RGB", ([r, g, b], x, y) => [x + (r & 3), y + (g & 7), b, 255]],
  ["grey", ([r]) => [r, r, r, 255]],
  ["grey and alpha", ([r, , , a]) => [r, r, r, a]],
  ["256 colours", ([r]) => [r, 1, 2, 255]],
  ["16 colours with alpha", (_, x, y) => [x >> 4, 9, 0, y & 8 ? 255 : 0]],
])("Pillow finds every pixel in the PNG that we write of %s", (_, paint) => {
  const image = imageOf(67, 61, (x, y) => paint(seededBytes(4, y * 67 + x + 1), x, y));
  expect(answers.digest("pillow_png", encodePng(image))).toBe(digestOf(image.data));
});
