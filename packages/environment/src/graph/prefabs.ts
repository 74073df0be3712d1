import { asNumber, type Fields, fileSetOf, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { LoadedFile } from "../files/loaded-file";
import { isAnyPointer, locate, type Place, type Pointer } from "./locate";
import { tolerate } from "./tolerate";

/** Named Prefab before Unity 2018.3, when a prefab's own file had one too. */
export const PREFAB_INSTANCE = 1001;

/** Prefabs that hold each other would never end. Real ones nest far fewer instances. */
const MOST_INSTANCES = 10_000;

export function isInstance({ m_IsPrefabParent, m_IsPrefabAsset }: Fields): boolean {
  return !asNumber(m_IsPrefabParent ?? m_IsPrefabAsset);
}

export function sourcePointerOf({ m_SourcePrefab, m_ParentPrefab }: Fields): Pointer | undefined {
  const pointer = m_SourcePrefab ?? m_ParentPrefab;
  return isAnyPointer(pointer) ? pointer : undefined;
}

/**
 * Whether a prefab may have an object that its file does not store. One of a nested prefab has the id that it has
 * there, XOR that of the instance, without the sign bit. Of a model or an absent prefab nothing can be ruled out.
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
