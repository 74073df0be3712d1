import { type Fields, orFault, stemOf, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { LoadedFile } from "../files/loaded-file";

/** The editor numbers the first object of a class in an asset by the class id times this. */
const IDS_PER_CLASS = 100_000n;

/** `statedId` is the `mainObjectFileID` of the `.meta` file, which older versions and prefabs do not give. */
export function mainAssetOf(file: LoadedFile, statedId: bigint | undefined): UnityObject | undefined {
  const { objects, name } = file;
  if (objects.length < 2 || /\.unity$/i.test(name)) return objects[0];
  const stem = stemOf(name);
  return (
    prefabRoot(file) ??
    (statedId ? file.object(statedId) : undefined) ??
    objects.find(({ pathId, classId }) => pathId === BigInt(classId) * IDS_PER_CLASS) ??
    objects.find((object) => object.name === stem) ??
    objects[0]
  );
}

/** A variant has no root of its own, only the instance of the prefab that it varies. */
function prefabRoot(file: LoadedFile): UnityObject | undefined {
  if (!/\.prefab$/i.test(file.name)) return undefined;
  let variant: UnityObject | undefined;
  for (const object of file.objects) {
    if (!/^(Transform|RectTransform|PrefabInstance)$/.test(object.type)) continue;
    const value = orFault(() => object.read());
    if (value instanceof UnityError) continue;
    if (localId(value.m_Father) === 0n) return file.object(localId(value.m_GameObject) ?? 0n);
    if (localId(value.m_Modification?.m_TransformParent) === 0n) variant ??= object;
  }
  return variant;
}

function localId(pointer: Fields | undefined): bigint | undefined {
  const id: unknown = pointer?.fileID ?? pointer?.m_PathID;
  return typeof id === "bigint" || Number.isInteger(id) ? BigInt(id as bigint) : undefined;
}
