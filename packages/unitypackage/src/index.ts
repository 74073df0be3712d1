export { listFolder, readListed } from "#disk-assets";
export { extractPackage } from "#extract";
export { type AssetOptions, createAsset, type PackageAsset } from "./asset";
export { guidFromPath } from "./guid";
export { defaultMeta } from "./meta";
export type { AddFolderOptions, ExtractedAsset, ExtractPackageOptions, ReadPackageOptions } from "./options";
export * from "./uniget";
export { whileReading } from "./uniget/disk-errors";
export { UnityPackage } from "./unity-package";
