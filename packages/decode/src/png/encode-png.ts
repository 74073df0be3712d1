import { concatBytes, crc32, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import { zlibSync } from "fflate";
import type { FloatImage, Image } from "../image";
import { type ImageStrips, stripsOfImage } from "../image-strips";
import { compressScanlines } from "./scanlines";

interface Chunk {
  name: string;
  parts: Uint8Array[];
}

const SIGNATURE: Uint8Array = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** The PNG colour types for 1, 2, 3 and 4 channels. */
const COLOUR_TYPES = [0, 4, 2, 6];
const INDEXED = 3;
const FILTER_FROM_LEFT = 1;

/**
 * Encodes an image as a PNG file without loss. The file uses grey, a palette or no alpha channel if the pixels allow
 * it. The compression favours speed over size, and gives the same bytes in Node and in browsers.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if the image is 0×0 or `data` does not have four bytes for each
 * pixel, and `UNSUPPORTED` if WebAssembly cannot start.
 * @see {@link decodeTexture} and {@link decodeSprite}, which return such an image.
 *
 * @example
 * // Save a texture without its transparency.
 * const image = decodeTexture(texture);
 * for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
 * await writeFile("opaque.png", encodePng(image));
 */
export function encodePng(image: Image): Uint8Array {
  checkImage(image);
  return encodeStripsAsPng(stripsOfImage(image));
}

export function encodeStripsAsPng(image: ImageStrips): Uint8Array {
  const { channels, palette, compressed } = compressScanlines(image);
  const colourType = palette ? INDEXED : COLOUR_TYPES[channels - 1];
  return pngFile(image, 8, colourType, [
    ...(palette ? paletteChunks(palette) : []),
    { name: "IDAT", parts: compressed },
  ]);
}

/** A PNG file of 16 bits a channel, from values between 0 and 1. An opaque image gets no alpha channel. */
export function encodeDeepPng(image: FloatImage): Uint8Array {
  const { width, height, data } = image;
  const channels = data.some((value, at) => at % 4 === 3 && value !== 1) ? 4 : 3;
  const lines = new Uint8Array(height * (1 + width * channels * 2));
  for (let y = 0, to = 0; y < height; y++) {
    lines[to++] = FILTER_FROM_LEFT;
    for (let x = 0, from = y * width * 4; x < width; x++, from += 4) {
      for (let at = from; at < from + channels; at++) {
        const [sample, left] = [Math.round(data[at] * 65535), x > 0 ? Math.round(data[at - 4] * 65535) : 0];
        lines[to++] = (sample >> 8) - (left >> 8);
        lines[to++] = sample - left;
      }
    }
  }
  return pngFile(image, 16, COLOUR_TYPES[channels - 1], [{ name: "IDAT", parts: [zlibSync(lines, { level: 4 })] }]);
}

function pngFile(
  { width, height }: ImageStrips | FloatImage,
  depth: number,
  colourType: number,
  body: Chunk[],
): Uint8Array {
  const header = [bigEndian(width), bigEndian(height), Uint8Array.of(depth, colourType, 0, 0, 0)];
  const chunks: Chunk[] = [{ name: "IHDR", parts: header }, ...body, { name: "IEND", parts: [] }];
  return concatBytes([SIGNATURE].concat(chunks.flatMap(framed)));
}

function checkImage(image: Image): void {
  const { width, height, data } = Object(image) as Image;
  if (![width, height].every((size) => Number.isInteger(size) && size > 0)) {
    throw new UnityError("INVALID_ARGUMENT", `a PNG has at least one pixel, but the image is ${width}×${height}`);
  }
  if (data?.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      `the data of a ${width}×${height} image must be ${width * height * 4} bytes of RGBA`,
    );
  }
}

function paletteChunks(palette: Uint8Array): Chunk[] {
  const rgb = new Uint8Array((palette.length / 4) * 3);
  const alphas: number[] = [];
  for (let from = 0, to = 0; from < palette.length; from++) {
    if (from % 4 < 3) rgb[to++] = palette[from];
    // The opaque colours come last, and need no entry.
    else if (palette[from] < 255) alphas.push(palette[from]);
  }
  const colours: Chunk = { name: "PLTE", parts: [rgb] };
  return alphas.length > 0 ? [colours, { name: "tRNS", parts: [new Uint8Array(alphas)] }] : [colours];
}

/** A chunk's size, name, content and checksum. */
function framed({ name, parts }: Chunk): Uint8Array[] {
  const named = [encodeUtf8(name)].concat(parts);
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const checksum = named.reduce((previous, part) => crc32(part, previous), 0);
  return [bigEndian(size)].concat(named, [bigEndian(checksum)]);
}

function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
