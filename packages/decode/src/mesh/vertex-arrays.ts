import { type Fields, UnityError } from "@unity-asset-kit/core";
import type { VertexAttributes } from "./mesh-data";

export const XYZ: readonly string[] = ["x", "y", "z"];
export const XYZW: readonly string[] = [...XYZ, "w"];
const SLOTS: readonly number[] = [0, 1, 2, 3];

/** Puts the named fields of all items into one array, item by item. */
export function flatten(items: readonly Fields[], fields: readonly string[]): Float32Array {
  const values = new Float32Array(items.length * fields.length);
  let at = 0;
  for (const item of items) for (const field of fields) values[at++] = item[field];
  return values;
}

/**
 * Reads the attributes that are stored as arrays of structs: all of them before Unity 3.5, and the skin before 2018.2.
 */
export function readVertexArrays(mesh: Fields, otherCount: number, littleEndian: boolean): VertexAttributes {
  const count: number = mesh.m_Vertices?.length || otherCount;
  const has = (name: string): boolean => {
    const length = mesh[name]?.length ?? 0;
    if (length === 0 || length === count) return length > 0;
    throw new UnityError("CORRUPT", `${name} has ${length} items for ${count} vertices`);
  };
  const found: VertexAttributes = {};
  if (has("m_Vertices")) {
    found.positions = flatten(mesh.m_Vertices, XYZ);
    found.uvs = ["m_UV", "m_UV1"].flatMap((name, channel) =>
      has(name) ? { channel, dimension: 2, values: flatten(mesh[name], ["x", "y"]) } : [],
    );
  }
  if (has("m_Normals")) found.normals = flatten(mesh.m_Normals, XYZ);
  if (has("m_Tangents")) found.tangents = flatten(mesh.m_Tangents, XYZW);
  if (has("m_TangentSpace")) {
    const spaces: Fields[] = mesh.m_TangentSpace;
    found.normals = flatten(
      spaces.map(({ normal }) => normal),
      XYZ,
    );
    found.tangents = flatten(
      spaces.map(({ tangent, handedness }) => ({ ...tangent, w: handedness })),
      XYZW,
    );
  }
  if (has("m_Colors")) {
    // The four bytes lie in the same order on every platform, though they are declared as one number.
    const shifts = littleEndian ? [0, 8, 16, 24] : [24, 16, 8, 0];
    found.colors = new Float32Array(count * 4).map(
      (_, at) => ((mesh.m_Colors[at >> 2].rgba >>> shifts[at & 3]) & 255) / 255,
    );
  }
  if (has("m_Skin")) {
    const slots = (name: string): Float32Array =>
      flatten(
        mesh.m_Skin,
        SLOTS.map((slot) => `${name}[${slot}]`),
      );
    found.skin = { boneIndices: new Uint32Array(slots("boneIndex")), weights: slots("weight") };
  }
  return found;
}
