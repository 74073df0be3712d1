// Fields that many of the Editor's classes have in common.

import type { Fields, YamlPointer } from "@unity-asset-kit/core";

export type Pointer = YamlPointer & { fileID: bigint };

export const NONE: Pointer = { fileID: 0n };

/** The fields that every object of an asset or scene starts with, since Unity 2018.3. */
export const OBJECT_FIELDS: Fields = {
  m_ObjectHideFlags: 0,
  m_CorrespondingSourceObject: NONE,
  m_PrefabInstance: NONE,
  m_PrefabAsset: NONE,
};

export const ALL_LAYERS: Fields = { serializedVersion: 2, m_Bits: 0xffffffff };

/** An object of `unity default resources`, which has the meshes. */
export function defaultResource(fileID: bigint): Pointer {
  return { fileID, guid: "0000000000000000e000000000000000", type: 0 };
}

/** An object of `unity_builtin_extra`, which has the materials. */
export function builtinExtra(fileID: bigint): Pointer {
  return { fileID, guid: "0000000000000000f000000000000000", type: 0 };
}

/** A component's class and its fields, without the fields that all components have. */
export type Component = readonly [type: string, fields: Fields];
