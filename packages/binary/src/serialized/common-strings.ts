// Names that the engine has built in, which a flat tree gives by their offset in this table.

import { parseUnityVersion, type UnityVersion, versionAtLeast } from "@unity-asset-kit/core";

const ORIGINAL =
  "AABB,AnimationClip,AnimationCurve,AnimationState,Array,Base,BitField,bitset,bool,char,ColorRGBA,Component,data," +
  "deque,double,dynamic_array,FastPropertyName,first,float,Font,GameObject,Generic Mono,GradientNEW,GUID,GUIStyle," +
  "int,list,long long,map,Matrix4x4f,MdFour,MonoBehaviour,MonoScript,m_ByteSize,m_Curve,m_EditorClassIdentifier," +
  "m_EditorHideFlags,m_Enabled,m_ExtensionPtr,m_GameObject,m_Index,m_IsArray,m_IsStatic,m_MetaFlag,m_Name," +
  "m_ObjectHideFlags,m_PrefabInternal,m_PrefabParentObject,m_Script,m_StaticEditorFlags,m_Type,m_Version,Object," +
  "pair,PPtr<Component>,PPtr<GameObject>,PPtr<Material>,PPtr<MonoBehaviour>,PPtr<MonoScript>,PPtr<Object>," +
  "PPtr<Prefab>,PPtr<Sprite>,PPtr<TextAsset>,PPtr<Texture>,PPtr<Texture2D>,PPtr<Transform>,Prefab,Quaternionf," +
  "Rectf,RectInt,RectOffset,second,set,short,size,SInt16,SInt32,SInt64,SInt8,staticvector,string,TextAsset," +
  "TextMesh,Texture,Texture2D,Transform,TypelessData,UInt16,UInt32,UInt64,UInt8,unsigned int,unsigned long long," +
  "unsigned short,vector,Vector2f,Vector3f,Vector4f,m_ScriptingClassIdentifier,";

const ADDITIONS: readonly (readonly [major: number, minor: number, names: string])[] = [
  [5, 5, "Gradient,"],
  [5, 6, "Type*,"],
  [2017, 2, "int2_storage,int3_storage,BoundsInt,"],
  [2018, 2, "m_CorrespondingSourceObject,"],
  [2018, 3, "m_PrefabInstance,m_PrefabAsset,"],
  [2020, 1, "FileSize,"],
  [2021, 1, "Hash128,"],
  [2023, 3, "RenderingLayerMask,"],
  [6000, 2, "fixed_array,EntityId,"],
];

const ALL_BUT_LAST = ORIGINAL + ADDITIONS.map(([, , names]) => names).join("");

/**
 * The table to read with, each name ended by a comma. It has every addition, since patch releases of older
 * lines got some of them too. Only its end depends on the version: 6000.6.0a3 replaced a name.
 */
export function readableCommonStrings(unityVersion: string): string {
  const version = parseUnityVersion(unityVersion);
  const end = version && hasLoadableReference(version) ? "LoadableReference," : "LoadableObjectId,LoadableSceneId,";
  return ALL_BUT_LAST + end;
}

function hasLoadableReference(version: UnityVersion): boolean {
  if (!versionAtLeast(version, 6000, 6)) return true;
  return !versionAtLeast(version, 6000, 6, 1) && version.stage === "a" && version.build < 3;
}

/** The offsets of the names that this engine is sure to know. Any other name can be stored in the tree itself. */
export function writableCommonStrings(unityVersion: string): Map<string, number> {
  const version = parseUnityVersion(unityVersion);
  const known = ADDITIONS.filter(([major, minor]) => version && versionAtLeast(version, major, minor));
  const table = ORIGINAL + known.map(([, , names]) => names).join("");
  return new Map(Array.from(table.matchAll(/[^,]+/g), (match) => [match[0], match.index]));
}

export function commonStringAt(table: string, offset: number): string | undefined {
  // A newer engine added this name. Values are read by the shape of their nodes, so only the label is lost.
  if (offset >= table.length) return `CommonString${offset}`;
  if (offset > 0 && table[offset - 1] !== ",") return undefined;
  return table.slice(offset, table.indexOf(",", offset));
}
