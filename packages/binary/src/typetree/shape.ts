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

/** What a type tree node means, free of the many ways that trees have to say it. */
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
  /** The stream aligns to 4 after the value. */
  readonly align: boolean;
  /** The fewest bytes that a value takes. */
  readonly minSize: number;
  /** It always takes `minSize` bytes, with no padding inside. */
  readonly fixed: boolean;
  /** The bytes that it always takes if it starts at a multiple of 4, with all padding; -1 if they vary. */
  readonly paddedSize: number;
  /** Levels of fields and elements below it. */
  readonly depth: number;
  /** The shapes in it, itself among them. */
  readonly weight: number;
  /** How many of those take no bytes, not counting what is inside arrays. */
  readonly empties: number;
}

export interface Field {
  /** Its name in the value: the node's, followed by `#2`, `#3` and so on where that name repeats. */
  readonly key: string;
  readonly shape: Shape;
}

export type ShapeOf<Kind extends Form["kind"]> = Extract<Form, { kind: Kind }> & Measures;
export type StructShape = ShapeOf<"struct" | "pair">;
