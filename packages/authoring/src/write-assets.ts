// Replaces write-assets.node.ts on platforms that have no file system.

import { UnityError } from "@unity-asset-kit/core";

export function writeAssets(): never {
  throw new UnityError("UNSUPPORTED", "this platform has no file system. Put the assets into a UnityPackage instead");
}
