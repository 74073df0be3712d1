// Unity draws a terrain as a quadtree of patches, each of 16 by 16 cells. It culls a patch by its lowest and highest
// points, and picks the level of detail by the patch's error. Unity does not compute these, so the file must hold them.

/** The stored height of a point at the terrain's full height. */
export const FULL_HEIGHT = 32766;
const PATCH_CELLS = 16;

export interface Patches {
  /** The level of the one patch that covers everything; level 0 has every sample. */
  levels: number;
  /** The error of each patch as a fraction of the full height. The finest level comes first, and x varies fastest. */
  errors: Float32Array;
  minMax: Float32Array;
}

export function measurePatches(heights: Int16Array, resolution: number): Patches {
  const levels = Math.log2((resolution - 1) / PATCH_CELLS);
  const count = (4 ** (levels + 1) - 1) / 3;
  const errors = new Float32Array(count);
  const minMax = new Float32Array(2 * count);
  let patch = 0;
  for (let level = 0; level <= levels; level++) {
    const side = PATCH_CELLS << level;
    for (let z = 0; z < resolution - 1; z += side) {
      for (let x = 0; x < resolution - 1; x += side, patch++) {
        const corner = z * resolution + x;
        minMax.set(heightRange(heights, resolution, corner, side), 2 * patch);
        if (level > 0) errors[patch] = patchError(heights, resolution, corner, 1 << level);
      }
    }
  }
  return { levels, errors, minMax };
}

function heightRange(heights: Int16Array, resolution: number, corner: number, side: number): [number, number] {
  let min = FULL_HEIGHT;
  let max = 0;
  for (let row = corner; row <= corner + side * resolution; row += resolution) {
    for (let at = row; at <= row + side; at++) {
      if (heights[at] < min) min = heights[at];
      if (heights[at] > max) max = heights[at];
    }
  }
  return [min / FULL_HEIGHT, max / FULL_HEIGHT];
}

/** The largest distance of a sample, edges included, from the bilinear surface through every `step`th sample. */
function patchError(heights: Int16Array, resolution: number, corner: number, step: number): number {
  let error = 0;
  for (let cell = 0; cell < PATCH_CELLS ** 2; cell++) {
    const near = corner + (Math.floor(cell / PATCH_CELLS) * resolution + (cell % PATCH_CELLS)) * step;
    const far = near + step * resolution;
    for (let z = 0; z <= step; z++) {
      const left = heights[near] + ((heights[far] - heights[near]) * z) / step;
      const right = heights[near + step] + ((heights[far + step] - heights[near + step]) * z) / step;
      const slope = (right - left) / step;
      const row = near + z * resolution;
      for (let x = 0; x <= step; x++) {
        const distance = Math.abs(left + slope * x - heights[row + x]);
        if (distance > error) error = distance;
      }
    }
  }
  return error / FULL_HEIGHT;
}
