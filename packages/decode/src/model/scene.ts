// What the readers of a model hand to its writers. All of it is in Unity's coordinates.

import { crc32, encodeUtf8, type Fields, type UnityObject } from "@unity-asset-kit/core";
import { mat4 } from "gl-matrix";
import type { MeshData } from "../mesh/mesh-data";
import type { Dependencies } from "./dependencies";

export type Vector = [x: number, y: number, z: number];
export type Quaternion = [x: number, y: number, z: number, w: number];

export interface Scene {
  name: string;
  /** One tree, with each parent before its children. */
  nodes: SceneNode[];
  dependencies: Dependencies;
  /** Clips to write in addition to those that the components refer to. */
  clips?: readonly UnityObject[];
}

export interface Pose {
  translation: Vector;
  rotation: Quaternion;
  scale: Vector;
}

export interface SceneNode extends Pose {
  name: string;
  parent?: SceneNode;
  children: SceneNode[];
  components: UnityObject[];
  shape?: Shape;
  /** Whether the node's own GameObject is inactive, whatever its parents are. */
  isInactive?: boolean;
  /** The fields of the node's Light and Camera. They are read only for a whole scene. */
  light?: Fields;
  camera?: Fields;
}

export interface Shape {
  /** Unlike the result of `decodeMesh`, this skin may have any multiple of four bones for each vertex. */
  mesh: MeshData;
  /** The material of each submesh. */
  materials: (UnityObject | undefined)[];
  bones?: Bone[];
  /** The weight of each blend shape, from 0 to 100. */
  blendWeights: ArrayLike<number>;
}

export interface Bone {
  node: SceneNode;
  bindPose: mat4;
}

export const finite = (value: number, otherwise: number = 0): number => (Number.isFinite(value) ? value : otherwise);

export function unitQuaternion(values: readonly number[]): Quaternion {
  const length = Math.hypot(...values);
  return length > 0 && length < Infinity ? (values.map((value) => value / length) as Quaternion) : [0, 0, 0, 1];
}

export function poseOf(position?: Fields, rotation?: Fields, scale?: Fields): Pose {
  return {
    translation: [finite(position?.x), finite(position?.y), finite(position?.z)],
    rotation: unitQuaternion([rotation?.x, rotation?.y, rotation?.z, rotation?.w]),
    scale: [finite(scale?.x, 1), finite(scale?.y, 1), finite(scale?.z, 1)],
  };
}

export function addNode(name: string, parent?: SceneNode, pose: Pose = poseOf()): SceneNode {
  const node: SceneNode = { name, ...pose, parent, children: [], components: [] };
  parent?.children.push(node);
  return node;
}

export function matrixOf({ translation, rotation, scale }: Pose): mat4 {
  return mat4.fromRotationTranslationScale(new Array(16), rotation, translation, scale);
}

/** The node and all below it, parents first. */
export function subtree(root: SceneNode): SceneNode[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

export const hashOf = (text: string, previous?: number): number => crc32(encodeUtf8(text), previous);

/**
 * Clips and meshes name a node by the CRC-32 of its path from the animated root. If paths are equal, the first node
 * wins.
 */
export function nodesByPathHash(root: SceneNode, dependencies: Dependencies): Map<number, SceneNode> {
  const hashes = new Map<SceneNode | undefined, number>();
  const nodes = new Map<number, SceneNode>();
  for (const node of subtree(root)) {
    const hash =
      node === root ? 0 : hashOf(node.parent === root ? node.name : `/${node.name}`, hashes.get(node.parent));
    hashes.set(node, hash);
    if (!nodes.has(hash)) nodes.set(hash, node);
  }
  dependencies.spend(hashes.size);
  return nodes;
}

/** A weight for each frame of each blend shape. Between two frames, a shape is a mix of both. */
export function morphWeights(mesh: MeshData, weightOf: (shape: number) => number | undefined): number[] {
  return mesh.blendShapes.flatMap(({ frames }, shape) => {
    const weight = weightOf(shape) ?? 0;
    let upper = 0;
    while (upper < frames.length - 1 && frames[upper].weight < weight) upper++;
    const from = frames[upper - 1]?.weight ?? 0;
    const share = finite((weight - from) / (frames[upper]?.weight - from));
    return frames.map((_, frame) => (frame === upper ? share : frame === upper - 1 ? 1 - share : 0));
  });
}
