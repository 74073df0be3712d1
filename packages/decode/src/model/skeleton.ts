import { type Fields, type PPtr, quote, type UnityObject } from "@unity-asset-kit/core";
import { mat4 } from "gl-matrix";
import type { MeshData } from "../mesh/mesh-data";
import type { Dependencies } from "./dependencies";
import { type Hierarchy, link, TRANSFORMS, topOf } from "./hierarchy";
import { readPart } from "./model-fields";
import {
  addNode,
  type Bone,
  finite,
  matrixOf,
  nodesByPathHash,
  poseOf,
  type SceneNode,
  unitQuaternion,
  type Vector,
} from "./scene";

export interface SkinnedRenderer {
  node: SceneNode;
  renderer: UnityObject;
  bonePointers: readonly PPtr[];
  meshObject: UnityObject;
  mesh: MeshData;
}

/** Finds a renderer's bones. A bone outside the exported hierarchy is added to it, together with its ancestors. */
export function readBones(
  skinned: SkinnedRenderer,
  hierarchy: Hierarchy,
  dependencies: Dependencies,
): Bone[] | undefined {
  const { node, renderer, bonePointers, mesh } = skinned;
  if (!mesh.skin || mesh.bindPoses.length === 0) return undefined;
  const found = bonePointers.length
    ? bonePointers.map((pointer) => {
        const transform = dependencies.follow(renderer, pointer, "a bone", TRANSFORMS);
        return transform && dependencies.attempt("a bone", () => hierarchy.nodeOf(transform));
      })
    : dependencies.attempt("a skeleton", () => avatarBones(skinned, hierarchy, dependencies));
  if (!found?.some(Boolean)) {
    dependencies.warn("NOT_FOUND", `the skin of ${quote(node.name)} is left out, because it has no bones`);
    return undefined;
  }
  // A pointer that does not resolve has been reported already. Games often leave out a bone that moves no vertex.
  const isUnset = mesh.bindPoses.map((_, index) => !found[index] && !bonePointers[index]?.m_PathID);
  const { boneIndices, weights } = mesh.skin;
  if (isUnset.includes(true) && boneIndices.some((bone, slot) => isUnset[bone] && weights[slot] > 0)) {
    dependencies.warn(
      "NOT_FOUND",
      `the skin of ${quote(node.name)} lacks bones that its vertices use. Stand-ins named bone_<number> hold those vertices in place, and no animation moves them`,
    );
  }
  const used = new Set<SceneNode>();
  return mesh.bindPoses.map((bindPose, index) => {
    const bone = found[index];
    if (!bone) return standInBone(node, bindPose, index);
    if (topOf(bone) !== topOf(node)) join(bone, node, hierarchy);
    // glTF lets a skin list a node only once.
    const own = used.has(bone) ? addNode(bone.name, bone) : bone;
    used.add(own);
    return { node: own, bindPose };
  });
}

function join(bone: SceneNode, node: SceneNode, hierarchy: Hierarchy): void {
  hierarchy.addAncestors(node);
  const top = hierarchy.addAncestors(bone);
  const otherTop = topOf(node);
  if (top === otherTop) return;
  const common = addNode("Scene");
  link(common, otherTop);
  link(common, top);
}

/** Makes up a missing bone. It is placed at its bind pose, so its vertices stay where the mesh has them. */
export function standInBone(parent: SceneNode, bindPose: mat4, index: number): Bone {
  const place = mat4.invert(mat4.create(), bindPose) ?? mat4.create();
  const node = addNode(`bone_${index}`, parent);
  node.translation = [12, 13, 14].map((at) => finite(place[at])) as Vector;
  node.rotation = unitQuaternion(Array.from(mat4.getRotation([0, 0, 0, 1], place)));
  return { node, bindPose: mat4.invert(mat4.create(), matrixOf(node)) ?? mat4.create() };
}

/** "Optimize Game Objects" removes the bones' Transforms, and leaves the skeleton in the Animator's Avatar. */
function avatarBones(
  { node, meshObject }: SkinnedRenderer,
  hierarchy: Hierarchy,
  dependencies: Dependencies,
): (SceneNode | undefined)[] {
  const animatorOf = ({ components }: SceneNode): UnityObject | undefined =>
    components.find(({ type }) => type === "Animator");
  let root = node;
  while (!animatorOf(root)) {
    if (!root.parent) hierarchy.addAncestors(root);
    if (!root.parent) return [];
    root = root.parent;
  }
  const animator = animatorOf(root) as UnityObject;
  const avatarObject = dependencies.follow(animator, readPart(animator).m_Avatar, "an avatar", ["Avatar"]);
  const avatar = avatarObject && readPart(avatarObject);
  const skeleton: Fields | undefined = avatar?.m_Avatar.m_AvatarSkeleton?.data;
  if (!avatar || !skeleton) return [];
  const paths = new Map<number, string>(avatar.m_TOS);
  const byHash = nodesByPathHash(root, dependencies);
  const nodes: SceneNode[] = [];
  for (const [index, { m_ParentId: parent }] of (skeleton.m_Node as Fields[]).entries()) {
    const hash: number = skeleton.m_ID[index];
    const { t, q, s } = avatar.m_Avatar.m_DefaultPose?.data.m_X[index] ?? {};
    const name = paths.get(hash)?.split("/").pop() ?? `bone_${index}`;
    nodes.push(parent < 0 ? root : (byHash.get(hash) ?? addNode(name, nodes[parent] ?? root, poseOf(t, q, s))));
    byHash.set(hash, nodes[index]);
  }
  // Decoding the mesh has checked this field.
  const hashes: Uint32Array = meshObject.read().m_BoneNameHashes ?? [];
  return Array.from(hashes, (hash) => byHash.get(hash));
}
