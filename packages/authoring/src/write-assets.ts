// What stands for write-assets.node.ts where there is no file system.

import { UnityError } from "@unity-asset-kit/core";

export function writeAssets(): never {
  throw new UnityError("UNSUPPORTED", "this platform has no file system; use addBytes and UnityPackage.read");
}
