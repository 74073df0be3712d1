import type { Fields } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { checkText, refuse } from "./checks";
import { NONE, type Pointer } from "./editor-fields";
import { NO_ROTATION, ORIGIN, placementOf } from "./placement";
import { checkAsset, IMPORTED } from "./references";
import type { SceneObject } from "./scene-object";
import { type PrefabRoot, prefabRoot } from "./stored-objects";

/** The id of a prefab as a whole. */
const PREFAB_ASSET = 100100000n;

/** What an instance needs to know of its prefab. */
export interface PrefabSource extends Pick<PrefabRoot, "transformId" | "gameObjectId"> {
  guid: string;
  /** The fields of the root's Transform. A model has none here, because only the Editor knows them. */
  transform?: Fields;
}

export function readPrefab(name: string, given: PackageAsset): PrefabSource {
  const asset = checkAsset(name, given);
  const root = prefabRoot(name, asset);
  if (root.type !== "Transform") refuse(name, `is ${asset.path}, a UI prefab, which is placed by anchors`);
  return { ...root, guid: asset.guid };
}

export function inPrefab({ guid }: PrefabSource, fileID: bigint): Pointer {
  return { fileID, guid, type: IMPORTED };
}

/** Like the Editor, this always overrides the position, rotation and order of the root, where they are known. */
export function instanceFields(
  name: string,
  object: SceneObject,
  source: PrefabSource,
  parent: Pointer,
  order: number,
): Fields {
  const { position, rotation, angles, scale } = placementOf(name, object.position, object.rotation, object.scale);
  const { transform, transformId, gameObjectId } = source;
  const modifications: Fields[] = [];
  const override = (fileID: bigint, propertyPath: string, value: unknown): void => {
    modifications.push({ target: inPrefab(source, fileID), propertyPath, value, objectReference: NONE });
  };
  const overrideAxes = (field: string, vector: object = {}): void => {
    for (const [axis, value] of Object.entries(vector)) override(transformId, `${field}.${axis}`, value);
  };
  if (object.name !== undefined) override(gameObjectId, "m_Name", checkText(`${name}.name`, object.name));
  if (object.tag !== undefined) override(gameObjectId, "m_TagString", checkText(`${name}.tag`, object.tag));
  overrideAxes("m_LocalPosition", position ?? (transform && (transform.m_LocalPosition ?? ORIGIN)));
  overrideAxes("m_LocalRotation", rotation ?? (transform && (transform.m_LocalRotation ?? NO_ROTATION)));
  override(transformId, "m_RootOrder", order);
  overrideAxes("m_LocalEulerAnglesHint", angles);
  overrideAxes("m_LocalScale", scale);
  return {
    m_ObjectHideFlags: 0,
    serializedVersion: 2,
    m_Modification: { m_TransformParent: parent, m_Modifications: modifications, m_RemovedComponents: [] },
    m_SourcePrefab: inPrefab(source, PREFAB_ASSET),
  };
}
