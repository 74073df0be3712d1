// Replaces disk.node.ts on platforms without a file system.

import { UnityError } from "@unity-asset-kit/core";

function refuse(path: string): never {
  throw new UnityError("UNSUPPORTED", `${path}: this platform has no file system. Pass a Blob or bytes, not a path`);
}

export class Disk {
  constructor(root: string | undefined) {
    if (root !== undefined) refuse(root);
  }

  entry(path: string | URL): never {
    refuse(String(path));
  }

  beside(): never[] {
    return [];
  }

  managedNear(): never[] {
    return [];
  }

  matching(): never[] {
    return [];
  }

  named(): never[] {
    return [];
  }

  assetsUnder(): never[] {
    return [];
  }

  underRoot(): never[] {
    return [];
  }

  finishSaves(): never[] {
    return [];
  }

  close(): void {}
}
