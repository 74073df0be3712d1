export const AUDIO_MIXERS = `
class AudioMixer @5.0.. {
  ...NamedObject
  PPtr<AudioMixerGroup> m_OutputGroup, m_MasterGroup
  vector<PPtr<AudioMixerSnapshot>> m_Snapshots
  PPtr<AudioMixerSnapshot> m_StartSnapshot
  float m_SuspendThreshold
  bool m_EnableSuspend align
  int m_UpdateMode align @5.3.6..
  AudioMixerConstant m_MixerConstant align
}

struct AudioMixerConstant {
  packed_vector<GroupConstant> groups
  packed_vector<GUID> groupGUIDs
  packed_vector<EffectConstant> effects
  packed_vector<GUID> effectGUIDs
  UInt32 numSideChainBuffers
  packed_vector<SnapshotConstant> snapshots
  packed_vector<GUID> snapshotGUIDs
  packed_vector<char> groupNameBuffer align
  packed_vector<char> snapshotNameBuffer align
  packed_vector<char> pluginEffectNameBuffer align
  packed_vector<UInt32> exposedParameterNames, exposedParameterIndices
  packed_vector<GroupConnection> groupConnections @2021.2..2022.1
}

struct GroupConstant {
  int parentConstantIndex
  UInt32 volumeIndex, pitchIndex
  UInt32 sendIndex @2019.1..2019.4.32 @2020.1..2020.3.21 @2021.1..2021.1.26 @2021.2..2021.2.1
  bool mute, solo, bypassEffects align
}

struct EffectConstant {
  int type
  UInt32 groupConstantIndex, sendTargetEffectIndex, wetMixLevelIndex, prevEffectIndex
  bool bypass align
  packed_vector<UInt32> parameterIndices
}

struct SnapshotConstant {
  UInt32 nameHash
  packed_vector<float> values
  packed_vector<UInt32> transitionTypes, transitionIndices
}

struct GroupConnection { UInt32 sourceGroupIndex, targetGroupIndex, sendEffectIndex }

class AudioMixerGroup @5.0.. {
  ...NamedObject
  PPtr<AudioMixer> m_AudioMixer
  GUID m_GroupID
  vector<PPtr<AudioMixerGroup>> m_Children
}

class AudioMixerSnapshot @5.0.. {
  ...NamedObject
  PPtr<AudioMixer> m_AudioMixer
  GUID m_SnapshotID
}

class AudioMixerController @5.0.. { ...AudioMixer }
class AudioMixerGroupController @5.0.. { ...AudioMixerGroup align }
class AudioMixerSnapshotController @5.0.. { ...AudioMixerSnapshot }

class AudioMixerEffectController @5.0.. {
  ...NamedObject
  GUID m_EffectID
  string m_EffectName
  GUID m_MixLevel
  vector<Parameter> m_Parameters
  PPtr<AudioMixerEffectController> m_SendTarget
  bool m_EnableWetMix, m_Bypass align
}

struct Parameter {
  string m_ParameterName
  GUID m_GUID
}
`;
