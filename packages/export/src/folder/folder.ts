// Replaces folder.node.ts on platforms without a file system.

import { UnityError } from "@unity-asset-kit/core";

export function folderDestination(): never {
  throw new UnityError("UNSUPPORTED", "outDir needs a file system, which this platform lacks. Give onFile instead");
}
