import type { FloatImage, Image } from "@unity-asset-kit/decode";
import type { Encoder } from "./encoder";

/** Writes a row of RGBA pixels. */
type RowWriter = (row: Uint8Array, out: Uint8Array) => void;

/** How a channel is stored: its size, its bits for an 8-bit value, and for a wide format a writer of floats. */
type Sample = readonly [bytes: number, bitsOf: (byte: number) => number, write?: ValueWriter];
type ValueWriter = (view: DataView, at: number, value: number) => void;

const UNORM8: Sample = [1, (byte) => byte];
const UNORM16: Sample = [
  2,
  (byte) => byte * 257,
  (view, at, value) => view.setUint16(at, Math.round(value * 65535), true),
];
const SNORM8: Sample = [
  1,
  (byte) => Math.round((byte / 127.5 - 1) * 127),
  (view, at, value) => view.setInt8(at, Math.round(value * 127)),
];
const SNORM16: Sample = [
  2,
  (byte) => Math.round((byte / 127.5 - 1) * 32767),
  (view, at, value) => view.setInt16(at, Math.round(value * 32767), true),
];
const FLOAT: Sample = [4, floatBits, (view, at, value) => view.setFloat32(at, value, true)];
const HALF: Sample = [
  2,
  (byte) => halfBits(byte / 255),
  (view, at, value) => view.setUint16(at, halfBits(value), true),
];

function halfBits(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const size = Math.abs(value);
  // A subnormal half has the step of the smallest normal one. A fraction that rounds up carries into the exponent.
  const exponent = Math.max(-14, Math.min(16, Math.floor(Math.log2(size))));
  const bits = Math.min(0x7c00, (exponent + 14) * 1024 + Math.round(size * 2 ** (10 - exponent)));
  return value < 0 || Object.is(value, -0) ? bits | 0x8000 : bits;
}

/** `writePixel` stores at `at` the pixel whose red is `data[from]`. */
function floatEncoder(
  writePixel: (view: DataView, at: number, data: Float32Array, from: number) => void,
): Encoder["encodeFloat"] {
  return ({ width, height, data }: FloatImage, out: Uint8Array): void => {
    const view = new DataView(out.buffer, out.byteOffset, out.length);
    const pixelBytes = out.length / (width * height);
    for (let y = height - 1, at = 0; y >= 0; y--) {
      for (let x = 0; x < width; x++, at += pixelBytes) writePixel(view, at, data, (y * width + x) * 4);
    }
  };
}

function floatBits(byte: number): number {
  return new Int32Array(Float32Array.of(byte / 255).buffer)[0];
}

function rowEncoder(alpha: Encoder["alpha"], writeRow: RowWriter): Encoder {
  const encode = ({ width, height, data }: Image, out: Uint8Array): void => {
    const [from, to] = [width * 4, out.length / height];
    for (let y = 0; y < height; y++) {
      writeRow(data.subarray((height - 1 - y) * from, (height - y) * from), out.subarray(y * to, (y + 1) * to));
    }
  };
  return { alpha, encode };
}

/** `order` names the stored channels. */
function channels(order: string, [bytes, bitsOf, write]: Sample): Encoder {
  let table: Int32Array | undefined;
  const stride = order.length * bytes;
  const encoder = rowEncoder(order === "A" ? "only" : order.includes("A") ? "full" : "none", (row, out) => {
    table ??= Int32Array.from({ length: 256 }, (_, byte) => bitsOf(byte));
    const bits = table;
    for (let place = 0; place < stride; place++) {
      const shift = (place % bytes) * 8;
      let from = "RGBA".indexOf(order[Math.floor(place / bytes)]);
      for (let to = place; to < out.length; from += 4, to += stride) out[to] = bits[row[from]] >> shift;
    }
  });
  const places = [...order].map((channel) => "RGBA".indexOf(channel));
  const encodeFloat =
    write &&
    floatEncoder((view, at, data, from) => {
      for (let i = 0; i < places.length; i++) write(view, at + i * bytes, data[from + places[i]]);
    });
  return { ...encoder, encodeFloat, channels: order };
}

function packed(
  alpha: Encoder["alpha"],
  bytes: number,
  pack: (r: number, g: number, b: number, a: number) => number,
): Encoder {
  return rowEncoder(alpha, (row, out) => {
    for (let from = 0, to = 0; from < row.length; from += 4) {
      const word = pack(row[from], row[from + 1], row[from + 2], row[from + 3]);
      for (let byte = 0; byte < bytes; byte++) out[to++] = word >> (byte * 8);
    }
  });
}

