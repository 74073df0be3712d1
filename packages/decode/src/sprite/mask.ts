import { UnityError } from "@unity-asset-kit/core";

/** A pixel whose centre is on an edge counts as inside. This tolerance keeps that true despite rounding. */
const SLACK = 1 / 256;
/** A real mesh covers each pixel about once. These two limits bound the time that a damaged mesh can take. */
const MOST_OVERDRAW = 64;
const FREE_WORK = 2 ** 24;

/** 1 for each pixel whose centre is in a triangle, top row first. `outline` counts from the bottom left. */
export function coverageOf(outline: Float64Array, width: number, height: number): Uint8Array {
  const covered = new Uint8Array(width * height);
  walkTriangles(outline, width, height, (row, first, end) => {
    const line = (height - 1 - row) * width;
    covered.fill(1, line + first, line + end);
  });
  return covered;
}

/**
 * Calls `visit` for each run of pixels whose centres are in a triangle. Rows count from the bottom, and `start` is the
 * triangle's offset in `outline`.
 */
export function walkTriangles(
  outline: Float64Array,
  width: number,
  height: number,
  visit: (row: number, first: number, end: number, start: number) => void,
): void {
  let workLeft = FREE_WORK + width * height * MOST_OVERDRAW;
  for (let start = 0; start < outline.length; start += 6) {
    const lowest = Math.min(outline[start + 1], outline[start + 3], outline[start + 5]);
    const highest = Math.max(outline[start + 1], outline[start + 3], outline[start + 5]);
    const lastRow = Math.min(Math.floor(highest - 0.5 + SLACK), height - 1);
    for (let row = Math.max(Math.ceil(lowest - 0.5 - SLACK), 0); row <= lastRow; row++) {
      const y = Math.min(Math.max(row + 0.5, lowest), highest);
      let left = Infinity;
      let right = -Infinity;
      for (let from = start + 4, to = start; to < start + 6; from = to, to += 2) {
        const along = (y - outline[from + 1]) / (outline[to + 1] - outline[from + 1]);
        if (!(along >= 0 && along <= 1)) continue;
        const x = outline[from] + along * (outline[to] - outline[from]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      const first = Math.max(Math.ceil(left - 0.5 - SLACK), 0);
      const end = Math.min(Math.floor(right + 0.5 + SLACK), width);
      if (first < end) visit(row, first, end, start);
      workLeft -= first < end ? end - first : 1;
      if (workLeft < 0) throw new UnityError("CORRUPT", `its mesh covers it more than ${MOST_OVERDRAW} times over`);
    }
  }
}
