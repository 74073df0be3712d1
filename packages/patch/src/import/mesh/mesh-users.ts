// Finds the renderers and colliders of a mesh, in every open file.

import { type Fields, fileSetOf, isTextFile, type PPtr, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { readPart } from "@unity-asset-kit/decode/model";
import type { Slots } from "@unity-asset-kit/encode/mesh";
import { type Followers, namesOf } from "../dependents/followers";
import { pointsTo } from "../dependents/sprite-uses";

export interface MeshUsers {
  renderers: UnityObject[];
  colliders: UnityObject[];
  /** The renderers that draw only some submeshes, because the mesh is a static batch. */
  batched: UnityObject[];
  /** Cloth stores values for each vertex. */
  cloths: UnityObject[];
}

const holdsMesh = ({ type }: UnityObject): boolean =>
  ["MeshFilter", "SkinnedMeshRenderer", "MeshCollider"].includes(type);

/** Unity gives this name to every static batch, so a batch is recognised even if its scene is not loaded. */
export const isNamedAsBatch = ({ name }: UnityObject): boolean => name.startsWith("Combined Mesh (root:");

export const objectsNear = ({ file }: UnityObject, isWanted: (object: UnityObject) => boolean): UnityObject[] =>
  fileSetOf(file).openFiles.flatMap((each) => (isTextFile(each) ? [] : each.objects.filter(isWanted)));

/** An index of components by their mesh's path id, shared by all imports. Entries may be stale, so check them. */
class MeshLinks {
  readonly unreadable = new Set<UnityObject>();
  private readonly linked = new Map<string, Set<UnityObject>>();
  private unread: Set<UnityObject> | undefined;

  outlives(changed: UnityObject, isAddedOrRemoved: boolean): boolean {
    if (!holdsMesh(changed)) return true;
    this.unread?.add(changed);
    return !isAddedOrRemoved;
  }

  to(mesh: UnityObject): UnityObject[] {
    this.unread ??= new Set(objectsNear(mesh, holdsMesh));
    for (const holder of this.unread) {
      try {
        const pathId = `${holder.read().m_Mesh?.m_PathID}`;
        this.linked.set(pathId, (this.linked.get(pathId) ?? new Set()).add(holder));
        this.unreadable.delete(holder);
      } catch (error) {
        if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
        this.unreadable.add(holder);
      }
    }
    this.unread.clear();
    return [...(this.linked.get(`${mesh.pathId}`) ?? [])].filter((holder) => !this.unreadable.has(holder));
  }
}

function gameObjectOf(component: UnityObject | undefined): UnityObject | undefined {
  const pointer: PPtr | undefined = component?.read().m_GameObject;
  const owner = pointer && component?.resolve(pointer);
  return owner?.type === "GameObject" ? owner : undefined;
}

function siblingsOf(component: UnityObject, type: string): UnityObject[] {
  const owner = gameObjectOf(component);
  // Before 5.5 each entry is a pair of class id and pointer.
  const entries: Fields[] = (owner && readPart(owner).m_Component) ?? [];
  return entries
    .flatMap((entry) => owner?.resolve(entry.component ?? entry[1]) ?? [])
    .filter((each) => each.type === type);
}

export function usersOf(mesh: UnityObject, followers: Followers): MeshUsers {
  const links = fileSetOf(mesh.file).derived(MeshLinks);
  const users: MeshUsers = { renderers: [], colliders: [], batched: [], cloths: [] };
  for (const holder of links.to(mesh)) {
    followers.attempt(holder, () => {
      if (!pointsTo(holder, followers.read(holder).m_Mesh, mesh)) return;
      if (holder.type === "MeshCollider") return void users.colliders.push(holder);
      if (holder.type === "SkinnedMeshRenderer") users.cloths.push(...siblingsOf(holder, "Cloth"));
      for (const renderer of holder.type === "MeshFilter" ? siblingsOf(holder, "MeshRenderer") : [holder]) {
        const { m_StaticBatchInfo, m_SubsetIndices } = readPart(renderer);
        const isBatched = m_StaticBatchInfo?.subMeshCount > 0 || m_SubsetIndices?.length > 0;
        (isBatched ? users.batched : users.renderers).push(renderer);
      }
    });
  }
  if (links.unreadable.size > 0) followers.warn(`${namesOf(links.unreadable)} may use the mesh, but cannot be read`);
  return users;
}

export function slotsOf(mesh: UnityObject, value: Fields, users: MeshUsers, followers: Followers): Slots {
  const namesIn = (field: string, nameOf: (target: UnityObject | undefined) => string | undefined): Slots["bones"] => {
    for (const renderer of users.renderers) {
      const pointers: PPtr[] = followers.read(renderer)[field] ?? [];
      const names = followers.attempt(renderer, () => pointers.map((pointer) => nameOf(renderer.resolve(pointer))));
      if (names?.some(Boolean)) return names;
    }
    return [];
  };
  const bones = namesIn("m_Bones", (transform) => gameObjectOf(transform)?.name);
  return {
    materials: namesIn("m_Materials", (material) => material?.name).map((name) => name ?? ""),
    bones: bones.length > 0 ? bones : avatarBoneNames(mesh, value.m_BoneNameHashes ?? [], followers),
    isStaticBatch: users.batched.length > 0 || isNamedAsBatch(mesh),
  };
}

/** "Optimize Game Objects" removes the bones' Transforms. An Avatar still has the path for each bone's hash. */
function avatarBoneNames(mesh: UnityObject, hashes: Uint32Array, followers: Followers): Slots["bones"] {
  if (hashes.length === 0) return [];
  const avatars = objectsNear(mesh, ({ type }) => type === "Avatar");
  const paths = new Map<number, string>(
    avatars.flatMap((avatar) => followers.attempt(avatar, () => readPart(avatar).m_TOS) ?? []),
  );
  return Array.from(hashes, (hash) => paths.get(hash)?.split("/").pop());
}
