// Types that the engine stores by its own code, whatever fields their C# side has.

import {
  aligned,
  leafNode,
  structNode,
  type TypeTreeNode,
  type UnityVersion,
  versionAtLeast,
} from "@unity-asset-kit/core";
import { EditorFlag, engineVectorNode, flagged, objectPointerNode, textNode } from "./script-nodes";

type Maker = (version: UnityVersion) => TypeTreeNode | undefined;

const leaves = (type: string, size: number, names: string): TypeTreeNode[] =>
  names.split(",").map((name) => leafNode(type, name, size));
const floats = (names: string): TypeTreeNode[] => leaves("float", 4, names);
const ints = (names: string): TypeTreeNode[] => leaves("int", 4, names);
const copies = (node: TypeTreeNode, names: string): TypeTreeNode[] =>
  names.split(",").map((name) => ({ ...node, name }));
const numbered = (count: number, name: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => name(i)).join();
const hidden = (node: TypeTreeNode): TypeTreeNode => flagged(node, EditorFlag.hidden);
const struct = (type: string, fields: TypeTreeNode[], version: number = 1): TypeTreeNode => ({
  ...structNode(type, "data", fields),
  version,
});
const inline = (type: string, fields: TypeTreeNode[]): TypeTreeNode =>
  flagged(struct(type, fields), EditorFlag.flowMapping);
const alignLast = (fields: TypeTreeNode[]): TypeTreeNode[] => [
  ...fields.slice(0, -1),
  aligned(fields[fields.length - 1]),
];

const vector2 = (): TypeTreeNode => inline("Vector2f", floats("x,y"));
const vector3 = (): TypeTreeNode => inline("Vector3f", floats("x,y,z"));
/** The trees of Unity 2022 lack the `noAnimation` flag. */
const intVector = (type: string, names: string, version: UnityVersion): TypeTreeNode =>
  flagged(inline(type, ints(names)), version.major === 2022 ? 0 : EditorFlag.noAnimation);
const color = (): TypeTreeNode => inline("ColorRGBA", floats("r,g,b,a").map(hidden));
const color32 = (): TypeTreeNode => struct("ColorRGBA", leaves("unsigned int", 4, "rgba").map(hidden), 2);
const rectOffset = (): TypeTreeNode => struct("RectOffset", ints("m_Left,m_Right,m_Top,m_Bottom"));
const bitField = (): TypeTreeNode =>
  struct("BitField", [flagged(leafNode("unsigned int", "m_Bits", 4), EditorFlag.bitMask | EditorFlag.hidden)], 2);

function animationCurve(version: UnityVersion): TypeTreeNode {
  const weighted = versionAtLeast(version, 2018);
  const weights = weighted ? [...ints("weightedMode"), ...floats("inWeight,outWeight")] : [];
  const revision = weighted ? 3 : versionAtLeast(version, 5, 5) ? 2 : 1;
  const keyframe = struct("Keyframe", [...floats("time,value,inSlope,outSlope"), ...weights], revision);
  const fields = [engineVectorNode("m_Curve", keyframe, version), ...ints("m_PreInfinity,m_PostInfinity")];
  if (versionAtLeast(version, 5, 3)) fields.push(...ints("m_RotationOrder"));
  return struct("AnimationCurve", fields.map(hidden), 2);
}

function gradient(version: UnityVersion): TypeTreeNode {
  const [hasMode, hasFloats] = [versionAtLeast(version, 5, 5), versionAtLeast(version, 5, 6)];
  const fields = [
    ...copies(
      hasFloats ? color() : color32(),
      numbered(8, (i) => `key${i}`),
    ),
    ...leaves(
      "UInt16",
      2,
      numbered(16, (i) => (i < 8 ? `ctime${i}` : `atime${i - 8}`)),
    ),
  ];
  if (versionAtLeast(version, 2022, 2))
    fields.push(leafNode("UInt8", "m_Mode", 1), leafNode("SInt8", "m_ColorSpace", 1));
  else if (hasMode) fields.push(...ints("m_Mode"));
  fields.push(...alignLast(leaves("UInt8", 1, "m_NumColorKeys,m_NumAlphaKeys")));
  return struct(hasMode ? "Gradient" : "GradientNEW", fields.map(hidden), hasFloats ? 2 : 1);
}

