export const BUNDLES = `
class AssetBundle {
  version 2; version 3 @4.2..
  ...NamedObject
  vector<PPtr<Object>> m_PreloadTable
  map<string, AssetInfo> m_Container
  AssetInfo m_MainAsset
  vector<AssetBundleScriptInfo> m_ScriptCompatibility @..5.0
  vector<pair<int, UInt32>> m_ClassCompatibility @3.5..5.0
  map<int, int> m_ClassVersionMap @5.4..5.5
  UInt32 m_RuntimeCompatibility @4.2..
  @5.0.. {
    string m_AssetBundleName
    vector<string> m_Dependencies
    bool m_IsStreamedSceneAssetBundle align
  }
  int m_ExplicitDataLayout @2017.3..
  int m_PathFlags @2017.1..
  map<string, string> m_SceneHashes @2017.3..
}

struct AssetInfo {
  int preloadIndex, preloadSize
  PPtr<Object> asset
}

struct AssetBundleScriptInfo {
  string className, nameSpace, assemblyName
  UInt32 hash
}

class ResourceManager {
  map<string, PPtr<Object>> m_Container
  vector<ResourceManager_Dependency> m_DependentAssets @3.5..
}

struct ResourceManager_Dependency {
  PPtr<Object> m_Object
  vector<PPtr<Object>> m_Dependencies
}

class PreloadData {
  ...NamedObject
  vector<PPtr<Object>> m_Assets
  vector<string> m_Dependencies @5.0..
  bool m_ExplicitDataLayout @2018.2..
}
`;
