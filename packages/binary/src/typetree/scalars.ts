import type { TypeTreeNode } from "@unity-asset-kit/core";

/** The names match those of the methods of `DataView`. */
export type NumberType =
  "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "BigInt64" | "BigUint64" | "Float32" | "Float64";

export type ScalarType = NumberType | "Bool";

export const TYPED_ARRAYS = {
  Int8: Int8Array,
  Uint8: Uint8Array,
  Int16: Int16Array,
  Uint16: Uint16Array,
  Int32: Int32Array,
  Uint32: Uint32Array,
  BigInt64: BigInt64Array,
  BigUint64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
} as const;

export type NumberArray = (typeof TYPED_ARRAYS)[NumberType]["prototype"];

const BY_NAME = new Map<string, ScalarType>([
  ["bool", "Bool"],
  ["SInt8", "Int8"],
  ["UInt8", "Uint8"],
  ["char", "Uint8"],
  ["SInt16", "Int16"],
  ["short", "Int16"],
  ["UInt16", "Uint16"],
  ["unsigned short", "Uint16"],
  ["SInt32", "Int32"],
  ["int", "Int32"],
  ["UInt32", "Uint32"],
  ["unsigned int", "Uint32"],
  ["Type*", "Uint32"],
  ["SInt64", "BigInt64"],
  ["long long", "BigInt64"],
  ["UInt64", "BigUint64"],
  ["unsigned long long", "BigUint64"],
  ["FileSize", "BigUint64"],
  ["float", "Float32"],
  ["double", "Float64"],
]);

const BY_SIZE: Partial<Record<number, ScalarType>> = { 1: "Uint8", 2: "Uint16", 4: "Int32", 8: "BigInt64" };

export function scalarSize(type: ScalarType): number {
  return type === "Bool" ? 1 : TYPED_ARRAYS[type].BYTES_PER_ELEMENT;
}

/** The node's size takes priority over its type name. `EntityId` has 4 bytes up to 6000.4, and 8 from 6000.5. */
export function scalarTypeOf(leaf: TypeTreeNode): ScalarType | undefined {
  const named = BY_NAME.get(leaf.type);
  return named && (leaf.byteSize <= 0 || leaf.byteSize === scalarSize(named)) ? named : BY_SIZE[leaf.byteSize];
}

export function getScalar(view: DataView, at: number, type: ScalarType, little: boolean): boolean | number | bigint {
  switch (type) {
    case "Float32":
      return view.getFloat32(at, little);
    case "Int32":
      return view.getInt32(at, little);
    case "Bool":
      return view.getUint8(at) !== 0;
    case "Uint32":
      return view.getUint32(at, little);
    case "BigInt64":
      return view.getBigInt64(at, little);
    case "Uint8":
      return view.getUint8(at);
    case "Int8":
      return view.getInt8(at);
    case "Uint16":
      return view.getUint16(at, little);
    case "Int16":
      return view.getInt16(at, little);
    case "BigUint64":
      return view.getBigUint64(at, little);
    case "Float64":
      return view.getFloat64(at, little);
  }
}

const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Turns numbers of `size` bytes from a file's byte order into that of typed arrays, or back, in place. */
export function matchByteOrder(bytes: Uint8Array, size: number, littleEndian: boolean): void {
  if (size === 1 || littleEndian === HOST_IS_LITTLE_ENDIAN) return;
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}