const narrow = (byte: number, highest: number): number => Math.round((byte * highest) / 255);

const nibbles = (a: number, b: number, c: number, d: number): number =>
  (narrow(a, 15) << 12) | (narrow(b, 15) << 8) | (narrow(c, 15) << 4) | narrow(d, 15);

/** With the exponent 16, the three fractions count 256ths. */
const sharedExponent = (r: number, g: number, b: number): number =>
  narrow(r, 256) | (narrow(g, 256) << 9) | (narrow(b, 256) << 18) | (16 << 27);

/** Takes the smallest exponent with which the brightest channel fits its 9 bits. */
function writeSharedExponent(view: DataView, at: number, data: Float32Array, from: number): void {
  const brightest = Math.max(data[from], data[from + 1], data[from + 2]);
  let exponent = 0;
  while (exponent < 31 && brightest * 2 ** (24 - exponent) >= 511.5) exponent++;
  const fraction = (channel: number): number => Math.round(data[from + channel] * 2 ** (24 - exponent));
  view.setInt32(at, fraction(0) | (fraction(1) << 9) | (fraction(2) << 18) | (exponent << 27), true);
}

/** Y0 U Y1 V, in the video range of BT.601. */
function writeYuy2(row: Uint8Array, out: Uint8Array): void {
  const mix = (at: number, r: number, g: number, b: number): number => r * row[at] + g * row[at + 1] + b * row[at + 2];
  for (let to = 0; to < out.length; to += 4) {
    const [left, right] = [to * 2, Math.min(to * 2 + 4, row.length - 4)];
    out[to] = 16 + ((mix(left, 66, 129, 25) + 128) >> 8);
    out[to + 1] = 128 + ((mix(left, -38, -74, 112) + mix(right, -38, -74, 112) + 256) >> 9);
    out[to + 2] = 16 + ((mix(right, 66, 129, 25) + 128) >> 8);
    out[to + 3] = 128 + ((mix(left, 112, -94, -18) + mix(right, 112, -94, -18) + 256) >> 9);
  }
}

/** By the format's name. */
export const PIXEL_ENCODERS: readonly [string, Encoder][] = [
  ["RGBA32", rowEncoder("full", (row, out) => out.set(row))],
  ["Alpha8", channels("A", UNORM8)],
  ["R8", channels("R", UNORM8)],
  ["RG16", channels("RG", UNORM8)],
  ["RGB24", channels("RGB", UNORM8)],
  ["BGR24", channels("BGR", UNORM8)],
  ["ARGB32", channels("ARGB", UNORM8)],
  ["BGRA32", channels("BGRA", UNORM8)],
  ["R16", channels("R", UNORM16)],
  ["RG32", channels("RG", UNORM16)],
  ["RGB48", channels("RGB", UNORM16)],
  ["RGBA64", channels("RGBA", UNORM16)],
  ["R8_SIGNED", channels("R", SNORM8)],
  ["RG16_SIGNED", channels("RG", SNORM8)],
  ["RGB24_SIGNED", channels("RGB", SNORM8)],
  ["RGBA32_SIGNED", channels("RGBA", SNORM8)],
  ["R16_SIGNED", channels("R", SNORM16)],
  ["RG32_SIGNED", channels("RG", SNORM16)],
  ["RGB48_SIGNED", channels("RGB", SNORM16)],
  ["RGBA64_SIGNED", channels("RGBA", SNORM16)],
  ["RHalf", channels("R", HALF)],
  ["RGHalf", channels("RG", HALF)],
  ["RGBAHalf", channels("RGBA", HALF)],
  ["RFloat", channels("R", FLOAT)],
  ["RGFloat", channels("RG", FLOAT)],
  ["RGBFloat", channels("RGB", FLOAT)],
  ["RGBAFloat", channels("RGBA", FLOAT)],
  ["ARGBFloat", channels("ARGB", FLOAT)],
  ["ARGB4444", packed("full", 2, (r, g, b, a) => nibbles(a, r, g, b))],
  ["RGBA4444", packed("full", 2, nibbles)],
  ["RGB565", packed("none", 2, (r, g, b) => (narrow(r, 31) << 11) | (narrow(g, 63) << 5) | narrow(b, 31))],
  [
    "RGB9e5Float",
    { ...packed("none", 4, sharedExponent), encodeFloat: floatEncoder(writeSharedExponent), channels: "RGB" },
  ],
  ["YUY2", rowEncoder("none", writeYuy2)],
];
