export const AUDIO_COMPONENTS = `
class AudioListener { ...Behaviour }

class AudioSource {
  version 2; version 3 @3.5..; version 4 @5.0..
  ...Behaviour
  PPtr<AudioMixerGroup> OutputAudioMixerGroup @5.0..
  PPtr<AudioClip> m_audioClip
  PPtr<AudioResource> m_Resource @2023.2..6000.3
  PPtr<Object> m_Resource @6000.3..
  bool m_PlayOnAwake align
  float m_Volume, m_Pitch
  bool Loop, Mute
  bool Spatialize @5.2..
  bool SpatializePostEffects @5.5..
  align
  int Priority
  float DopplerLevel, MinDistance, MaxDistance, Pan2D
  SInt32 rolloffMode
  bool BypassEffects
  bool BypassListenerEffects, BypassReverbZones @4.2..
  align
  AnimationCurve<float> rolloffCustomCurve, panLevelCustomCurve, spreadCustomCurve
  AnimationCurve<float> reverbZoneMixCustomCurve @5.0..
}
`;
