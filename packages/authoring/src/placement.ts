import { checkFloat, checkOptions } from "./checks";

/**
 * A position, a size, or Euler angles in degrees, in Unity's left-handed coordinates.
 *
 * @example
 * // A camera 10 metres above the ground that looks straight down.
 * createScene("Assets/Map.unity", [{ camera: {}, position: { x: 0, y: 10, z: 0 }, rotation: { x: 90, y: 0, z: 0 } }]);
 */
export interface Vector3 {
  /** The value for the axis that points right. */
  x: number;
  /** The value for the axis that points up. */
  y: number;
  /** The value for the axis that points forward. */
  z: number;
}

export interface Quaternion extends Vector3 {
  w: number;
}

/** The values of a Transform. Those that the caller did not give are absent, so an instance keeps its prefab's. */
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
