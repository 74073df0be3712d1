// The Editor imports a model file as a prefab. An instance needs only the ids of that prefab's root.

import { decodeUtf8 } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { checkGuid, refuse } from "./checks";
import type { PrefabSource } from "./prefab-instance";
import { checkAsset } from "./references";

const MODEL_FILE = /\.(?:fbx|obj|dae|3ds|dxf|blend|ma|mb|max)$/i;
/** Newer Editors hash an object's path to get its id, and the root has the same path in every model. */
const HASHED_ROOT = { gameObjectId: 919132149155446097n, transformId: -8679921383154817045n };

export function readModel(name: string, model: PackageAsset | string): PrefabSource {
  if (typeof model === "string") return { guid: checkGuid(name, model), ...HASHED_ROOT };
  const { guid, path, meta } = checkAsset(name, model);
  if (!MODEL_FILE.test(path)) refuse(name, `must be a model file, such as an .fbx or .obj, but is ${path}`);
  const text = meta ? decodeUtf8(meta) : "";
  const [gameObjectId, transformId] = [1, 4].map((classId) => listedRootId(text, classId));
  if (gameObjectId !== undefined && transformId !== undefined) return { guid, gameObjectId, transformId };
  if (/^ +(?:fileIdsGeneration: 1\b|fileIDToRecycleName:)/m.test(text)) {
    refuse(
      name,
      `is ${path}, whose .meta file uses the old ids but does not list those of its root. Import the model in the Editor first`,
    );
  }
  return { guid, ...HASHED_ROOT };
}

/** A model that an older Editor imported keeps its ids in its `.meta` file, in one of two forms. */
function listedRootId(meta: string, classId: number): bigint | undefined {
  const recycled = new RegExp(`^ +(${classId}\\d{5}): //RootNode\\r?$`, "m");
  const table = new RegExp(`^ +${classId}: (-?\\d+)\\r?\\n +second: //RootNode\\r?$`, "m");
  const id = (recycled.exec(meta) ?? table.exec(meta))?.[1];
  return id === undefined ? undefined : BigInt(id);
}
