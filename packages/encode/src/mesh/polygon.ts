import { UnityError } from "@unity-asset-kit/core";
import earcut, { deviation } from "earcut";
import type { Notify } from "../texture/encoder";

/** Cutting up a polygon that crosses itself takes cubic time, which is about a second for this many corners. */
const MOST_CONCAVE_CORNERS: number = 1024;
/** The share of a polygon's area by which its triangles may differ from it through rounding. */
const AREA_TOLERANCE: number = 1e-6;

/** The triangles of a polygon, which may be concave, as numbers of its corners. They are wound as the polygon is. */
export function triangulate(points: readonly number[][], notify: Notify): number[] {
  // The polygon is seen along the axis from which its area is largest.
  const areas = [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return points.reduce((sum, point, at) => {
      const next = points[(at + 1) % points.length];
      return sum + (point[u] - next[u]) * (point[v] + next[v]);
    }, 0);
  });
  const sizes = areas.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat = points.map((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3]]);
  const facesBack = (a: number, b: number, c: number): boolean => {
    const [[ax, ay], [bx, by], [cx, cy]] = [flat[a], flat[b], flat[c]];
    return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * areas[axis] < 0;
  };
  const fan = points.slice(2).map((_, at) => [0, at + 1, at + 2]);
  if (!fan.some(([a, b, c]) => facesBack(a, b, c))) return fan.flat();
  if (points.length > MOST_CONCAVE_CORNERS) {
    const problem = `a concave polygon has ${points.length} corners, and the most is ${MOST_CONCAVE_CORNERS}`;
    throw new UnityError("LIMIT", `${problem}. Triangulate the faces when you export the file`);
  }
  const triangles = earcut(flat.flat());
  if (deviation(flat.flat(), null, 2, triangles) > AREA_TOLERANCE) {
    notify("UNSUPPORTED", "a polygon crosses itself, so its triangles may not cover it. Triangulate the faces first");
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3);
    if (facesBack(a, b, c)) [triangles[at], triangles[at + 2]] = [c, a];
  }
  return triangles;
}
