// Adjusts the renderers of a replaced mesh, and warns of the other objects that it affects.

import type { Fields, PPtr, UnityObject } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { Dependencies, Hierarchy, TRANSFORMS } from "@unity-asset-kit/decode/model";
import { boundsOf, toAabb } from "@unity-asset-kit/encode/mesh";
import { mat4 } from "gl-matrix";
import { type Followers, namesOf } from "../dependents/followers";
import { isNamedAsBatch, type MeshUsers, objectsNear } from "./mesh-users";

const AXES = ["x", "y", "z"] as const;

export function followMesh(
  object: UnityObject,
  old: MeshData,
  mesh: MeshData,
  users: MeshUsers,
  followers: Followers,
): void {
  const { renderers, colliders, batched, cloths } = users;
  const extended = renderers.filter((renderer) => addMaterials(renderer, old, mesh, followers));
  for (const renderer of renderers.filter(({ type }) => type === "SkinnedMeshRenderer")) {
    followers.attempt(renderer, () => growBounds(renderer, old, mesh, followers));
  }
  followers.commit();

  const tell = (objects: readonly UnityObject[], text: string): void => {
    if (objects.length > 0) followers.warn(`${text}: ${namesOf(objects)}`);
  };
  tell(extended, "these renderers draw the new submeshes with their last material");
  tell(colliders, "these colliders take the new shape too");
  if (mesh.positions.length !== old.positions.length) {
    tell(cloths, "the number of vertices has changed, so these cloths have their constraints on the wrong vertices");
  }
  if (batched.length > 0 || isNamedAsBatch(object)) {
    followers.warn("the mesh is a static batch. Its vertices are in the scene's space, and baked light is not updated");
  } else if (renderers.length === 0) {
    const batches = objectsNear(object, (each) => each.type === "Mesh" && isNamedAsBatch(each));
    tell(
      batches,
      "no loaded renderer draws this mesh. Static objects keep a copy of their old shape in a batch, such as",
    );
    if (mesh.skin)
      followers.warn("its renderer is not loaded, so the bounds that decide when it is off screen were not updated");
  }
}

/** Unity draws no submesh without a material. A renderer that already left submeshes undrawn is not changed. */
function addMaterials(renderer: UnityObject, old: MeshData, mesh: MeshData, followers: Followers): boolean {
  const materials: PPtr[] = followers.read(renderer).m_Materials ?? [];
  if (materials.length < Math.max(old.subMeshes.length, 1) || materials.length >= mesh.subMeshes.length) return false;
  while (materials.length < mesh.subMeshes.length) materials.push(materials[materials.length - 1]);
  followers.touch(renderer);
  return true;
}

/** The stored bounds leave room for animations, so each side moves out by as much as the mesh has grown there. */
function growBounds(renderer: UnityObject, old: MeshData, mesh: MeshData, followers: Followers): void {
  const value = followers.read(renderer);
  if (!value.m_AABB || followers.isSetByUser(renderer, ({ m_AABB }) => m_AABB)) return;
  const matrix = toBoundsSpace(renderer, value, mesh, followers);
  const [before, after] = [boundsOf(old, matrix), boundsOf(mesh, matrix)];
  const { m_Center, m_Extent } = value.m_AABB;
  const noise = 1e-5 * Math.max(...AXES.map((axis) => m_Extent[axis]));
  const hasGrown = AXES.some(
    (_, at) => after.min[at] < before.min[at] - noise || after.max[at] > before.max[at] + noise,
  );
  if (!hasGrown) return;
  const side = (name: "min" | "max", sign: number): number[] =>
    AXES.map((axis, at) => {
      if (old.positions.length === 0) return after[name][at];
      return m_Center[axis] + sign * (m_Extent[axis] + Math.max(sign * (after[name][at] - before[name][at]), 0));
    });
  value.m_AABB = toAabb({ min: side("min", -1), max: side("max", 1) });
  followers.touch(renderer);
}

/** A renderer's bounds are in the space of its root bone, or in its own if it has none. */
function toBoundsSpace(renderer: UnityObject, value: Fields, mesh: MeshData, followers: Followers): mat4 {
  const transformOf = (pointer: PPtr | undefined): UnityObject | undefined => {
    const target = pointer && renderer.resolve(pointer);
    return target && TRANSFORMS.includes(target.type) ? target : undefined;
  };
  const root = transformOf(value.m_RootBone);
  const bones = ((value.m_Bones ?? []) as PPtr[]).slice(0, mesh.bindPoses.length).map(transformOf);
  if (root && bones.includes(root)) return mesh.bindPoses[bones.indexOf(root)];
  if (bones.length === 0) {
    // An optimized rig names its root bone only by a hash.
    const { m_BoneNameHashes = [], m_RootBoneNameHash } = renderer.resolve(value.m_Mesh as PPtr)?.read() ?? {};
    const pose = mesh.bindPoses[m_BoneNameHashes.indexOf(m_RootBoneNameHash)];
    if (pose) return pose;
  }
  const hierarchy = new Hierarchy(new Dependencies(renderer, { onWarning: ({ message }) => followers.warn(message) }));
  const worldOf = (transform: UnityObject | undefined): mat4 =>
    hierarchy.worldMatrix(transform ? hierarchy.nodeOf(transform) : hierarchy.start(renderer));
  const first = bones.findIndex(Boolean);
  const toWorld = mat4.multiply(mat4.create(), worldOf(bones[first]), mesh.bindPoses[first] ?? mat4.create());
  return mat4.multiply(toWorld, mat4.invert(mat4.create(), worldOf(root)) ?? mat4.create(), toWorld);
}
