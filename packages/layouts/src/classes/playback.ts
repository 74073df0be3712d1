export const PLAYBACK = `
class VideoPlayer @5.6.. {
  ...Behaviour
  PPtr<VideoClip> m_VideoClip
  float m_TargetCameraAlpha
  int m_TargetCamera3DLayout @2017.3..
  PPtr<Camera> m_TargetCamera
  PPtr<RenderTexture> m_TargetTexture
  int m_TimeReference @2017.1..
  PPtr<Renderer> m_TargetMaterialRenderer
  string m_TargetMaterialProperty
  int m_RenderMode, m_AspectRatio, m_DataSource
  int m_TimeUpdateMode @2022.2..
  float m_PlaybackSpeed
  int m_AudioOutputMode
  vector<PPtr<AudioSource>> m_TargetAudioSources
  vector<float> m_DirectAudioVolumes
  string m_Url
  vector<bool> m_EnabledAudioTracks align
  vector<bool> m_DirectAudioMutes align
  UInt16 m_ControlledAudioTrackCount
  bool m_PlayOnAwake, m_SkipOnDrop, m_Looping, m_WaitForFirstFrame, m_FrameReadyEventEnabled
  @2020.1.. {
    align
    vector<PPtr<Shader>> m_VideoShaders
  }
}

class AudioResource @2023.2.. { ...NamedObject }

class AudioRandomContainer @2023.2.. {
  ...NamedObject
  float m_Volume, m_Pitch, m_AutomaticTriggerTime
  int m_LoopCount
  Vector2f m_VolumeRandomizationRange, m_PitchRandomizationRange, m_AutomaticTriggerTimeRandomizationRange
  Vector2f m_LoopCountRandomizationRange
  vector<PPtr<AudioContainerElement>> m_Elements
  int m_AvoidRepeatingLast, m_PlaybackMode, m_TriggerMode, m_AutomaticTriggerMode, m_LoopMode
  bool m_VolumeRandomizationEnabled, m_PitchRandomizationEnabled, m_AutomaticTriggerTimeRandomizationEnabled
  bool m_LoopCountRandomizationEnabled
}

class AudioContainerElement @2023.2.. {
  ...NamedObject
  PPtr<AudioClip> m_AudioClip
  float m_Volume
  bool m_Enabled
}

class SampleClip @5.0.. { ...NamedObject }
`;
