export * from "./archive";
export {
  type AddedMember,
  type ArchiveEdits,
  BUNDLE_COMPRESSIONS,
  type BundleCompression,
  type RewriteOptions,
} from "./archive-edits";
export * from "./block-cache";
export { type Bundle, isBundle } from "./bundle/bundle";
export { bundleCrc } from "./bundle/content";
export { findBundles } from "./bundle/open-bundle";
export { parseDecryptKey } from "./bundle/unity-cn";
export * from "./bundle/write-bundle";
export * from "./open-archive";
export * from "./read-archive";
export * from "./rewrite-archive";
export * from "./split";
export * from "./tar";
export { UnpackBudget } from "./unpack-budget";
export { type WebFile, writeWebFile } from "./webfile/webfile";
export type { Wrapper } from "./wrapper";
export { writeZip, type ZipInput } from "./zip/write-zip";
