import type { PackageAsset } from "@unity-asset-kit/unitypackage";

/**
 * What `writeAssets` does besides.
 *
 * @example
 * await writeAssets("MyProject", [scene], { openScene: scene });
 */
export interface WriteAssetsOptions {
  /** The scene that the Editor is to open, or its path: one of the assets, or one that the project has. */
  openScene?: PackageAsset | string;
}
