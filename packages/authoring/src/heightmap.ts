import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { authorAsset } from "./author-asset";
import { choose, refuse, refuseValue } from "./checks";

/**
 * The options of {@link createHeightmap}.
 *
 * @example
 * createHeightmap("Assets/Strip.raw", { heights: new Float32Array(200 * 50), width: 200, bits: 32 });
 */
export interface HeightmapOptions extends AssetOptions {
  /** The heights, from 0 to 1, row by row. Within a row x rises, and from one row to the next z rises. */
  heights: ArrayLike<number>;
  /** The number of samples in a row. Without it, `heights` must be a square. */
  width?: number;
  /** The size of a sample: 16 for unsigned integers, which is the default, or 32 for floats. */
  bits?: 16 | 32;
  /** The byte order of a sample. The default is `little`, which the Editor's import window calls Windows. */
  byteOrder?: "little" | "big";
}

/**
 * Makes a `.raw` heightmap, which holds the samples with no header. The Editor can import it into a terrain. To make
 * the terrain itself, use {@link createTerrainData}.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.raw`, a height is not from 0 to 1, the rows are incomplete,
 * or an option is unknown.
 *
 * @example
 * const heights = new Float32Array(513 * 513).fill(0.5);
 * const raw = createHeightmap("Assets/Island.raw", { heights });
 */
export function createHeightmap(path: string, options: HeightmapOptions): PackageAsset {
  return authorAsset(path, { extension: ".raw", options: ["heights", "width", "bits", "byteOrder"] }, options, () => {
    const { heights, width, bits = 16, byteOrder = "little" } = options;
    const size = choose("bits", bits, { 16: 2, 32: 4 });
    const littleEndian = choose("byteOrder", byteOrder, { little: true, big: false });
    checkHeights(heights, width);
    const view = new DataView(new ArrayBuffer(heights.length * size));
    for (let i = 0; i < heights.length; i++) {
      if (size === 2) view.setUint16(2 * i, Math.round(heights[i] * 0xffff), littleEndian);
      else view.setFloat32(4 * i, heights[i], littleEndian);
    }
    return new Uint8Array(view.buffer);
  });
}

/** Checks the heights, and returns the number of samples in a row. */
export function checkHeights(heights: ArrayLike<number>, width?: number): number {
  if (!Array.isArray(heights) && !ArrayBuffer.isView(heights)) refuseValue("heights", "an array of numbers", heights);
  if (width !== undefined) {
    if (!Number.isInteger(width) || width < 1) refuseValue("width", "a whole number from 1 up", width);
    if (heights.length === 0 || heights.length % width !== 0) {
      refuse("heights", `must be whole rows of ${width}, but has ${heights.length} samples`);
    }
  }
  const side = width ?? Math.sqrt(heights.length);
  if (!Number.isInteger(side) || side === 0) refuse("heights", `must be a square, but has ${heights.length} samples`);
  for (let i = 0; i < heights.length; i++) {
    const height = heights[i];
    if (!(typeof height === "number" && height >= 0 && height <= 1)) {
      refuseValue(`heights[${i}]`, "a number from 0 to 1", height);
    }
  }
  return side;
}
