// The nodes that Unity makes for a script's values, with the flags that its own trees have.

import {
  aligned,
  arrayNode,
  leafNode,
  pointerNode,
  structNode,
  TypeFlag,
  type TypeTreeNode,
  type UnityVersion,
  versionAtLeast,
} from "@unity-asset-kit/core";

/** These flags say how the editor shows a value, and child nodes inherit them. They do not change the bytes. */
export const EditorFlag = {
  hidden: 1,
  checkbox: 0x100,
  flowMapping: 0x200000,
  bitMask: 0x400000,
  noAnimation: 0x800000,
  character: 0x2000000,
} as const;

/** For each primitive: its name in a type tree, its size, and the first major version of Unity that stores it. */
const PRIMITIVES = new Map<string, [string, number, number]>([
  ["System.Boolean", ["UInt8", 1, 0]],
  ["System.Byte", ["UInt8", 1, 0]],
  ["System.Int32", ["int", 4, 0]],
  ["System.Single", ["float", 4, 0]],
  ["System.Double", ["double", 8, 0]],
  ["System.SByte", ["SInt8", 1, 5]],
  ["System.Char", ["UInt16", 2, 5]],
  ["System.Int16", ["SInt16", 2, 5]],
  ["System.UInt16", ["UInt16", 2, 5]],
  ["System.UInt32", ["unsigned int", 4, 5]],
  ["System.Int64", ["SInt64", 8, 5]],
  ["System.UInt64", ["UInt64", 8, 5]],
]);

export function primitiveNode(fullName: string, version: UnityVersion): TypeTreeNode | undefined {
  const primitive = PRIMITIVES.get(fullName);
  if (!primitive || version.major < primitive[2]) return undefined;
  const node = leafNode(primitive[0], "data", primitive[1]);
  if (fullName === "System.Char") return flagged(node, EditorFlag.character);
  return fullName === "System.Boolean" ? flagged(node, EditorFlag.checkbox) : node;
}

/** Copies a tree with `flags` set on every node. Subtrees that were shared stay shared. */
export function flagged(
  node: TypeTreeNode,
  flags: number,
  done: Map<TypeTreeNode, TypeTreeNode> = new Map(),
): TypeTreeNode {
  if ((node.metaFlags & flags) === flags) return node;
  const copy = done.get(node) ?? {
    ...node,
    metaFlags: node.metaFlags | flags,
    children: node.children.map((child) => flagged(child, flags, done)),
  };
  done.set(node, copy);
  return copy;
}

export function textNode(name: string): TypeTreeNode {
  return structNode("string", name, [flagged(aligned(arrayNode(leafNode("char", "data", 1))), EditorFlag.hidden)]);
}

export function scriptPointerNode(target: string, version: UnityVersion): TypeTreeNode {
  return objectPointerNode(`$${target}`, "data", version);
}

export function objectPointerNode(target: string, name: string, version: UnityVersion): TypeTreeNode {
  const node = pointerNode(target, name, version.major >= 5);
  const flags = EditorFlag.hidden | (versionAtLeast(version, 2017) ? EditorFlag.noAnimation : 0);
  return { ...node, children: node.children.map((child) => flagged(child, flags)) };
}

/** An array of values that the engine itself knows how to store. */
export function engineVectorNode(name: string, element: TypeTreeNode, version: UnityVersion): TypeTreeNode {
  const array = arrayNode(element);
  if (versionAtLeast(version, 2017)) return structNode("vector", name, [aligned(array)]);
  const vector = structNode("vector", name, [array]);
  return element.byteSize === 1 || element.byteSize === 2 ? aligned(vector) : vector;
}

/** From Unity 2021.2 references have stable 64-bit ids, and their registry has a count. */
function hasStableIds(version: UnityVersion): boolean {
  return versionAtLeast(version, 2021, 2);
}

export function managedReferenceNode(type: string, version: UnityVersion): TypeTreeNode {
  const id = hasStableIds(version) ? leafNode("SInt64", "rid", 8) : leafNode("int", "id", 4);
  return { ...structNode(type, "data", [id]), typeFlags: TypeFlag.managedReference };
}

export function registryNode(version: UnityVersion): TypeTreeNode {
  const names = structNode("ReferencedManagedType", "type", ["class", "ns", "asm"].map(textNode));
  const entry = [flagged(names, EditorFlag.flowMapping), leafNode("ReferencedObjectData", "data", 0)];
  const entries = hasStableIds(version)
    ? engineVectorNode(
        "RefIds",
        structNode("ReferencedObject", "data", [leafNode("SInt64", "rid", 8), ...entry]),
        version,
      )
    : structNode("ReferencedObject", "00000000", entry);
  const registry = structNode("ManagedReferencesRegistry", "references", [leafNode("int", "version", 4), entries]);
  return { ...flagged(registry, EditorFlag.hidden), typeFlags: TypeFlag.registry };
}
