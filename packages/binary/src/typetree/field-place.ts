// Locates a field among the first bytes of an object. The steps are worked out once for each tree, so that a listing
// can read the names of thousands of objects without making a cursor for each.

import type { Limits, TypeTreeNode } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import type { Shape, ValueContext } from "./shape";

/** One field to step over: `size` bytes, or a count and that many items of `size` bytes. */
interface Stride {
  readonly size: number;
  readonly isCounted: boolean;
  readonly align: boolean;
}

export interface FieldPlace {
  readonly strides: readonly Stride[];
  readonly kind: "absent" | "string" | "narrowPointer" | "widePointer";
}

/**
 * Locates a top-level string or pointer. Returns `undefined` unless each earlier field can be skipped by a `Stride`.
 */
export function placeOfField(tree: TypeTreeNode, key: string, limits: Limits): FieldPlace | undefined {
  const { fields } = objectShape(tree, limits);
  const index = fields.findIndex((field) => field.key === key);
  if (index < 0) return { strides: [], kind: "absent" };
  const kind = kindOf(fields[index].shape);
  const strides = fields.slice(0, index).flatMap(({ shape }) => strideOf(shape) ?? []);
  return kind && strides.length === index ? { strides, kind } : undefined;
}

function kindOf(shape: Shape): FieldPlace["kind"] | undefined {
  if (shape.kind === "string") return "string";
  if (shape.kind !== "struct" || !shape.fixed) return undefined;
  const spelling = shape.fields.map(({ key, shape }) => `${shape.kind === "scalar" && shape.type} ${key}`).join();
  if (spelling === "Int32 m_FileID,Int32 m_PathID") return "narrowPointer";
  return spelling === "Int32 m_FileID,BigInt64 m_PathID" ? "widePointer" : undefined;
}

function strideOf(shape: Shape): Stride | undefined {
  const { align } = shape;
  if (shape.fixed) return { size: shape.minSize, isCounted: false, align };
  if (shape.kind !== "array") return undefined;
  const { element } = shape;
  const isPacked = element.fixed && element.empties === 0 && !element.align;
  return isPacked ? { size: element.minSize, isCounted: true, align } : undefined;
}

/** The field's offset in an object that starts at `start` of `view`, or -1 if `length` bytes do not reach it. */
export function offsetOfField(
  { strides }: FieldPlace,
  view: DataView,
  start: number,
  length: number,
  { littleEndian, limits }: ValueContext,
): number {
  let offset = 0;
  for (let i = 0; i < strides.length; i++) {
    const { size, isCounted, align } = strides[i];
    if (isCounted) {
      const count = offset + 4 <= length ? view.getInt32(start + offset, littleEndian) : -1;
      if (count < 0 || count > limits.arrayLength) return -1;
      offset += 4 + count * size;
    } else offset += size;
    if (offset > length) return -1;
    if (align) offset += -offset & 3;
  }
  return offset;
}
