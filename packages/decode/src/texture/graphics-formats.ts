import { BC4_SIGNED, BC5_SIGNED, BC6H_SIGNED } from "./bc-formats";
import { TEXTURE_FORMATS } from "./formats";
import type { BlockFormat, TextureFormat } from "./texture-format";
import { A2B10G10R10, B10G11R11, RGB_HALF } from "./wide-formats";

/**
 * Each row has a GraphicsFormat number, and the formats of that number and those after it. A format is given by its
 * TextureFormat number if it has one.
 */
const RUNS: readonly [number, (number | BlockFormat)[]][] = [
  // 8 bits for R, RG, RGB and RGBA: sRGB, UNorm, SNorm, UInt, SInt. Integers are read as if they were normalised.
  [1, [63, 62, 3, 4, 63, 62, 3, 4, 75, 76, 77, 78, 63, 62, 3, 4, 75, 76, 77, 78]],
  // 16 bits: UNorm, SNorm, UInt, SInt.
  [21, [9, 72, 73, 74, 79, 80, 81, 82, 9, 72, 73, 74, 79, 80, 81, 82]],
  // Halves and floats.
  [45, [15, 16, RGB_HALF, 17, 18, 19, 23, 20]],
  // Alpha8, which the public enum leaves out, as it does ARGB32 and ARGBFloat.
  [54, [1]],
  [87, [5, 5, 6]],
  // BGR and BGRA.
  [56, [8, 14, 8, 14]],
  // Packed into 16 and 32 bits.
  [66, [13, 2, 7, 7]],
  [73, [22, B10G11R11, A2B10G10R10]],
  // BC. From here on most formats come as sRGB and then as UNorm.
  [96, [10, 10, 11, 11, 12, 12, 26, BC4_SIGNED, 27, BC5_SIGNED, 24, BC6H_SIGNED, 25, 25]],
  // PVRTC.
  [110, [30, 30, 32, 32, 31, 31, 33, 33]],
  // ETC and EAC.
  [118, [34, 45, 45, 46, 46, 47, 47, 41, 42, 43, 44]],
  // ASTC, YUY2, and ASTC with HDR.
  [129, [48, 48, 49, 49, 50, 50, 51, 51, 52, 52, 53, 53, 21]],
  [145, [66, 67, 68, 69, 70, 71]],
];

/** The GraphicsFormat numbers with sRGB among the block formats: DXT, BC7, PVRTC, ETC2 and ASTC. */
export const SRGB_BLOCKS: readonly number[] = [
  96, 98, 100, 108, 110, 112, 114, 116, 119, 121, 123, 129, 131, 133, 135, 137, 139,
];

/** Looks up a GraphicsFormat number, which texture arrays and volumes use from Unity 2019.1. */
export function graphicsFormat(number: number): TextureFormat | undefined {
  const format = RUNS.map(([first, run]) => run[number - first]).find((found) => found !== undefined);
  return typeof format === "number" ? TEXTURE_FORMATS.get(format) : format;
}
