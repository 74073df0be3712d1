import { Disk } from "#disk";
import { Warnings } from "./warnings";

/**
 * Finishes any save to this file or folder that was killed while it renamed its files. Call it before loading them.
 * A save whose new files have been deleted is undone instead. Gives one entry for each save that it found.
 *
 * @example
 * for (const { folder, outcome } of await finishSave("Game_Data")) console.log(`${outcome} the save in ${folder}`);
 */
export async function finishSave(path: string | URL): Promise<{ folder: string; outcome: "finished" | "undone" }[]> {
  const disk = new Disk(undefined, new Warnings());
  try {
    disk.entry(path, { knowsProjects: true });
    return disk.finishSaves();
  } finally {
    disk.close();
  }
}
