// What a save finds in its `outDir`: the output of earlier saves, which it replaces, and the user's files, which it keeps.

import { existsSync, readdirSync, statSync, utimesSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { sameContent } from "../disk/backups.node.js";
import { wholeName } from "../input/input-file";
import type { SaveNotice } from "./options";
import type { StagedFile } from "./replace-files.node.js";

// An output folder is copied over a game or handed out, so a save adds no list of its files. Instead, it marks each
// file in the last digits of its modification time, which any later change overwrites. On a disk that rounds times,
// every file counts as the user's.
const PERIOD_MICROSECONDS = 100_000;
const MARK_MICROSECONDS = 31_416;

export function markAsOutput(path: string): void {
  const now = Date.now() * 1000;
  const time = (now - ((now - MARK_MICROSECONDS) % PERIOD_MICROSECONDS) + 0.5) / 1e6;
  try {
    utimesSync(path, time, time);
  } catch {
    // Without the mark, the next save keeps a backup.
  }
}

function isUntouchedOutput(path: string): boolean {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return !!stats && Number(stats.mtimeNs / 1000n) % PERIOD_MICROSECONDS === MARK_MICROSECONDS;
}

/** Whether a file needs a backup. The output of a save and a copy of the input do not, since both can be made again. */
export function isUsersFile(path: string, input?: string): boolean {
  return existsSync(path) && !isUntouchedOutput(path) && !(input !== undefined && sameContent(path, input));
}

/**
 * Warns if this save replaces only part of an earlier one. A file that stays may depend on a replaced catalog or
 * resource.
 */
export function noteEarlierOutput(staged: readonly StagedFile[], others: string[], notices: SaveNotice[]): void {
  const replaced = staged.find(({ path, isSame }) => !isSame && isUntouchedOutput(path));
  const written = new Set(staged.map(({ path }) => path));
  const left = replaced ? others.filter((path) => !written.has(path) && isUntouchedOutput(path)) : [];
  if (!replaced || left.length === 0) return;
  const which = left[0] + (left.length > 1 ? ` and ${left.length - 1} more` : "");
  const cause = `left from an earlier save, and may not fit ${replaced.path}, which now holds only this save's edits`;
  notices.push({ code: "STALE_FILES", message: `${which}: ${cause}. Save all edits at once, into an empty folder` });
}

/** The `.split` parts that are left over from longer versions of the files in `paths`. A game would append them. */
export function surplusParts(paths: readonly string[]): string[] {
  const known = new Set(paths);
  return paths
    .filter((path) => /\.split0$/i.test(path) && existsSync(dirname(path)))
    .flatMap((first) => {
      const whole = wholeName(basename(first));
      const parts = readdirSync(dirname(first)).filter((name) => name !== whole && wholeName(name) === whole);
      return parts.map((name) => join(dirname(first), name)).filter((path) => !known.has(path));
    });
}
