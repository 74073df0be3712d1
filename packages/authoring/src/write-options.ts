import type { Warning } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";

/**
 * The options of {@link writeAssets}.
 *
 * @example
 * await writeAssets("MyProject", [createAsset("Assets/notes.txt", "hello")], { openScene: "Assets/Main.unity" });
 */
export interface WriteAssetsOptions {
  /**
   * The scene that the Editor opens on its next start, as an asset or a path. It must be one of the assets or already
   * be in the project. The choice is written to `Library/LastSceneManagerSetup.txt`.
   */
  openScene?: PackageAsset | string;
  /** Receives the warning that says where replaced files are kept. By default it is printed to the console. */
  onWarning?: (warning: Warning) => void;
}
