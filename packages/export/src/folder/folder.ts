// What stands for folder.node.ts where there is no file system.

import { UnityError } from "@unity-asset-kit/core";

export function folderDestination(): never {
  throw new UnityError(
    "UNSUPPORTED",
    "outDir needs a file system, which this platform lacks; give onFile in its place",
  );
}
