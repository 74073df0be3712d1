import type { UnityFile, UnityObject } from "@unity-asset-kit/core";
import { hostOf } from "../objects/file-host";
import type { SceneNode } from "./scene-node";
import { type Part, SceneParts } from "./scene-parts";
import { objectsAt } from "./scene-pointers";
import { tolerate } from "./tolerate";

const SCENE_ROOTS = 1660057539;

/**
 * Builds the tree that the editor's Hierarchy window shows for a scene, prefab or asset file, and returns its roots.
 *
 * Roots are in the order of the file's SceneRoots, or else of `m_RootOrder`, or else of the file. Each GameObject and
 * prefab instance appears once, even if the file gives it two parents. A cycle is cut, with a warning.
 *
 * @example
 * import type { SceneNode } from "unity-asset-kit";
 *
 * function print(node: SceneNode, indent = ""): void {
 *   console.log(indent + node.name);
 *   for (const child of node.children) print(child, `${indent}  `);
 * }
 * for (const root of sceneHierarchy(file)) print(root);
 */
export function sceneHierarchy(file: UnityFile): SceneNode[] {
  const { all, owners, added } = new SceneParts(file);
  const partsOf = (objects: UnityObject[]): Part[] => objects.flatMap((object) => owners.get(object) ?? []);
  const parents = new Map<Part, Part>();
  for (const part of all) {
    for (const child of partsOf(part.children)) if (!parents.has(child)) parents.set(child, part);
  }
  // A stripped Transform lists no children.
  const stated = file.objects.flatMap((object) =>
    object.classId === SCENE_ROOTS ? objectsAt(object, tolerate(object, () => object.read())?.m_Roots) : [],
  );
  const ordered = new Set([...partsOf(stated), ...partsOf(added), ...byRootOrder(all)]);
  for (const part of ordered) {
    const father = part.father && owners.get(part.father);
    if (father && !parents.has(part)) parents.set(part, father);
  }
  breakCycles(all, parents);
  for (const [child, parent] of parents) parent.node.children.push(child.node);
  return [...ordered].filter((part) => !parents.has(part)).map(({ node }) => node);
}

function byRootOrder(parts: readonly Part[]): Part[] {
  const rank = ({ rootOrder }: Part): number => (Number.isInteger(rootOrder) ? (rootOrder as number) : 2 ** 31);
  return [...parts].sort((a, b) => rank(a) - rank(b));
}

function breakCycles(parts: readonly Part[], parents: Map<Part, Part>): void {
  const climbs = new Map<Part, Part>();
  for (const start of parts) {
    let part: Part | undefined = start;
    for (; part && !climbs.has(part); part = parents.get(part)) climbs.set(part, start);
    if (!part || climbs.get(part) !== start || !parents.delete(part)) continue;
    const { key, file } = part.node.object;
    hostOf(file)?.context.warnings.add({
      code: "CORRUPT",
      message: `${key} is its own ancestor, and is taken as a root`,
    });
  }
}
