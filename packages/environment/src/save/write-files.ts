// Replaces write-files.node.ts on platforms without a file system.

import { UnityError } from "@unity-asset-kit/core";

export function writeFiles(): never {
  throw new UnityError("UNSUPPORTED", "this platform has no file system. Use saveToMemory to get the files as bytes");
}
