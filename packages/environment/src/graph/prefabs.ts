import { asNumber, type Fields, fileSetOf, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { LoadedFile } from "../files/loaded-file";
import { isAnyPointer, locate, type Place, type Pointer } from "./locate";
import { tolerate } from "./tolerate";

/** Before Unity 2018.3 this class was named Prefab, and a prefab's own file had one too. */
export const PREFAB_INSTANCE = 1001;

/** Ends the search in prefabs that contain each other. Real prefabs nest far fewer instances. */
const MOST_INSTANCES = 10_000;

export function isInstance({ m_IsPrefabParent, m_IsPrefabAsset }: Fields): boolean {
  return !asNumber(m_IsPrefabParent ?? m_IsPrefabAsset);
}

export function sourcePointerOf({ m_SourcePrefab, m_ParentPrefab }: Fields): Pointer | undefined {
  const pointer = m_SourcePrefab ?? m_ParentPrefab;
  return isAnyPointer(pointer) ? pointer : undefined;
}

/**
 * Whether a prefab may inherit this object from a nested prefab. An inherited object's id is its id in the nested
 * prefab XOR the instance's id, without the sign bit. If a nested prefab is a model or is missing, any id is possible.
 */
export function mayBeNested(file: LoadedFile, pathId: bigint): boolean {
  const nested = fileSetOf(file).derived(NestedPrefabs);
  const pending: [LoadedFile, bigint][] = [[file, pathId]];
  for (const [outer, outerId] of pending) {
    for (const { id, source } of nested.in(outer)) {
      if (!source?.file || pending.length > MOST_INSTANCES) return true;
      const innerId = BigInt.asUintN(63, outerId ^ id);
      if (source.file.object(innerId) || source.file.object(innerId - 2n ** 63n)) return true;
      pending.push([source.file, innerId]);
    }
  }
  return false;
}

interface Instance {
  id: bigint;
  source: Place | undefined;
}

class NestedPrefabs {
  private readonly byFile = new Map<UnityFile, Instance[]>();

  outlives(changed: UnityObject): boolean {
    return changed.classId !== PREFAB_INSTANCE;
  }

  in(file: UnityFile): Instance[] {
    const instances = this.byFile.get(file) ?? file.objects.flatMap(instanceAt);
    this.byFile.set(file, instances);
    return instances;
  }
}

function instanceAt(object: UnityObject): Instance[] {
  if (object.classId !== PREFAB_INSTANCE) return [];
  const value = tolerate(object, () => object.read());
  if (value && !isInstance(value)) return [];
  const pointer = value && sourcePointerOf(value);
  return [{ id: object.pathId, source: pointer && tolerate(object, () => locate(object, pointer)) }];
}
