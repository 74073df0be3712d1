// The fields that a model is read from, in all versions of Unity.

import type { Fields, UnityObject } from "@unity-asset-kit/core";
import {
  BYTES,
  COUNT,
  either,
  type FieldKind,
  INTEGER,
  list,
  NUMBER,
  NUMBERS,
  POINTER,
  pair,
  readFields,
  struct,
  TEXT,
  VECTOR_2,
  VECTOR_3,
  VECTOR_4,
  WORDS,
} from "../field-kinds";
import { PACKED_INTS } from "../mesh/mesh-fields";

const TRANSFORM: FieldKind = struct({
  "m_GameObject?, m_Father?": POINTER,
  "m_Children?": list(POINTER),
  "m_LocalPosition?, m_LocalScale?": VECTOR_3,
  "m_LocalRotation?": VECTOR_4,
});

const RENDERER: FieldKind = struct({
  "m_GameObject, m_Mesh?, m_StaticBatchRoot?": POINTER,
  "m_Materials?, m_Bones?": list(POINTER),
  "m_BlendShapeWeights?, m_SubsetIndices?": NUMBERS,
  "m_StaticBatchInfo?": struct({ "firstSubMesh, subMeshCount": COUNT }),
});

/** Before 5.6 a property's name is wrapped in a struct. */
const properties = (value: FieldKind): FieldKind => list(pair(either(TEXT, struct({ name: TEXT })), value));

const MATERIAL: FieldKind = struct({
  m_Name: TEXT,
  m_Shader: POINTER,
  "m_ValidKeywords?, m_ShaderKeywords?": either(list(TEXT), TEXT),
  "m_CustomRenderQueue?": NUMBER,
  "stringTagMap?": properties(TEXT),
  "m_SavedProperties?": struct({
    "m_TexEnvs?": properties(struct({ m_Texture: POINTER, "m_Scale, m_Offset": VECTOR_2 })),
    "m_Floats?": properties(NUMBER),
    "m_Colors?": properties(struct({ "r, g, b, a": NUMBER })),
  }),
});

const curveOf = (value: FieldKind): FieldKind =>
  struct({
    m_Curve: list(struct({ "time, weightedMode?": NUMBER, "value, inSlope, outSlope, inWeight?, outWeight?": value })),
    "m_RotationOrder?": NUMBER,
  });

const MUSCLE_CURVES: FieldKind = struct({
  m_StreamedClip: struct({ data: WORDS, "curveCount, discreteCurveCount?": COUNT }),
  m_DenseClip: struct({
    m_FrameCount: INTEGER,
    m_CurveCount: COUNT,
    "m_SampleRate, m_BeginTime": NUMBER,
    m_SampleArray: NUMBERS,
  }),
  "m_ConstantClip?": struct({ data: NUMBERS }),
});

const CLIP: FieldKind = struct({
  "m_PositionCurves?, m_EulerCurves?, m_ScaleCurves?": list(struct({ path: TEXT, curve: curveOf(VECTOR_3) })),
  "m_RotationCurves?": list(struct({ path: TEXT, curve: curveOf(VECTOR_4) })),
  "m_FloatCurves?": list(struct({ "path, attribute": TEXT, curve: curveOf(NUMBER) })),
  "m_CompressedRotationCurves?": list(
    struct({ m_Path: TEXT, m_Times: PACKED_INTS, m_Values: struct({ m_Data: BYTES }) }),
  ),
  "m_MuscleClip?": struct({ "m_StartTime, m_StopTime": NUMBER, "m_Clip?": struct({ "data?": MUSCLE_CURVES }) }),
  "m_ClipBindingConstant?": struct({
    genericBindings: list(struct({ "path, attribute, customType, typeID?, classID?": NUMBER })),
  }),
});

const AVATAR: FieldKind = struct({
  m_TOS: list(pair(NUMBER, TEXT)),
  m_Avatar: struct({
    "m_AvatarSkeleton?": struct({ "data?": struct({ m_Node: list(struct({ m_ParentId: INTEGER })), m_ID: NUMBERS }) }),
    "m_DefaultPose?": struct({ data: struct({ m_X: list(struct({ "t, s": VECTOR_3, q: VECTOR_4 })) }) }),
  }),
});

const TERRAIN_DATA: FieldKind = struct({
  m_Heightmap: struct({ m_Heights: NUMBERS, "m_Holes?": BYTES, "m_Resolution?, m_Width?": INTEGER, m_Scale: VECTOR_3 }),
  m_SplatDatabase: struct({
    "m_Splats?": list(struct({ texture: POINTER, "tileSize, tileOffset": VECTOR_2 })),
    "m_TerrainLayers?, m_AlphaTextures": list(POINTER),
  }),
  m_DetailDatabase: struct({
    m_DetailPrototypes: list(struct({})),
    m_TreePrototypes: list(struct({ prefab: POINTER })),
    m_TreeInstances: list(struct({ position: VECTOR_3, "widthScale, heightScale, rotation?": NUMBER, index: INTEGER })),
  }),
});

export const MODEL_FIELDS: Readonly<Record<string, FieldKind>> = {
  // Before 5.5 each component is a pair of class id and pointer.
  GameObject: struct({ "m_Component?": list(either(struct({ component: POINTER }), pair(NUMBER, POINTER))) }),
  Transform: TRANSFORM,
  RectTransform: TRANSFORM,
  MeshFilter: struct({ "m_Mesh?": POINTER }),
  MeshRenderer: RENDERER,
  SkinnedMeshRenderer: RENDERER,
  LODGroup: struct({ m_LODs: list(struct({ renderers: list(struct({ renderer: POINTER })) })) }),
  Light: struct({
    "m_Type, m_Intensity, m_Range, m_SpotAngle, m_InnerSpotAngle?": NUMBER,
    m_Color: struct({ "r, g, b": NUMBER }),
  }),
  Camera: struct({ "near clip plane, far clip plane, field of view, orthographic size": NUMBER }),
  Terrain: struct({ m_TerrainData: POINTER }),
  TerrainData: TERRAIN_DATA,
  TerrainLayer: struct({ m_DiffuseTexture: POINTER, "m_TileSize, m_TileOffset": VECTOR_2 }),
  Material: MATERIAL,
  ProceduralMaterial: MATERIAL,
  Animation: struct({ "m_Animation?": POINTER, "m_Animations?": list(POINTER) }),
  Animator: struct({ "m_Controller?, m_Avatar?": POINTER }),
  AnimatorController: struct({ "m_AnimationClips?": list(POINTER) }),
  AnimatorOverrideController: struct({
    "m_Controller?": POINTER,
    "m_Clips?": list(struct({ "m_OriginalClip, m_OverrideClip": POINTER })),
  }),
  AnimationClip: CLIP,
  Avatar: AVATAR,
};

/** The checked value of an object of one of the classes in `MODEL_FIELDS`. */
export function readPart(object: UnityObject): Fields {
  return readFields(object, MODEL_FIELDS[object.type]);
}
