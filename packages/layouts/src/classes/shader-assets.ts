export const SHADER_ASSETS = `
class ShaderVariantCollection @5.0.. {
  ...NamedObject
  map<PPtr<Shader>, ShaderInfo> m_Shaders
}

struct ShaderInfo { set<ShaderVariantInfo> variants }

struct ShaderVariantInfo as VariantInfo {
  string keywords
  int passType
}

class GraphicsStateCollection @6000.0.. {
  version 2 @6000.3.18..6000.4 @6000.4.12..
  ...NamedObject
  int m_Version, m_DeviceRenderer, m_RuntimePlatform
  string m_QualityLevelName
  map<Hash128, GraphicsStateVariant> m_VariantInfoMap
  map<UInt64, VertexLayoutInfo> m_VertexLayoutInfoMap
  map<UInt64, RenderPassInfo> m_RenderPassInfoMap
  map<UInt64, RenderStateInfo> m_RenderStateMap
}

struct GraphicsStateVariant as VariantInfo {
  PPtr<Shader> shader
  string shaderName, shaderAssetGUID
  SInt64 shaderAssetLocalIdentifierInFile @6000.3..
  string keywordNames
  int subShaderIndex, passIndex
  set<GraphicsStateInfo> graphicsStateInfoSet
}

struct GraphicsStateInfo {
  UInt64 vertexLayout, renderPass, renderState
  int subPassIndex, topology, forceCullMode
  int shadingRateCombinerPrimitive, shadingRateCombinerFragment, baseShadingRate @6000.1..
  float depthBias, slopeDepthBias
  bool userBackface, appBackface, wireframe, invertProjectionMatrix
  UInt64 unfilterableTextureBindings, nonfilteringSamplerBindings @6000.4..
  align
}

struct VertexLayoutInfo {
  staticvector<ChannelInfo> vertexChannelsInfo align
  staticvector<UInt8> vertexStrides align
  int vertexStreamCount
}

struct RenderPassInfo {
  staticvector<AttachmentInfo> attachments
  int attachmentCount
  staticvector<SubPassDescriptor> subPasses
  int subPassCount, depthAttachmentIndex, shadingRateIndex
  int foveationImageIndex @6000.1..
  int multiviewCount, sampleCount
  bool hasEyeTexture @6000.2..6000.6
  align @6000.2..
}

struct AttachmentInfo {
  int format
  bool needsResolve
  @6000.2.. {
    bool canMultiview
    UInt8 loadAction, storeAction, sampleCount
  }
  align
}

struct SubPassDescriptor {
  AttachmentIndexArray inputs, colorOutputs
  int flags
}

struct AttachmentIndexArray {
  staticvector<int> attachments align
  int activeAttachments
}

struct RenderStateInfo { RenderStateBlock renderState }

struct RenderStateBlock {
  GfxBlendState blendState
  GfxRasterState rasterState
  GfxDepthState depthState
  GfxStencilState stencilState
  int stencilRef, mask
}

struct GfxBlendState {
  staticvector<GfxRenderTargetBlendState> rt
  UInt8 separateMRTBlend, alphaToMask align
}

struct GfxRenderTargetBlendState {
  UInt8 writeMask, srcBlend, dstBlend, srcBlendAlpha, dstBlendAlpha, blendOp, blendOpAlpha
}

struct GfxRasterState {
  int cullMode, depthBias
  float slopeScaledDepthBias
  UInt8 depthClip, conservative
}

struct GfxDepthState {
  UInt8 depthWrite
  SInt8 depthFunc align
}

struct GfxStencilState {
  UInt8 stencilEnable, readMask, writeMask, padding, stencilFuncFront, stencilPassOpFront, stencilFailOpFront
  UInt8 stencilZFailOpFront, stencilFuncBack, stencilPassOpBack, stencilFailOpBack, stencilZFailOpBack
}

class RayTracingShader @2019.3.. {
  ...NamedObject
  vector<RayTracingShaderVariant> variants @..6000.3
  vector<RayTracingShaderPlatformVariant> variants @6000.3..
  UInt32 m_MaxRecursionDepth
  bool m_EnableRayPayloadSizeChecks @6000.0.17..
  align @6000.3..
}

struct RayTracingShaderVariant {
  int targetRenderer
  RayTracingShaderReflectionData resourceReflectionData align
  bool editorOnlyVariant align @6000.1..
}

struct RayTracingShaderReflectionData {
  version 2 @6000.3..
  vector<RayTracingShaderFunctionDesc> functions
  RayTracingShaderResources localResources, globalResources
  bool hasErrors align
  vector<UInt8> code
  @2022.2.. {
    align
    vector<UInt8> precompiled
  }
  SInt64 requirements @2023.2..
  UInt32 codeHash @6000.3..
}

struct RayTracingShaderFunctionDesc {
  RayTracingShaderID identifier
  UInt32 payloadSizeInBytes, attributeSizeInBytes
}

struct RayTracingShaderID {
  int type
  string name
}

struct RayTracingShaderResources {
  vector<RayTracingShaderResource> textures
  vector<RayTracingShaderBuiltinSampler> builtinSamplers
  vector<RayTracingShaderResource> inputBuffers, outputBuffers
  vector<RayTracingShaderConstantBuffer> constantBuffersDesc
  vector<RayTracingShaderResource> constantBuffers
}

struct RayTracingShaderResource {
  version 2 @6000.6..
  string name
  int bindPoint, samplerBindPoint, texDimension
  UInt64 rayGenMask
  @2020.1.. {
    int arraySize
    bool multisampled
  }
  @6000.6.. {
    align
    int resType
  }
}

struct RayTracingShaderBuiltinSampler {
  UInt32 sampler
  int bindPoint
}

struct RayTracingShaderConstantBuffer {
  string name
  int byteSize
  UInt32 hash @2020.1..
  vector<RayTracingShaderParam> params
}

struct RayTracingShaderParam {
  version 2 @2021.1..
  string name
  @..2020.1 {
    int type, offset, arraySize, rowCount, colCount
  } else {
    int dataType
    UInt32 dataSize, offset
    int propertySheetType
    UInt32 arraySize
    UInt8 rowCount align
    UInt8 colCount align
  }
}

struct RayTracingShaderPlatformVariant {
  version 2
  int targetRenderer
  vector<RayTracingShaderReflectionData> uniqueVariants
  vector<pair<string, UInt32>> variantIndices
  vector<string> globalKeywords, localKeywords, dynamicKeywords
  bool editorOnlyVariant align
}

class ShaderInclude {
  as TextAsset
  ...TextAsset
}
`;