/** Before Unity 4, GUIStyle is an ordinary class of UnityEngine.dll. */
function guiStyle(version: UnityVersion): TypeTreeNode | undefined {
  if (version.major < 4) return undefined;
  const state = struct("GUIStyleState", [
    objectPointerNode("Texture2D", "m_Background", version),
    ...copies(color(), "m_TextColor"),
  ]);
  return struct("GUIStyle", [
    textNode("m_Name"),
    ...copies(state, "m_Normal,m_Hover,m_Active,m_Focused,m_OnNormal,m_OnHover,m_OnActive,m_OnFocused"),
    ...copies(rectOffset(), "m_Border,m_Margin,m_Padding,m_Overflow"),
    objectPointerNode("Font", "m_Font", version),
    ...ints("m_FontSize,m_FontStyle,m_Alignment"),
    ...alignLast(leaves("bool", 1, "m_WordWrap,m_RichText")),
    ...ints("m_TextClipping,m_ImagePosition"),
    ...copies(vector2(), "m_ContentOffset"),
    ...floats("m_FixedWidth,m_FixedHeight"),
    ...alignLast(leaves("bool", 1, "m_StretchWidth,m_StretchHeight")),
  ]);
}

/** Older builds store the hash of the name. From 2018.4.25 and 2019.4.3 they store its text. */
function propertyName(version: UnityVersion): TypeTreeNode {
  const isText = version.major === 2018 ? versionAtLeast(version, 2018, 4, 25) : versionAtLeast(version, 2019, 4, 3);
  return struct("string", [aligned(isText ? textNode("id") : leafNode("int", "id", 4))]);
}

const ENGINE_STRUCTS = new Map<string, Maker>(
  Object.entries<Maker>({
    AnimationCurve: animationCurve,
    Bounds: () => struct("AABB", copies(vector3(), "m_Center,m_Extent")),
    BoundsInt: (version) =>
      struct("BoundsInt", copies(intVector("int3_storage", "x,y,z", version), "m_Position,m_Size")),
    Color: color,
    Color32: color32,
    Gradient: gradient,
    GUIStyle: guiStyle,
    Hash128: (version) =>
      versionAtLeast(version, 2018, 3)
        ? struct(
            "Hash128",
            leaves(
              "UInt8",
              1,
              numbered(16, (i) => `bytes[${i}]`),
            ),
          )
        : undefined,
    LayerMask: bitField,
    Matrix4x4: () => struct("Matrix4x4f", floats(numbered(16, (i) => `e${i >> 2}${i & 3}`))),
    PropertyName: propertyName,
    Quaternion: () => inline("Quaternionf", floats("x,y,z,w")),
    Rect: () => struct("Rectf", floats("x,y,width,height"), 2),
    RectInt: () => struct("RectInt", ints("x,y,width,height")),
    RectOffset: rectOffset,
    RenderingLayerMask: bitField,
    "Rendering.SphericalHarmonicsL2": () =>
      struct("SphericalHarmonicsL2", floats(numbered(27, (i) => `sh[${String(i).padStart(2)}]`))),
    Vector2: vector2,
    Vector2Int: (version) => intVector("int2_storage", "x,y", version),
    Vector3: vector3,
    Vector3Int: (version) => intVector("int3_storage", "x,y,z", version),
    Vector4: () => inline("Vector4f", floats("x,y,z,w")),
  }).map(([name, maker]) => [`UnityEngine.${name}`, maker]),
);

export function engineStructNode(fullName: string, version: UnityVersion): TypeTreeNode | undefined {
  return ENGINE_STRUCTS.get(fullName)?.(version);
}
