export const SHADER_PROGRAMS = `
struct SerializedProgram {
  vector<SerializedSubProgram> m_SubPrograms
  @2021.3.10..2022.1 @2022.1.13.. {
    vector<vector<SerializedPlayerSubProgram>> m_PlayerSubPrograms
    vector<vector<UInt32>> m_ParameterBlobIndices
  }
  ShaderParameters m_CommonParameters @2020.3.2..2021.1 @2021.1.1..
  vector<UInt16> m_SerializedKeywordStateMask @2022.1..
}

struct SerializedSubProgram {
  version 2; version 3 @2019.1..; version 4 @2020.3.2..; version 3 @2021.1..; version 4 @2021.1.1..
  version 5 @2021.2..
  UInt32 m_BlobIndex
  ParserBindChannels m_Channels
  vector<UInt16> m_KeywordIndices @..2019.1 @2021.2..
  vector<UInt16> m_GlobalKeywordIndices, m_LocalKeywordIndices @2019.1..2021.2
  SInt8 m_ShaderHardwareTier, m_GpuProgramType align
  @2020.3.2..2021.1 @2021.1.1.. { ShaderParameters m_Parameters } else { ...ShaderParameters }
  int m_ShaderRequirements @2017.2..2021.1
  SInt64 m_ShaderRequirements @2021.1..
}

struct SerializedPlayerSubProgram {
  UInt32 m_BlobIndex
  vector<UInt16> m_KeywordIndices
  SInt64 m_ShaderRequirements
  SInt8 m_GpuProgramType align
}

struct ParserBindChannels {
  vector<ShaderBindChannel> m_Channels align
  @..5.6 { UInt32 m_SourceMap } else { int m_SourceMap }
}

struct ShaderBindChannel { SInt8 source, target }

// 6000.5 renamed three structs.
type ShaderParameters = SerializedProgramParameters @..6000.5 | ProgramParameters
type ShaderBuffer = BufferBinding @..6000.5 | BufferBindingParameter
type ShaderConstants = ConstantBuffer @..6000.5 | ConstantBufferParameter
struct SerializedProgramParameters { ...ProgramParameters }
struct BufferBinding { ...BufferBindingParameter }
struct ConstantBuffer { ...ConstantBufferParameter }

struct ProgramParameters {
  vector<VectorParameter> m_VectorParams
  vector<MatrixParameter> m_MatrixParams
  vector<TextureParameter> m_TextureParams
  vector<ShaderBuffer> m_BufferParams
  vector<ShaderConstants> m_ConstantBuffers
  vector<ShaderBuffer> m_ConstantBufferBindings
  vector<UAVParameter> m_UAVParams
  vector<SamplerParameter> m_Samplers @2017.1..
}

struct ConstantBufferParameter {
  version 2 @2020.3.2..2021.1 @2021.1.1..
  int m_NameIndex
  vector<MatrixParameter> m_MatrixParams
  vector<VectorParameter> m_VectorParams
  vector<StructParameter> m_StructParams @2017.3..
  int m_Size
  int m_totalParameterCount @2022.3.48t1..
  bool m_IsPartialCB align @2020.3.2..2021.1 @2021.1.1..
}

struct ShaderConstant {
  int m_NameIndex
  @..6000.6 { int m_Index } else { int m_OffsetInConstantBuffer }
  int m_ArraySize
}

struct IndexInBuffer { int m_IndexInCB @2022.3.48t1.. }
struct VectorParameter { version 2 @6000.6..; ...ShaderConstant; ...IndexInBuffer; SInt8 m_Type, m_Dim align }
struct MatrixParameter {
  version 2 @6000.6..
  ...ShaderConstant; ...IndexInBuffer; SInt8 m_Type, m_RowCount align
}

struct StructParameter {
  version 2 @6000.6..
  ...ShaderConstant
  int m_StructSize
  ...IndexInBuffer
  vector<VectorParameter> m_VectorMembers
  vector<MatrixParameter> m_MatrixMembers
}

struct ShaderBinding as Binding { UInt32 m_EncodedData, m_Slot }

struct ShaderResource {
  int m_NameIndex
  @..6000.6 { int m_Index } else { ShaderBinding m_Binding }
}

struct TextureParameter {
  version 2 @6000.6..
  ...ShaderResource
  @..6000.6 { int m_SamplerIndex } else { ShaderBinding m_SamplerBinding }
  bool m_MultiSampled @2017.3..
  SInt8 m_Dim align
}

struct BufferBindingParameter {
  version 2 @6000.6..
  ...ShaderResource
  int m_ArraySize @2020.1..
  int m_ResourceType @6000.6..
}

struct UAVParameter {
  version 2 @6000.6..
  ...ShaderResource
  @..6000.6 { int m_OriginalIndex } else { ShaderBinding m_OriginalBinding }
}

struct SamplerParameter {
  version 2 @6000.6..
  UInt32 sampler
  @..6000.6 { int bindPoint } else { ShaderBinding m_Binding }
}
`;
