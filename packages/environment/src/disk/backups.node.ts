// A command that is run again must not destroy what the user has done to its earlier output.

import * as fs from "node:fs";
import { dirname, join, sep } from "node:path";
import { chunksOf, sameBytes, type Warning } from "@unity-asset-kit/core";
import { DescriptorPool } from "./descriptor-pool.node.js";

/** The first unused backup name for a path. Loading, patching and packing skip files and folders with such names. */
export function freeBackupPath(path: string): string {
  for (let number = 1; ; number++) {
    const backup = `${path}.${number}.unity-asset-backup`;
    if (!fs.lstatSync(backup, { throwIfNoEntry: false })) return backup;
  }
}

/** Renames a file that is about to be replaced, and gives the warning that says so. */
export function backUpBeside(path: string): Warning {
  const backup = freeBackupPath(path);
  fs.renameSync(path, backup);
  return {
    code: "IO",
    message: `${path} had other content, which may be your edit. The old file is kept as ${backup}`,
  };
}

/** The files that one command replaces in a project. They go to a hidden folder, which Unity does not import. */
export class ProjectBackup {
  private readonly root: string;
  private readonly kept: string[] = [];
  private folder?: string;

  constructor(root: string) {
    this.root = root;
  }

  /** Where the file with this path in the project is to be moved. The folders above that place are not made. */
  placeFor(path: string): string {
    this.folder ??= freeBackupPath(join(this.root, sep));
    this.kept.push(path);
    return join(this.folder, path);
  }

  keep(path: string): void {
    const place = this.placeFor(path);
    fs.mkdirSync(dirname(place), { recursive: true });
    fs.renameSync(join(this.root, path), place);
  }

  /** The warning that says where the old files are, or `undefined` if no file was kept. */
  get warning(): Warning | undefined {
    const { length, 0: first } = this.kept;
    if (length === 0) return undefined;
    const files = length === 1 ? `${first} was` : `${first} and ${length - 1} more were`;
    return { code: "IO", message: `${files} replaced or removed. The old content is kept in ${this.folder}` };
  }
}

/** Whether `path` is a file whose content would be lost if `fresh` took its place. */
export function wouldBeLost(path: string, fresh: string): boolean {
  const existing = fs.lstatSync(path, { throwIfNoEntry: false });
  return !!existing?.isFile() && existing.size > 0 && !sameContent(path, fresh);
}

/** Whether two files have equal bytes. This keeps a repeated run from piling up backups. */
export function sameContent(...paths: [string, string]): boolean {
  const pool = new DescriptorPool();
  try {
    const [a, b] = paths.map((path) => {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      return stats && pool.source({ path, size: stats.size, modified: stats.mtimeMs });
    });
    if (!a || a.length !== b?.length) return false;
    let offset = 0;
    for (const chunk of chunksOf(a)) {
      if (!sameBytes(chunk, b.read(offset, chunk.length))) return false;
      offset += chunk.length;
    }
    return true;
  } finally {
    pool.close();
  }
}
