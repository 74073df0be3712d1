export const MEDIA = `
class AudioClip {
  version 3; version 4 @3.5..; version 1 @5.0..
  ...NamedObject
  @..5.0 {
    SInt32 m_Format, m_Type
    bool m_3D, m_UseHardware align
    int m_Stream
    padded_vector<UInt8> m_AudioData
  } else {
    int m_LoadType, m_Channels, m_Frequency, m_BitsPerSample
    float m_Length
    bool m_IsTrackerFormat
    bool m_Ambisonic @2017.1..
    align
    int m_SubsoundIndex
    bool m_PreloadAudioData, m_LoadInBackground, m_Legacy3D align
    StreamedResource m_Resource
    int m_CompressionFormat align
  }
}

class VideoClip @5.6.. {
  ...NamedObject
  string m_OriginalPath align
  UInt32 m_ProxyWidth, m_ProxyHeight, Width, Height
  UInt32 m_PixelAspecRatioNum, m_PixelAspecRatioDen @2017.2.. // Unity's spelling.
  double m_FrameRate
  UInt64 m_FrameCount
  int m_Format
  vector<UInt16> m_AudioChannelCount align
  vector<UInt32> m_AudioSampleRate align
  vector<string> m_AudioLanguage align
  vector<PPtr<Shader>> m_VideoShaders align @2020.1..
  StreamedResource m_ExternalResources
  bool m_HasSplitAlpha
  bool m_sRGB @2019.2..
}

// From 2019.3 the class still exists, but holds no movie.
class MovieTexture {
  ...Texture
  @..2019.3 {
    bool m_Loop align
    PPtr<AudioClip> m_AudioClip
    padded_vector<UInt8> m_MovieData
    int m_ColorSpace @3.5..
  }
}
`;
