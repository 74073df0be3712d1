import { leafNode, stringNode, structNode, type TypeTreeNode, vectorNode } from "@unity-asset-kit/core";

/** YAML has no type tree, so this derives one from a parsed value. An array gets the type of its first item. */
export function deriveTree(value: unknown, name: string, type: string = "Generic"): TypeTreeNode {
  if (typeof value === "bigint") return leafNode("SInt64", name, 8);
  if (typeof value === "number") return leafNode("double", name, 8);
  if (Array.isArray(value)) return vectorNode(name, deriveTree(value[0] ?? {}, "data"));
  if (typeof value !== "object" || value === null) return stringNode(name);
  const children = Object.entries(value).map(([field, child]) => deriveTree(child, field));
  return structNode(type, name, children);
}
