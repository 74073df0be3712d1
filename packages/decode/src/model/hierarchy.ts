import { type Fields, quote, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { mat4 } from "gl-matrix";
import type { Dependencies } from "./dependencies";
import { readPart } from "./model-fields";
import { addNode, matrixOf, poseOf, type SceneNode } from "./scene";

export const TRANSFORMS: readonly string[] = ["Transform", "RectTransform"];

interface Entry {
  transform: UnityObject;
  value: Fields;
  node: SceneNode;
}

/** Makes one node for each Transform and links the nodes into trees, even if the file's pointers form cycles. */
export class Hierarchy {
  private readonly dependencies: Dependencies;
  private readonly byKey = new Map<string, Entry>();
  private readonly byNode = new Map<SceneNode, Entry>();

  constructor(dependencies: Dependencies) {
    this.dependencies = dependencies;
  }

  /** The node of a GameObject, or of the one that a component is on. */
  start(object: UnityObject): SceneNode {
    const gameObject = object.type === "GameObject" ? object : object.resolve(readPart(object).m_GameObject);
    const components = gameObject?.type === "GameObject" ? this.componentsOf(gameObject) : [];
    const transform = components.find(({ type }) => TRANSFORMS.includes(type));
    if (!transform) throw new UnityError("NOT_FOUND", "its GameObject or Transform was not found");
    return this.nodeOf(transform);
  }

  nodeOf(transform: UnityObject): SceneNode {
    const known = this.byKey.get(transform.key);
    if (known) return known.node;
    const value = readPart(transform);
    const gameObject = this.dependencies.follow(transform, value.m_GameObject, "a GameObject", ["GameObject"]);
    const node = addNode(
      gameObject?.name ?? "",
      undefined,
      poseOf(value.m_LocalPosition, value.m_LocalRotation, value.m_LocalScale),
    );
    if (gameObject) node.components = this.componentsOf(gameObject);
    if (gameObject) node.isInactive = !(readPart(gameObject).m_IsActive ?? true);
    const entry = { transform, value, node };
    this.byKey.set(transform.key, entry);
    this.byNode.set(node, entry);
    return node;
  }

  addDescendants(root: SceneNode): void {
    const queue = [root];
    for (const node of queue) {
      const { transform, value } = this.byNode.get(node) as Entry;
      for (const pointer of value.m_Children ?? []) {
        const target = this.dependencies.follow(transform, pointer, "a child", TRANSFORMS);
        const child = target && this.dependencies.attempt("a child", () => this.nodeOf(target));
        if (child === root || child?.parent) {
          this.dependencies.warn("CORRUPT", `${quote(child.name)} is in the hierarchy twice, and is written once`);
        } else if (child) {
          link(node, child);
          queue.push(child);
        }
      }
    }
  }

  /** Links `start` to all its ancestors, and returns the topmost one. */
  addAncestors(start: SceneNode): SceneNode {
    let top = topOf(start);
    for (let father = this.fatherOf(top); father && topOf(father) !== top; father = this.fatherOf(top)) {
      link(father, top);
      top = topOf(father);
    }
    return top;
  }

  /** The node's matrix in the Unity scene. It includes ancestors that are not part of the model. */
  worldMatrix(start: SceneNode): mat4 {
    const matrix = mat4.identity(new Array(16));
    const passed = new Set<SceneNode>();
    for (
      let node: SceneNode | undefined = start;
      node && !passed.has(node);
      node = node.parent ?? this.fatherOf(node)
    ) {
      passed.add(node);
      mat4.multiply(matrix, matrixOf(node), matrix);
    }
    this.dependencies.spend(passed.size);
    return matrix;
  }

  private fatherOf(node: SceneNode): SceneNode | undefined {
    const entry = this.byNode.get(node);
    const father = entry && this.dependencies.follow(entry.transform, entry.value.m_Father, "a parent", TRANSFORMS);
    return father && this.nodeOf(father);
  }

  private componentsOf(gameObject: UnityObject): UnityObject[] {
    const what = `a component of ${quote(gameObject.name)}`;
    // Before 5.5 each component is a pair of class id and pointer.
    return ((readPart(gameObject).m_Component ?? []) as Fields[]).flatMap(
      (entry) => this.dependencies.follow(gameObject, entry.component ?? entry[1], what) ?? [],
    );
  }
}

export function topOf(start: SceneNode): SceneNode {
  let node = start;
  while (node.parent) node = node.parent;
  return node;
}

export function link(parent: SceneNode, child: SceneNode): void {
  child.parent = parent;
  parent.children.push(child);
}
