import {
  alignUp,
  checkLimit,
  type Limits,
  MetaFlag,
  TypeFlag,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";
import { scalarSize, scalarTypeOf } from "./scalars";
import { type Field, type Form, REGISTRY_FRAME, type Shape, type StructShape, UNPARSED } from "./shape";

/** Shared subtrees let a small file describe a vast tree. Unity's largest class has about 6,000 nodes. */
const MAX_WEIGHT = 2 ** 22;

const objectShapes = new WeakMap<TypeTreeNode, StructShape>();
const referenceShapes = new WeakMap<TypeTreeNode, StructShape>();

/** The shape of an object with this tree. */
export function objectShape(tree: TypeTreeNode, limits: Limits): StructShape {
  return rootShape(tree, limits, true);
}

/** The shape of a `[SerializeReference]` value. Its tree may list a registry, but only the owning object stores one. */
export function referenceShape(tree: TypeTreeNode, limits: Limits): StructShape {
  return rootShape(tree, limits, false);
}

function rootShape(tree: TypeTreeNode, limits: Limits, ownsRegistry: boolean): StructShape {
  const cache = ownsRegistry ? objectShapes : referenceShapes;
  let shape = cache.get(tree);
  if (!shape) {
    shape = new Classifier(limits).root(tree, ownsRegistry);
    cache.set(tree, shape);
  }
  checkDepth(limits, shape.depth);
  return shape;
}

function checkDepth(limits: Limits, depth: number): void {
  checkLimit(limits, "depth", depth, "the nesting of fields");
}

class Classifier {
  /** Caches shapes, so that a subtree that many fields share is classified only once. */
  private readonly known = new Map<TypeTreeNode, Shape>();

  constructor(private readonly limits: Limits) {}

  root(tree: TypeTreeNode, ownsRegistry: boolean): StructShape {
    const fields = this.fields(tree, 0, ownsRegistry);
    return measure({ kind: "struct", fields }, tree, aligns(tree)) as StructShape;
  }

  private shape(node: TypeTreeNode, depth: number): Shape {
    if (node.type === "TypelessData") return measure({ kind: "numbers", type: "Uint8" }, node, aligns(node));
    if (node.children.length === 0) return leafShape(node);
    checkDepth(this.limits, depth);
    const shape = this.known.get(node) ?? this.branchShape(node, depth);
    this.known.set(node, shape);
    return shape;
  }

  private branchShape(node: TypeTreeNode, depth: number): Shape {
    const { children } = node;
    if (isArray(node)) return this.array(node, node, depth);
    if (children.length === 1 && isArray(children[0])) return this.array(node, children[0], depth);
    const isPair = node.type === "pair" && children.length === 2 && children[0].name === "first";
    return measure({ kind: isPair ? "pair" : "struct", fields: this.fields(node, depth, false) }, node, aligns(node));
  }

  /** `array` is the node with the count and the element: `node` itself, or its only child. */
  private array(node: TypeTreeNode, array: TypeTreeNode, depth: number): Shape {
    const element = this.shape(array.children[1], depth + 1);
    const align = aligns(node) || aligns(array);
    if (element.kind !== "scalar") return measure({ kind: "array", element }, node, align);
    // Unity copies an array of scalars in one piece, so an element's alignment takes effect only after the last.
    return measure(packedForm(node, element), node, align || element.align);
  }

  private fields(parent: TypeTreeNode, depth: number, ownsRegistry: boolean): Field[] {
    const fields: Field[] = [];
    const keyFor = keyMaker(parent.children);
    let frameIsDue = ownsRegistry;
    for (const child of parent.children) {
      if (frameIsDue && child.typeFlags & TypeFlag.registryFrame) {
        fields.push({ key: REGISTRY_FRAME, shape: measure({ kind: "frame" }, child, false) });
        frameIsDue = false;
      }
      if (!isRegistry(child)) fields.push({ key: keyFor(child.name), shape: this.shape(child, depth + 1) });
      else if (ownsRegistry) fields.push({ key: keyFor(child.name), shape: registryShape(child) });
    }
    return fields;
  }
}

function aligns(node: TypeTreeNode | undefined): boolean {
  return node !== undefined && (node.metaFlags & MetaFlag.align) !== 0;
}

function isArray(node: TypeTreeNode): boolean {
  if (node.children.length !== 2 || node.type === "TypelessData") return false;
  return (node.typeFlags & TypeFlag.array) !== 0 || (node.type === "Array" && node.children[0].name === "size");
}

function isRegistry(node: TypeTreeNode): boolean {
  return (node.typeFlags & TypeFlag.registry) !== 0 || node.type === "ManagedReferencesRegistry";
}

function leafShape(node: TypeTreeNode): Shape {
  // Some generated trees leave out the nodes below a string.
  if (node.type === "string" && node.byteSize <= 0) return measure({ kind: "string" }, node, true);
  const type = scalarTypeOf(node);
  if (type) return measure({ kind: "scalar", type }, node, aligns(node));
  return measure(node.byteSize > 0 ? { kind: "opaque" } : { kind: "struct", fields: [] }, node, aligns(node));
}

function packedForm(node: TypeTreeNode, element: Shape & { kind: "scalar" }): Form {
  const { type } = element;
  if (type === "Bool") return { kind: "array", element: measure({ kind: "scalar", type }, element.node, false) };
  return node.type === "string" && element.minSize === 1 ? { kind: "string" } : { kind: "numbers", type };
}

/** A registry's layout depends on the version in its data. The tree's nodes are used only to find the padding. */
function registryShape(node: TypeTreeNode): Shape {
  const list = node.children.at(1);
  const array = list?.children.find(isArray);
  const entry = array ? array.children[1] : list;
  const alignEntries = aligns(entry) || aligns(entry?.children.at(-1));
  return measure({ kind: "registry", alignEntries }, node, aligns(node) || aligns(list) || aligns(array));
}

/**
 * Makes a unique key for each sibling in turn. A name that repeats, or that this library reserves, gets `#2` and so on.
 */
function keyMaker(siblings: readonly TypeTreeNode[]): (name: string) => string {
  const uses = new Map<string, number>();
  let names: Set<string> | undefined;
  return (name: string): string => {
    let use = (uses.get(name) ?? (name === UNPARSED || name === REGISTRY_FRAME ? 1 : 0)) + 1;
    if (use > 1) {
      names ??= new Set(siblings.map((sibling) => sibling.name));
      while (names.has(`${name}#${use}`)) use++;
    }
    uses.set(name, use);
    return use === 1 ? name : `${name}#${use}`;
  };
}

function measure(form: Form, node: TypeTreeNode, align: boolean): Shape {
  // Every shape has every property, so that the code that walks shapes sees one hidden class.
  const { kind, type, element, fields, alignEntries } = form as Partial<Record<string, unknown>>;
  let minSize = 4;
  let fixed = false;
  let paddedSize = -1;
  let depth = 0;
  let weight = 1;
  let empties = 0;
  if (form.kind === "scalar" || form.kind === "opaque") {
    minSize = form.kind === "scalar" ? scalarSize(form.type) : node.byteSize;
    fixed = true;
    paddedSize = minSize;
  } else if (form.kind === "array") {
    depth = form.element.depth + 1;
    weight += form.element.weight;
  } else if (form.kind === "struct" || form.kind === "pair") {
    minSize = 0;
    fixed = true;
    paddedSize = 0;
    for (const { shape } of form.fields) {
      minSize += shape.minSize;
      paddedSize = offsetAfter(shape, paddedSize);
      fixed &&= shape.fixed && !shape.align;
      depth = Math.max(depth, shape.depth + 1);
      weight += shape.weight;
      empties += shape.empties;
    }
    if (minSize === 0) empties++;
  }
  if (weight > MAX_WEIGHT) throw new UnityError("CORRUPT", `the type tree has over ${MAX_WEIGHT} fields`);
  if (align && paddedSize > 0) paddedSize = alignUp(paddedSize, 4);
  return {
    kind,
    type,
    element,
    fields,
    alignEntries,
    node,
    align,
    minSize,
    fixed,
    paddedSize,
    depth,
    weight,
    empties,
  } as Shape;
}

/** The offset after a value that starts at `offset`, or -1 if the offset or the value's size varies. */
function offsetAfter({ fixed, align, minSize, paddedSize }: Shape, offset: number): number {
  if (offset < 0 || paddedSize < 0) return -1;
  if (offset % 4 === 0) return offset + paddedSize;
  return fixed ? alignUp(offset + minSize, align ? 4 : 1) : -1;
}
