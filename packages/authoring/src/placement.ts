import { checkFloat, checkOptions } from "./checks";

/**
 * A position, a size, or angles in degrees. In Unity `y` is up.
 *
 * @example
 * const position: Vector3 = { x: 10, y: 0, z: 25 };
 */
export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

export interface Quaternion extends Vector3 {
  w: number;
}

/** What a Transform stores. What was not asked for is left out, so that a prefab's own value holds. */
export interface Placement {
  position?: Vector3;
  angles?: Vector3;
  rotation?: Quaternion;
  scale?: Vector3;
}

export const ORIGIN: Vector3 = { x: 0, y: 0, z: 0 };
export const NO_ROTATION: Quaternion = { ...ORIGIN, w: 1 };

export function checkVector(
  name: string,
  vector: Vector3,
  check: (name: string, value: unknown) => number = checkFloat,
): Vector3 {
  const { x, y, z } = checkOptions(name, vector, ["x", "y", "z"]);
  return { x: check(`${name}.x`, x), y: check(`${name}.y`, y), z: check(`${name}.z`, z) };
}

export function placementOf(name: string, position?: Vector3, rotation?: Vector3, scale?: Vector3 | number): Placement {
  const angles = rotation === undefined ? undefined : checkVector(`${name}.rotation`, rotation);
  const scales = typeof scale === "number" ? { x: scale, y: scale, z: scale } : scale;
  return {
    position: position === undefined ? undefined : checkVector(`${name}.position`, position),
    angles,
    rotation: angles && quaternionOf(angles),
    scale: scales === undefined ? undefined : checkVector(`${name}.scale`, scales),
  };
}

/** Unity turns about z, then x, then y. */
function quaternionOf({ x, y, z }: Vector3): Quaternion {
  const halves = [x, y, z].map((degrees) => (degrees * Math.PI) / 360);
  const [sx, sy, sz] = halves.map(Math.sin);
  const [cx, cy, cz] = halves.map(Math.cos);
  // The cosine of a right angle comes out as 6e-17.
  const float = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : Math.fround(value));
  return {
    x: float(cy * sx * cz + sy * cx * sz),
    y: float(sy * cx * cz - cy * sx * sz),
    z: float(cy * cx * sz - sy * sx * cz),
    w: float(cy * cx * cz + sy * sx * sz),
  };
}
