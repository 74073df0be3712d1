import { hasSignature, LFS_POINTER, type WarningOptions, warnOrPrint } from "@unity-asset-kit/core";
import type { PackageAsset } from "./asset";

/** A clone made without Git LFS has a short text in place of each large file, which would be packed unnoticed. */
export function warnOfLfsPointers(assets: readonly PackageAsset[], options: WarningOptions): void {
  for (const { path, data } of assets) {
    if (!data || !hasSignature(data, LFS_POINTER)) continue;
    const message = `${path}: it is a Git LFS pointer, not the file itself. Run \`git lfs pull\``;
    warnOrPrint(options, { code: "NOT_UNITY", message });
  }
}
