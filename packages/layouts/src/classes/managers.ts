export const MANAGERS = `
class AudioManager {
  version 2 @2018.3.14..2019.1 @2019.1.1..
  float m_Volume
  float "Rolloff Scale" @3.5..
  float m_SpeedOfSound @..5.0
  float "Doppler Factor"
  SInt32 "Default Speaker Mode"
  float "Rolloff Scale" @..3.5
  int m_SampleRate @5.0..
  int m_DSPBufferSize
  int m_VirtualVoiceCount, m_RealVoiceCount @5.0..
  align @2019.4.24..2020.1 @2020.2.2..
  string m_SpatializerPlugin @5.2..
  string m_AmbisonicDecoderPlugin @2017.1..
  bool m_DisableAudio @4.2..
  bool m_VirtualizeEffects @5.3.6..
  align @5.0..
  int m_RequestedDSPBufferSize @2018.3.14..2019.1 @2019.1.1..
  int m_AudioFoundation, m_OutputChannelLayout, m_OutputSamplingRate @6000.3..
}

class MonoManager {
  version 2; version 3 @2017.1..
  @2020.2.. {
    map<Hash128, Hash128> m_ScriptHashes
    map<Type*, Hash128> m_RuntimeClassHashes
  }
  set<PPtr<MonoScript>> m_Scripts
  vector<string> m_AssemblyNames @..2020.2
  vector<int> m_AssemblyTypes @2017.1..2020.2
}

class RuntimeInitializeOnLoadManager @5.0.. {
  version 2 @2019.4.29..2020.1 @2020.2..
  @..2020.2 {
    vector<string> m_AssemblyNames, m_NamespaceNames align
    vector<ClassInfo> m_ClassInfos align
    vector<ClassMethodInfo> m_ClassMethodInfos align
  }
  vector<int> m_UnityMethodExecutionOrders, m_MethodExecutionOrders @..5.2
  @5.2..2020.2 {
    vector<int> m_BeforeUnityMethodExecutionOrders, m_AfterUnityMethodExecutionOrders
    vector<int> m_BeforeMethodExecutionOrders, m_AfterMethodExecutionOrders
  }
  @2019.1..2020.2 {
    vector<int> m_AfterAssembliesLoadedUnityMethodExecutionOrders, m_AfterAssembliesLoadedMethodExecutionOrders
    vector<int> m_BeforeSplashScreenUnityMethodExecutionOrders, m_BeforeSplashScreenMethodExecutionOrders
  }
  @2019.2..2020.2 {
    vector<int> m_SubsystemRegistrationUnityMethodExecutionOrders, m_SubsystemRegistrationMethodExecutionOrders
  }
  align @..2020.2
}

struct ClassInfo {
  int m_AssemblyNameIndex, m_NamespaceIndex align
  string m_ClassName
  string m_NamespaceName @2019.4.29..2020.1
  align
  int m_NumOfMethods, m_MethodIndex align
  bool m_IsUnityClass align
}

struct ClassMethodInfo {
  int m_ClassIndex
  string m_MethodName align
  int m_OrderNumber align
}

class DelayedCallManager { as GlobalGameManager }
class StreamingManager @2018.2.. {}
class ClusterInputManager @5.3.. { vector<ClusterInput> m_Inputs }

struct ClusterInput {
  string m_Name, m_DeviceName, m_ServerUrl
  int m_Index, m_Type
}

class AnimationManager @..4.3 {}
class NotificationManager @..4.1 { as GlobalGameManager }
`;
