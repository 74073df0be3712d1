// The fields of a Shader that are written as ShaderLab.

import {
  BYTES,
  COUNT,
  either,
  type FieldKind,
  INTEGER,
  list,
  NUMBER,
  NUMBERS,
  pair,
  struct,
  TEXT,
  WORDS,
} from "../field-kinds";

/** Before 2017.1 the name is a struct. */
const SETTING: FieldKind = struct({ val: NUMBER, name: either(TEXT, struct({ name: TEXT })) });
const TAGS: FieldKind = struct({ tags: list(pair(TEXT, TEXT)) });

const RENDER_STATE: FieldKind = struct({
  m_Name: TEXT,
  m_Tags: TAGS,
  "m_LOD?": NUMBER,
  "rtBlend0, rtBlend1, rtBlend2, rtBlend3, rtBlend4, rtBlend5, rtBlend6, rtBlend7": struct({
    "srcBlend, destBlend, srcBlendAlpha, destBlendAlpha, blendOp, blendOpAlpha, colMask": SETTING,
  }),
  "stencilOp, stencilOpFront, stencilOpBack": struct({ "comp, pass, fail, zFail": SETTING }),
  "stencilRef?, stencilReadMask?, stencilWriteMask?, offsetFactor, offsetUnits": SETTING,
  "alphaToMask?, zClip?, zTest?, zWrite?, culling?, conservative?": SETTING,
});

const VARIANTS: FieldKind = list(struct({ m_BlobIndex: COUNT, m_GpuProgramType: INTEGER }));

const PASS: FieldKind = struct({
  m_Type: NUMBER,
  "m_UseName, m_TextureName": TEXT,
  m_State: RENDER_STATE,
  "progVertex?, progFragment?, progGeometry?, progHull?, progDomain?, progRayTracing?": struct({
    "m_SubPrograms?": VARIANTS,
    "m_PlayerSubPrograms?": list(VARIANTS),
  }),
});

const PROPERTY: FieldKind = struct({
  "m_Name, m_Description": TEXT,
  m_Attributes: list(TEXT),
  "m_Type, m_Flags, m_DefValue[0], m_DefValue[1], m_DefValue[2], m_DefValue[3]": NUMBER,
  m_DefTexture: struct({ m_DefaultName: TEXT, m_TexDim: NUMBER }),
});

/** From 5.5. */
export const PARSED_SHADER_FIELDS: FieldKind = struct({
  platforms: NUMBERS,
  compressedBlob: BYTES,
  // From 2019.3 a platform has several segments.
  "offsets, compressedLengths, decompressedLengths": either(list(WORDS), WORDS),
  m_ParsedForm: struct({
    "m_Name, m_FallbackName?, m_CustomEditorName?": TEXT,
    m_PropInfo: struct({ m_Props: list(PROPERTY) }),
    m_SubShaders: list(struct({ m_Tags: TAGS, "m_LOD?": NUMBER, m_Passes: list(PASS) })),
  }),
});

export const STORED_SHADER_FIELDS: FieldKind = struct({
  "m_Script?": TEXT,
  "m_SubProgramBlob?": BYTES,
  "decompressedSize?": COUNT,
});
