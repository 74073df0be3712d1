// Reads OpenEXR files of scanlines, with any of the format's four usual kinds of lossless compression.

import { inflate } from "@unity-asset-kit/compression";
import { allocateBytes, checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import { halfToFloat } from "@unity-asset-kit/decode";
import { checkPictureSize, type Picture } from "../picture";
import { type Channel, damagedExr, readHeader, SampleType, unsupportedExr } from "./header";
import { decodePiz } from "./piz";

type Unpack = (block: Uint8Array, size: number, rows: number, channels: readonly Channel[]) => Uint8Array;

/** Indexed by the compression's number in the header. `rows` is the number of scanlines in a block. */
const COMPRESSIONS: readonly [rows: number, unpack: Unpack][] = [
  [1, (block) => block],
  [1, (block, size) => undoDifferences(expandRuns(block, size))],
  [1, unzip],
  [16, unzip],
  [32, decodePiz],
];
const OTHER_COMPRESSIONS = ["PXR24", "B44", "B44A", "DWAA", "DWAB", "HTJ2K", "HTJ2K"];

export function decodeExr(bytes: Uint8Array, limits: Limits): Picture {
  const { channels, compression, data: stored, display, end } = readHeader(bytes);
  if (compression >= COMPRESSIONS.length) {
    throw unsupportedExr(`has the compression ${OTHER_COMPRESSIONS[compression - COMPRESSIONS.length] ?? compression}`);
  }
  const [blockRows, unpack] = COMPRESSIONS[compression];
  for (const window of [display, stored]) checkPictureSize("EXR", window.width, window.height, limits);
  const targets = targetsOf(channels);
  const rowBytes = stored.width * channels.reduce((sum, channel) => sum + channel.bytes, 0);
  checkLimit(limits, "decompressedBytes", rowBytes * stored.height, "the size of the EXR file's pixels");
  const blocks = Math.ceil(stored.height / blockRows);
  if (end + blocks * 16 > bytes.length) throw damagedExr("it is cut short");

  const { width, height } = display;
  const floats = new Float32Array(allocateBytes(width * height * 16).buffer);
  if (!targets.flat().includes(3)) for (let at = 3; at < floats.length; at += 4) floats[at] = 1;
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const left = stored.x - display.x;
  for (let index = 0; index < blocks; index++) {
    const start = Number(file.getBigUint64(end + index * 8, true)) + 8;
    const length = start <= bytes.length ? file.getUint32(start - 4, true) : Infinity;
    if (start + length > bytes.length) throw damagedExr("it is cut short");
    const top = stored.y + index * blockRows;
    if (file.getInt32(start - 8, true) !== top) throw damagedExr(`its row ${top} is not where its table says`);
    const rows = Math.min(blockRows, stored.height - index * blockRows);
    const [block, size] = [bytes.subarray(start, start + length), rows * rowBytes];
    // A block that compression would not have made smaller is stored as it is.
    const plain = length < size ? unpack(block, size, rows, channels) : block;
    if (plain.length !== size) throw damagedExr(`the block at row ${top} has ${plain.length} of ${size} bytes`);
    const view = new DataView(plain.buffer, plain.byteOffset, size);
    for (let y = top - display.y, from = 0; from < size; y++) {
      for (const [place, channel] of channels.entries()) {
        for (const target of y >= 0 && y < height ? targets[place] : []) {
          for (let x = Math.max(0, -left); x < Math.min(stored.width, width - left); x++) {
            const at = from + x * channel.bytes;
            floats[(y * width + left + x) * 4 + target] =
              channel.bytes === 2 ? halfToFloat(view.getUint16(at, true)) : view.getFloat32(at, true);
          }
        }
        from += stored.width * channel.bytes;
      }
    }
  }
  const data = allocateBytes(floats.length);
  const clamped = new Uint8ClampedArray(data.buffer);
  for (let at = 0; at < floats.length; at++) clamped[at] = floats[at] * 255;
  const unused = channels.filter((_, place) => targets[place].length === 0).map(({ name }) => name);
  const note = unused.length > 0 ? `the EXR file's channels ${unused.join(", ")} were left out` : undefined;
  return { width, height, data, floats, note };
}

/** For each channel, the places in an RGBA pixel that it fills. Some editors put a layer's name before each channel's. */
function targetsOf(channels: readonly Channel[]): number[][] {
  const layers = new Set(channels.flatMap(({ name }) => /^(.*\.|)[RGBY]$/.exec(name)?.[1] ?? []));
  if (layers.size === 0) throw unsupportedExr("has colours in other channels than R, G, B or Y");
  if (layers.size > 1 && !layers.has("")) throw unsupportedExr("has several layers");
  const [layer] = layers.has("") ? [""] : layers;
  const isGrey = !channels.some(({ name }) => [..."RGB"].some((letter) => name === layer + letter));
  return channels.map(({ name, type }) => {
    const place = [..."RGBA"].findIndex((letter) => name === layer + letter);
    const targets = place >= 0 ? [place] : isGrey && name === `${layer}Y` ? [0, 1, 2] : [];
    if (targets.length > 0 && type === SampleType.integer) throw unsupportedExr("has colours as whole numbers");
    return targets;
  });
}

function unzip(block: Uint8Array, size: number): Uint8Array {
  let data: Uint8Array;
  let consumed: number;
  try {
    ({ data, consumed } = inflate(block.subarray(2), size, size));
  } catch (error) {
    throw error instanceof UnityError ? damagedExr("a block of ZIP data cannot be inflated") : error;
  }
  // The deflate stream is followed by the Adler-32 checksum of zlib.
  let [low, high] = [1, 0];
  for (let at = 0; at < data.length; at++) {
    low = (low + data[at]) % 65521;
    high = (high + low) % 65521;
  }
  const [a, b, c, d] = block.subarray(2 + consumed);
  if (a * 256 + b !== high || c * 256 + d !== low) throw damagedExr("a block of ZIP data fails its checksum");
  return undoDifferences(data);
}

/** A negative count is followed by that many bytes, and any other by one byte that stands for one more than the count. */
function expandRuns(block: Uint8Array, size: number): Uint8Array {
  const out = allocateBytes(size);
  let to = 0;
  for (let from = 0; from < block.length; ) {
    const count = (block[from++] << 24) >> 24;
    const [taken, given] = count < 0 ? [-count, -count] : [1, count + 1];
    if (from + taken > block.length || to + given > size) throw damagedExr("a run of bytes goes past its row");
    if (count < 0) out.set(block.subarray(from, from + taken), to);
    else out.fill(block[from], to, to + given);
    from += taken;
    to += given;
  }
  return out.subarray(0, to);
}

/** The even bytes come first and then the odd ones, each as its difference from the one before. */
function undoDifferences(differences: Uint8Array): Uint8Array {
  const out = new Uint8Array(differences.length);
  for (let first = 0, from = 0, last = 128; first < 2; first++) {
    for (let to = first; to < out.length; to += 2) {
      last = (last + differences[from++] - 128) & 255;
      out[to] = last;
    }
  }
  return out;
}
