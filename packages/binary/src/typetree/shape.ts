import type { Limits, ManagedType, TypeTreeNode } from "@unity-asset-kit/core";
import type { NumberType, ScalarType } from "./scalars";

/** What reading and writing a value need to know of its file. */
export interface ValueContext {
  littleEndian: boolean;
  limits: Limits;
  /** The layout of a `[SerializeReference]` class. */
  referenceTree(type: ManagedType): TypeTreeNode | undefined;
}

/** The root field that holds the bytes after the last field of a MonoBehaviour's tree. */
export const UNPARSED = "$unparsed";

/** The root field that holds a version 3 SerializeReference registry, as bytes. */
export const REGISTRY_FRAME = "$registryFrame";

/** The meaning of a type tree node in one normal form. Trees have many ways to describe the same thing. */
export type Shape = Form & Measures;

export type Form =
  | { kind: "scalar"; type: ScalarType }
  | { kind: "string" }
  /** A count and packed numbers: a typed array. */
  | { kind: "numbers"; type: NumberType }
  | { kind: "array"; element: Shape }
  | { kind: "struct"; fields: readonly Field[] }
  /** Its value is `[first, second]`. */
  | { kind: "pair"; fields: readonly Field[] }
  /** A leaf of a size that no number has: a `Uint8Array` of that size. */
  | { kind: "opaque" }
  | { kind: "registry"; alignEntries: boolean }
  | { kind: "frame" };

export interface Measures {
  readonly node: TypeTreeNode;
  /** Whether padding to a multiple of 4 bytes follows the value. */
  readonly align: boolean;
  /** The fewest bytes that a value takes. */
  readonly minSize: number;
  /** Whether the value always takes `minSize` bytes, with no padding inside. */
  readonly fixed: boolean;
  /** The value's size with all padding, if it starts at a multiple of 4. It is -1 if the size varies. */
  readonly paddedSize: number;
  /** Levels of fields and elements below it. */
  readonly depth: number;
  /** The number of shapes in this one, counting itself. */
  readonly weight: number;
  /** The number of those shapes that take no bytes, not counting the ones inside arrays. */
  readonly empties: number;
}

export interface Field {
  /** The field's key in the value. It is the node's name, followed by `#2`, `#3` and so on if that name repeats. */
  readonly key: string;
  readonly shape: Shape;
}

export type ShapeOf<Kind extends Form["kind"]> = Extract<Form, { kind: Kind }> & Measures;
export type StructShape = ShapeOf<"struct" | "pair">;
