import { printable, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { type SceneComponent, type SceneNode, sceneHierarchy } from "@unity-asset-kit/environment";

/** Deeper rows print their depth as a number. Otherwise the output for a long chain would grow quadratically. */
const DEEPEST_INDENT = 40;

export interface TreeRow {
  node: SceneNode;
  depth: number;
  parent: TreeRow | undefined;
}

/** Lists the nodes, parents first. `chosen` keeps the nodes whose object or component is in it, and their ancestors. */
export function treeRows(files: readonly UnityFile[], chosen?: ReadonlySet<UnityObject>): TreeRow[] {
  const rows: TreeRow[] = [];
  const pending: TreeRow[] = [];
  const add = (nodes: readonly SceneNode[], parent?: TreeRow): void => {
    for (let i = nodes.length - 1; i >= 0; i--)
      pending.push({ node: nodes[i], depth: (parent?.depth ?? -1) + 1, parent });
  };
  for (const file of files) {
    add(sceneHierarchy(file));
    for (let row = pending.pop(); row; row = pending.pop()) {
      rows.push(row);
      add(row.node.children, row);
    }
  }
  if (!chosen) return rows;
  const kept = new Set<TreeRow>();
  for (const row of rows) {
    if (![row.node, ...row.node.components].some(({ object }) => chosen.has(object))) continue;
    for (let up: TreeRow | undefined = row; up && !kept.has(up); up = up.parent) kept.add(up);
  }
  return rows.filter((row) => kept.has(row));
}

export function* treeLines(rows: readonly TreeRow[]): Generator<string> {
  let file: UnityFile | undefined;
  for (const { node, depth } of rows) {
    if (node.object.file !== file) yield `${printable(node.object.file.path)}\n`;
    file = node.object.file;
    const indent =
      "  ".repeat(1 + Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `(depth ${depth}) ` : "");
    const parts = [
      node.name || "(no name)",
      !node.active && "(inactive)",
      node.prefab && `(prefab ${node.prefab.source || "not set"})`,
      node.components.length > 0 && `[${node.components.map(componentName).join(", ")}]`,
    ];
    yield `${indent}${printable(parts.filter(Boolean).join("  "))}\n`;
  }
}

export function* treeJsonLines(rows: readonly TreeRow[]): Generator<string> {
  for (const { node, depth, parent } of rows) {
    const { key, pathId, type, file, byteSize, containerPath } = node.object;
    const listed = { key, pathId, type, name: node.name, file: file.name, size: byteSize, containerPath };
    const components = node.components.map(({ object, script }) => ({ key: object.key, type: object.type, script }));
    const prefab = node.prefab && { source: node.prefab.source, stripped: node.prefab.stripped.map(({ key }) => key) };
    yield `${toJson({ ...listed, depth, parent: parent?.node.object.key, active: node.active, components, prefab })}\n`;
  }
}

function componentName({ object, script }: SceneComponent): string {
  return script === undefined ? object.type : `${script} (script)`;
}
