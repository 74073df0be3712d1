export const DATA_ASSETS = `
class AssetBundleManifest @5.0.. {
  ...NamedObject
  map<int, string> AssetBundleNames
  set<int> AssetBundlesWithVariant
  map<int, AssetBundleInfo> AssetBundleInfos
}

struct AssetBundleInfo {
  Hash128 AssetBundleHash
  set<int> AssetBundleDependencies
}

class LocalizationAsset @2018.2.. {
  ...NamedObject
  string "Locale ISO Code"
  bool "Editor Asset" align
  map<string, string> "String Table"
}

class BlobObject @6000.3.. {
  ...NamedObject
  UInt64 m_BlobTypeHash
  vector<char> m_BlobData
  vector<UInt32> m_NestedBlobObjectReferenceOffsets
  vector<PPtr<BlobObject>> m_NestedBlobObjectReferences
}
`;
