// What stands for the *.node.ts files where there is no file system.

import { UnityError } from "@unity-asset-kit/core";

function refuse(): never {
  throw new UnityError("UNSUPPORTED", "this platform has no file system; use addBytes and UnityPackage.read");
}

export {
  refuse as extractPackage,
  refuse as fileAssets,
  refuse as folderAssets,
  refuse as listFolder,
  refuse as readListed,
};
