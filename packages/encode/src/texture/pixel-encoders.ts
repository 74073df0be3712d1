import type { Image } from "@unity-asset-kit/decode";
import type { Encoder } from "./encoder";

/** Writes a row of RGBA pixels. */
type RowWriter = (row: Uint8Array, out: Uint8Array) => void;

/** The stored bytes, little-endian, for a channel's byte. */
type Sample = readonly [bytes: number, bitsOf: (byte: number) => number];

const UNORM8: Sample = [1, (byte) => byte];
const UNORM16: Sample = [2, (byte) => byte * 257];
const SNORM8: Sample = [1, (byte) => Math.round((byte / 127.5 - 1) * 127)];
const SNORM16: Sample = [2, (byte) => Math.round((byte / 127.5 - 1) * 32767)];
const FLOAT: Sample = [4, floatBits];
// No byte but 0 is small enough for a subnormal half.
const HALF: Sample = [2, (byte) => byte && ((floatBits(byte) + 0x1000) >> 13) - ((127 - 15) << 10)];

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
function channels(order: string, [bytes, bitsOf]: Sample): Encoder {
  let table: Int32Array | undefined;
  const stride = order.length * bytes;
  return rowEncoder(order === "A" ? "only" : order.includes("A") ? "full" : "none", (row, out) => {
    table ??= Int32Array.from({ length: 256 }, (_, byte) => bitsOf(byte));
    const bits = table;
    for (let place = 0; place < stride; place++) {
      const shift = (place % bytes) * 8;
      let from = "RGBA".indexOf(order[Math.floor(place / bytes)]);
      for (let to = place; to < out.length; from += 4, to += stride) out[to] = bits[row[from]] >> shift;
    }
  });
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
  ["RGB9e5Float", packed("none", 4, sharedExponent)],
  ["YUY2", rowEncoder("none", writeYuy2)],
];
