import { decodeTextureFloat, exportObject } from "@unity-asset-kit/decode";
import { importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { loadTexture } from "../samples/build-texture";
import { ffmpeg } from "./ffmpeg";
import { describePython } from "./python";

const [WIDTH, HEIGHT] = [19, 37];
const COUNT = WIDTH * HEIGHT;
const [RGBA_HALF, RGBA_FLOAT, RGBA64] = [17, 20, 74];

const samples = (length: number, make: (at: number) => number) => Array.from({ length }, (_, at) => make(at));
const textureOf = (format: number, values: Uint16Array | Float32Array) =>
  loadTexture(format, WIDTH, HEIGHT, new Uint8Array(values.buffer));
/** ffmpeg keeps floats in planes of green, blue, red and alpha. */
const planesOf = (data: Float32Array) =>
  Float32Array.from([1, 2, 0, 3].flatMap((channel) => samples(COUNT, (pixel) => data[pixel * 4 + channel])));
const read = (codec: string, pixels: string, file: Uint8Array) =>
  new Uint8Array(
    ffmpeg(
      ["-f", `${codec}_pipe`, "-frame_size", `${file.length}`, "-i", "-", "-f", "rawvideo", "-pix_fmt", pixels, "-"],
      file,
    ),
  ).buffer;

const halves = () =>
  textureOf(RGBA_HALF, Uint16Array.from(samples(COUNT * 4, (at) => at * 9 + (at % 4 === 1 ? 0x8000 : 0))));
const floats = () => textureOf(RGBA_FLOAT, Float32Array.from(samples(COUNT * 4, (at) => (at >> 3) / 7 - 20)));

describePython("lossless pictures and ffmpeg", () => {
  test("ffmpeg reads every bit of a 16-bit PNG", async () => {
    const texture = await textureOf(RGBA64, Uint16Array.from(samples(COUNT * 4, (at) => at * 997)));
    const [{ data }] = await exportObject(texture, { imageFormat: "lossless" });
    const expected = Uint16Array.from(decodeTextureFloat(texture).data, (value) => Math.round(value * 65535));
    expect(new Uint16Array(read("png", "rgba64le", data))).toEqual(expected);
  });

  test.each([halves, floats])("ffmpeg reads every value of an EXR file (%#)", async (make) => {
    const texture = await make();
    const [{ data }] = await exportObject(texture, { imageFormat: "lossless" });
    expect(new Float32Array(read("exr", "gbrapf32le", data))).toEqual(planesOf(decodeTextureFloat(texture).data));
  });

  test.each(["none", "rle", "zip1", "zip16"])("its EXR file with the compression %s is imported", async (method) => {
    const image = decodeTextureFloat(await floats());
    const input = ["-f", "rawvideo", "-pix_fmt", "gbrapf32le", "-s", `${WIDTH}x${HEIGHT}`, "-i", "-"];
    const output = ["-c:v", "exr", "-compression", method, "-f", "image2pipe", "-"];
    const file = ffmpeg([...input, ...output], new Uint8Array(planesOf(image.data).buffer));
    const texture = await loadTexture(RGBA_FLOAT, 1, 1, new Uint8Array(16));
    importImage(texture, new Uint8Array(file));
    expect(decodeTextureFloat(texture)).toEqual(image);
  });
});
