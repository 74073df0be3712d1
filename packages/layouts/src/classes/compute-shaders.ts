export const COMPUTE_SHADERS = `
class ComputeShader @4.0.. {
  ...NamedObject
  @..5.0 {
    vector<ComputeShaderKernel> kernels
    vector<ComputeShaderCB> constantBuffers
  }
  vector<ComputeShaderVariant> variants @5.0..2020.1
  vector<ComputeShaderPlatformVariant> variants @2020.1..
}

struct ComputeShaderPlatformVariant { version 2; ...ComputeShaderVariant }

struct ComputeShaderVariant {
  int targetRenderer, targetLevel
  @..2020.1 { vector<ComputeShaderKernel> kernels } else { vector<ComputeShaderKernelParent> kernels }
  vector<ComputeShaderCB> constantBuffers
  bool resourcesResolved @5.1..
  align
}

struct ComputeShaderKernelParent {
  version 2 @2020.2..; version 3 @2022.1..
  string name
  @..2022.1 {
    map<string, ComputeShaderKernel> variantMap
  } else {
    vector<ComputeShaderKernel> uniqueVariants
    vector<pair<string, UInt32>> variantIndices
  }
  @..2020.2 { vector<string> validKeywords } else { vector<string> globalKeywords, localKeywords }
  vector<string> dynamicKeywords @2022.1..
}

struct ComputeShaderKernel {
  version 2 @2020.1..
  @..2020.1 { PropertyName name } else { vector<UInt32> cbVariantIndices }
  vector<ComputeShaderResource> cbs, textures
  vector<ComputeShaderBuiltinSampler> builtinSamplers
  vector<ComputeShaderResource> inBuffers, outBuffers
  padded_vector<UInt8> code
  staticvector<UInt32> threadGroupSize @5.4..
  SInt64 requirements @2021.1..
}

struct ComputeShaderResource {
  version 2 @6000.6..
  PropertyName name
  PropertyName generatedName @5.1..
  int bindPoint
  int secondaryBindPoint @5.1..5.2.3
  ComputeBufferCounter counter @5.2.3..2018.1
  int samplerBindPoint, texDimension @2018.2..
  int resType @6000.3..
}

struct ComputeBufferCounter { int bindpoint, offset }

struct ComputeShaderBuiltinSampler {
  @..2017.1 { int sampler } else { UInt32 sampler }
  int bindPoint
}

struct ComputeShaderCB {
  PropertyName name
  int byteSize
  vector<ComputeShaderParam> params
}

struct ComputeShaderParam {
  PropertyName name
  int type
  int offset, arraySize, rowCount, colCount @..2020.1
  UInt32 offset, arraySize, rowCount, colCount @2020.1..
}
`;
