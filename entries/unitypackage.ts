/**
 * Reads, builds and extracts `.unitypackage` files, and makes the assets and scenes that go into them.
 *
 * @module unity-asset-kit/unitypackage
 */

export type {
  CameraOptions,
  HeightmapOptions,
  LightOptions,
  SceneObject,
  ScriptableObjectOptions,
  TerrainDataOptions,
  TerrainLayerOptions,
  Vector3,
  WriteAssetsOptions,
} from "@unity-asset-kit/authoring";
export {
  createHeightmap,
  createPrefab,
  createScene,
  createScriptableObject,
  createTerrainData,
  createTerrainLayer,
  writeAssets,
} from "@unity-asset-kit/authoring";
export type {
  AddFolderOptions,
  AssetOptions,
  DependencyOptions,
  ExtractedAsset,
  ExtractPackageOptions,
  PackageAsset,
  PackedManifest,
  ReadPackageOptions,
  RestoredPackage,
  RestoreOptions,
} from "@unity-asset-kit/unitypackage";
export {
  createAsset,
  defaultMeta,
  extractPackage,
  guidFromPath,
  packManifest,
  restorePackages,
  UnityPackage,
} from "@unity-asset-kit/unitypackage";
