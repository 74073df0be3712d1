import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { decodePng } from "@unity-asset-kit/encode";
import { importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { psnr } from "../samples/build-picture";
import { loadTexture } from "../samples/build-texture";
import { describePython } from "./python";
import { pillowPixels, referencePixels } from "./texture-reference";

async function encodedPicture(format: number) {
  const image = decodePng(readFileSync(corpusPath("textures", "ferris_512.png")), DEFAULT_LIMITS);
  const texture = await loadTexture(format, 0, 0, []);
  importImage(texture, image);
  return { pixels: image.data, blocks: { ...image, data: texture.read()["image data"] } };
}

describePython("block encoders", () => {
  describeCorpus("on the corpus picture", () => {
    test.each([
      [4, 48, 44],
      [5, 49, 40],
      [6, 50, 37],
      [8, 51, 33],
      [10, 52, 29],
      [12, 53, 27],
    ])("texture2ddecoder reads ASTC of side %i (format %i) with %i dB or more", async (size, format, floor) => {
      const { pixels, blocks } = await encodedPicture(format);
      const theirs = referencePixels("astc", blocks, size, size);
      expect(psnr(pixels, theirs)).toBeGreaterThan(floor);
      expect(psnr(pixels, theirs, [3])).toBeGreaterThan(floor);
    });

    test.each([
      [4, 26, 51, "L", [[0]]],
      [5, 27, 51, "RGB", [[0], [1]]],
      [7, 25, 43, "RGBA", [[0, 1, 2], [3]]],
    ])("Pillow reads BC%i (format %i) with %i dB or more", async (number, format, floor, mode, groups) => {
      const { pixels, blocks } = await encodedPicture(format);
      const theirs = pillowPixels(mode, `"bcn", ${number}`, blocks);
      for (const channels of groups) expect(psnr(pixels, theirs, channels)).toBeGreaterThan(floor);
    });
  });
});
