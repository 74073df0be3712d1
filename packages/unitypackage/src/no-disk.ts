// Replaces the *.node.ts files on platforms that have no file system.

import { UnityError } from "@unity-asset-kit/core";

function refuse(): never {
  throw new UnityError("UNSUPPORTED", "this platform has no file system. Use addBytes and UnityPackage.read");
}

export {
  refuse as extractPackage,
  refuse as fileAssets,
  refuse as folderAssets,
  refuse as listFolder,
  refuse as readListed,
};
