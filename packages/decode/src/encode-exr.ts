// Writes OpenEXR files: scanlines with ZIP compression, which every reader of the format takes.

import { concatBytes, encodeUtf8 } from "@unity-asset-kit/core";
import { zlibSync } from "fflate";
import type { FloatImage } from "./image";
import { halfToFloat, littleEndianWords as words } from "./packed-numbers";

const SIGNATURE_AND_VERSION: Uint8Array = Uint8Array.of(0x76, 0x2f, 0x31, 1, 2, 0, 0, 0);
const [HALF, FLOAT] = [1, 2];
const ZIP = 3;
const BLOCK_ROWS = 16;
const FLOAT_ONE = 0x3f800000;

function attribute(name: string, type: string, value: Uint8Array): Uint8Array {
  return concatBytes([encodeUtf8(`${name}\0${type}\0`), words(value.length), value]);
}

/** Stores halves if they hold every value exactly, and floats otherwise. An opaque image gets no alpha channel. */
export function encodeExr({ width, height, data }: FloatImage): Uint8Array {
  const bits = new Uint32Array(data.buffer, data.byteOffset, data.length);
  const halves = exactHalves(data, bits);
  const [samples, sampleBytes] = halves ? [halves, 2] : [bits, 4];
  // The format requires the channels in alphabetical order.
  const names = data.some((value, at) => at % 4 === 3 && value !== 1) ? [..."ABGR"] : [..."BGR"];
  const channels = names.flatMap((name) => [encodeUtf8(`${name}\0`), words(halves ? HALF : FLOAT, 0, 1, 1)]);
  const window = words(0, 0, width - 1, height - 1);
  const header = concatBytes([
    SIGNATURE_AND_VERSION,
    attribute("channels", "chlist", concatBytes([...channels, Uint8Array.of(0)])),
    attribute("compression", "compression", Uint8Array.of(ZIP)),
    attribute("dataWindow", "box2i", window),
    attribute("displayWindow", "box2i", window),
    attribute("lineOrder", "lineOrder", Uint8Array.of(0)),
    attribute("pixelAspectRatio", "float", words(FLOAT_ONE)),
    attribute("screenWindowCenter", "v2f", words(0, 0)),
    attribute("screenWindowWidth", "float", words(FLOAT_ONE)),
    Uint8Array.of(0),
  ]);

  const [offsets, blocks]: Uint8Array[][] = [[], []];
  let offset = header.length + Math.ceil(height / BLOCK_ROWS) * 8;
  for (let top = 0; top < height; top += BLOCK_ROWS) {
    const rows = Math.min(BLOCK_ROWS, height - top);
    const plain = new Uint8Array(rows * names.length * width * sampleBytes);
    for (let y = top, to = 0; y < top + rows; y++) {
      for (const name of names) {
        for (let from = y * width * 4 + "RGBA".indexOf(name); from < (y + 1) * width * 4; from += 4) {
          for (let byte = 0; byte < sampleBytes; byte++) plain[to++] = samples[from] >>> (byte * 8);
        }
      }
    }
    const packed = zlibSync(differences(plain), { level: 4 });
    // A block may be left uncompressed. Readers recognise that by its size.
    const block = packed.length < plain.length ? packed : plain;
    offsets.push(words(offset, Math.floor(offset / 2 ** 32)));
    blocks.push(words(top, block.length), block);
    offset += 8 + block.length;
  }
  return concatBytes([header, ...offsets, ...blocks]);
}

/** Converts the values to half floats, or returns `undefined` if that would change any of them. */
function exactHalves(values: Float32Array, bits: Uint32Array): Uint16Array | undefined {
  const halves = new Uint16Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const size = Math.abs(values[at]);
    // The exponent of a float is biased by 112 more than that of a half.
    const magnitude = size < 2 ** -14 ? size * 2 ** 24 : ((bits[at] & 0x7fffffff) >>> 13) - (112 << 10);
    halves[at] = ((bits[at] >>> 16) & 0x8000) | Math.min(magnitude, 0x7c00);
    if (halfToFloat(halves[at]) !== values[at]) return undefined;
  }
  return halves;
}

/** Prepares a block for ZIP: the even bytes come first and then the odd ones, each as a difference from the last. */
function differences(plain: Uint8Array): Uint8Array {
  const out = new Uint8Array(plain.length);
  for (let first = 0, to = 0, last = 128; first < 2; first++) {
    for (let from = first; from < plain.length; from += 2) {
      out[to++] = plain[from] - last + 128;
      last = plain[from];
    }
  }
  return out;
}
