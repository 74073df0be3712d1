export const SHADERS = `
class Shader {
  version 2 @5.4..; version 1 @5.5..; version 2 @2019.3..; version 3 @2021.3.12..; version 2 @2022.1..
  version 3 @2022.1.21..; version 4 @6000.3..
  ...NamedObject
  @..5.5 {
    string m_Script, m_PathName
    @5.3.. { UInt32 decompressedSize; padded_vector<UInt8> m_SubProgramBlob }
  } else {
    SerializedShader m_ParsedForm
    vector<UInt32> platforms
    vector<ShaderBlobSegments> offsets, compressedLengths, decompressedLengths
    padded_vector<UInt8> compressedBlob
  }
  vector<UInt32> stageCounts @2021.3.12..2022.1 @2022.1.21..
  vector<PPtr<Shader>> m_Dependencies @4.0..
  map<string, PPtr<Texture>> m_NonModifiableTextures @2018.1..
  bool m_ShaderIsBaked align @4.0..
  GUID m_AssetGUID @6000.0..
  SInt64 m_AssetLocalIdentifierInFile @6000.3..
}

// A platform's programs are one segment of the blob. From 2019.3 they can be several.
type ShaderBlobSegments = UInt32 @..2019.3 | vector<UInt32>

struct SerializedShader {
  SerializedProperties m_PropInfo
  vector<SerializedSubShader> m_SubShaders
  @2021.2.. { vector<string> m_KeywordNames; vector<UInt8> m_KeywordFlags }
  string m_Name, m_CustomEditorName, m_FallbackName
  vector<SerializedShaderDependency> m_Dependencies
  vector<SerializedCustomEditorForRenderPipeline> m_CustomEditorForRenderPipelines @2021.1..
  bool m_DisableNoSubshadersMessage align
}

struct SerializedShaderDependency { string from, to }
struct SerializedCustomEditorForRenderPipeline { string customEditorName, renderPipelineType }
struct SerializedProperties { vector<SerializedProperty> m_Props }
struct SerializedTextureProperty { string m_DefaultName; int m_TexDim }
struct SerializedTagMap { map<string, string> tags }

struct SerializedProperty {
  string m_Name, m_Description
  vector<string> m_Attributes
  int m_Type
  UInt32 m_Flags
  float m_DefValue[4]
  SerializedTextureProperty m_DefTexture
}

struct SerializedSubShader {
  vector<SerializedPass> m_Passes
  SerializedTagMap m_Tags
  int m_LOD
}

struct SerializedPass {
  version 2 @2022.1..
  @2020.2..2023.1 { vector<Hash128> m_EditorDataHash; vector<UInt8> m_Platforms }
  vector<UInt16> m_LocalKeywordMask, m_GlobalKeywordMask @2020.2..2021.2
  map<string, int> m_NameIndices
  int m_Type
  SerializedShaderState m_State
  UInt32 m_ProgramMask
  SerializedProgram progVertex, progFragment, progGeometry, progHull, progDomain
  SerializedProgram progRayTracing @2019.3..
  bool m_HasInstancingVariant
  bool m_HasProceduralInstancingVariant @2018.1..
  align
  string m_UseName, m_Name, m_TextureName
  SerializedTagMap m_Tags
  vector<UInt16> m_SerializedKeywordStateMask @2021.2..2022.1
}

struct SerializedShaderState {
  version 2
  string m_Name
  SerializedShaderRTBlendState rtBlend0, rtBlend1, rtBlend2, rtBlend3, rtBlend4, rtBlend5, rtBlend6, rtBlend7
  bool rtSeparateBlend align
  StateValue zClip @2017.2..
  StateValue zTest, zWrite, culling
  StateValue conservative @2020.1..
  StateValue offsetFactor, offsetUnits, alphaToMask
  SerializedStencilOp stencilOp, stencilOpFront, stencilOpBack
  StateValue stencilReadMask, stencilWriteMask, stencilRef, fogStart, fogEnd, fogDensity
  SerializedShaderVectorValue fogColor
  int fogMode, gpuProgramID
  SerializedTagMap m_Tags
  int m_LOD
  bool lighting align
}

// A constant, or the name of the property that supplies the value.
struct StateValue as SerializedShaderFloatValue { float val; PropertyName name }
struct SerializedShaderVectorValue { StateValue x, y, z, w; PropertyName name }
struct SerializedStencilOp { StateValue pass, fail, zFail, comp }

struct SerializedShaderRTBlendState {
  StateValue srcBlend, destBlend, srcBlendAlpha, destBlendAlpha, blendOp, blendOpAlpha, colMask
}
`;
