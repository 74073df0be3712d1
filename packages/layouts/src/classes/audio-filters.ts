export const AUDIO_FILTERS = `
class AudioLowPassFilter {
  version 3
  ...Behaviour
  float m_CutoffFrequency @..5.2
  float m_LowpassResonanceQ
  AnimationCurve<float> lowpassLevelCustomCurve
}

class AudioHighPassFilter {
  ...Behaviour
  float m_CutoffFrequency, m_HighpassResonanceQ
}

class AudioEchoFilter {
  version 2 @2022.2..
  ...Behaviour
  unsigned int m_Delay @..2022.2
  float m_Delay @2022.2..
  float m_DecayRatio, m_WetMix, m_DryMix
}

class AudioDistortionFilter {
  ...Behaviour
  float m_DistortionLevel
}

class AudioChorusFilter {
  ...Behaviour
  float m_DryMix, m_WetMix1, m_WetMix2, m_WetMix3, m_Delay, m_Rate, m_Depth
  float m_FeedBack @..4.2
}

class AudioReverbFilter {
  ...Behaviour
  float m_DryLevel, m_Room, m_RoomHF
  float m_RoomRolloff @..5.6
  float m_DecayTime, m_DecayHFRatio, m_ReflectionsLevel, m_ReverbLevel, m_ReverbDelay, m_Diffusion, m_Density
  float m_HFReference, m_RoomLF, m_LFReference, m_ReflectionsDelay
  int m_ReverbPreset
}

class AudioReverbZone {
  ...Behaviour
  float m_MinDistance, m_MaxDistance
  int m_ReverbPreset, m_Room, m_RoomHF
  float m_DecayTime, m_DecayHFRatio
  int m_Reflections
  float m_ReflectionsDelay
  int m_Reverb
  float m_ReverbDelay, m_HFReference
  float m_RoomRolloffFactor @..5.6
  float m_Diffusion, m_Density, m_LFReference
  int m_RoomLF
}
`;
