import type { Accessor, Document } from "@gltf-transform/core";

export type AccessorType = "SCALAR" | "VEC2" | "VEC3" | "VEC4" | "MAT4";

export function addAccessor(
  document: Document,
  type: AccessorType,
  values: Float32Array | Uint16Array | Uint32Array,
): Accessor {
  return document
    .createAccessor()
    .setType(type)
    .setArray(values as Float32Array<ArrayBuffer>)
    .setBuffer(document.getRoot().listBuffers()[0]);
}

// Unity is left-handed and glTF right-handed. Negating X changes these signs.
export const MIRROR_VECTOR: readonly number[] = [-1, 1, 1];
export const MIRROR_QUATERNION: readonly number[] = [1, -1, -1, 1];
export const MIRROR_MATRIX: readonly number[] = [1, -1, -1, 0, -1, 1, 1, 0, -1, 1, 1, 0, -1, 1, 1, 1];

/** Copies the values and applies the signs to each item. NaN and infinity become 0, because glTF forbids them. */
export function mirror(values: ArrayLike<number>, signs: readonly number[]): Float32Array {
  const copy = new Float32Array(values);
  for (let at = 0; at < copy.length; at++)
    copy[at] = Number.isFinite(copy[at]) ? copy[at] * signs[at % signs.length] + 0 : 0;
  return copy;
}
