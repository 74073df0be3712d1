// Replaces safe-output.node.ts on platforms without a file system.

import { UnityError } from "@unity-asset-kit/core";

function refuse(path: string): never {
  throw new UnityError("UNSUPPORTED", `${path} cannot be written: this platform has no file system`);
}

export function writeWholeFile(path: string): never {
  refuse(path);
}

export class OutputFolder {
  write(name: string): never {
    refuse(name);
  }
}

export function backUpBeside(path: string): never {
  refuse(path);
}

export function freeBackupPath(path: string): never {
  refuse(path);
}

export class ProjectBackup {
  keep(path: string): never {
    refuse(path);
  }
}
