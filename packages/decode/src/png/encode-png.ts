import { concatBytes, crc32, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import type { Image } from "../image";
import { compressScanlines } from "./scanlines";

interface Chunk {
  name: string;
  parts: Uint8Array[];
}

const SIGNATURE: Uint8Array = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** By the number of channels, less 1. */
const COLOUR_TYPES = [0, 4, 2, 6];
const INDEXED = 3;

/**
 * A PNG file that holds the image without loss: grey, with a palette, or without alpha, where its pixels allow.
 *
 * @example
 * await writeFile("logo.png", encodePng(decodeTexture(texture)));
 */
export function encodePng(image: Image): Uint8Array {
  checkImage(image);
  const { channels, palette, compressed } = compressScanlines(image);
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, image.width);
  header.setUint32(4, image.height);
  header.setUint8(8, 8);
  header.setUint8(9, palette ? INDEXED : COLOUR_TYPES[channels - 1]);
  const chunks: Chunk[] = [
    { name: "IHDR", parts: [new Uint8Array(header.buffer)] },
    ...(palette ? paletteChunks(palette) : []),
    { name: "IDAT", parts: compressed },
    { name: "IEND", parts: [] },
  ];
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
  const colours: Chunk = { name: "PLTE", parts: [palette.filter((_, at) => at % 4 < 3)] };
  // The opaque colours come last, and need no entry.
  const alphas = palette.filter((value, at) => at % 4 === 3 && value < 255);
  return alphas.length > 0 ? [colours, { name: "tRNS", parts: [alphas] }] : [colours];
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
