import earcut from "earcut";

/** The triangles of a polygon, which may be concave, as numbers of its corners. They are wound as the polygon is. */
export function triangulate(points: readonly number[][]): number[] {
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
  const triangles = earcut(flat.flat());
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3);
    if (facesBack(a, b, c)) [triangles[at], triangles[at + 2]] = [c, a];
  }
  return triangles;
}
