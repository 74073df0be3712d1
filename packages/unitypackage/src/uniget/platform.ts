// Replaces platform.node.ts on platforms that have no file system.

import { UnityError } from "@unity-asset-kit/core";

function refuse(path: string): never {
  throw new UnityError("UNSUPPORTED", `${path} cannot be read: this platform has no file system`);
}

export { refuse as pack, refuse as restore };
