import type { Level } from "./read-level";
import { type BlockFormat, levelBytes } from "./texture-format";

const SIGNED_BYTES = ["R8_SIGNED", "RG16_SIGNED", "RGB24_SIGNED", "RGBA32_SIGNED"];
const STRIP_PIXELS = 1 << 16;

/** Whether the format's values run from -1 to 1, which bytes show as 0 to 255. */
export const isSignedFormat = ({ name }: BlockFormat): boolean => /_SIGNED$|_SNorm$/.test(name);

/** Whether the format stores floating-point numbers, which can be above 1. */
export const isFloatFormat = ({ name }: BlockFormat): boolean => /Half|Float|BC6H|HDR/.test(name);

/** Says what a picture of 8 bits a channel cannot show of this level. It is `undefined` if nothing is lost. */
export function precisionLoss({ format, width, height, data }: Level): string | undefined {
  const { name, decodeFloat, blockHeight } = format;
  if (!decodeFloat || SIGNED_BYTES.includes(name)) return undefined;
  const floor = isSignedFormat(format) ? -1 : 0;
  const scale = 255 / (1 - floor);
  // A value that was converted from a byte matches that byte only within the format's precision.
  const tolerance = /Half|R16G16B16_SFloat/.test(name) ? 2 ** -11 : 2 ** -20;
  let [least, most, isRounded] = [floor, 1, false];
  // The image is decoded in strips, because the floats of a whole lightmap take hundreds of megabytes.
  const stripRows = Math.min(height, Math.ceil(STRIP_PIXELS / width / blockHeight) * blockHeight);
  const strip = new Float32Array(width * stripRows * 4);
  for (let y = 0, at = 0; y < height; y += stripRows) {
    const rows = Math.min(stripRows, height - y);
    const [size, count] = [levelBytes(format, width, rows), width * rows * 4];
    decodeFloat(data.subarray(at, at + size), width, rows, new Uint8Array(strip.buffer, 0, count * 4));
    at += size;
    for (let i = 0; i < count; i++) {
      const value = strip[i];
      if (value > most) most = value;
      else if (value < least) least = value;
      else if (!isRounded && value !== 0) {
        const byte = (value - floor) * scale;
        isRounded = !(Math.abs(byte - Math.round(byte)) <= byte * tolerance);
      }
    }
  }
  const shown = (value: number): number => Number(value.toPrecision(5));
  if (most > 1 || least < floor) {
    const range = least < floor ? `from ${shown(least)} to ${shown(most)}` : `up to ${shown(most)}`;
    return `its ${name} pixels have HDR values ${range}, which an 8-bit picture clamps to the range from ${floor} to 1`;
  }
  return isRounded ? `its ${name} pixels have finer precision than the 256 levels of an 8-bit picture` : undefined;
}
