import { decodeTexture } from "@unity-asset-kit/decode";
import { importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { imageOf } from "../samples/build-picture";
import { loadTexture, seededBytes } from "../samples/build-texture";
import { answersFor, largestDifference } from "./answers";

const answers = answersFor(import.meta.url);
const [WIDTH, HEIGHT] = [10, 3];

/** `kept` names the channels that the format stores, and `loss` how far storing may move one. */
const byUnityPy = (name: string, format: number, kept: string, loss = 0) => ({
  name,
  format,
  kept,
  loss,
  read: (data) => answers.bytes("unitypy_pixels", data, format, WIDTH, HEIGHT),
});

const byNumpy = (dtype: string, formats: Record<string, number>) =>
  Object.entries(formats).map(([kept, format]) => ({
    name: `${kept} of ${dtype}`,
    format,
    kept,
    loss: Number(dtype === "int8"),
    read: (data) => answers.bytes("numpy_pixels", data, dtype, kept, WIDTH, HEIGHT),
  }));

const FORMATS = [
  byUnityPy("Alpha8", 1, "A"),
  byUnityPy("ARGB4444", 2, "RGBA", 8),
  byUnityPy("RGB24", 3, "RGB"),
  byUnityPy("RGBA32", 4, "RGBA"),
  byUnityPy("ARGB32", 5, "RGBA"),
  byUnityPy("RGB565", 7, "RGB", 5),
  byUnityPy("BGR24", 8, "RGB"),
  byUnityPy("RGBA4444", 13, "RGBA", 8),
  byUnityPy("BGRA32", 14, "RGBA"),
  {
    name: "RGB9e5Float",
    format: 22,
    kept: "RGB",
    loss: 1,
    read: (data) => answers.bytes("shared_exponent", data, WIDTH, HEIGHT),
  },
  ...byNumpy("uint8", { R: 63, RG: 62 }),
  ...byNumpy("int8", { R: 75, RG: 76, RGB: 77, RGBA: 78 }),
  ...byNumpy("uint16", { R: 9, RG: 72, RGB: 73, RGBA: 74 }),
  ...byNumpy("int16", { R: 79, RG: 80, RGB: 81, RGBA: 82 }),
  ...byNumpy("float16", { R: 15, RG: 16, RGBA: 17 }),
  ...byNumpy("float32", { R: 18, RG: 19, RGB: 23, RGBA: 20, ARGB: 6 }),
  {
    name: "YUY2",
    format: 21,
    kept: "RGB",
    loss: 3,
    read: (data) =>
      answers.bytes(
        "ffmpeg",
        data,
        `-f rawvideo -pix_fmt yuyv422 -s ${WIDTH}x${HEIGHT} -i - -vf vflip -sws_flags neighbor+accurate_rnd+full_chroma_int -pix_fmt rgba -f rawvideo`,
      ),
  },
];

test.each(FORMATS)("$name is written and read as another reader has it", async ({ name, format, kept, loss, read }) => {
  // Two neighbours share their colour in YUY2.
  const picture = imageOf(WIDTH, HEIGHT, (x, y) => seededBytes(4, 1 + y * WIDTH + (name === "YUY2" ? x >> 1 : x)));
  const texture = await loadTexture(format, 0, 0, []);
  importImage(texture, picture);
  const { m_TextureFormat, "image data": stored } = texture.read();
  expect(m_TextureFormat).toBe(format);
  const theirs = read(stored);
  const isKept = (at: number) => kept.includes("RGBA"[at % 4]);
  expect(largestDifference(picture.data, theirs, isKept), "the encoder").toBeLessThanOrEqual(loss);
  expect(largestDifference(decodeTexture(texture).data, theirs, isKept), "the decoder").toBeLessThanOrEqual(
    Math.min(loss, 1),
  );
});
