import type { Warning } from "@unity-asset-kit/core";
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
  /** Hears where the old content of replaced files is kept. Without it, the console is told. */
  onWarning?: (warning: Warning) => void;
}
