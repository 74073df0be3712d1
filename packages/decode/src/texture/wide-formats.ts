import { halfToFloat, POWERS, smallFloat } from "../packed-numbers";
import type { BlockFormat, LevelDecoder } from "./texture-format";

/** Reads `count` pixels from `at` as RGBA floats. It leaves alone the channels that the format lacks. */
type RowReader = (view: DataView, at: number, count: number, row: Float32Array) => void;

interface Sample {
  bytes: number;
  /** Whether the values run from -1 to 1, which bytes show as 0 to 255. */
  signed?: boolean;
  read(view: DataView, at: number): number;
}

const SNORM8: Sample = { bytes: 1, signed: true, read: (view, at) => Math.max(-1, view.getInt8(at) / 127) };
const UNORM16: Sample = { bytes: 2, read: (view, at) => view.getUint16(at, true) / 65535 };
const SNORM16: Sample = { bytes: 2, signed: true, read: (view, at) => Math.max(-1, view.getInt16(at, true) / 32767) };
const FLOAT: Sample = { bytes: 4, read: (view, at) => view.getFloat32(at, true) };
const HALF: Sample = { bytes: 2, read: (view, at) => halfToFloat(view.getUint16(at, true)) };

/** `signedChannels` is the number of channels, from red on, whose values run from -1 to 1. */
function wideFormat(name: string, blockBytes: number, readRow: RowReader, signedChannels: number = 0): BlockFormat {
  function* rows(data: Uint8Array, width: number, height: number): Generator<[Float32Array, number]> {
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const row = new Float32Array(width * 4);
    for (let alpha = 3; alpha < row.length; alpha += 4) row[alpha] = 1;
    for (let y = 0; y < height; y++) {
      readRow(view, y * width * blockBytes, width, row);
      yield [row, (height - 1 - y) * row.length];
    }
  }
  const decode: LevelDecoder = (data, width, height, out) => {
    const clamped = new Uint8ClampedArray(out.buffer, out.byteOffset, out.length);
    for (const [row, to] of rows(data, width, height)) {
      for (let i = 0; i < row.length; i++)
        clamped[to + i] = (i & 3) < signedChannels ? (row[i] + 1) * 127.5 : row[i] * 255;
    }
  };
  const decodeFloat: LevelDecoder = (data, width, height, out) => {
    const floats = new Float32Array(out.buffer, out.byteOffset, out.length / 4);
    for (const [row, to] of rows(data, width, height)) floats.set(row, to);
  };
  return { name, blockWidth: 1, blockHeight: 1, blockBytes, decode, decodeFloat };
}

/** `order` names the stored channels; X is one that is not used. */
function channelFormat(name: string, order: string, { bytes, signed, read }: Sample): BlockFormat {
  const pixelBytes = order.length * bytes;
  const readRow: RowReader = (view, at, count, row) => {
    for (let place = 0; place < order.length; place++) {
      const channel = "RGBA".indexOf(order[place]);
      if (channel < 0) continue;
      for (let x = 0; x < count; x++) row[x * 4 + channel] = read(view, at + x * pixelBytes + place * bytes);
    }
  };
  return wideFormat(name, pixelBytes, readRow, signed ? order.length : 0);
}

function packedFormat(name: string, unpack: (word: number, row: Float32Array, at: number) => void): BlockFormat {
  return wideFormat(name, 4, (view, at, count, row) => {
    for (let x = 0; x < count; x++) unpack(view.getInt32(at + x * 4, true), row, x * 4);
  });
}

const RGB9E5: BlockFormat = packedFormat("RGB9e5Float", (word, row, at) => {
  for (let i = 0; i < 3; i++) row[at + i] = (((word >> (9 * i)) & 511) / 512) * POWERS[word >>> 27];
});

export const B10G11R11: BlockFormat = packedFormat("B10G11R11_UFloatPack32", (word, row, at) => {
  row[at] = smallFloat(word, 6);
  row[at + 1] = smallFloat(word >> 11, 6);
  row[at + 2] = smallFloat(word >> 22, 5);
});

export const A2B10G10R10: BlockFormat = packedFormat("A2B10G10R10_UNormPack32", (word, row, at) => {
  for (let i = 0; i < 3; i++) row[at + i] = ((word >> (10 * i)) & 1023) / 1023;
  row[at + 3] = (word >>> 30) / 3;
});

export const RGB_HALF: BlockFormat = channelFormat("R16G16B16_SFloat", "RGB", HALF);
export const RGBX64: BlockFormat = channelFormat("RGBX64", "RGBX", UNORM16);

/** The uncompressed formats whose values a byte does not hold. */
export const WIDE_FORMATS: readonly [number, BlockFormat][] = [
  [6, channelFormat("ARGBFloat", "ARGB", FLOAT)],
  [9, channelFormat("R16", "R", UNORM16)],
  [15, channelFormat("RHalf", "R", HALF)],
  [16, channelFormat("RGHalf", "RG", HALF)],
  [17, channelFormat("RGBAHalf", "RGBA", HALF)],
  [18, channelFormat("RFloat", "R", FLOAT)],
  [19, channelFormat("RGFloat", "RG", FLOAT)],
  [20, channelFormat("RGBAFloat", "RGBA", FLOAT)],
  [22, RGB9E5],
  [23, channelFormat("RGBFloat", "RGB", FLOAT)],
  [72, channelFormat("RG32", "RG", UNORM16)],
  [73, channelFormat("RGB48", "RGB", UNORM16)],
  [74, channelFormat("RGBA64", "RGBA", UNORM16)],
  [75, channelFormat("R8_SIGNED", "R", SNORM8)],
  [76, channelFormat("RG16_SIGNED", "RG", SNORM8)],
  [77, channelFormat("RGB24_SIGNED", "RGB", SNORM8)],
  [78, channelFormat("RGBA32_SIGNED", "RGBA", SNORM8)],
  [79, channelFormat("R16_SIGNED", "R", SNORM16)],
  [80, channelFormat("RG32_SIGNED", "RG", SNORM16)],
  [81, channelFormat("RGB48_SIGNED", "RGB", SNORM16)],
  [82, channelFormat("RGBA64_SIGNED", "RGBA", SNORM16)],
];
