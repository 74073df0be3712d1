export const TEXTURES = `
struct Texture {
  ...NamedObject
  @2017.3..2023.2 {
    int m_ForcedFallbackFormat
    bool m_DownscaleFallback
  }
  bool m_IsAlphaChannelOptional @2020.2..
  align @2017.3..
}

struct GLTextureSettings {
  version 2 @2017.1..
  int m_FilterMode, m_Aniso
  float m_MipBias
  int m_WrapMode @..2017.1
  int m_WrapU, m_WrapV, m_WrapW @2017.1..
}

class Texture2D {
  version 2 @5.2..; version 3 @2023.2..; version 4 @6000.1..
  version 4 @2022.3.2t8..; version 5 @2022.3.62t1..
  ...Texture
  int m_Width, m_Height
  int m_CompleteImageSize @..2020.1
  @2020.1.. {
    UInt32 m_CompleteImageSize
    int m_MipsStripped
  }
  @2022.3.2t8.. {
    bool m_WebStreaming align
    int m_PriorityLevel, m_UploadedMode
    DataStreamingInfo m_DataStreamData
  }
  int m_TextureFormat
  vector<UInt8> m_TextureManagerMultiFormatSetting @2022.3.62t1..
  bool m_MipMap @..5.2
  int m_MipCount @5.2..
  bool m_IsReadable
  bool m_ReadAllowed @..5.5
  align @..2018.2
  bool m_IgnoreMasterTextureLimit @2019.3.0f6..2020.1
  bool m_IsPreProcessed @2019.4.9..
  bool m_IgnoreMasterTextureLimit @2020.1..2022.2
  @2022.2.. {
    bool m_IgnoreMipmapLimit align
    string m_MipmapLimitGroupName
  }
  @2018.2.. {
    bool m_StreamingMipmaps align
    int m_StreamingMipmapsPriority align
  }
  int m_ImageCount, m_TextureDimension
  GLTextureSettings m_TextureSettings
  int m_LightmapFormat
  int m_ColorSpace @3.5..
  vector<UInt8> m_PlatformBlob @2020.2..
  TypelessData "image data" align
  StreamingInfo m_StreamData @5.3..
  @china @2022.3.0t1.. {
    int m_OriginalWidth, m_OriginalHeight
    GUID m_OriginalAssetGuid
  }
}

struct DataStreamingInfo { UInt32 size; string path }

class Cubemap {
  ...Texture2D
  vector<PPtr<Texture2D>> m_SourceTextures align @4.0..
}

// From 2019.1 the layered textures start with this, and m_Format is a GraphicsFormat.
struct LayeredTexture {
  ...Texture
  int m_ColorSpace, m_Format @2019.1..
}

struct LayerData {
  TypelessData "image data" align
  StreamingInfo m_StreamData @5.6..
}

class Texture2DArray @5.4.. {
  version 2 @2019.1..; version 3 @2023.2..
  ...LayeredTexture
  int m_Width, m_Height, m_Depth
  int m_Format @..2019.1
  int m_MipCount
  int m_MipsStripped @2023.2..
  UInt32 m_DataSize
  GLTextureSettings m_TextureSettings
  int m_ColorSpace @..2019.1
  int m_UsageMode @2020.2..
  bool m_IsReadable
  bool m_IgnoreMipmapLimit @2023.2..
  align
  string m_MipmapLimitGroupName @2023.2..
  ...LayerData
}

class CubemapArray @5.5.. {
  version 2 @2019.1..; version 3 @2023.2..
  ...LayeredTexture
  int m_Width, m_CubemapCount
  int m_Format @..2019.1
  int m_MipCount
  UInt32 m_DataSize
  GLTextureSettings m_TextureSettings
  int m_ColorSpace @..2019.1
  int m_UsageMode @2020.2..
  bool m_IsReadable align
  ...LayerData
}

class Texture3D {
  version 2 @5.2..; version 3 @2019.1..; version 4 @2023.2..
  @..4.0 { ...Texture2D } else { ...VolumeTexture }
}

struct VolumeTexture {
  ...LayeredTexture
  int m_Width, m_Height, m_Depth
  UInt32 m_Format @..5.0
  int m_Format @5.0..2019.1
  @..5.2 { bool m_MipMap } else { int m_MipCount }
  align
  UInt32 m_DataSize
  GLTextureSettings m_TextureSettings
  int m_UsageMode @2020.2..
  bool m_IsReadable align @5.4..
  ...LayerData
}

class RenderTexture {
  version 3 @2019.1..; version 5 @2021.2..; version 6 @2023.2..
  ...Texture
  int m_Width, m_Height
  int m_AntiAliasing @4.2..
  int m_MipCount @2019.2..
  @..2021.2 { int m_DepthFormat } else { int m_DepthStencilFormat }
  int m_ColorFormat
  bool m_IsPowerOfTwo @..3.4.1
  bool m_IsCubemap @..4.0
  bool m_MipMap
  bool m_GenerateMips @4.3..
  bool m_SRGB @3.5..
  bool m_UseDynamicScale @2017.3..
  bool m_UseDynamicScaleExplicit @2023.2..
  bool m_BindMS @2017.3..
  bool m_EnableCompatibleFormat @2019.1..
  bool m_EnableRandomWrite @2021.3.29..2022.1 @2022.3.6..2023.1 @2023.1.5..
  align
  GLTextureSettings m_TextureSettings
  int m_Dimension, m_VolumeDepth @5.6..
  int m_ShadowSamplingMode @2021.2..
}
`;
