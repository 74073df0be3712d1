import { MetaFlag, TypeFlag, type TypeTreeNode } from "./type-tree";

// Builds type tree nodes in the shapes that Unity uses, for layouts that do not come from a file.

const ANY_ALIGNMENT = MetaFlag.align | MetaFlag.descendantAligns;

export function leafNode(type: string, name: string, byteSize: number): TypeTreeNode {
  return { type, name, byteSize, version: 1, typeFlags: 0, metaFlags: 0, children: [] };
}

export function structNode(type: string, name: string, children: readonly TypeTreeNode[]): TypeTreeNode {
  const aligns = children.some((child) => child.metaFlags & ANY_ALIGNMENT);
  const varies = children.some((child) => child.byteSize < 0);
  const byteSize = varies ? -1 : children.reduce((sum, child) => sum + child.byteSize, 0);
  return {
    type,
    name,
    byteSize,
    version: 1,
    typeFlags: 0,
    metaFlags: aligns ? MetaFlag.descendantAligns : 0,
    children,
  };
}

export function aligned(node: TypeTreeNode): TypeTreeNode {
  return { ...node, metaFlags: node.metaFlags | MetaFlag.align };
}

/** A count and its elements: the `Array` inside a vector, or `TypelessData`. */
export function arrayNode(element: TypeTreeNode, type: string = "Array", name: string = "Array"): TypeTreeNode {
  const node = structNode(type, name, [leafNode("int", "size", 4), { ...element, name: "data" }]);
  return { ...node, byteSize: -1, typeFlags: TypeFlag.array };
}

export function vectorNode(name: string, element: TypeTreeNode, type: string = "vector"): TypeTreeNode {
  return structNode(type, name, [aligned(arrayNode(element))]);
}

export function stringNode(name: string): TypeTreeNode {
  return vectorNode(name, leafNode("char", "data", 1), "string");
}

/** Path ids have 32 bits before Unity 5. */
export function pointerNode(target: string, name: string, wideIds: boolean = true): TypeTreeNode {
  const pathId = wideIds ? leafNode("SInt64", "m_PathID", 8) : leafNode("int", "m_PathID", 4);
  return structNode(`PPtr<${target}>`, name, [leafNode("int", "m_FileID", 4), pathId]);
}
