export const SETTINGS = `
class BuildSettings {
  version 2; version 3 @6000.6..
  vector<string> levels @..5.1
  vector<string> scenes @5.1..
  vector<string> preloadedPlugins @5.0..
  bool hasRenderTexture @..5.3
  vector<string> enabledVRDevices @5.4..
  vector<string> buildTags @5.6..
  UInt32 unnamedNumber1, unnamedNumber2, unnamedNumber3 @2022.3.62t1..
  GUID buildGUID @5.6..2022.2.2
  bool hasPROVersion
  bool isNoWatermarkBuild, isPrototypingBuild @3.5..
  bool isEducationalBuild
  bool isEmbedded @4.0..
  bool isTrial @2018.3..
  bool hasPublishingRights, hasShadows
  bool isWsaHolographicRemotingEnabled @2018.2..2018.2.9
  bool hasSoftShadows, hasLocalLightShadows @4.2..
  bool hasAdvancedVersion
  bool enableDynamicBatching @..6000.6
  bool isDebugBuild @..2022.2.2
  bool usesOnMouseEvents @4.0..
  bool hasOculusPlugin @4.6.2..5.0
  bool enableMultipleDisplays @5.0..5.3
  bool hasClusterRendering @5.0..
  // No type tree of Tuanjie's or China's BuildSettings is published, so the names of their own fields are not known.
  @2022.3.48t1.. {
    bool unnamedFlag1, unnamedFlag2
    bool unnamedFlag3, unnamedFlag4, unnamedFlag5 @2022.3.62t1..
    align
    string unnamedTimestamp @2022.3.62t1..
    string unnamedHash, unnamedText
  }
  align
  string m_Version
  string m_AuthToken @..2020.3.43 @2021.1..2021.3.15 @2021.3.46..2022.2.1 @2022.3.52..2023.1 @6000.0.. @china @2022.3.0t1..
  @china { string unnamedId @..2020.3.43 @2021.1..2021.3.15 }
  map<int, UInt32> runtimeClassHashes @3.5..5.0
  @5.0..2020.2 {
    map<int, Hash128> runtimeClassHashes @..5.5
    map<Type*, Hash128> runtimeClassHashes @5.5..
    map<Hash128, Hash128> scriptHashes
  }
  vector<int> m_GraphicsAPIs @5.1..
}

class TagManager {
  version 2 @5.0..; version 3 @6000.0..
  vector<string> tags
  @..5.0 {
    string "Builtin Layer 0", "Builtin Layer 1", "Builtin Layer 2", "Builtin Layer 3"
    string "Builtin Layer 4", "Builtin Layer 5", "Builtin Layer 6", "Builtin Layer 7"
    string "User Layer 8", "User Layer 9", "User Layer 10", "User Layer 11", "User Layer 12", "User Layer 13"
    string "User Layer 14", "User Layer 15", "User Layer 16", "User Layer 17", "User Layer 18", "User Layer 19"
    string "User Layer 20", "User Layer 21", "User Layer 22", "User Layer 23", "User Layer 24", "User Layer 25"
    string "User Layer 26", "User Layer 27", "User Layer 28", "User Layer 29", "User Layer 30", "User Layer 31"
  } else {
    vector<string> layers
  }
  vector<SortingLayerEntry> m_SortingLayers @4.3..
  vector<string> m_RenderingLayers @6000.0..
}

struct SortingLayerEntry {
  string name
  UInt32 userID @..5.0
  UInt32 uniqueID align
}

class TimeManager {
  version 2 @6000.0.30.. // 6000.0.29 has version 1; the exact release is not known
  @..2023.1 { float "Fixed Timestep" } else { RationalTime "Fixed Timestep" }
  float "Maximum Allowed Timestep", m_TimeScale
  float "Maximum Particle Timestep" @5.5..
}

struct RationalTime { SInt64 m_Count; TicksPerSecond m_Rate }
struct TicksPerSecond { UInt32 m_Denominator, m_Numerator }

class InputManager {
  version 2 @4.6..
  vector<InputAxis> m_Axes
  bool m_UsePhysicalKeys align @2021.2..
}

struct InputAxis {
  version 3
  string m_Name, descriptiveName, descriptiveNegativeName
  string negativeButton, positiveButton, altNegativeButton, altPositiveButton
  float gravity, dead, sensitivity
  bool snap, invert align
  int type, axis, joyNum
}

class ShaderNameRegistry {
  as ScriptMapper @..2021.1
  NameToObjectMap m_Shaders
  bool m_PreloadShaders @5.0..
}

struct NameToObjectMap { map<PPtr<Shader>, string> m_ObjectToName }

class NavMeshSettings @3.5.. {
  version 2 @5.0..
  @..5.0 { PPtr<NavMesh> m_NavMesh } else { PPtr<NavMeshData> m_NavMeshData }
}
`;
